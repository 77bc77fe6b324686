/* Files that claim or inflate to huge sizes, and loading when memory runs out. */
#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>

#include "io/basis_fixtures.h"
#include "io/loading.h"
#include "io/picture_fixtures.h"

#define RGBA8 VK_FORMAT_R8G8B8A8_UNORM

enum { MIB = 1 << 20, HUGE_SIDE = 20000 };

static struct rlimit usual;

/* From here on the process may map only 16 MiB more. A loader that allocated first would then report that it is
 * out of memory, and not the true cause. Counting from what is mapped now leaves room for a sanitizer's shadow. */
static int cap_memory(void)
{
    char pages[64] = "";
    FILE *statistics = fopen("/proc/self/statm", "r");
    const bool known = statistics && fgets(pages, sizeof pages, statistics);
    if (statistics)
        fclose(statistics);
    if (!known || getrlimit(RLIMIT_AS, &usual) != 0)
        return -1;
    const struct rlimit capped = {strtoull(pages, NULL, 10) * sysconf(_SC_PAGESIZE) + 16 * MIB, usual.rlim_max};
    return setrlimit(RLIMIT_AS, &capped);
}

static void assert_refused_under_cap(blob file, const char *words)
{
    if (cap_memory() != 0)
        skip();
    tmu_io_file loaded;
    const VkResult result = tmu_io_load_memory(file.data, file.size, NULL, &loaded);
    assert_int_equal(setrlimit(RLIMIT_AS, &usual), 0);
    free(file.data);
    assert_refused(result, words);
    assert_int_equal(result, BAD_FILE);
}

/* The header and the level index agree on the size; only the data is missing. */
static blob ktx2_claiming(uint32_t side, uint32_t scheme, size_t stored_bytes)
{
    const blob stored = zeros(stored_bytes);
    const blob packed = supercompress(stored, scheme);
    blob file = make_ktx2((ktx2_recipe){RGBA8, {1, 1}, .levels = 1, .scheme = scheme, .stored = packed});
    free(stored.data);
    free(packed.data);
    patch_number(&file, scheme ? KTX2_LEVEL_INFLATED_SIZE : KTX2_LEVEL_SIZE, UINT64_C(4) * side * side, 8);
    return patched(patched(file, KTX2_WIDTH, side), KTX2_HEIGHT, side);
}

static blob dds_claiming(uint32_t side, uint32_t layers)
{
    const blob file = make_dds((dds_recipe){RGBA8, {1, 1}, .dxgi = 28});
    return patched(patched(patched(file, DDS_WIDTH, side), DDS_HEIGHT, side), DDS_ARRAY_SIZE, layers);
}

static blob png_claiming(uint32_t side, size_t stored_bytes)
{
    const png_recipe recipe = {side, side, 8, 0, zeros(stored_bytes)};
    const blob file = make_png(recipe);
    free(recipe.rows.data);
    return file;
}

static void a_size_beyond_the_limits_is_refused(void **state)
{
    (void)state;
    assert_refused_under_cap(ktx2_claiming(UINT32_MAX, KTX2_PLAIN, 4), "32768 texels a side");
    assert_refused_under_cap(patched(ktx2_claiming(1, KTX2_PLAIN, 4), KTX2_DEPTH, 2049), "2048 texels a side");
    assert_refused_under_cap(patched(ktx2_claiming(1, KTX2_ZSTD, 4), KTX2_LAYERS, UINT32_MAX), "layers");
    assert_refused_under_cap(patched(ktx2_claiming(1, KTX2_ZSTD, 4), KTX2_LEVELS, UINT32_MAX), "levels");
    assert_refused_under_cap(dds_claiming(32768, 2048), "the limit is 4294967296");
    /* Six times this wraps round to 2 in 32 bits. */
    assert_refused_under_cap(patched(dds_claiming(1, 0x2AAAAAAB), DDS_CAPS2, 0xFE00), "layers");
}

static void a_size_that_the_file_cannot_hold_is_refused(void **state)
{
    (void)state;
    enum { HIGH = HUGE_SIDE >> 8, LOW = HUGE_SIDE & 255 };
    static const char hdr[] = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 10000 +X 10000\n\x02\x02\x27\x10";
    assert_refused_under_cap(ktx2_claiming(HUGE_SIDE, KTX2_PLAIN, 4), "truncated");
    assert_refused_under_cap(ktx2_claiming(HUGE_SIDE, KTX2_ZSTD, MIB), "inflates to less");
    assert_refused_under_cap(ktx2_claiming(HUGE_SIDE, KTX2_ZLIB, MIB), "inflates to less");
    assert_refused_under_cap(dds_claiming(HUGE_SIDE, 1), "truncated");
    const basis_recipe basis = {{.extent = {4, 4}, .scheme = KTX2_ZSTD}};
    assert_refused_under_cap(patched(patched(make_etc1s(basis), KTX2_WIDTH, HUGE_SIDE), KTX2_HEIGHT, HUGE_SIDE),
                             "truncated");
    assert_refused_under_cap(patched(patched(patched(make_uastc(basis), KTX2_WIDTH, HUGE_SIDE), KTX2_HEIGHT, HUGE_SIDE),
                                     KTX2_LEVEL_INFLATED_SIZE, HUGE_SIDE * HUGE_SIDE),
                             "inflates to less");
    assert_refused_under_cap(png_claiming(HUGE_SIDE, MIB), "cannot hold");
    assert_refused_under_cap(blob_of(hdr, sizeof hdr), "truncated");
    assert_refused_under_cap(BYTES(0, 0, 10, 0, 0, 0, 0, 0, 0, 0, 0, 0, LOW, HIGH, LOW, HIGH, 32, 0), "truncated");
    assert_refused_under_cap(
        BYTES(0xFF, 0xD8, 0xFF, 0xC0, 0, 8, 8, HIGH, LOW, HIGH, LOW, 3, 0xFF, 0xDA, 0, 2, 0xFF, 0xD9), "cannot hold");
    assert_refused_under_cap(make_bmp((bmp_recipe){40, HUGE_SIDE, HUGE_SIDE, 24, .pixels = zeros(4)}), "truncated");
    assert_refused_under_cap(make_bmp((bmp_recipe){40, HUGE_SIDE, HUGE_SIDE, 8, BMP_RLE8, zeros(4), BYTES(0, 1)}),
                             "cannot hold");
}

static void huge_ktx1_astc_and_video_claims_are_refused(void **state)
{
    (void)state;
    const ktx1_recipe recipe = {VK_FORMAT_R16_UNORM, 0x822A, 0x1903, 0x1403, 2, {1, 1}, .levels = 1};
    const blob ktx1 = patched(patched(make_ktx1(recipe), KTX1_WIDTH, HUGE_SIDE), KTX1_HEIGHT, HUGE_SIDE);
    assert_refused_under_cap(patched(ktx1, KTX1_IMAGE_SIZE, 2 * HUGE_SIDE * HUGE_SIDE), "truncated");
    assert_refused_under_cap(patched(make_ktx1(recipe), KTX1_LAYERS, UINT32_MAX), "layers");
    const blob block = {(uint8_t[16]){0}, 16};
    assert_refused_under_cap(make_astc(VK_FORMAT_ASTC_4x4_UNORM_BLOCK, (VkExtent3D){HUGE_SIDE, HUGE_SIDE}, block),
                             "truncated");
    assert_refused_under_cap(make_astc(VK_FORMAT_ASTC_4x4_UNORM_BLOCK, (VkExtent3D){9, 9, 0xFFFFFF}, block),
                             "too large");
    assert_refused_under_cap(patched(dds_claiming(HUGE_SIDE, 1), DDS_DXGI_FORMAT, 103), "truncated");
}

static void inflation_stops_at_the_stated_size(void **state)
{
    (void)state;
    assert_refused_under_cap(ktx2_claiming(16, KTX2_ZSTD, 20 * MIB), "inflates to more");
    assert_refused_under_cap(ktx2_claiming(16, KTX2_ZLIB, 20 * MIB), "inflates to more");
    assert_refused_under_cap(png_claiming(16, 20 * MIB), "inflates to more");
}

static void a_jpeg_of_endless_scans_is_refused(void **state)
{
    (void)state;
    blob file = BYTES(0xFF, 0xD8);
    for (int scan = 0; scan < 1000; scan++)
        append(&file, "\xFF\xDA\x00\x02", 4);
    assert_load_refused(file, BAD_FILE, "scans");
}

static void the_limit_counts_decoded_texels_and_built_levels(void **state)
{
    (void)state;
    static const struct {
        ktx2_recipe recipe;
        uint64_t bytes;
    } cases[] = {
        {{RGBA8, {8, 4}, 3, 1}, 8 * 4 * 3 * 4},
        {{RGBA8, {4, 4}, 0, 0}, (16 + 4 + 1) * 4},
        {{VK_FORMAT_BC1_RGB_UNORM_BLOCK, {8, 8}, 0, 1}, 64 * 4},
        {{VK_FORMAT_BC4_UNORM_BLOCK, {8, 8}, 0, 1}, 64 * 2},
        {{VK_FORMAT_BC6H_UFLOAT_BLOCK, {8, 8}, 0, 1}, 64 * 8},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        load_with(make_ktx2(cases[i].recipe), (tmu_io_options){.max_bytes = cases[i].bytes});
        assert_refused_with(make_ktx2(cases[i].recipe), (tmu_io_options){.max_bytes = cases[i].bytes - 1}, BAD_FILE,
                            "too large");
    }
    assert_refused_with(png_claiming(16, 17 * 16), (tmu_io_options){.max_bytes = 255}, BAD_FILE, "the limit is 255");
}

static void blocks_alone_take_their_own_size_and_give_the_same_bits(void **state)
{
    (void)state;
    enum { BLOCKS = 16 * 8 * 8, COUNT = 64 };
    const ktx2_recipe recipe = {VK_FORMAT_BC1_RGBA_SRGB_BLOCK, {64, 32}, .levels = 1};
    float s[COUNT], t[COUNT], pixels[2][COUNT][4];
    for (size_t i = 0; i < COUNT; i++)
        s[i] = t[COUNT - 1 - i] = 0.0371f * (float)i;
    for (VkBool32 alone = 0; alone < 2; alone++) {
        const tmu_io_options options = {.max_bytes = alone ? BLOCKS : 0, .blocks_only = alone};
        const tmu_io_file *file = load_with(make_ktx2(recipe), options);
        assert_int_equal(tmu_image_memory_size(file->image) == BLOCKS, alone);
        assert_holds_pattern(file);
        tmu_texture *texture = fetchable(file);
        assert_ok(tmu_sample_packed(texture, &(tmu_coords){.s = s, .t = t}, COUNT, VK_FORMAT_R32G32B32A32_SFLOAT,
                                    pixels[alone]));
        tmu_texture_destroy(texture);
    }
    assert_memory_equal(pixels[0], pixels[1], sizeof pixels[0]);
    assert_refused_with(make_ktx2(recipe), (tmu_io_options){.max_bytes = BLOCKS - 1, .blocks_only = VK_TRUE}, BAD_FILE,
                        "too large");
}

/* Lets through as many allocations as its counter says. */
static void *VKAPI_CALL allocate_some(void *left, size_t size, size_t alignment, VkSystemAllocationScope scope)
{
    (void)scope;
    return (*(int *)left)-- > 0 ? aligned_alloc(alignment, (size + alignment - 1) / alignment * alignment) : NULL;
}

static void *VKAPI_CALL never_reallocate(void *left, void *old, size_t size, size_t alignment,
                                         VkSystemAllocationScope scope)
{
    (void)left, (void)old, (void)size, (void)alignment, (void)scope;
    return NULL;
}

static void VKAPI_CALL release(void *left, void *memory)
{
    (void)left;
    free(memory);
}

static void each_failed_allocation_of_the_device_is_reported(void **state)
{
    (void)state;
    int left = 1000;
    const VkAllocationCallbacks allocator = {&left, allocate_some, never_reallocate, release};
    tmu_device *device = NULL;
    assert_ok(tmu_device_create(&(tmu_device_info){.allocator = &allocator}, &device));
    const tmu_io_options options = {.device = device};
    const blob files[] = {
        make_ktx2((ktx2_recipe){VK_FORMAT_R8G8B8A8_SRGB, {9, 7}, .scheme = KTX2_ZSTD}),
        make_ktx2((ktx2_recipe){VK_FORMAT_R16_UNORM, {9, 7}, .transfer = 2}),
        make_ktx1((ktx1_recipe){VK_FORMAT_R16_UNORM, 0x822A, 0x1903, 0x1403, 2, {9, 7}, .big_endian = true}),
        make_astc(VK_FORMAT_ASTC_5x5_UNORM_BLOCK, (VkExtent3D){9, 7}, (blob){0}),
        make_dds((dds_recipe){RGBA8, {8, 6}, .dxgi = 103}),
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        left = 1000;
        const char *type = load_with(blob_of(files[i].data, files[i].size), options)->type;
        close_loaded(NULL);
        const int needed = 1000 - left;
        assert_true(needed > 0);
        for (int allowed = 0; allowed < needed; allowed++) {
            left = allowed;
            assert_refused_with(blob_of(files[i].data, files[i].size), options, VK_ERROR_OUT_OF_HOST_MEMORY, type);
        }
        free(files[i].data);
    }
    tmu_device_destroy(device);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_size_beyond_the_limits_is_refused),
        cmocka_unit_test(a_size_that_the_file_cannot_hold_is_refused),
        cmocka_unit_test(huge_ktx1_astc_and_video_claims_are_refused),
        cmocka_unit_test(inflation_stops_at_the_stated_size),
        cmocka_unit_test(a_jpeg_of_endless_scans_is_refused),
        cmocka_unit_test(the_limit_counts_decoded_texels_and_built_levels),
        cmocka_unit_test(blocks_alone_take_their_own_size_and_give_the_same_bits),
        cmocka_unit_test(each_failed_allocation_of_the_device_is_reported),
    };
    return cmocka_run_group_tests(tests, NULL, close_loaded);
}
