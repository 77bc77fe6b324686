/* Prints a digest of each seeded trial's results, so that builds which cannot share a process can be compared:
 * another architecture, an emulated CPU, another compiler or other flags. It needs no cmocka.
 *
 *   digest BACKEND [TRIALS]   a few lines a trial, the same for every backend; exits with 77 if the CPU lacks it
 *   digest list               the backends that this CPU runs, then the one that the ideal device takes */
#include "support/rect.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { USUAL_TRIALS = 2000, EXIT_USAGE = 2, EXIT_SKIPPED = 77 };

/* FNV-1a over 16 bits at a time. */
static uint64_t digest_of(const uint8_t *bytes, size_t size)
{
    uint64_t hash = 0xCBF29CE484222325u;
    for (size_t i = 0; i < size; i += 2)
        hash = (hash ^ (bytes[i] | bytes[i + 1] << 8)) * 0x100000001B3u;
    return hash;
}

static VkResult print_trial(tmu_backend backend, uint64_t seed, operation op, trial_input input)
{
    static trial test;
    results out;
    subject made;
    trial_draw(&test, seed, op, input);
    variant way = {backend, op == OP_ANY && rng_one_in(&test.random, 4), seed % 2 != 0};
    VkResult result = subject_open(&made, &test.stage, way, NULL);
    result = result ? result : batch_run(made.texture, &test.stage.state.format, &test.call, &out);
    if (result == VK_SUCCESS)
        printf("%" PRIu64 " %s %016" PRIx64 "\n", seed, test.stage.state.format.name,
               digest_of(out.pixels, sizeof out));
    else
        fprintf(stderr, "seed %" PRIu64 ": %s\n", seed, tmu_last_error());

    /* One seed alone is for finding a difference, so it gets every bit. */
    for (size_t i = 0; result == VK_SUCCESS && getenv("TMU_SEED") && !getenv("TMU_SCALE") && i < test.call.count; i++) {
        if (i == 0)
            state_print(&test.stage.state);
        batch_print(&test.call, i);
        results_print("got", &out, &test.stage.state.format, &test.call, i);
    }
    subject_close(&made);
    trial_destroy(&test);
    return result;
}

static VkResult print_rect(tmu_backend backend, uint64_t seed)
{
    static rect_trial test;
    subject made;
    rect_draw(&test, seed);
    const size_t size = rect_size(&test);
    fence pixels = fence_allocate(size, FENCE_AFTER);
    const VkResult result =
        subject_open(&made, &test.stage, (variant){backend, false, rng_one_in(&test.random, 2)}, NULL);
    if (result == VK_SUCCESS) {
        const VkResult drawn = tmu_sample_rect(made.texture, &test.projection, test.area, test.format, pixels.data, 0);
        pixels_settle(pixels.data, size / packed_size(test.format), test.format);
        printf("%" PRIu64 " rect %d %016" PRIx64 "\n", seed, drawn, digest_of(pixels.data, size));
    } else {
        fprintf(stderr, "seed %" PRIu64 ": %s\n", seed, tmu_last_error());
    }
    if (getenv("TMU_SEED") && !getenv("TMU_SCALE"))
        rect_print(&test);
    subject_close(&made);
    fence_free(&pixels);
    rect_destroy(&test);
    return result;
}

/* Mips and resolves of 8-bit components have a vector kernel of their own. */
static VkResult print_means(tmu_backend backend, uint64_t seed)
{
    static const VkFormat formats[] = {VK_FORMAT_R8_SNORM,       VK_FORMAT_R8G8_SRGB,     VK_FORMAT_B8G8R8_UNORM,
                                       VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_R8G8B8A8_SRGB, VK_FORMAT_R16G16_SFLOAT};
    static uint8_t samples[40 * 2 * 16 * 4];
    results out = {0};
    rng random = {seed};
    rng_fill(&random, samples, sizeof samples);
    const VkExtent3D extent = {1 + rng_below(&random, 40), 2, 1};
    VkImageCreateInfo info = state_of(RNG_PICK(&random, formats), VK_IMAGE_VIEW_TYPE_2D, extent, 2, 1).image;
    tmu_device *device = NULL;
    tmu_image *from = NULL, *to = NULL;
    VkResult result = tmu_device_create(&(tmu_device_info){.backend = backend}, &device);
    result = result ? result : tmu_image_wrap(device, &info, out.planes, sizeof out.planes, NULL, &to);
    info.mipLevels = 1;
    info.samples = 2 << rng_below(&random, 4);
    result = result ? result : tmu_image_wrap(device, &info, samples, sizeof samples, NULL, &from);
    result = result ? result : tmu_image_resolve(from, to, NULL, NULL);
    result = result ? result : tmu_image_generate_mips(to);
    if (result == VK_SUCCESS)
        printf("%" PRIu64 " means %016" PRIx64 "\n", seed, digest_of(out.pixels, sizeof out));
    else
        fprintf(stderr, "seed %" PRIu64 ": %s\n", seed, tmu_last_error());
    tmu_image_destroy(from);
    tmu_image_destroy(to);
    tmu_device_destroy(device);
    return result;
}

static VkResult print_seed(tmu_backend backend, uint64_t seed)
{
    VkResult result = print_trial(backend, seed, OP_ANY, seed % 3 ? INPUT_SANE : INPUT_ODD);
    /* Instruction sets convert NaN and infinity differently, and the short calls' kernels meet them unfiltered. */
    if (result == VK_SUCCESS && seed % 3 != 1)
        result = print_trial(backend, seed, OP_EVERYDAY, INPUT_ODD);
    if (result == VK_SUCCESS && seed % 3 == 1)
        result = print_rect(backend, seed);
    return result == VK_SUCCESS && seed % 4 == 0 ? print_means(backend, seed) : result;
}

static int print_trials(tmu_backend backend, uint64_t count)
{
    if (!tmu_backend_available(backend)) {
        tmu_device *device;
        bool refused =
            tmu_device_create(&(tmu_device_info){.backend = backend}, &device) == VK_ERROR_FEATURE_NOT_PRESENT;
        fprintf(stderr, "%s\n", refused ? tmu_last_error() : "the device was not refused");
        return refused ? EXIT_SKIPPED : EXIT_FAILURE;
    }
    seed_range seeds = trial_seeds(count);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++)
        if (print_seed(backend, seed) != VK_SUCCESS)
            return EXIT_FAILURE;
    return EXIT_SUCCESS;
}

static int list_backends(void)
{
    for (tmu_backend backend = TMU_BACKEND_PLAIN; tmu_backend_name(backend); backend++)
        if (tmu_backend_available(backend))
            printf("%s ", tmu_backend_name(backend));
    printf("auto=%s\n", tmu_backend_name(tmu_device_backend(NULL)));
    return EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
    if (argc == 2 && strcmp(argv[1], "list") == 0)
        return list_backends();
    for (tmu_backend backend = TMU_BACKEND_AUTO; (argc == 2 || argc == 3) && tmu_backend_name(backend); backend++)
        if (strcmp(argv[1], tmu_backend_name(backend)) == 0)
            return print_trials(backend, argc == 3 ? strtoull(argv[2], NULL, 10) : USUAL_TRIALS);
    fprintf(stderr, "usage: digest auto|plain|avx2|avx512|neon|sse4|wasm [TRIALS]\n       digest list\n");
    return EXIT_USAGE;
}
