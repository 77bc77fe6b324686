/* Fuzzes create-infos, then copies, mips and resolves, then every sampling call. Each input is played twice, on the
 * plain backend's general kernel and on a backend of its choice, and both must give the same results. */
#include "fuzz/script.h"
#include "support/random.h"

enum { MOST_BYTES = 1 << 16, COPY_BYTES = 1 << 14, MOST_SAMPLES = 40, MOST_ARRAYS = 32, MOST_LEVELS = 16, CALLS = 3 };

/* One playing of the input. */
typedef struct play {
    script input;
    rng texels;
    uint64_t digest;
    tmu_device *device;
    tmu_image *image;
    VkImageCreateInfo info;
    void *arrays[MOST_ARRAYS];
    size_t array_count;
} play;

/* A huge image is made to fail, so that runs stay quick. */
static void *VKAPI_CALL allocate(void *user, size_t size, size_t alignment, VkSystemAllocationScope scope)
{
    (void)user, (void)scope;
    void *memory = NULL;
    alignment = alignment < sizeof memory ? sizeof memory : alignment;
    return size <= 2 * MOST_BYTES && posix_memalign(&memory, alignment, size) == 0 ? memory : NULL;
}

static void *VKAPI_CALL reallocate(void *user, void *old, size_t size, size_t alignment, VkSystemAllocationScope scope)
{
    (void)user, (void)old, (void)size, (void)alignment, (void)scope;
    return NULL;
}

static void VKAPI_CALL release(void *user, void *memory)
{
    (void)user;
    free(memory);
}

static void note_word(play *run, uint32_t word)
{
    /* Only a NaN's payload may differ between backends. */
    const bool nan = (word & 0x7FFFFFFF) > 0x7F800000;
    run->digest = (run->digest ^ (nan ? 0x7FC00000 : word)) * UINT64_C(0x100000001B3);
}

static bool note(play *run, VkResult result)
{
    run->digest = run->digest * 31 + (uint32_t)result;
    REQUIRE(result == VK_SUCCESS || tmu_last_error()[0] != '\0');
    return result == VK_SUCCESS;
}

static void *new_array(play *run, size_t size)
{
    REQUIRE(run->array_count < MOST_ARRAYS);
    return run->arrays[run->array_count++] = allocate_exactly(size);
}

static void free_arrays(play *run, size_t keep)
{
    while (run->array_count > keep)
        free(run->arrays[--run->array_count]);
}

/* Random texels: a short run of them over and over, which costs little under the sanitizers. */
static void *new_texels(play *run, size_t size)
{
    enum { RUN = 251 };
    uint8_t *texels = new_array(run, size);
    rng_fill(&run->texels, texels, size < RUN ? size : RUN);
    for (size_t done = RUN; done < size; done *= 2)
        memcpy(texels + done, texels, done < size - done ? done : size - done);
    return texels;
}

/* Wraps the least memory that tmu accepts, so that a read beyond the last texel is one beyond the allocation. */
static VkResult wrap_image(play *run)
{
    static uint8_t unread[MOST_BYTES];
    VkSubresourceLayout layouts[MOST_LEVELS] = {{0}};
    const bool laid_out = take_flag(&run->input, 4) && run->info.mipLevels <= MOST_LEVELS;
    for (uint32_t level = 0; laid_out && level < run->info.mipLevels; level++) {
        layouts[level].offset = (VkDeviceSize)take_signed(&run->input, 120) * 16 + 1920;
        layouts[level].rowPitch = (VkDeviceSize)take_below(&run->input, 255) << take_byte(&run->input) % 4;
        layouts[level].arrayPitch = layouts[level].depthPitch = (VkDeviceSize)take_below(&run->input, 4) << 12;
    }
    const VkSubresourceLayout *per_level = laid_out ? layouts : NULL;
    size_t size = MOST_BYTES;
    for (size_t step = MOST_BYTES / 2; step > 0; step /= 2) {
        tmu_image *trial = NULL;
        size -=
            tmu_image_wrap(run->device, &run->info, unread, size - step, per_level, &trial) == VK_SUCCESS ? step : 0;
        tmu_image_destroy(trial);
    }
    return tmu_image_wrap(run->device, &run->info, new_texels(run, size), size, per_level, &run->image);
}

static void change_texels(play *run)
{
    uint8_t *buffer = new_texels(run, COPY_BYTES);
    for (int copy = 0; copy < 3; copy++) {
        const VkBufferImageCopy region = take_region(&run->input, &run->info);
        const size_t size = take_flag(&run->input, 8) ? take_byte(&run->input) : COPY_BYTES;
        uint8_t *data = buffer + COPY_BYTES - size;
        note(run, copy == 2 ? tmu_image_read(run->image, &region, data, size)
                            : tmu_image_write(run->image, copy ? &region : NULL, data, size));
    }
    if (take_flag(&run->input, 4))
        note(run, tmu_image_generate_mips(run->image));
}

/* Goes on with the resolved image in place of the multisampled one. */
static void resolve(play *run)
{
    VkResolveImageModeInfoKHR mode = {.sType = VK_STRUCTURE_TYPE_RESOLVE_IMAGE_MODE_INFO_KHR};
    mode.flags = take_flag(&run->input, 4) ? take_below(&run->input, 4) : 0;
    mode.resolveMode = (VkResolveModeFlagBits)take_below(&run->input, 9);
    mode.stencilResolveMode = (VkResolveModeFlagBits)take_below(&run->input, 9);
    const VkBufferImageCopy from = take_region(&run->input, &run->info);
    const VkBufferImageCopy to = take_region(&run->input, &run->info);
    const VkImageResolve region = {from.imageSubresource, from.imageOffset, to.imageSubresource, to.imageOffset,
                                   from.imageExtent};
    const uint8_t given = take_byte(&run->input);
    tmu_image *resolved = NULL;
    run->info.samples = VK_SAMPLE_COUNT_1_BIT;
    if (!note(run, tmu_image_create(run->device, &run->info, &resolved)))
        return;
    note(run, tmu_image_resolve(run->image, resolved, given & 1 ? &region : NULL, given & 2 ? &mode : NULL));
    tmu_image_destroy(run->image);
    run->image = resolved;
}

/* An array that is NULL one time in `missing`. Its values step evenly, as a rasterizer's do, but for one. */
static const float *take_floats(play *run, size_t count, uint32_t missing)
{
    if (take_flag(&run->input, missing))
        return NULL;
    float *values = new_array(run, count * sizeof(float));
    const float first = take_float(&run->input);
    const float step = take_float(&run->input) / 16;
    for (size_t i = 0; i < count; i++)
        values[i] = first + step * (float)i;
    if (count > 0) {
        const size_t odd = take_byte(&run->input) % count;
        values[odd] = take_float(&run->input);
    }
    return values;
}

static const int32_t *take_indices(play *run, size_t count, uint32_t side)
{
    if (take_flag(&run->input, 4))
        return NULL;
    int32_t *values = new_array(run, count * sizeof(int32_t));
    const uint32_t first = (uint32_t)take_signed(&run->input, 1);
    for (size_t i = 0; i < count; i++)
        values[i] = (int32_t)(first + i % (side + 1));
    return values;
}

static tmu_coords take_coords(play *run, size_t count)
{
    tmu_coords coords = {.lod_mode = (tmu_lod_mode)take_below(&run->input, 3)};
    const float **needed[] = {&coords.s, &coords.t, &coords.r, &coords.dref};
    for (size_t i = 0; i < 4; i++)
        *needed[i] = take_floats(run, count, 128);
    coords.layer = take_floats(run, count, 2);
    coords.lod = take_floats(run, count, 2);
    coords.q = take_flag(&run->input, 8) ? take_floats(run, count, 2) : NULL;
    coords.min_lod = take_flag(&run->input, 4) ? take_floats(run, count, 2) : NULL;
    for (size_t i = 0; coords.lod_mode == TMU_LOD_GRAD && i < 6; i++)
        (i % 2 ? coords.ddy : coords.ddx)[i / 2] = take_floats(run, count, 128);
    for (size_t i = take_flag(&run->input, 4) ? 0 : 3; i < 3; i++)
        coords.offset[i] = take_signed(&run->input, 7);
    return coords;
}

static VkResult fetch(play *run, const tmu_texture *texture, size_t count, const tmu_planes *planes)
{
    const VkImageCreateInfo *info = &run->info;
    const uint32_t sides[] = {info->extent.width, info->extent.height, info->extent.depth,
                              info->arrayLayers,  info->mipLevels,     info->samples};
    const int32_t *arrays[6];
    for (size_t i = 0; i < 6; i++)
        arrays[i] = take_indices(run, count, sides[i]);
    const tmu_indices indices = {arrays[0], arrays[1], arrays[2], arrays[3], arrays[4], arrays[5]};
    return tmu_fetch(texture, &indices, count, planes);
}

/* A format to pack into, or one that is refused, and the bytes of its pixel. */
static VkFormat take_packing(play *run, size_t *bytes)
{
    static const VkFormat formats[] = {VK_FORMAT_R32G32B32A32_SFLOAT, VK_FORMAT_R8G8B8A8_UNORM,
                                       VK_FORMAT_R8G8B8A8_SRGB,       VK_FORMAT_B8G8R8A8_UNORM,
                                       VK_FORMAT_B8G8R8A8_SRGB,       VK_FORMAT_R8_UNORM,
                                       VK_FORMAT_R5G6B5_UNORM_PACK16, VK_FORMAT_R16G16B16A16_SFLOAT};
    const VkFormat format = formats[take_byte(&run->input) % 8];
    tmu_format_info info;
    REQUIRE(tmu_format_get_info(format, &info) == VK_SUCCESS);
    *bytes = info.block_bytes;
    return format;
}

static void note_pixels(play *run, const void *pixels, size_t count, size_t bytes)
{
    const size_t step = bytes < 8 ? 1 : bytes / 4;
    for (size_t i = 0; i < count * bytes; i += step) {
        uint32_t word = 0;
        memcpy(&word, (const uint8_t *)pixels + i, step);
        note_word(run, step == 2 && (word & 0x7FFF) > 0x7C00 ? 0x7E00 : word);
    }
}

static VkResult sample_packed(play *run, const tmu_texture *texture, const tmu_coords *coords, size_t count)
{
    size_t bytes;
    const VkFormat format = take_packing(run, &bytes);
    void *pixels = new_array(run, count * bytes);
    const VkResult result = tmu_sample_packed(texture, coords, count, format, pixels);
    note_pixels(run, pixels, count, bytes);
    return result;
}

static VkResult sample_rect(play *run, const tmu_texture *texture, size_t width)
{
    size_t bytes;
    const VkFormat format = take_packing(run, &bytes);
    tmu_projection projection;
    float *const rows[] = {projection.s, projection.t, projection.q};
    const uint8_t zeros =
        take_byte(&run->input); /* a bit for each but q[2], so that scaled and affine ones are common */
    for (size_t i = 0; i < 9; i++)
        rows[i / 3][i % 3] = zeros >> i & 1 ? 0 : take_float(&run->input) / (i % 3 < 2 ? 16 : 1);
    VkRect2D area = {.extent = {(uint32_t)width, take_byte(&run->input) % 6}};
    area.offset.x = take_signed(&run->input, 100);
    area.offset.y = take_signed(&run->input, 100);
    const size_t row = width * bytes, pitch = take_flag(&run->input, 2) ? row + take_byte(&run->input) % 16 - 1 : 0;
    /* A pitch that is refused gets no memory. */
    const bool fits = area.extent.height && row && (pitch == 0 || pitch >= row);
    uint8_t *pixels = new_array(run, fits ? (area.extent.height - 1) * (pitch ? pitch : row) + row : 0);
    const VkResult result = tmu_sample_rect(texture, &projection, area, format, pixels, pitch);
    for (size_t y = 0; fits && y < area.extent.height; y++)
        note_pixels(run, pixels + y * (pitch ? pitch : row), width, bytes);
    return result;
}

static VkResult make_short_calls(play *run, const tmu_texture *texture)
{
    float in[4];
    for (size_t i = 0; i < 4; i++)
        in[i] = take_float(&run->input);
    const float *s = take_floats(run, 4, 128), *t = take_floats(run, 4, 128);
    tmu_vec4 *quad = new_array(run, 4 * sizeof *quad);
    const VkResult result = tmu_sample_quad(texture, s, t, quad);
    note_pixels(run, quad, 4, sizeof *quad);
    const tmu_vec4 pixels[] = {
        tmu_sample_2d(texture, in[0], in[1], in[2]),
        tmu_sample_2d_grad(texture, in[0], in[1], in[2], in[3], s ? s[1] : 0, t ? t[1] : 0),
        tmu_sample_3d(texture, in[0], in[1], in[2], in[3]),
        {.r = tmu_sample_shadow(texture, in[0], in[1], in[2])},
    };
    note_pixels(run, pixels, 4, sizeof pixels[0]);
    return result;
}

static VkResult operate(play *run, const tmu_texture *texture, size_t count, const tmu_planes *planes)
{
    static tmu_explanation explanation;
    const uint8_t operation = take_byte(&run->input) % 14;
    if (operation >= 10)
        return operation % 2 ? sample_rect(run, texture, count) : make_short_calls(run, texture);
    if (operation == 1)
        return fetch(run, texture, count, planes);
    const tmu_coords coords = take_coords(run, count);
    const uint32_t component = take_below(&run->input, 4);
    VkOffset2D offsets[4] = {{0}};
    for (size_t i = 0; operation == 2 && i < 8; i++)
        *(i % 2 ? &offsets[i / 2].y : &offsets[i / 2].x) = take_signed(&run->input, 7);
    switch (operation) {
    case 2:
        return tmu_gather_offsets(texture, &coords, component, offsets, count, planes);
    case 3:
        return tmu_gather(texture, &coords, component, count, planes);
    case 4:
        return tmu_query_lod(texture, &coords, count, planes->r, planes->g);
    case 5:
        return sample_packed(run, texture, &coords, count);
    case 6:
        return count >= 4 ? tmu_explain(texture, &coords, &explanation) : VK_SUCCESS;
    default:
        return tmu_sample(texture, &coords, count, planes);
    }
}

static void call(play *run, const tmu_texture *texture)
{
    const size_t kept = run->array_count;
    const uint8_t size = take_byte(&run->input);
    const size_t count = size % 2 ? size / 2 % MOST_SAMPLES : (size / 2 * 4 + 4) % MOST_SAMPLES;
    uint32_t *planes[4];
    for (size_t i = 0; i < 4; i++)
        planes[i] = take_flag(&run->input, 8) ? NULL : new_array(run, count * sizeof(uint32_t));
    note(run, operate(run, texture, count, &(tmu_planes){planes[0], planes[1], planes[2], planes[3]}));
    for (size_t i = 0; i < 4 * count; i++)
        note_word(run, planes[i % 4] ? planes[i % 4][i / 4] : 0);
    free_arrays(run, kept);
}

static void use_image(play *run)
{
    change_texels(run);
    if (run->info.samples > 1 && take_flag(&run->input, 2))
        resolve(run);
    texture_script state;
    take_texture(&run->input, &run->info, &state);
    const VkImageViewCreateInfo *view = take_flag(&run->input, 8) ? NULL : &state.view;
    const VkSamplerCreateInfo *sampler = take_flag(&run->input, 8) ? NULL : &state.sampler;
    tmu_texture *texture = NULL;
    if (note(run, tmu_texture_create(run->image, view, sampler, &texture))) {
        note_word(run, tmu_texture_hazards(texture));
        for (int i = 0; i < CALLS; i++)
            call(run, texture);
    }
    tmu_texture_destroy(texture);
}

static uint64_t play_on(script input, tmu_backend backend, bool general)
{
    static const VkAllocationCallbacks allocator = {NULL, allocate, reallocate, release, NULL, NULL};
    play run = {.input = input};
    run.texels.state = take_byte(&run.input);
    device_script device;
    take_device(&run.input, &device);
    device.info.backend = backend;
    device.info.allocator = &allocator;
    if (note(&run, tmu_device_create(&device.info, &run.device))) {
        REQUIRE(tmu_device_force_general_kernel(run.device, general) == VK_SUCCESS);
        run.info = take_image(&run.input);
        if (note(&run,
                 take_flag(&run.input, 2) ? wrap_image(&run) : tmu_image_create(run.device, &run.info, &run.image)))
            use_image(&run);
    }
    tmu_image_destroy(run.image);
    tmu_device_destroy(run.device);
    free_arrays(&run, 0);
    return run.digest;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    script input = {data, data + size};
    const tmu_backend wanted = (tmu_backend)(take_byte(&input) % (TMU_BACKEND_WASM + 1));
    const tmu_backend backend = tmu_backend_available(wanted) ? wanted : TMU_BACKEND_AUTO;
    const bool general = take_flag(&input, 4);
    REQUIRE(play_on(input, TMU_BACKEND_PLAIN, true) == play_on(input, backend, general));
    return 0;
}
