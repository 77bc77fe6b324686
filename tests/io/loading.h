/* Loading fixtures, and assertions about what comes back. Each function that takes a blob frees it. */
#ifndef TMU_TESTS_IO_LOADING_H
#define TMU_TESTS_IO_LOADING_H

#include <stdlib.h>
#include <string.h>
#include <tmu/io.h>

#include "io/fixtures.h"
#include "support/suite.h"

#define BAD_FILE VK_ERROR_VALIDATION_FAILED_EXT
#define UNSUPPORTED VK_ERROR_FORMAT_NOT_SUPPORTED

blob blob_of(const void *bytes, size_t size);
#define BYTES(...) blob_of((const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))
blob zeros(size_t size);

/* Changes a little-endian field of 4 bytes. */
blob patched(blob file, size_t offset, uint32_t value);

/* The file stays valid until the next load, or until close_loaded, which is each suite's teardown. */
const tmu_io_file *load_with(blob bytes, tmu_io_options options);
const tmu_io_file *load(blob bytes);
int close_loaded(void **state);

void assert_refused_with(blob bytes, tmu_io_options options, VkResult code, const char *words);
void assert_load_refused(blob bytes, VkResult code, const char *words);

/* Every start of the file, from `shortest` bytes on, is refused as truncated. */
void assert_truncations_refused(blob bytes, size_t shortest);

VkImageCreateInfo info_of(const tmu_io_file *file);

/* Each stored level of each layer holds its layer_pattern. */
void assert_holds_pattern(const tmu_io_file *file);

/* A texture on the file's view, with a cube's faces as layers, so that texels can be fetched. */
tmu_texture *fetchable(const tmu_io_file *file);

/* A texel of level 0 and layer 0, through the file's view. */
void assert_texel(const tmu_io_file *file, int32_t x, int32_t y, tmu_vec4 expected, double tolerance);

/* The last texel's depth and stencil as tmu_image_read gives them. */
void assert_depth_and_stencil(const tmu_io_file *file, uint32_t depth, uint8_t stencil);

#endif
