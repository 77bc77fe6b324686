# Gives a target the Vulkan and OpenXR headers. tmu's build and its installed package both use this file.

string(CONCAT TMU_VULKAN_ADVICE
  "tmu needs Vulkan-Headers. Install them (Debian: libvulkan-dev), define the target Vulkan::Headers before tmu, "
  "or set TMU_VULKAN_INCLUDE_DIR to the folder that holds vulkan/vulkan_core.h.")

# Looks for `header`, and keeps its include directory in the cache variable `cache`. Sets `result` to a directory
# that is safe to compile with, or to a false value. Further arguments are the folders that the header needs.
function(_tmu_find_headers result cache header)
  # The headers suit any target, so the host's serve a cross-build too.
  find_path(${cache} ${header}
    HINTS ${Vulkan_INCLUDE_DIR} ENV VULKAN_SDK
    PATHS /usr/local /usr
    PATH_SUFFIXES include Include
    CMAKE_FIND_ROOT_PATH_BOTH
    DOC "The folder that holds ${header}")
  set(directory "${${cache}}")
  if(NOT EXISTS "${directory}/${header}")
    set(directory FALSE)
  elseif(CMAKE_CROSSCOMPILING)
    # The host's libc may lie beside them, so show the cross compiler these folders alone.
    set(alone "${CMAKE_CURRENT_BINARY_DIR}/tmu_khronos_headers")
    foreach(folder IN LISTS ARGN)
      if(EXISTS "${directory}/${folder}")
        file(COPY "${directory}/${folder}/" DESTINATION "${alone}/${folder}" NO_SOURCE_PERMISSIONS
          FILES_MATCHING PATTERN "*.h")
      endif()
    endforeach()
    set(directory "${alone}")
  endif()
  set(${result} "${directory}" PARENT_SCOPE)
endfunction()

# Gives `target` and its users the parent's target `provider` if there is one, else what _tmu_find_headers finds with
# the further arguments. Neither is exported: the installed package looks again on the machine where it is used.
function(_tmu_use_headers target found provider)
  get_target_property(imported ${target} IMPORTED)
  set(scope PUBLIC)
  if(imported)
    set(scope INTERFACE)
  endif()

  set(${found} TRUE PARENT_SCOPE)
  if(TARGET ${provider})
    target_link_libraries(${target} ${scope} $<BUILD_INTERFACE:${provider}>)
    return()
  endif()
  _tmu_find_headers(directory ${ARGN})
  if(directory)
    target_include_directories(${target} SYSTEM ${scope} "$<BUILD_INTERFACE:${directory}>")
  else()
    set(${found} FALSE PARENT_SCOPE)
  endif()
endfunction()

macro(tmu_use_vulkan_headers target found)
  _tmu_use_headers(${target} ${found} Vulkan::Headers TMU_VULKAN_INCLUDE_DIR vulkan/vulkan_core.h vulkan vk_video)
endmacro()

macro(tmu_use_openxr_headers target found)
  _tmu_use_headers(${target} ${found} OpenXR::headers TMU_OPENXR_INCLUDE_DIR openxr/openxr_platform.h openxr)
endmacro()
