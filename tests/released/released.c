/* Prints the digests of the fixed cases: a line for each VkFormat of 0.1, a column for each kind of result.
 * bits-0.1.txt is what it printed when linked with that release.
 *
 *   tmu_released BACKEND          every format
 *   tmu_released BACKEND FORMAT   the states and words of one format, by number, to diff with a release's */
#include "cases.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The first columns are tmu_sample's, by filter_kind. */
enum { PIXEL = FILTER_KINDS, PACKED, GATHER, FETCH, QUERY, MIPS, RESOLVE, COLUMNS };
static const char *const column_names[] = {"nearest", "linear", "cubic", "aniso", "minmax", "pixel",
                                           "packed",  "gather", "fetch", "query", "mips",   "resolve"};

/* A pool has room for the largest image at any of its starts. */
enum { STARTS = 1024, POOL_BYTES = 320 * 1024, EXIT_USAGE = 2 };

typedef struct study {
    tmu_backend backend;
    bool verbose;
    VkFormat format;
    tmu_format_info info;
    uint8_t pools[2][POOL_BYTES]; /* any bits; moderate floats */
    uint64_t digests[COLUMNS];
} study;

static void must(VkResult result)
{
    if (result == VK_SUCCESS)
        return;
    fprintf(stderr, "refused: %s\n", tmu_last_error());
    exit(EXIT_FAILURE);
}

/* FNV-1a over words. Only a NaN's payload may differ. */
static void digest(study *work, int column, const void *words, size_t count, bool floats)
{
    for (size_t i = 0; i < count; i++) {
        uint32_t word;
        memcpy(&word, (const uint8_t *)words + 4 * i, 4);
        word = floats && (word & 0x7FFFFFFF) > 0x7F800000 ? 0x7FC00000 : word;
        work->digests[column] = (work->digests[column] ^ word) * 0x100000001B3u;
        work->digests[column] ^= work->digests[column] >> 32;
        if (work->verbose)
            printf("%s %zu of %zu: %08x\n", column_names[column], i, count, word);
    }
}

static VkBufferImageCopy whole_level(const VkImageCreateInfo *info, VkImageAspectFlags aspect, uint32_t level)
{
    const uint32_t x = info->extent.width >> level, y = info->extent.height >> level, z = info->extent.depth >> level;
    return (VkBufferImageCopy){.imageSubresource = {aspect, level, 0, info->arrayLayers},
                               .imageExtent = {x ? x : 1, y ? y : 1, z ? z : 1}};
}

static uint8_t *draw_texels(study *work)
{
    uint8_t *pool = work->pools[below(4) != 0];
    return pool + (size_t)8 * below(STARTS);
}

static tmu_image *make_image(study *work, const tmu_device *device, const VkImageCreateInfo *info, bool owned)
{
    const size_t size = POOL_BYTES - 8 * STARTS;
    tmu_image *image = NULL;
    must(owned ? tmu_image_create(device, info, &image)
               : tmu_image_wrap(device, info, draw_texels(work), size, NULL, &image));
    for (uint32_t level = 0; owned && level < info->mipLevels; level++)
        for (VkImageAspectFlags rest = work->info.aspects; rest; rest &= rest - 1) {
            const VkBufferImageCopy region = whole_level(info, rest & -rest, level);
            must(tmu_image_write(image, &region, draw_texels(work), size));
        }
    return image;
}

static tmu_device *make_device(const study *work, uint32_t precision)
{
    VkPhysicalDeviceProperties2 properties = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2};
    properties.properties.limits.subTexelPrecisionBits = properties.properties.limits.mipmapPrecisionBits = precision;
    tmu_device *device = NULL;
    must(tmu_device_create(&(tmu_device_info){.backend = work->backend, .properties = &properties}, &device));
    return device;
}

static tmu_texture *make_texture(const tmu_image *image, fixed_state state)
{
    const VkImageViewMinLodCreateInfoEXT min_lod = {VK_STRUCTURE_TYPE_IMAGE_VIEW_MIN_LOD_CREATE_INFO_EXT, NULL,
                                                    state.view_min_lod};
    const VkSamplerCustomBorderColorCreateInfoEXT custom = {
        VK_STRUCTURE_TYPE_SAMPLER_CUSTOM_BORDER_COLOR_CREATE_INFO_EXT, NULL, state.border, state.view.format};
    const VkSamplerReductionModeCreateInfo reduction = {
        VK_STRUCTURE_TYPE_SAMPLER_REDUCTION_MODE_CREATE_INFO,
        state.sampler.borderColor >= VK_BORDER_COLOR_FLOAT_CUSTOM_EXT ? &custom : NULL, state.reduction};
    state.view.pNext = &min_lod;
    state.sampler.pNext = &reduction;
    tmu_texture *texture = NULL;
    must(tmu_texture_create(image, &state.view, &state.sampler, &texture));
    return texture;
}

static void print_state(const fixed_state *state, const fixed_batch *batch)
{
    const VkSamplerCreateInfo *sampler = &state->sampler;
    const VkExtent3D extent = state->image.extent;
    printf("%s view type %d, %u x %u x %u, %u levels, %u-bit weights; filters %d %d %d, reduction %d, compare %u, "
           "modes %d %d %d; LOD mode %d\n",
           state->owned ? "owned" : "wrapped", state->view.viewType, extent.width, extent.height, extent.depth,
           state->image.mipLevels, state->precision, sampler->magFilter, sampler->minFilter, sampler->mipmapMode,
           state->reduction, sampler->compareEnable, sampler->addressModeU, sampler->addressModeV,
           sampler->addressModeW, batch->coords.lod_mode);
}

static void digest_pixels(study *work, const fixed_state *state, const tmu_texture *texture, const fixed_batch *batch)
{
    static const VkFormat packings[] = {VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_R8G8B8A8_SRGB, VK_FORMAT_B8G8R8A8_UNORM,
                                        VK_FORMAT_B8G8R8A8_SRGB, VK_FORMAT_R32G32B32A32_SFLOAT};
    const tmu_coords *coords = &batch->coords;
    const VkFormat packing = packings[below(5)];
    const bool floats = packing == VK_FORMAT_R32G32B32A32_SFLOAT;
    uint32_t out[4 * MOST_SAMPLES];
    must(tmu_sample_packed(texture, coords, batch->count, packing, out));
    digest(work, PACKED, out, batch->count * (floats ? 4 : 1), floats);
    const bool two_suffice = !state->cube && state->image.imageType != VK_IMAGE_TYPE_3D;
    for (size_t i = 0; two_suffice && !state->sampler.compareEnable && i < batch->count && i < 12; i++) {
        const tmu_vec4 color = tmu_sample_2d(texture, coords->s[i], coords->t[i], coords->lod ? coords->lod[i] : 0);
        digest(work, PIXEL, &color, 4, true);
    }
}

/* Gather, fetch and the LOD query, where the state allows them. */
static void digest_others(study *work, const fixed_state *state, const tmu_texture *texture, const fixed_batch *batch)
{
    static const VkOffset2D offsets[4] = {{-3, 1}, {0, 0}, {7, -8}, {2, 31}};
    const size_t count = batch->count;
    const bool gathers = state->image.imageType == VK_IMAGE_TYPE_2D;
    uint32_t out[4 * MOST_SAMPLES];
    float query[2 * MOST_SAMPLES];
    const tmu_planes planes = {out, out + count, out + 2 * count, out + 3 * count};
    if (gathers) {
        const uint32_t component = below(4);
        const bool each = !state->cube && !state->sampler.unnormalizedCoordinates && below(3) == 0;
        must(each ? tmu_gather_offsets(texture, &batch->coords, component, offsets, count, &planes)
                  : tmu_gather(texture, &batch->coords, component, count, &planes));
        digest(work, GATHER, out, 4 * count, !state->integer);
    }
    if (!state->cube) {
        must(tmu_fetch(texture, &batch->indices, count, &planes));
        digest(work, FETCH, out, 4 * count, !state->integer);
    }
    must(tmu_query_lod(texture, &batch->coords, count, query, query + count));
    digest(work, QUERY, query, 2 * count, true);
}

static void digest_state(study *work, filter_kind kind)
{
    static fixed_batch batch;
    const fixed_state state = fixed_state_of(work->format, &work->info, kind);
    tmu_device *device = make_device(work, state.precision);
    tmu_image *image = make_image(work, device, &state.image, state.owned);
    tmu_texture *texture = make_texture(image, state);
    for (int round = 0; round < (kind <= LINEAR ? 3 : 1); round++) {
        fixed_batch_of(&state, &batch);
        if (work->verbose)
            print_state(&state, &batch);
        const size_t count = batch.count;
        uint32_t out[4 * MOST_SAMPLES];
        must(tmu_sample(texture, &batch.coords, count,
                        &(tmu_planes){out, out + count, out + 2 * count, out + 3 * count}));
        digest(work, (int)kind, out, 4 * count, !state.integer);
        if (!state.integer)
            digest_pixels(work, &state, texture, &batch);
        if (round == 1)
            digest_others(work, &state, texture, &batch);
    }
    tmu_texture_destroy(texture);
    tmu_image_destroy(image);
    tmu_device_destroy(device);
}

static void digest_level(study *work, int column, const tmu_image *image, uint32_t level)
{
    static uint32_t texels[POOL_BYTES / 4];
    VkImageCreateInfo info;
    must(tmu_image_get_info(image, &info));
    for (VkImageAspectFlags rest = work->info.aspects; rest; rest &= rest - 1) {
        const VkBufferImageCopy region = whole_level(&info, rest & -rest, level);
        const VkExtent3D size = region.imageExtent;
        const size_t bytes = (size_t)size.width * size.height * size.depth * info.arrayLayers * work->info.block_bytes;
        memset(texels, 0, bytes + 4);
        must(tmu_image_read(image, &region, texels, bytes));
        digest(work, column, texels, (bytes + 3) / 4, false);
    }
}

static void digest_mips(study *work, const tmu_device *device)
{
    const fixed_state state = fixed_state_of(work->format, &work->info, NEAREST);
    tmu_image *image = make_image(work, device, &state.image, true);
    must(tmu_image_generate_mips(image));
    for (uint32_t level = 1; level < state.image.mipLevels; level++)
        digest_level(work, MIPS, image, level);
    tmu_image_destroy(image);

    const uint32_t width = 2 + below(150), height = 1 + below(9);
    must(tmu_image_from_pixels(device, work->format, width, height, draw_texels(work), 0, &image));
    digest_level(work, MIPS, image, 1);
    tmu_image_destroy(image);
}

static void digest_resolve(study *work, const tmu_device *device)
{
    static const VkResolveModeFlagBits extremes[] = {VK_RESOLVE_MODE_MIN_BIT, VK_RESOLVE_MODE_MAX_BIT};
    VkImageCreateInfo info = {VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                              .imageType = VK_IMAGE_TYPE_2D,
                              .format = work->format,
                              .extent = {1 + below(40), 2, 1},
                              .mipLevels = 1,
                              .arrayLayers = 1,
                              .samples = VK_SAMPLE_COUNT_1_BIT};
    tmu_image *to = make_image(work, device, &info, true);
    info.samples = 2 << below(4);
    tmu_image *from = make_image(work, device, &info, below(2));
    VkResolveImageModeInfoKHR mode = {.sType = VK_STRUCTURE_TYPE_RESOLVE_IMAGE_MODE_INFO_KHR};
    const bool color = work->info.aspects == VK_IMAGE_ASPECT_COLOR_BIT, srgb = work->info.numeric == TMU_NUMERIC_SRGB;
    const bool averages = color || (work->info.support & TMU_FORMAT_AVERAGE && below(2));
    mode.flags = srgb ? VK_RESOLVE_IMAGE_SKIP_TRANSFER_FUNCTION_BIT_KHR : 0;
    mode.resolveMode = averages ? VK_RESOLVE_MODE_AVERAGE_BIT : extremes[below(2)];
    mode.stencilResolveMode = color ? VK_RESOLVE_MODE_NONE : extremes[below(2)];
    must(tmu_image_resolve(from, to, NULL, (srgb || !color) && below(2) ? &mode : NULL));
    digest_level(work, RESOLVE, to, 0);
    tmu_image_destroy(from);
    tmu_image_destroy(to);
}

/* The formats that have most kernels and shortcuts get most cases. */
static int rounds_for(const study *work)
{
    const tmu_format_info *info = &work->info;
    if (work->format == VK_FORMAT_R8G8B8A8_UNORM)
        return 100;
    if (info->aspects & VK_IMAGE_ASPECT_DEPTH_BIT || work->format == VK_FORMAT_R8G8B8A8_SRGB ||
        work->format == VK_FORMAT_B8G8R8A8_UNORM)
        return 30;
    const bool usual = info->numeric == TMU_NUMERIC_UNORM || info->numeric >= TMU_NUMERIC_UFLOAT;
    return usual ? 8 : 2;
}

static void print_format(study *work, VkFormat format)
{
    work->format = format;
    must(tmu_format_get_info(format, &work->info));
    memset(work->digests, 0, sizeof work->digests);
    restart_draws((uint64_t)format << 32);
    for (int moderate = 0; moderate < 2; moderate++) {
        /* Four copies of a quarter are as good, and quicker. */
        fixed_texels(&work->info, moderate, work->pools[moderate], POOL_BYTES / 4);
        for (size_t part = 1; part < 4; part++)
            memcpy(work->pools[moderate] + part * (POOL_BYTES / 4), work->pools[moderate], POOL_BYTES / 4);
    }
    tmu_device *device = make_device(work, 8);
    for (int round = 0; round < rounds_for(work); round++) {
        static const filter_kind kinds[] = {NEAREST, LINEAR, LINEAR, CUBIC, ANISOTROPIC, MIN_MAX};
        for (size_t i = 0; i < sizeof kinds / sizeof kinds[0]; i++)
            digest_state(work, work->info.support & TMU_FORMAT_FILTER ? kinds[i] : NEAREST);
        if (work->info.block_width == 1)
            digest_resolve(work, device);
        if (work->info.support & TMU_FORMAT_MIPS)
            digest_mips(work, device);
    }
    tmu_device_destroy(device);
    printf("%-10d", format);
    for (int column = 0; column < COLUMNS; column++)
        printf(" %08x", (uint32_t)work->digests[column]);
    printf(" %s\n", tmu_format_name(format));
}

int main(int argc, char **argv)
{
    /* After the core formats up to EAC: A4R4G4B4, A4B4G4R4, A1B5G5R5 and A8. */
    static const int later[] = {1000340000, 1000340001, 1000470000, 1000470001};
    static study work;
    while (argc > 1 && tmu_backend_name(work.backend) && strcmp(argv[1], tmu_backend_name(work.backend)) != 0)
        work.backend++;
    if (argc < 2 || argc > 3 || !tmu_backend_name(work.backend)) {
        fprintf(stderr, "usage: tmu_released BACKEND [FORMAT]\n");
        return EXIT_USAGE;
    }
    work.verbose = argc == 3;
    if (work.verbose) {
        print_format(&work, (VkFormat)strtol(argv[2], NULL, 10));
        return EXIT_SUCCESS;
    }
    printf("format    ");
    for (int column = 0; column < COLUMNS; column++)
        printf(" %-8s", column_names[column]);
    printf(" name\n");
    for (VkFormat format = VK_FORMAT_R4G4_UNORM_PACK8; format <= VK_FORMAT_EAC_R11G11_SNORM_BLOCK; format++)
        print_format(&work, format);
    for (size_t i = 0; i < sizeof later / sizeof later[0]; i++)
        print_format(&work, (VkFormat)later[i]);
    return EXIT_SUCCESS;
}
