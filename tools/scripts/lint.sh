# `tools/run lint` and `format`: layout, static analysis, compilers' warnings and sanitizers.

lint_checks=(format scripts rooms tidy gcc circles clang arm64 mingw asan tsan)

# configure_variant NAME sets up build/NAME, one of the builds that the checks share. Warnings are errors in each.
configure_variant() {
    local compiler=gcc flags="" options=("${everything[@]}")
    local sanitized=(-DCMAKE_BUILD_TYPE=Sanitized "-DCMAKE_C_FLAGS_SANITIZED=-O1 -g1 -fno-omit-frame-pointer")
    case $1 in
    clang) compiler=clang ;;
    arm64)
        compiler=aarch64-linux-gnu-gcc
        options=(-DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64)
        ;;
    mingw)
        compiler=x86_64-w64-mingw32-gcc
        options=(--toolchain "$root/tools/cmake/mingw.cmake" -DTMU_BUILD_TOOLS=ON -DTMU_{ZSTD,CJSON}"=OFF")
        ;;
    wasi)
        compiler=clang
        options=(--toolchain "$root/tools/cmake/wasi.cmake" -DTMU_BUILD_BENCH=ON)
        ;;
    asan)
        compiler=clang
        flags="-fsanitize=address,undefined -fno-sanitize-recover=all"
        options+=("${sanitized[@]}")
        ;;
    tsan)
        # ThreadSanitizer cannot see the OpenMP run-time's own synchronisation.
        compiler=clang
        flags=-fsanitize=thread
        options+=("${sanitized[@]}" -DTMU_OPENMP=OFF)
        ;;
    esac
    CC=$compiler configure "$build/$1" "-DCMAKE_C_FLAGS=-Werror $flags" "${options[@]}"
}

# build_variant NAME [TARGET...]
build_variant() {
    configure_variant "$1"
    compile "$build/$1" "${@:2}"
}

# Prints the given files, or with none, all of the project's C.
c_files() {
    if (($# > 0)); then
        printf '%s\n' "$@"
    else
        find "$root"/*/ -maxdepth 0 ! -name 'build*' -exec find {} -name '*.[ch]' -o -name '*.cpp' ';'
    fi
}

check_format() {
    c_files "$@" | xargs -d '\n' clang-format --dry-run --Werror
}

check_scripts() {
    (cd "$root" && shellcheck --external-sources --check-sourced .ci/run tools/run tests/fuzz/run tests/*/compare)
}

check_rooms() {
    cd "$root" || return
    find src simd -name '*.[ch]' -exec awk -f tools/scripts/rooms.awk docs/architecture.md {} +
}

# No files of one library or program call each other in a circle. tsort names those that do.
check_circles() {
    build_variant gcc
    # Neither the objects of sources that are gone, nor those of the builds that tests make.
    [[ ! -e $build/gcc/build.ninja ]] || quietly ninja -C "$build/gcc" -t cleandead
    find "$build/gcc"/*/ -type d -exec test -e {}/CMakeCache.txt ';' -prune -o \
        -name '*.c.o' -exec nm --print-file-name --extern-only {} + |
        awk -f "$root/tools/scripts/calls.awk" | tsort >/dev/null
}

# Checks one source file, with the headers that it includes, as the compiler for its architecture sees it.
tidy_file() {
    local variant=clang
    case $2 in
    */neon.c) variant=arm64 ;;
    */wasm.c | *bench/wasm/*) variant=wasi ;;
    */system_windows.c) variant=mingw ;;
    esac
    quietly clang-tidy --quiet --extra-arg=-Qunused-arguments -p "$1/tidy/$variant" "$2"
}

check_tidy() {
    build_variant clang tmu_bench_shaders
    configure_variant arm64
    configure_variant mingw
    configure_variant wasi
    local variant
    for variant in clang arm64 mingw wasi; do
        # Without those of gcc's flags that clang does not know.
        mkdir -p "$build/tidy/$variant"
        sed -E 's/ -fno-[a-z-]*loop[a-z-]*//g' "$build/$variant/compile_commands.json" \
            >"$build/tidy/$variant/compile_commands.json"
    done
    export -f tidy_file quietly
    c_files "$@" | sed -n '/\.c$/p' | xargs -r -d '\n' -n 1 -P "$jobs" bash -c 'tidy_file "$@"' tidy "$build"
}

check_gcc() {
    build_variant gcc
}

check_clang() {
    build_variant clang
}

check_arm64() {
    build_variant arm64
}

check_mingw() {
    build_variant mingw
}

# The sanitizers' fixed address ranges collide with newer kernels' wider address randomisation, so turn that off for
# this check, where the system allows it.
fix_addresses() {
    if setarch -R true 2>/dev/null; then
        ctest=(setarch -R ctest)
    fi
}

check_asan() {
    build_variant asan
    fix_addresses
    # clang 14's leak checker misreads glibc's thread-local blocks of loaded libraries, and then crashes at exit.
    export ASAN_OPTIONS=intercept_tls_get_addr=0 UBSAN_OPTIONS=print_stacktrace=1
    run_suites "$build/asan" -LE 'large|emulated'
}

check_tsan() {
    build_variant tsan threaded_suites
    fix_addresses
    TSAN_OPTIONS=halt_on_error=1 run_suites "$build/tsan" -L threaded
}

command_lint() {
    local argument files=() checks=()
    for argument; do
        if [[ -f $argument ]]; then
            files+=("$argument")
        else
            checks+=("$argument")
        fi
    done
    need_clang "${test_packages[@]}" clang-format clang-tidy shellcheck "${mingw_packages[@]}" "${wasi_packages[@]}"
    if ((${#files[@]} > 0)); then
        ((${#checks[@]} == 0)) || wrong_usage "there is no file ${checks[0]}"
        local status=0
        check_format "${files[@]}" || status=1
        check_tidy "${files[@]}"
        return "$status"
    fi
    run_checks lint_checks "${checks[@]}"
}

command_format() {
    need clang-format
    c_files "$@" | xargs -d '\n' clang-format -i
}
