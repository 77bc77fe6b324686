# A toolchain file for WebAssembly with WASI: cmake --toolchain tools/cmake/wasi.cmake
# It needs clang, lld, wasi-libc and clang's run-time library for wasm32. WASI_SYSROOT names a libc other than Debian's.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR wasm32)

set(WASI_SYSROOT /usr CACHE PATH "The folder that holds lib/wasm32-wasi")
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES WASI_SYSROOT)
set(CMAKE_SYSROOT_COMPILE ${WASI_SYSROOT})
set(CMAKE_SYSROOT_LINK ${WASI_SYSROOT})

foreach(language C CXX)
  set(CMAKE_${language}_COMPILER_TARGET wasm32-wasi)
  set(CMAKE_EXECUTABLE_SUFFIX_${language} .wasm)
endforeach()
find_program(CMAKE_C_COMPILER clang REQUIRED)
find_program(CMAKE_CXX_COMPILER clang++)

# The default stack is 64 KiB. Put first, it traps when it overflows, where it would run into the data.
set(CMAKE_EXE_LINKER_FLAGS_INIT "-Wl,--stack-first,-z,stack-size=1048576")

# No library of the host's can be linked.
set(CMAKE_FIND_ROOT_PATH ${WASI_SYSROOT}/lib/wasm32-wasi)
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)

set(CMAKE_CROSSCOMPILING_EMULATOR node --no-warnings ${CMAKE_CURRENT_LIST_DIR}/../scripts/wasi.mjs)
