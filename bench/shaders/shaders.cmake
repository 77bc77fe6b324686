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

foreach(kind flat red hashed trilinear cube volume shadow array gather fetch offset project bias gradients)
  string(TOUPPER ${kind} define)
  add_shader(scene_${kind} scene frag -D${define})
  add_shader(scene_${kind} scene comp -D${define} -DCOMPUTE)
endforeach()
file(CONFIGURE OUTPUT ${shader_folder}/scene_shaders.h CONTENT "${scene_includes}")

# Makes probe_NAME_frag for the GLSL type `sampler`, such as usampler2DArray.
macro(add_probe_shader name sampler)
  string(REGEX MATCH "^([iu]?)sampler([123]?)" match ${sampler})
  set(defines -DSAMPLER=${sampler} -DTEXEL=${CMAKE_MATCH_1}vec4)
  if(NOT CMAKE_MATCH_1)
    list(APPEND defines -DFLOATS)
  endif()
  if(CMAKE_MATCH_2)
    list(APPEND defines -DAXES=${CMAKE_MATCH_2} -DCUBE=0)
  else()
    list(APPEND defines -DAXES=3 -DCUBE=1)
  endif()
  if(${sampler} MATCHES "Array")
    list(APPEND defines -DARRAYED)
  endif()
  add_shader(probe_${name} probe frag ${defines} ${ARGN})
endmacro()

foreach(view 1D 2D 3D Cube 1DArray 2DArray CubeArray)
  foreach(prefix "" u i)
    add_probe_shader(${prefix}${view} ${prefix}sampler${view})
  endforeach()
endforeach()
add_probe_shader(2DMS sampler2DMS -DMULTISAMPLED)
add_probe_shader(offsets_2D sampler2D -DFOUR_OFFSETS)
add_probe_shader(offsets_2DArray sampler2DArray -DFOUR_OFFSETS)
file(CONFIGURE OUTPUT ${shader_folder}/probe_shaders.h CONTENT "${probe_includes}")

add_custom_target(tmu_bench_shaders DEPENDS ${shader_headers})
