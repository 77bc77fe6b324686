# tmu::io. stb is compiled in as static functions, so it is needed only to build.
find_package(PkgConfig REQUIRED)
pkg_check_modules(TMU_IO_DEPS REQUIRED IMPORTED_TARGET ${TMU_IO_MODULES})
# Its headers suit any target, so the host's serve a cross-build too.
find_path(TMU_STB_INCLUDE_DIR stb_image.h PATHS /usr/include PATH_SUFFIXES stb CMAKE_FIND_ROOT_PATH_BOTH REQUIRED
  DOC "The folder of stb_image.h (libstb-dev)")

file(GLOB sources CONFIGURE_DEPENDS *.c basis/*.c)
add_library(tmu_io STATIC ${sources})
add_library(tmu::io ALIAS tmu_io)
target_include_directories(tmu_io PRIVATE .. ${PROJECT_SOURCE_DIR}/simd)
target_include_directories(tmu_io SYSTEM PRIVATE ${TMU_STB_INCLUDE_DIR})
target_compile_definitions(tmu_io PRIVATE _XOPEN_SOURCE=700 _FILE_OFFSET_BITS=64
  $<$<NOT:$<BOOL:${TMU_ZSTD}>>:TMU_WITHOUT_ZSTD>)
target_link_libraries(tmu_io PUBLIC tmu::tmu PRIVATE PkgConfig::TMU_IO_DEPS)

# GCC reports stb's unused static declarations even from a system header.
set_source_files_properties(stb.c PROPERTIES COMPILE_OPTIONS $<$<C_COMPILER_ID:GNU>:-Wno-unused-function>)
