# A short conformance run, and the benchmark's command line. No test looks at a time.
add_test(NAME conformance COMMAND tmu_conformance --trials 60 --show 1)
set_tests_properties(conformance PROPERTIES SKIP_RETURN_CODE 77 LABELS drivers)

foreach(script bench_alone bench_with_drivers)
  add_test(NAME ${script} COMMAND ${CMAKE_COMMAND} -DBENCH=$<TARGET_FILE:tmu_bench>
           -DCONFORMANCE=$<TARGET_FILE:tmu_conformance> -P ${CMAKE_CURRENT_SOURCE_DIR}/${script}.cmake)
endforeach()
set_tests_properties(bench_with_drivers PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED" LABELS drivers)
