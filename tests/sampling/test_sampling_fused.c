/* The fused kernels for a small batch, each against plain's general kernel, bit for bit. */
#include "support/random.h"
#include "support/suite.h"

#include <math.h>

enum { SAMPLES = 256, MOST_TEXEL_BYTES = 8, MOST_TEXELS = 16 * 8 };

typedef struct subject {
    VkFormat format;
    VkSamplerAddressMode mode;
    uint32_t width;
    VkFilter filter;
} subject;

typedef struct results {
    float planes[4][SAMPLES];
} results;

static void sample_in_batches(const subject *what, tmu_backend backend, bool general, size_t batch, results *out)
{
    rng random = {1};
    uint8_t pixels[MOST_TEXELS * MOST_TEXEL_BYTES];
    float s[SAMPLES], t[SAMPLES];
    rng_fill(&random, pixels, sizeof pixels);
    for (size_t i = 0; i < SAMPLES; i++) {
        s[i] = i % 61 == 60 ? NAN : rng_between(&random, -1.5f, 2.5f);
        t[i] = i % 67 == 66 ? INFINITY : rng_between(&random, -1.5f, 2.5f);
    }
    /* A maxLod of 0 leaves one level and one filter. */
    const VkSamplerCreateInfo sampler = {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
                                         .magFilter = what->filter,
                                         .addressModeU = what->mode,
                                         .addressModeV = what->mode,
                                         .borderColor = VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK};
    tmu_device *device = NULL;
    tmu_image *image = NULL;
    tmu_texture *texture = NULL;
    assert_ok(tmu_device_create(&(tmu_device_info){.backend = backend}, &device));
    assert_ok(tmu_device_force_general_kernel(device, general));
    assert_ok(tmu_image_from_pixels(device, what->format, what->width, 8, pixels, 0, &image));
    assert_ok(tmu_texture_create(image, NULL, &sampler, &texture));
    for (size_t i = 0; i < SAMPLES; i += batch) {
        const tmu_planes planes = {out->planes[0] + i, out->planes[1] + i, out->planes[2] + i, out->planes[3] + i};
        assert_ok(tmu_sample(texture, &(tmu_coords){.s = s + i, .t = t + i}, batch, &planes));
    }
    tmu_texture_destroy(texture);
    tmu_image_destroy(image);
    tmu_device_destroy(device);
}

static void check_backend(tmu_backend backend)
{
    static const VkFormat formats[] = {VK_FORMAT_B4G4R4A4_UNORM_PACK16, VK_FORMAT_B8G8R8A8_UNORM,
                                       VK_FORMAT_R8G8B8A8_SRGB, VK_FORMAT_R16G16B16A16_UNORM};
    static const uint32_t widths[] = {1, 13, 16};
    if (!tmu_backend_available(backend))
        skip();
    for (size_t n = 0; n < 2 * COUNT_OF(formats) * COUNT_OF(widths); n++) {
        for (int mode = 0; mode <= VK_SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE; mode++) {
            const subject what = {formats[n / 2 / COUNT_OF(widths)], (VkSamplerAddressMode)mode,
                                  widths[n / 2 % COUNT_OF(widths)], n % 2 ? VK_FILTER_LINEAR : VK_FILTER_NEAREST};
            results wanted, got;
            sample_in_batches(&what, TMU_BACKEND_PLAIN, true, SAMPLES, &wanted);
            for (size_t batch = 1; batch <= 16; batch *= 2) {
                sample_in_batches(&what, backend, false, batch, &got);
                assert_memory_equal(&got, &wanted, sizeof got);
            }
        }
    }
}

static void a_small_batch_gives_the_general_bits(void **state)
{
    check_backend(*(const tmu_backend *)*state);
}

int main(void)
{
    static tmu_backend backends[] = {TMU_BACKEND_PLAIN, TMU_BACKEND_AVX2, TMU_BACKEND_AVX512, TMU_BACKEND_NEON,
                                     TMU_BACKEND_SSE4};
    const struct CMUnitTest tests[] = {
        {"a_small_plain_batch_gives_the_general_bits", a_small_batch_gives_the_general_bits, NULL, NULL, &backends[0]},
        {"a_small_avx2_batch_gives_the_general_bits", a_small_batch_gives_the_general_bits, NULL, NULL, &backends[1]},
        {"a_small_avx512_batch_gives_the_general_bits", a_small_batch_gives_the_general_bits, NULL, NULL, &backends[2]},
        {"a_small_neon_batch_gives_the_general_bits", a_small_batch_gives_the_general_bits, NULL, NULL, &backends[3]},
        {"a_small_sse4_batch_gives_the_general_bits", a_small_batch_gives_the_general_bits, NULL, NULL, &backends[4]},
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
