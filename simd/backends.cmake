# Adds the engine to the target `tmu`: one source file per backend, each with its own instruction set.
set(simd ${CMAKE_CURRENT_LIST_DIR})
target_sources(tmu PRIVATE ${simd}/plain.c ${simd}/srgb_tables.c)

# The compiler knows its target; CMAKE_SYSTEM_PROCESSOR does not, under -m32 for one.
include(CheckSymbolExists)
set(CMAKE_REQUIRED_QUIET ON)
check_symbol_exists(__x86_64__ "" TMU_HAS_X86)
check_symbol_exists(__AARCH64EL__ "" TMU_HAS_NEON)

if(TMU_HAS_X86)
  # The vectoriser would only join scalar stores and loads, which then wait for each other.
  set(avx2 -fno-tree-vectorize -mavx2 -mfma -mf16c -mbmi2)
  set(avx512 ${avx2} -mavx512f -mavx512bw -mavx512dq -mavx512vl)
  target_sources(tmu PRIVATE ${simd}/avx2.c ${simd}/avx512.c)
  set_source_files_properties(${simd}/avx2.c PROPERTIES COMPILE_OPTIONS "${avx2}")
  set_source_files_properties(${simd}/avx512.c PROPERTIES COMPILE_OPTIONS "${avx512}")
  target_compile_definitions(tmu PRIVATE TMU_HAS_X86)
elseif(TMU_HAS_NEON)
  target_sources(tmu PRIVATE ${simd}/neon.c)
  target_compile_definitions(tmu PRIVATE TMU_HAS_NEON)
endif()
