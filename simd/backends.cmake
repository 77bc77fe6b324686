# Adds the engine to the target `tmu`: one source file per backend, each with its own instruction set.
set(simd ${CMAKE_CURRENT_LIST_DIR})
target_sources(tmu PRIVATE ${simd}/plain.c ${simd}/srgb_tables.c)

# The compiler knows its target; CMAKE_SYSTEM_PROCESSOR does not, under -m32 for one.
include(CheckCSourceCompiles)
function(tmu_check_target result condition)
  set(CMAKE_REQUIRED_QUIET ON)
  set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
  check_c_source_compiles("#if ${condition}\nextern int matches;\n#else\n#error\n#endif" ${result})
endfunction()
tmu_check_target(TMU_TARGETS_X86 "(defined(__x86_64__) || defined(_M_X64)) && !defined(_M_ARM64EC)")
tmu_check_target(TMU_TARGETS_ARM "defined(__AARCH64EL__) || defined(_M_ARM64)")
tmu_check_target(TMU_TARGETS_WASM "defined(__wasm__)")

set(offered)
if(TMU_TARGETS_X86)
  set(offered sse4 avx2 avx512)
elseif(TMU_TARGETS_ARM)
  set(offered neon)
elseif(TMU_TARGETS_WASM)
  set(offered wasm)
endif()

if(CMAKE_C_COMPILER_ID STREQUAL "MSVC")
  # It takes SSE4.1's intrinsics without a flag.
  set(avx2_flags /arch:AVX2)
  set(avx512_flags /arch:AVX512)
else()
  # The vectoriser would only join scalar stores and loads, which then wait for each other.
  tmu_gnu_flags(sse4_flags -fno-tree-vectorize -msse4.1)
  tmu_gnu_flags(avx2_flags -fno-tree-vectorize -mavx2 -mfma -mf16c -mbmi2)
  set(avx512_flags ${avx2_flags} -mavx512f -mavx512bw -mavx512dq -mavx512vl)
  set(wasm_flags -fno-tree-vectorize -fno-slp-vectorize -msimd128)
endif()

# All of a backend is reached from its one table, so a section for each function would only fill the archive. Kernels
# are specialised in the source; gcc's own copies of their loops add a fifth to the size, and no speed.
if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
  set(plain_flags -fno-function-sections -fno-data-sections -fno-unswitch-loops -fno-peel-loops -fno-split-loops)
elseif(NOT MSVC)
  set(plain_flags -fno-function-sections -fno-data-sections)
endif()
foreach(backend sse4 avx2 avx512 neon wasm)
  list(APPEND ${backend}_flags ${plain_flags})
endforeach()
set_source_files_properties(${simd}/plain.c PROPERTIES COMPILE_OPTIONS "${plain_flags}")

# A name of another architecture is passed over, so that one list serves all of a project's targets.
set(known plain sse4 avx2 avx512 neon wasm)
string(REPLACE "," ";" wanted "${TMU_BACKENDS}")
if(wanted STREQUAL "all")
  set(wanted ${known})
endif()
set(unknown ${wanted})
list(REMOVE_ITEM unknown ${known})
if(NOT "${unknown}" STREQUAL "" OR wanted STREQUAL "")
  list(JOIN known ", " known)
  message(FATAL_ERROR "TMU_BACKENDS is '${TMU_BACKENDS}': it takes 'all', or some of ${known}.")
endif()

set(TMU_BUILT_BACKENDS plain)
foreach(backend IN LISTS offered)
  if(backend IN_LIST wanted)
    string(TOUPPER ${backend} name)
    list(APPEND TMU_BUILT_BACKENDS ${backend})
    target_sources(tmu PRIVATE ${simd}/${backend}.c)
    set_source_files_properties(${simd}/${backend}.c PROPERTIES COMPILE_OPTIONS "${${backend}_flags}")
    string(REPLACE avx512 avx2 pixels ${backend})
    target_sources(tmu PRIVATE ${simd}/pixel/${pixels}.c)
    set_source_files_properties(${simd}/pixel/${pixels}.c PROPERTIES COMPILE_OPTIONS "${${pixels}_flags}")
    set_property(SOURCE src/device/backend.c APPEND PROPERTY COMPILE_DEFINITIONS TMU_HAS_${name})
  endif()
endforeach()

# Plain C is always there, to fall back on and for tmu_explain. Where it is not asked for, it is small and slow.
if(NOT "plain" IN_LIST wanted AND NOT TMU_BUILT_BACKENDS STREQUAL "plain")
  set_source_files_properties(${simd}/plain.c PROPERTIES
    COMPILE_DEFINITIONS TMU_SMALL_CODE COMPILE_OPTIONS $<IF:$<BOOL:${MSVC}>,/Os,-Os>)
endif()
