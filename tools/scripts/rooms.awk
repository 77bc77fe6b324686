# rooms.awk docs/architecture.md FILE...
# Holds the files' quoted includes to that page's table of rooms. A file is in the room with the longest start of its path.

function room_of(path) {
    while (!(path in rooms))
        if (!sub(/\/[^\/]*$/, "", path))
            return ""
    return rooms[path]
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
    if (split($0, cells, "|") == 5 && cells[2] ~ /^ `(src|simd)/) {
        gsub(/`/, "", cells[2])
        gsub(/`/, "", cells[4])
        paths = split(cells[2], own, " ")
        for (count = split(cells[4], named, " "); count > 0; count--) {
            if (!(named[count] in rooms)) {
                complain(named[count] " is not a room above " own[1])
                continue
            }
            for (other in rooms)
                if ((rooms[named[count]], rooms[other]) in may)
                    may[own[1], rooms[other]]
        }
        for (; paths > 0; paths--)
            rooms[own[paths]] = own[1]
        may[own[1], own[1]]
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
