# The tmu command, the demo, the example rasterizer and the small examples. All use the public API alone.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

file(GLOB sources CONFIGURE_DEPENDS common/*.c)
add_library(tmu_tools_common STATIC ${sources})
target_include_directories(tmu_tools_common PUBLIC .)
target_include_directories(tmu_tools_common SYSTEM PUBLIC ${TMU_STB_INCLUDE_DIR})
target_link_libraries(tmu_tools_common PUBLIC tmu::io $<$<BOOL:${TMU_HAS_OPENMP}>:OpenMP::OpenMP_C>)

# The manifest that makes a program's arguments and paths UTF-8.
if(WIN32)
  enable_language(RC)
  set(manifest common/utf8.rc)
endif()

if(TMU_CJSON)
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(TMU_CJSON REQUIRED IMPORTED_TARGET libcjson)
  set(left_out "main|without_reports")
else()
  set(left_out "main|check[a-z_]*|gpu_report[a-z_]*")
endif()

# tmu_add_tool(PROGRAM LIBRARY FOLDER DEPENDENCY...): all of the folder but main.c is a library, which tests link too.
function(tmu_add_tool program library folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.c)
  list(FILTER sources EXCLUDE REGEX "/(${left_out})\\.c$")
  add_library(${library} STATIC ${sources})
  target_link_libraries(${library} PUBLIC tmu_tools_common ${ARGN})
  add_executable(${program} ${folder}/main.c ${manifest})
  target_link_libraries(${program} PRIVATE ${library})
endfunction()

tmu_add_tool(tmu_command tmu_cli cli $<TARGET_NAME_IF_EXISTS:PkgConfig::TMU_CJSON>)
tmu_add_tool(tmu_demo tmu_sheet demo tmu_cli)
tmu_add_tool(tmu_scene tmu_raster raster)
set_target_properties(tmu_command PROPERTIES OUTPUT_NAME tmu)

file(GLOB examples CONFIGURE_DEPENDS examples/*.c)
if(NOT TMU_HAS_OPENXR)
  list(FILTER examples EXCLUDE REGEX "/compositor\\.c$")
endif()
foreach(example ${examples})
  get_filename_component(name ${example} NAME_WE)
  add_executable(tmu_example_${name} ${example})
  target_link_libraries(tmu_example_${name} PRIVATE tmu::io)
endforeach()
