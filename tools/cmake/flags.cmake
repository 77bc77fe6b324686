# How tmu's own files are compiled. Everything here stays within tmu's directory, so a parent's flags never change.

# Older versions of MSVC have no C11 atomics, and fuse multiplications and additions even under /fp:precise.
if(CMAKE_C_COMPILER_ID STREQUAL "MSVC" AND MSVC_VERSION LESS 1935)
  message(FATAL_ERROR "tmu needs Visual Studio 2022 17.5 or later, not MSVC ${CMAKE_C_COMPILER_VERSION}.")
elseif(NOT CMAKE_C_COMPILER_ID MATCHES "GNU|Clang|^MSVC$")
  message(FATAL_ERROR "tmu needs gcc, clang or MSVC, not ${CMAKE_C_COMPILER}.")
endif()

# tmu_gnu_flags(RESULT FLAG...): gcc's flags, as gcc, clang or clang-cl takes them.
function(tmu_gnu_flags result)
  if(MSVC)
    list(TRANSFORM ARGN PREPEND /clang:)
  endif()
  set(${result} ${ARGN} PARENT_SCOPE)
endfunction()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
# For a caller that is a shared library. In WebAssembly that is rare, and costs speed.
if(NOT EMSCRIPTEN AND NOT CMAKE_SYSTEM_PROCESSOR MATCHES "^wasm")
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
endif()
# Each backend has its own instruction set, and must not be merged with code that runs on any CPU.
set(CMAKE_UNITY_BUILD OFF)
set(CMAKE_INTERPROCEDURAL_OPTIMIZATION OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Release, RelWithDebInfo, MinSizeRel or Debug" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

if(MSVC)
  add_compile_definitions(_CRT_SECURE_NO_WARNINGS)
  add_compile_options(/utf-8 $<$<CONFIG:>:/O2> $<IF:$<BOOL:${PROJECT_IS_TOP_LEVEL}>,/W3,/WX->)
elseif(PROJECT_IS_TOP_LEVEL)
  add_compile_options(-Wall -Wextra -Wconversion)
  # Unoptimised, gcc's AVX-512 intrinsics are macros that change a mask's sign.
  add_compile_options($<$<AND:$<CONFIG:Debug>,$<C_COMPILER_ID:GNU>>:-Wno-sign-conversion>)
  if(MINGW)
    # Its isnan and isfinite macros narrow a double in a branch that is never taken.
    add_compile_options(-Wno-float-conversion)
  endif()
else()
  # A parent without a build type has not asked for a slow sampler, and its -Werror is for its own code.
  add_compile_options($<$<CONFIG:>:-O3> -Wno-error)
endif()

# The same bits everywhere. These come after the parent's flags, so they undo its -ffast-math, -Ofast or /fp:fast.
# Each function and table gets its own section, which a linker can drop if nothing uses it.
if(MSVC)
  add_compile_options(/fp:precise /Gy /Gw)
else()
  add_compile_options(-ffunction-sections -fdata-sections)
endif()
if(CMAKE_C_COMPILER_ID STREQUAL "MSVC")
  add_compile_options(/experimental:c11atomics)
else()
  tmu_gnu_flags(strict -fno-fast-math -ffp-contract=off -fno-math-errno)
  add_compile_options(${strict})
endif()

# Instrumented or barely optimised, fully inlined kernels take many minutes to compile. gcc has no macro for these.
string(TOUPPER "${CMAKE_BUILD_TYPE}" type)
get_directory_property(options COMPILE_OPTIONS)
string(GENEX_STRIP "${CMAKE_C_FLAGS} ${CMAKE_C_FLAGS_${type}} ${options}" flags)
if(flags MATCHES "-fsanitize=[a-z,-]*undefined|-Og|--coverage|-fprofile-arcs")
  add_compile_definitions(TMU_SMALL_CODE)
endif()

if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
  # Position-independent code would otherwise keep gcc from inlining external functions.
  add_compile_options(-fno-semantic-interposition)
  # gcc 12 has been seen to reorder overlapping stores with this.
  add_compile_options(-fno-loop-unroll-and-jam)
  # On 64-bit Windows gcc aligns the stack to 16 bytes, yet spills wider vectors with aligned moves.
  if(WIN32 AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
    add_compile_options(-Wa,-muse-unaligned-vector-move)
  endif()
endif()
