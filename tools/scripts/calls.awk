# Reads `nm --print-file-name` of CMake's objects, and prints "USER DEFINER" for each use of a symbol within a target.

{
    file = target = $0
    sub(/\.o:.*/, "", file)
    sub(/\.dir\/.*/, "", target)
    if ($(NF - 1) == "U")
        uses[target SUBSEP $NF] = uses[target SUBSEP $NF] " " file
    else
        definer[target SUBSEP $NF] = file
}

END {
    for (symbol in definer)
        for (count = split(uses[symbol], users, " "); count > 0; count--)
            print users[count], definer[symbol]
}
