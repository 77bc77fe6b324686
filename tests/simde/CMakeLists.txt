# The AVX-512 backend over SIMDe, so that a CPU without those instructions tests it too. It is linked before the
# library under plain C's name, so the programs' "plain" is that backend.
find_path(TMU_SIMDE_INCLUDE_DIR simde/x86/avx512.h)
if(NOT TMU_SIMDE_INCLUDE_DIR)
  tmu_add_skipped_suite(avx512_over_simde "SIMDe's headers were not found")
  return()
endif()

add_library(tmu_avx512_over_simde OBJECT ${PROJECT_SOURCE_DIR}/simd/avx512.c)
target_include_directories(tmu_avx512_over_simde SYSTEM PRIVATE . ${TMU_SIMDE_INCLUDE_DIR})
target_include_directories(tmu_avx512_over_simde PRIVATE ${PROJECT_SOURCE_DIR}/simd)
target_compile_definitions(tmu_avx512_over_simde PRIVATE TMU_SMALL_CODE=1 tmu_engine_avx512=tmu_engine_plain
  TMU_EMULATED_X86)
target_compile_options(tmu_avx512_over_simde PRIVATE -O1 -fno-inline -fwrapv -fno-sanitize=all -Wno-psabi
  $<$<C_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)

add_executable(tmu_digest_over_simde ../digest/digest.c)
add_executable(tmu_released_over_simde ../released/released.c ../released/cases.c)
target_link_libraries(tmu_digest_over_simde PRIVATE tmu_avx512_over_simde tmu_test_support)
target_link_libraries(tmu_released_over_simde PRIVATE tmu_avx512_over_simde tmu::tmu)
# clang-tidy meets these files in their own targets.
set_target_properties(tmu_avx512_over_simde tmu_digest_over_simde tmu_released_over_simde
  PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

add_test(NAME avx512_over_simde COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/compare
  $<TARGET_FILE:tmu_digest> $<TARGET_FILE:tmu_digest_over_simde> $<TARGET_FILE:tmu_released_over_simde>)
set_tests_properties(avx512_over_simde PROPERTIES LABELS emulated)
