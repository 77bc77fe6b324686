# The suites of tmu::io: each test_NAME.c here is the test io_NAME.
if(NOT TARGET tmu_io)
  tmu_add_skipped_suite(io "TMU_BUILD_IO is off")
  return()
endif()

pkg_check_modules(TMU_FIXTURE_DEPS REQUIRED IMPORTED_TARGET libzstd zlib)
add_library(tmu_test_fixtures STATIC fixtures.c basis_fixtures.c picture_fixtures.c)
target_include_directories(tmu_test_fixtures PUBLIC ..)
# A recipe leaves out the fields that are 0 in the file.
target_compile_options(tmu_test_fixtures PUBLIC -Wno-missing-field-initializers)
target_link_libraries(tmu_test_fixtures PUBLIC tmu::io PkgConfig::TMU_FIXTURE_DEPS)

add_library(tmu_test_io STATIC loading.c)
target_link_libraries(tmu_test_io PUBLIC tmu_test_fixtures tmu_test_support)

file(GLOB suites CONFIGURE_DEPENDS test_*.c)
foreach(suite ${suites})
  get_filename_component(name ${suite} NAME_WE)
  string(REGEX REPLACE "^test_" "io_" name ${name})
  tmu_add_suite(${name} ${suite})
  target_link_libraries(test_${name} PRIVATE tmu_test_io)
endforeach()

target_link_options(test_io_temporary_memory PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=free)

set(TMU_TEST_DATA ${PROJECT_SOURCE_DIR}/../shared/data CACHE PATH "Public texture files to test with, if present")
target_compile_definitions(test_io_public_data PRIVATE DATA="${TMU_TEST_DATA}")

# This suite writes its JPEG, BMP and TGA files with a second copy of stb, as an embedder might have.
pkg_check_modules(TMU_FIXTURE_STB REQUIRED IMPORTED_TARGET stb)
target_link_libraries(test_io_pictures PRIVATE PkgConfig::TMU_FIXTURE_STB)
