# The library and the digest program alone, for a compiler that has no cmocka.
cmake_minimum_required(VERSION 3.21)
project(tmu_digest LANGUAGES C)

# LIBRARY names one that is built already, and ALSO_LINK what else the linker needs.
if(LIBRARY)
  add_library(tmu::tmu STATIC IMPORTED)
  set_target_properties(tmu::tmu PROPERTIES IMPORTED_LOCATION ${LIBRARY}
    INTERFACE_INCLUDE_DIRECTORIES ${PROJECT_SOURCE_DIR}/../../../include)
  include(../../../tools/cmake/khronos_headers.cmake)
  tmu_use_vulkan_headers(tmu::tmu found)
else()
  add_subdirectory(../../.. tmu)
endif()

set(tests ${PROJECT_SOURCE_DIR}/../..)
set(support batch draw_batch draw_everyday draw_state draw_texels fence frame rect scene subject trial)
list(TRANSFORM support REPLACE ".+" "${tests}/support/\\0.c")
file(GLOB reference CONFIGURE_DEPENDS ${tests}/reference/*.c)

add_executable(tmu_digest ${tests}/digest/digest.c ${support} ${reference})
target_include_directories(tmu_digest PRIVATE ${tests})
target_compile_definitions(tmu_digest PRIVATE _DEFAULT_SOURCE)
# The trials must be the same everywhere, whatever flags the library is being tried under.
target_compile_options(tmu_digest PRIVATE -O1 -fno-fast-math -ffp-contract=off)
target_link_libraries(tmu_digest PRIVATE tmu::tmu m ${ALSO_LINK})
