# Reads clang's syntax tree of the public headers, and writes a C program that prints their interface: each function's
# type, each struct's layout and each enum's values. The program links only if every function is defined.

# Finds a declaration's name and its quoted type. Clang may add a second quoted type, with the typedefs resolved.
function parse(    parts, words, count) {
    split($0, parts, "'")
    type = parts[2]
    sub(/ definition$/, "", parts[1])
    count = split(parts[1], words, " ")
    name = words[count]
}

function emit(format, arguments) {
    printf "    printf(\"%s\\n\"%s);\n", format, arguments
}

BEGIN {
    print "#include <stdio.h>"
    print "void (*volatile function)(void);"
    print "int main(void)\n{"
}

/^[|`]-/ { owner = "" }

/^[|`]-FunctionDecl / {
    parse()
    if (name ~ /^tmu_/) {
        emit("function " name ": " type)
        print "    function = (void (*)(void))" name ";"
    }
}

/^[|`]-RecordDecl .* (struct|union) tmu_[a-z0-9_]* definition$/ || /^[|`]-EnumDecl .* tmu_[a-z0-9_]*$/ {
    parse()
    owner = name
    emit("type " owner ": size %zu, alignment %zu", ", sizeof(" owner "), _Alignof(" owner ")")
}

owner != "" && /^..[|`]-FieldDecl / {
    parse()
    emit("field " owner "." name ": " type " at %zu", ", offsetof(" owner ", " name ")")
}

owner != "" && /^..[|`]-EnumConstantDecl / {
    parse()
    emit("value " name ": %lld", ", (long long)" name)
}

END { print "}" }
