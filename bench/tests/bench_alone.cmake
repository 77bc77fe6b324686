# Both programs on a machine with no driver.
include(${CMAKE_CURRENT_LIST_DIR}/expect.cmake)
set(ENV{TMU_LAVAPIPE_ICD} absent.json)
set(ENV{TMU_SWIFTSHADER_ICD} absent.json)
file(REMOVE alone.json alone.svg)

# tmu is still timed, and the conformance program reports a skip.
expect(0 "lavapipe was not found.*RGBA8 nearest" ${BENCH} --turns 1 --rows nearest --backend all --json alone.json)
expect_json(alone.json "^RGBA8 nearest$" tables 0 rows 0 row)
expect_json(alone.json "^[0-9]" tables 0 rows 0 plain)
expect(77 "install mesa-vulkan-drivers" ${CONFORMANCE})
expect(1 "needs a driver" ${BENCH} --svg alone.svg)
if(EXISTS alone.svg)
  message(FATAL_ERROR "a failed run left alone.svg")
endif()

expect(0 "\\| row \\| tmu \\| limit \\|.*\n\\| R8, clamped \\| [0-9]+ \\| [0-9]+ \\|" ${BENCH} limit -t 1 -r r8 --markdown)
expect(0 "2 a call, wrapped images" ${BENCH} --no-peers -t 1 -r nearest --batch 2 --wrapped)

# Each of these checks its pictures: the hand-written sampler's, pixman's, and the packed pixels.
expect(0 "by hand.*trilinear, by gradients.*D16 compare.*cube of 500" ${BENCH} short -t 1 -b auto -r core,gradients,shadow16,cube)
expect(0 "pixman.*scaled, nearest" ${BENCH} rect -t 1 -b auto -r scaled-nearest)
expect(0 "sRGB bilinear" ${BENCH} corners -t 1 -b auto -r packed-srgb)
expect(0 "6 x 6 bilinear" ${BENCH} astc -t 1 -b auto -r astc-bilinear,upload-srgb-8x8)

# Wrong usage names its cause.
expect(2 "no row matches 'teapot'" ${BENCH} --rows core,teapot)
expect(2 "no row matches ''" ${BENCH} --rows core,)
expect(2 "no row matches 'gather'" ${BENCH} rows short --rows gather)
expect(2 "--backend is 'sse'" ${BENCH} --backend sse)
expect(2 "power of two" ${BENCH} --batch 12)
expect(2 "--batch is '2048'" ${BENCH} --batch 2048)
expect(2 "--turns is '3x'" ${BENCH} --turns 3x)
expect(2 "no study 'everything'" ${BENCH} everything)
expect(2 "--trials is '0'" ${CONFORMANCE} --trials 0)
expect(1 "cannot write 'absent/x.json'" ${BENCH} --json absent/x.json)
