# The suites of formats and images, which share a few helpers.
add_library(tmu_test_images STATIC images.c)
target_link_libraries(tmu_test_images PUBLIC tmu_test_support)

foreach(name formats images image_copies mips resolve resolve_rules large_copies)
  tmu_add_suite(${name} test_${name}.c)
  target_link_libraries(test_${name} PRIVATE tmu_test_images)
endforeach()
