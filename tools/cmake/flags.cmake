# How tmu's own files are compiled. Everything here stays within tmu's directory, so a parent's flags never change.

if(MSVC OR NOT CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  message(FATAL_ERROR "tmu needs gcc or clang (on Windows, MinGW), not ${CMAKE_C_COMPILER}.")
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
# Each backend has its own instruction set, and must not be merged with code that runs on any CPU.
set(CMAKE_UNITY_BUILD OFF)
set(CMAKE_INTERPROCEDURAL_OPTIMIZATION OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Release, RelWithDebInfo, MinSizeRel or Debug" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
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

# The same bits everywhere. These come after the parent's flags, so they undo its -ffast-math or -Ofast.
add_compile_options(-fno-fast-math -ffp-contract=off -fno-math-errno)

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
  # On 64-bit Windows gcc aligns the stack to 16 bytes, yet spills wider vectors with aligned moves.
  if(WIN32 AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
    add_compile_options(-Wa,-muse-unaligned-vector-move)
  endif()
endif()
