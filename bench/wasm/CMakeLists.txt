# The core rows in WebAssembly, for tools/cmake/wasi.cmake. No driver runs there, so this is a program of its own.
set(shared common/program.c common/specimen.c speed/contest.c speed/hand_sampler.c speed/rows.c)
list(TRANSFORM shared PREPEND ../)
include_directories(.. ../../tests)
add_compile_definitions(_GNU_SOURCE _WASI_EMULATED_GETPID)
link_libraries(tmu::tmu)

add_executable(tmu_bench main.c ${shared})
set_target_properties(tmu_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_options(tmu_bench PRIVATE -msimd128)
target_link_libraries(tmu_bench PRIVATE wasi-emulated-getpid)

# All contenders share one renderer's loop, with SIMD, so that only their sampling differs.
target_sources(tmu_bench PRIVATE ../speed/frame.c)
set_source_files_properties(../speed/frame.c PROPERTIES
  COMPILE_DEFINITIONS DRAW_FRAME=draw_frame_baseline COMPILE_OPTIONS "-fno-signed-zeros;-ffinite-math-only")
