# The folders mirror those of src/. Each test_NAME.c is one cmocka suite; a folder with a CMakeLists.txt adds its own.
find_package(PkgConfig REQUIRED)
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
find_package(Threads REQUIRED)

add_compile_options(-Wno-conversion)

file(GLOB support CONFIGURE_DEPENDS support/*.c reference/*.c)
add_library(tmu_test_support STATIC ${support})
target_include_directories(tmu_test_support PUBLIC .)
target_compile_definitions(tmu_test_support PUBLIC _DEFAULT_SOURCE)
target_link_libraries(tmu_test_support PUBLIC tmu::tmu PkgConfig::CMOCKA Threads::Threads)

# The suites that ThreadSanitizer runs.
add_custom_target(threaded_suites)

# tmu_add_suite(NAME SOURCE...) makes the program test_NAME and the test NAME. The name may give it a label.
function(tmu_add_suite name)
  add_executable(test_${name} ${ARGN})
  target_link_libraries(test_${name} PRIVATE tmu_test_support)
  add_test(NAME ${name} COMMAND test_${name})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77)
  if(name MATCHES "^large")
    set_tests_properties(${name} PROPERTIES LABELS large)
  elseif(name MATCHES "^threads|swapchain")
    set_tests_properties(${name} PROPERTIES LABELS threaded)
    add_dependencies(threaded_suites test_${name})
  endif()
endfunction()

# tmu_add_skipped_suite(NAME REASON) stands for a suite that cannot be built here, so that it is reported.
function(tmu_add_skipped_suite name reason)
  add_test(NAME ${name} COMMAND ${CMAKE_COMMAND} -E echo "skipped: ${reason}")
  set_tests_properties(${name} PROPERTIES SKIP_REGULAR_EXPRESSION "skipped")
endfunction()

file(GLOB suites CONFIGURE_DEPENDS formats/test_*.c device/test_*.c image/test_*.c state/test_*.c texture/test_*.c
  sampling/test_*.c openxr/test_*.c)
foreach(suite ${suites})
  get_filename_component(name ${suite} NAME_WE)
  string(REGEX REPLACE "^test_" "" name ${name})
  if(name MATCHES "swapchain" AND NOT TMU_HAS_OPENXR)
    tmu_add_skipped_suite(${name} "OpenXR's headers were not found")
  else()
    tmu_add_suite(${name} ${suite})
  endif()
endforeach()

file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(folder ${folders})
  get_filename_component(folder ${folder} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
