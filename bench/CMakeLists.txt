# The benchmark and the conformance program. Both use tmu's public API alone, and Linux.
if(TMU_TARGETS_WASM AND NOT EMSCRIPTEN)
  add_subdirectory(wasm)
  return()
endif()

find_package(PkgConfig QUIET)
if(PkgConfig_FOUND)
  pkg_check_modules(BENCH QUIET IMPORTED_TARGET vulkan libcjson pixman-1)
endif()
find_program(TMU_GLSLANG NAMES glslangValidator glslang)
if(NOT BENCH_FOUND OR NOT TMU_GLSLANG OR NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  message(WARNING "The benchmark is left out. It needs Linux, pkg-config, libvulkan-dev, glslang-tools, libcjson-dev "
                  "and libpixman-1-dev; -DTMU_BUILD_BENCH=OFF silences this.")
  return()
endif()

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
include(shaders/shaders.cmake)

file(GLOB sources CONFIGURE_DEPENDS common/*.c vulkan/*.c)
add_library(tmu_bench_support STATIC ${sources})
add_dependencies(tmu_bench_support tmu_bench_shaders)
target_compile_definitions(tmu_bench_support PUBLIC _GNU_SOURCE)
target_include_directories(tmu_bench_support PUBLIC . ../tests)
target_include_directories(tmu_bench_support SYSTEM PUBLIC ${shader_folder})
target_link_libraries(tmu_bench_support PUBLIC tmu::tmu PkgConfig::BENCH ${CMAKE_DL_LIBS})

file(GLOB sources CONFIGURE_DEPENDS speed/*.c)
list(FILTER sources EXCLUDE REGEX "/frame\\.c$")
add_executable(tmu_bench ${sources})
target_compile_definitions(tmu_bench PRIVATE
  TMU_BENCH_COMPILER="${CMAKE_C_COMPILER_ID} ${CMAKE_C_COMPILER_VERSION}, $<CONFIG>")
target_link_libraries(tmu_bench PRIVATE tmu_bench_support $<$<BOOL:${TMU_HAS_OPENMP}>:OpenMP::OpenMP_C>)

# OpenCV is one more peer for rectangles, where it and a C++ compiler happen to be installed.
find_path(TMU_OPENCV_HEADERS opencv2/imgproc.hpp PATH_SUFFIXES opencv4)
find_library(TMU_OPENCV_CORE opencv_core)
find_library(TMU_OPENCV_IMGPROC opencv_imgproc)
if(TMU_OPENCV_HEADERS AND TMU_OPENCV_CORE AND TMU_OPENCV_IMGPROC)
  include(CheckLanguage)
  check_language(CXX)
  if(CMAKE_CXX_COMPILER)
    enable_language(CXX)
    target_sources(tmu_bench PRIVATE speed/warp_opencv.cpp)
    target_compile_definitions(tmu_bench PRIVATE TMU_BENCH_OPENCV)
    target_include_directories(tmu_bench SYSTEM PRIVATE ${TMU_OPENCV_HEADERS})
    target_link_libraries(tmu_bench PRIVATE ${TMU_OPENCV_IMGPROC} ${TMU_OPENCV_CORE} stdc++)
    # The C compiler has the flags, a sanitizer's among them.
    set_target_properties(tmu_bench PROPERTIES LINKER_LANGUAGE C)
  endif()
endif()

# libyuv is the peer for scaled video, where it is installed.
find_path(TMU_YUV_HEADERS libyuv/scale.h)
find_library(TMU_YUV_LIBRARY yuv)
if(TMU_YUV_HEADERS AND TMU_YUV_LIBRARY)
  target_compile_definitions(tmu_bench PRIVATE TMU_BENCH_YUV)
  target_include_directories(tmu_bench SYSTEM PRIVATE ${TMU_YUV_HEADERS})
  target_link_libraries(tmu_bench PRIVATE ${TMU_YUV_LIBRARY})
endif()

if(TARGET tmu_astc_peer)
  target_compile_definitions(tmu_bench PRIVATE TMU_BENCH_ASTCENC)
  target_link_libraries(tmu_bench PRIVATE tmu_astc_peer)
  set_target_properties(tmu_bench PROPERTIES LINKER_LANGUAGE C)
endif()

# The hand-written sampler is built as its author would build it, whatever the build type.
set_property(SOURCE speed/hand_sampler.c PROPERTY COMPILE_OPTIONS -O2)

# The renderer's loop, once for each instruction set.
function(add_frame_loop name)
  add_library(tmu_bench_frame_${name} OBJECT speed/frame.c)
  target_compile_definitions(tmu_bench_frame_${name} PRIVATE DRAW_FRAME=draw_frame_${name})
  target_compile_options(tmu_bench_frame_${name} PRIVATE -fno-trapping-math -fno-signed-zeros -ffinite-math-only ${ARGN})
  # gcc would copy the first tap in halves of a vector, and tmu's load of the whole would wait for both.
  target_compile_options(tmu_bench_frame_${name} PRIVATE $<$<C_COMPILER_ID:GNU>:-fno-tree-loop-distribute-patterns>)
  target_link_libraries(tmu_bench_frame_${name} PRIVATE tmu_bench_support)
  target_link_libraries(tmu_bench PRIVATE tmu_bench_frame_${name})
endfunction()

add_frame_loop(baseline)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
  set_property(SOURCE speed/hand_sampler.c APPEND PROPERTY COMPILE_OPTIONS -msse4.1)
  add_frame_loop(sse4 -msse4.1)
  add_frame_loop(avx2 -mavx2)
  add_frame_loop(avx512 -mavx512f -mavx512bw -mavx512dq -mavx512vl -mprefer-vector-width=512)
endif()

file(GLOB sources CONFIGURE_DEPENDS conformance/*.c)
add_executable(tmu_conformance ${sources})
target_link_libraries(tmu_conformance PRIVATE tmu_bench_support)

if(TMU_BUILD_TESTS)
  add_subdirectory(tests)
endif()
