# rooms.awk docs/architecture.md FILE...
# Holds the files' quoted includes to that page's table of rooms. A file is in the longest room that starts its path.

function room_of(path) {
    while (path != "" && !(path in rooms))
        if (!sub(/\/[^\/]*$/, "", path))
            return ""
    return path
}

function exists(path,    line, status) {
    status = (getline line < path)
    close(path)
    return status >= 0
}

# As the compiler looks: beside the file, then in src/ and simd/.
function resolve(name,    path) {
    path = FILENAME
    sub(/[^\/]*$/, name, path)
    while (sub(/[^\/.]+\/\.\.\//, "", path))
        continue
    return exists(path) ? path : exists("src/" name) ? "src/" name : exists("simd/" name) ? "simd/" name : name
}

function complain(text) {
    print FILENAME ":" FNR ": " text
    failed = 1
}

# A row may name only rooms above it, so the table has no circle.
NR == FNR {
    if (split($0, cells, "|") == 5 && cells[2] ~ /^ `(src|simd)[^`]*` $/) {
        gsub(/[` ]/, "", cells[2])
        gsub(/`/, "", cells[4])
        for (count = split(cells[4], named, " "); count > 0; count--) {
            if (!(named[count] in rooms))
                complain(named[count] " is not a room above " cells[2])
            for (room in rooms)
                if ((named[count], room) in may)
                    may[cells[2], room]
        }
        rooms[cells[2]]
        may[cells[2], cells[2]]
    }
    next
}

FNR == 1 && room_of(FILENAME) == "" { complain("this file is in no room of the table") }

/^ *# *include *"/ {
    split($0, parts, "\"")
    path = resolve(parts[2])
    if (!((room_of(FILENAME), room_of(path)) in may))
        complain(room_of(FILENAME) " may not include " path)
}

END { exit failed }
