# What the test scripts share: running a program, and reading its JSON.

# Runs the command, which must end with `status` and print something that matches `pattern`.
function(expect status pattern)
  execute_process(COMMAND ${ARGN} RESULT_VARIABLE result OUTPUT_VARIABLE output ERROR_VARIABLE output)
  if(NOT result STREQUAL status OR NOT output MATCHES "${pattern}")
    message(FATAL_ERROR "${ARGN}\nwanted status ${status} and '${pattern}'; got ${result} and:\n${output}")
  endif()
endfunction()

# The value at that path in a JSON file must match `pattern`.
function(expect_json file pattern)
  file(READ ${file} text)
  string(JSON value GET "${text}" ${ARGN})
  if(NOT value MATCHES "${pattern}")
    message(FATAL_ERROR "${file}: ${ARGN} is '${value}', not '${pattern}'")
  endif()
endfunction()
