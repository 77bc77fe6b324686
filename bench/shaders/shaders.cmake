# Compiles the GLSL into C headers of SPIR-V. The target tmu_bench_shaders makes them all, in ${shader_folder}.
set(shader_folder ${CMAKE_CURRENT_BINARY_DIR}/spirv)
set(shader_headers "")
file(MAKE_DIRECTORY ${shader_folder})

# Makes the array NAME_STAGE in NAME_STAGE.h. Further arguments go to the compiler.
macro(add_shader name source stage)
  add_custom_command(
    OUTPUT ${shader_folder}/${name}_${stage}.h
    COMMAND ${TMU_GLSLANG} --quiet --target-env vulkan1.1 -S ${stage} ${ARGN} --vn ${name}_${stage}
            -o ${shader_folder}/${name}_${stage}.h ${CMAKE_CURRENT_LIST_DIR}/${source}.glsl
    DEPENDS ${CMAKE_CURRENT_LIST_DIR}/${source}.glsl
    VERBATIM)
  list(APPEND shader_headers ${shader_folder}/${name}_${stage}.h)
  string(APPEND ${source}_includes "#include \"${name}_${stage}.h\"\n")
endmacro()

add_shader(cover cover vert)
add_shader(samples samples frag)

foreach(kind flat red hashed trilinear cube volume shadow)
  string(TOUPPER ${kind} define)
  add_shader(scene_${kind} scene frag -D${define})
  add_shader(scene_${kind} scene comp -D${define} -DCOMPUTE)
endforeach()
file(CONFIGURE OUTPUT ${shader_folder}/scene_shaders.h CONTENT "${scene_includes}")

add_custom_target(tmu_bench_shaders DEPENDS ${shader_headers})
