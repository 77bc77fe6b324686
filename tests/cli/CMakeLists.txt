# The suites of the command, the demo and the rasterizer: each test_NAME.c here is the test cli_NAME.
if(NOT TARGET tmu_command)
  tmu_add_skipped_suite(cli "TMU_BUILD_TOOLS is off")
  return()
endif()

add_library(tmu_test_command STATIC command.c files.c)
target_link_libraries(tmu_test_command PUBLIC tmu_test_support tmu_test_fixtures tmu_sheet tmu_raster)
target_compile_definitions(tmu_test_command PUBLIC _XOPEN_SOURCE=700 TMU_COMMAND="$<TARGET_FILE:tmu_command>"
                           TMU_DEMO="$<TARGET_FILE:tmu_demo>" TMU_SCENE="$<TARGET_FILE:tmu_scene>"
                           TMU_DATA_DIR="${PROJECT_SOURCE_DIR}/../shared/data")

# The table of inputs against the registry that came with Vulkan's headers.
find_package(Python3 3.10 COMPONENTS Interpreter QUIET)
find_file(TMU_VK_XML vk.xml PATH_SUFFIXES share/vulkan/registry)
if(Python3_FOUND AND TMU_VK_XML AND NOT CMAKE_CROSSCOMPILING)
  add_test(NAME registry COMMAND Python3::Interpreter ${PROJECT_SOURCE_DIR}/tools/scripts/check_inputs.py ${TMU_VK_XML}
           $<TARGET_FILE:tmu_command>)
else()
  tmu_add_skipped_suite(registry "Python or vk.xml was not found")
endif()

file(GLOB suites CONFIGURE_DEPENDS test_*.c)
foreach(suite ${suites})
  get_filename_component(name ${suite} NAME_WE)
  string(REGEX REPLACE "^test_" "cli_" name ${name})
  tmu_add_suite(${name} ${suite})
  target_link_libraries(test_${name} PRIVATE tmu_test_command)
  add_dependencies(test_${name} tmu_command tmu_demo tmu_scene)
endforeach()
