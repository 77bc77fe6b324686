# The packaging checks for other systems and compilers. Each installs its own tools, and must get the usual bits.

port_checks=(windows clang-cl standard-c wasi emscripten)
mingw_packages=(gcc-mingw-w64-x86-64-win32 libz-mingw-w64-dev)
wasi_packages=(lld wasi-libc libclang-rt-dev-wasm32 nodejs)
wasi_node=(node --no-warnings "$root/tools/scripts/wasi.mjs")
usual_digest=$build/gcc/tests/digest/tmu_digest

# build_digest [CMAKE-OPTION...] builds the digest program alone, in digest/.
build_digest() {
    quietly cmake -S "$root/tests/digest/alone" -B digest -G Ninja "$@"
    compile "$scratch/digest"
}

# expect_digests BACKENDS COMMAND...: the digest program that COMMAND runs has these backends, and the usual bits on
# each. "usual" stands for the backends of this machine.
expect_digests() {
    local backends=$1
    build_variant gcc tmu_digest
    [[ $backends != usual ]] || backends=$("$usual_digest" list)
    timeout 300 "$root/tests/digest/compare" "$usual_digest" "$backends" "${@:2}"
}

# ---- Windows ----

# As enter_scratch, with a Wine server that lasts as long as the check. Its code page is 1252.
enter_wine() {
    need wine wine64
    enter_scratch
    export WINEPREFIX=$build/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml=" LC_ALL=C.UTF-8
    WINEPATH="/usr/x86_64-w64-mingw32/lib;$(dirname "$(x86_64-w64-mingw32-gcc -print-file-name=libgomp-1.dll)")"
    export WINEPATH
    mkdir -p "$WINEPREFIX"
    trap 'wineserver --kill || true; rm -rf "$scratch"' EXIT
    wineserver --persistent || true # one may be left from a check that was interrupted
    wineboot --init &>/dev/null
}

# Paths that no code page holds, from the library and from the command.
expect_unicode_paths() {
    local picture="кирпич 壁 🧱.png" tmu=(wine installed/bin/tmu.exe) status=0
    wine built/loader.exe
    [[ -s $picture ]] || fail "the loader's file has another name: $(ls)"
    # A program without the command's manifest gets its arguments in the code page.
    wine built/loader.exe café.png
    [[ -s café.png ]] || fail "a path in the code page was misread: $(ls)"

    "${tmu[@]}" extract "$picture" -o "写し.png"
    "${tmu[@]}" extract "$picture" -o "写し.png"
    "${tmu[@]}" extract "$picture" -o - | cmp - "写し.png"
    "${tmu[@]}" extract "$picture" -o "./$picture" 2>errors || status=$?
    ((status == 2)) || fail "the command wrote over its input"
    grep -qF "$picture is the input file" errors
}

check_windows() {
    enter_wine
    build_variant mingw
    quietly cmake --install "$build/mingw" --prefix "$scratch/installed"
    build_renderer --toolchain "$root/tools/cmake/mingw.cmake" -DCMAKE_PREFIX_PATH="$scratch/installed" -DWITH_IO=ON
    wine built/renderer.exe
    expect_unicode_paths
    build_digest --toolchain "$root/tools/cmake/mingw.cmake" -DLIBRARY="$build/mingw/libtmu.a" -DALSO_LINK=-fopenmp
    expect_digests usual wine digest/tmu_digest.exe
}

# Visual Studio's SDK is not free to install, so Wine's headers stand in for it, and MinGW links the library.
check_clang-cl() {
    local llvm headers=/usr/include/wine/wine
    local flags="/GS- /WX /fp:fast -Wno-overriding-t-option /DTMU_SMALL_CODE"
    llvm=$(clang -dumpversion | cut -d. -f1)
    need "clang-tools-$llvm" "llvm-$llvm" libwine-dev
    enter_wine
    # ccache misreads its arguments.
    unset CMAKE_C_COMPILER_LAUNCHER
    CC=/usr/lib/llvm-$llvm/bin/clang-cl configure library -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_BUILD_TYPE=Release \
        -DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY -DTMU_OPENMP=OFF \
        "-DCMAKE_C_FLAGS=/imsvc$headers/msvcrt /imsvc$headers/windows $flags"
    compile "$scratch/library"
    # MinGW's own run-time comes first: its start-up code hangs on the other.
    build_digest --toolchain "$root/tools/cmake/mingw.cmake" -DLIBRARY="$scratch/library/tmu.lib" \
        "-DALSO_LINK=-lmsvcrt;-lucrtbase;-Wl,--defsym,__chkstk=___chkstk_ms"
    expect_digests usual wine digest/tmu_digest.exe
}

# What is left for a compiler that has none of gcc's extensions.
check_standard-c() {
    ! grep -rnE '__(attribute|builtin|asm|typeof|int128|extension|declspec)|_Pragma|pragma +(GCC|clang)' \
        "$root"/{src,simd,include} --exclude=compiler.h || fail "a compiler's extensions belong in simd/compiler.h"
    enter_scratch
    CC=gcc build_digest -DCMAKE_BUILD_TYPE=Standard \
        "-DCMAKE_C_FLAGS=-O1 -DTMU_STANDARD_C -pedantic-errors -Werror=vla -Werror=unused-function"
    expect_digests usual digest/tmu_digest
}

# ---- WebAssembly ----

check_wasi() {
    need "${wasi_packages[@]}"
    enter_scratch
    build_variant wasi
    build_digest --toolchain "$root/tools/cmake/wasi.cmake" -DLIBRARY="$build/wasi/libtmu.a"
    expect_digests "plain wasm auto=wasm" "${wasi_node[@]}" digest/tmu_digest.wasm
    # It fails if its contenders' pictures differ.
    quietly "${wasi_node[@]}" "$build/wasi/tmu_bench.wasm" 1
}

# As a subproject, which also names its backends. An optimised link needs modules that only Debian's node finds.
check_emscripten() {
    need emscripten nodejs
    enter_scratch
    build_digest --toolchain "$(em-config EMSCRIPTEN_ROOT)/cmake/Modules/Platform/Emscripten.cmake" \
        -DCMAKE_BUILD_TYPE=MinSizeRel -DCMAKE_C_FLAGS=-DTMU_SMALL_CODE -DTMU_BACKENDS="avx2;wasm" \
        "-DALSO_LINK=-O0;-sSINGLE_FILE;-sEXIT_RUNTIME;-sALLOW_MEMORY_GROWTH;-sTOTAL_STACK=1MB"
    expect_digests "plain wasm auto=wasm" node digest/tmu_digest.js
}

command_bench-wasm() {
    need "${product_packages[@]}" clang "${wasi_packages[@]}"
    build_variant wasi tmu_bench
    "${wasi_node[@]}" "$build/wasi/tmu_bench.wasm" "$@"
}
