# The benchmark draws the drivers' pictures, whatever the batch.
include(${CMAKE_CURRENT_LIST_DIR}/expect.cmake)
execute_process(COMMAND ${CONFORMANCE} --trials 1 RESULT_VARIABLE result OUTPUT_QUIET)
if(result EQUAL 77)
  message("SKIPPED: lavapipe and SwiftShader are not both installed")
  return()
endif()
file(REMOVE drivers.json drivers.svg)

expect(0 "geometric mean of 3 rows" ${BENCH} -t 1 -r mirrored,compare,cube --batch 512 --json drivers.json --svg drivers.svg)
foreach(column lavapipe SwiftShader pixman "difference %")
  expect_json(drivers.json "^[0-9]" tables 0 rows 0 ${column})
endforeach()
file(READ drivers.svg chart)
if(NOT chart MATCHES "^<svg .*>RGBA16F cube, trilinear</text>.*</svg>\n$")
  message(FATAL_ERROR "drivers.svg lacks a row")
endif()

# Less than a quad a call takes gradients, and must still give the same picture.
expect(0 "RGBA8 trilinear" ${BENCH} -t 1 -r trilinear --backend auto --batch 2 --wrapped)

expect(0 "NV12 bilinear.*NV12 1280 x 720" ${BENCH} video -t 1 -b auto -r core)
expect(0 "gather.*fetch.*offset.*projection" ${BENCH} corners -t 1 -b auto -r gather,fetch,offset,projection)
