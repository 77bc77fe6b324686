# Writes each ```c block of the Markdown files into `folder`, with a #line so that errors point at the page.

/^```/ && example != "" {
    close(example)
    example = ""
}

example != "" { print > example }

/^```c[ \t\r]*$/ {
    page = FILENAME
    sub(/.*\//, "", page)
    example = folder "/" page "-" FNR ".c"
    printf "#line %d \"%s\"\n", FNR + 1, FILENAME > example
}
