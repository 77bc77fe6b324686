/* Single trials with worked answers. */
#ifndef TMU_TESTS_EXAMPLE_H
#define TMU_TESTS_EXAMPLE_H

#include "campaign.h"

#define NORMALIZED_ACCURACY 0x1p-15

/* Starts the one example: zeroed texels, and tmu_sample at (0.5, 0.5, 0.5) and LOD 0. It lasts until the next. The
 * batch holds that sample many times over, so that both whole vectors and a tail give it. */
trial *example_of(VkFormat format, VkImageViewType type, VkExtent3D extent, uint32_t levels, uint32_t layers);
trial *example_2d(VkFormat format, uint32_t width, uint32_t height);

/* Stores the codes of R, G, B and A in a texel. */
void example_store(const trial *test, ref_address address, uint64_t r, uint64_t g, uint64_t b, uint64_t a);
/* Stores the same codes in every texel. */
void example_fill(const trial *test, uint64_t r, uint64_t g, uint64_t b, uint64_t a);
uint32_t float_code(float value);

void example_set(trial *test, int array, float value);
void example_at(trial *test, float s, float t, float r);

/* Every variant gives these four values; and where the input is finite, so does the reference. */
void expect_within(const trial *test, double tolerance, double r, double g, double b, double a);
void expect_exactly(const trial *test, double r, double g, double b, double a);
void expect_near(const trial *test, double r, double g, double b, double a);

#endif
