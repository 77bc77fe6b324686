# `tools/run packaging` and `abi`: tmu as other projects meet it. Each check works in a folder outside the checkout.

packaging_checks=(symbols size abi headers find-package pkg-config shared deb examples links
    fetch-content subdirectory debug "${port_checks[@]}")

renderer=$root/tests/packaging/renderer
abi_file=$root/tests/packaging/abi.txt
strict=(-Wall -Wextra -Wpedantic -Werror)

enter_scratch() {
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    cd "$scratch" || return
}

# Unpacks the archive that cpack makes into $prefix, which the build has never heard of, and points pkg-config there.
unpack_archive() {
    enter_scratch
    build_variant gcc
    quietly cpack --config "$build/gcc/CPackConfig.cmake" -G TGZ -B packed
    prefix=$scratch/unpacked
    mkdir "$prefix"
    tar -xzf packed/*.tar.gz -C "$prefix" --strip-components=1
    rm -r packed
    export PKG_CONFIG_PATH=$prefix/lib/pkgconfig
}

# with_package PACKAGE COMMAND... runs a compiler with pkg-config's flags at the end.
with_package() {
    local flags
    read -ra flags < <(pkg-config --cflags --libs "$1")
    "${@:2}" "${flags[@]}"
}

# ---- The libraries and headers themselves ----

check_symbols() {
    local strays
    build_variant gcc tmu tmu_io
    build_variant arm64
    strays=$(nm --extern-only --defined-only -j "$build"/{gcc,arm64}/libtmu.a "$build/gcc/src/io/libtmu_io.a" |
        sed '/^tmu_/d')
    [[ -z $strays ]] || fail "these external symbols do not start with tmu_: $strays"
    strays=$(nm --undefined-only -j "$build"/gcc/libtmu.a |
        sed -En '/^(abort|_?exit|__assert_fail|stdout|stderr|puts|perror|v?printf)$/p')
    [[ -z $strays ]] || fail "the library must not print, abort or exit, but it uses: $strays"
}

# With every backend. A program that only samples leaves out what it does not call.
check_size() {
    local bytes
    enter_scratch
    build_variant gcc tmu
    gcc -I"$root/include" "$renderer/renderer.c" "$build/gcc/libtmu.a" -fopenmp -lm -Wl,--gc-sections -o renderer
    [[ $(nm renderer) != *tmu_sample_rect* ]] || fail "the linker kept a call that the renderer does not make"
    bytes=$(wc -c <"$build/gcc/libtmu.a")
    echo "libtmu.a has $bytes bytes"
    ((bytes <= 3 * 1024 * 1024)) || fail "the limit is 3 MB"
}

print_abi() {
    local header
    for header in "$prefix"/include/tmu/*.h; do
        echo "#include <tmu/${header##*/}>"
    done >headers.c
    clang -I"$prefix/include" -fsyntax-only -fno-color-diagnostics -Xclang -ast-dump headers.c |
        awk -f "$root/tools/scripts/abi.awk" | cat headers.c - >abi.c
    with_package tmu-io gcc abi.c -o abi
    echo "# The released interface on 64-bit Linux, from \`tools/run abi\`. A line that changes or goes breaks users."
    ./abi
    gcc -I"$prefix/include" -E -dM headers.c |
        sed -En '/^#define TMU_(VERSION|.*_H )/d; s/^#define (TMU_[^ ]*) /macro \1: /p' | LC_ALL=C sort
}

check_abi() {
    unpack_archive
    print_abi >abi.txt
    awk -f "$root/tools/scripts/abi_kept.awk" abi.txt "$abi_file" || fail "the released interface is not kept"
}

# Each header stands alone, twice over, in both languages.
check_headers() {
    local header compiler
    for header in "$root"/include/tmu/*.h; do
        for compiler in {gcc,clang}" -x c -std="{c99,c11} {g++,clang++}" -x c++ -std="{c++11,c++20}; do
            $compiler "${strict[@]}" -Wconversion -I"$root/include" -fsyntax-only -include "$header" \
                - <<<"#include <tmu/${header##*/}>"
        done
    done
}

# ---- Installed ----

# build_renderer [CMAKE-OPTION...] builds a copy of the renderer's project.
build_renderer() {
    cp -r "$renderer" project
    quietly cmake -S project -B built -G Ninja -DCMAKE_EXPORT_COMPILE_COMMANDS=ON "$@"
    compile "$scratch/built"
}

check_find-package() {
    unpack_archive
    ! grep -rIF -e "$root" -e /usr/local "$prefix"/lib/{pkgconfig,cmake/tmu/tmu*} || fail "the archive is not relocatable"
    unset PKG_CONFIG_PATH
    # Another compiler and language than the archive was made with.
    CXX=clang++ build_renderer -DCMAKE_PREFIX_PATH="$prefix" -DLANGUAGE=CXX -DWITH_IO=ON
    built/renderer
    built/loader pixel.png
    "$prefix/bin/tmu" info pixel.png >/dev/null
}

check_pkg-config() {
    unpack_archive
    with_package tmu gcc "$renderer/renderer.c" -o renderer
    ./renderer
    with_package tmu-io gcc "$renderer/loader.c" -o loader
    ./loader pixel.png
}

check_shared() {
    unpack_archive
    with_package tmu-io gcc -shared -o libplugin.so -Wl,-z,defs,-z,text \
        -Wl,--whole-archive "$prefix"/lib/libtmu{,_io}.a -Wl,--no-whole-archive
    gcc -I"$prefix/include" "$renderer/renderer.c" -o renderer ./libplugin.so
    ./renderer
}

check_deb() {
    enter_scratch
    build_variant gcc
    quietly cpack --config "$build/gcc/CPackConfig.cmake" -G DEB -B packed
    dpkg-deb --field packed/*.deb Package Version Depends
    dpkg-deb --extract packed/*.deb unpacked
    unpacked/usr/bin/tmu info >/dev/null
    PKG_CONFIG_PATH=$scratch/unpacked/usr/lib/pkgconfig with_package tmu gcc "$renderer/renderer.c" -o renderer
    ./renderer
}

check_examples() {
    local example count=0
    unpack_archive
    awk -v folder="$scratch" -f "$root/tools/scripts/examples.awk" "$root/README.md" "$root"/docs/*.md
    for example in *.c; do
        gcc -std=c11 "${strict[@]}" -I"$prefix/include" -c "$example" -o example.o
        if [[ $(nm example.o) == *" T main"* ]]; then
            with_package tmu-io gcc example.o -o example
            quietly ./example || fail "the example at ${example%.c} failed"
        fi
        count=$((count + 1))
    done
    echo "$count examples"
}

check_links() {
    local page link status=0
    for page in "$root"/{,bench/}README.md "$root"/docs/*.md; do
        for link in $(grep -oE '\]\([^)#: ]+[)#]' "$page" | tr -d '])(#'); do
            [[ -e ${page%/*}/$link ]] || {
                say "$page links to $link, which is not there"
                status=1
            }
        done
    done
    return "$status"
}

# ---- As a subproject ----

# Prints the flags that the parent's build compiles a file with, but for its language, includes and file names.
flags_of() {
    sed -En "s|^ *\"command\": \"[^ ]* +(.*) -o .*/$1\",?\$|\\1|p" built/compile_commands.json |
        sed -E 's/(-I|-isystem |-x )[^ ]*//g' | xargs
}

# The renderer works, and was compiled with just the given flags.
expect_flags() {
    local flags
    built/renderer
    flags=$(flags_of renderer.c)
    [[ $flags == "$1" ]] || fail "the parent's flags were '$1', and became '$flags'"
}

# expect_usual_bits LIBRARY LINKER...: on each backend, the library gives the digests of tmu's own build.
expect_usual_bits() {
    build_variant gcc tmu_digest
    "${@:2}" -I"$root/tests" -I"$root/include" "$root/tests/digest/digest.c" "$build/gcc/tests/libtmu_test_support.a" \
        "$1" -lm -o digest
    expect_digests usual ./digest
}

# A C parent on gcc with no build type, fast math, its own Vulkan headers and nothing else.
check_fetch-content() {
    enter_scratch
    local git=(git --git-dir="$scratch/tmu.git" --work-tree="$root" -c user.name=tmu -c user.email=tmu@localhost)
    git init --quiet --bare --initial-branch=main tmu.git
    "${git[@]}" -C "$root" add --all
    "${git[@]}" commit --quiet --no-verify --no-gpg-sign --message "The working tree"
    mkdir own
    cp -r /usr/include/{vulkan,vk_video} own
    CC=gcc build_renderer -DTMU_GIT_URL="file://$scratch/tmu.git" -DCMAKE_C_FLAGS=-ffast-math \
        -DOWN_VULKAN_HEADERS="$scratch/own" -DTMU_OPENXR=OFF -DCMAKE_DISABLE_FIND_PACKAGE_{OpenMP,PkgConfig}=ON
    expect_flags -ffast-math
    expect_usual_bits built/_deps/tmu-build/libtmu.a gcc
    [[ $(flags_of src/support/error.c) == *-O3* ]] || fail "tmu was not optimised"
    grep -q "$scratch/own .*src/support/error.c" built/compile_commands.json || fail "the parent's Vulkan::Headers was not used"
}

# A C++ parent on clang, with every liberty that its optimiser can take.
check_subdirectory() {
    local flags="-Ofast -march=native -ffp-contract=fast -Werror"
    enter_scratch
    CC=clang CXX=clang++ build_renderer -DTMU_FOLDER="$root" -DLANGUAGE=CXX "-DCMAKE_"{C,CXX}"_FLAGS=$flags"
    expect_flags "$flags"
    expect_usual_bits built/tmu/libtmu.a clang -fopenmp
}

# Kernels that are inlined but not optimised take the compiler gigabytes, hence the cap.
check_debug() {
    enter_scratch
    (ulimit -v 2000000 && CC=gcc build_renderer -DTMU_FOLDER="$root" -DCMAKE_BUILD_TYPE=Debug)
    expect_flags -g
    expect_usual_bits built/tmu/libtmu.a gcc -fopenmp
}

need_packaging() {
    need_clang "${test_packages[@]}" "${deb_packages[@]}" g++ git "${mingw_packages[@]}"
}

command_packaging() {
    need_packaging
    run_checks packaging_checks "$@"
}

command_abi() {
    need_packaging
    check_abi
    cp abi.txt "$abi_file"
}
