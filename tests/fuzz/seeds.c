/* Writes the first inputs of each fuzz target into a folder of its name. */
#include <sys/stat.h>

#include "fuzz/fuzz.h"
#include "io/basis_fixtures.h"
#include "io/picture_fixtures.h"
#include "support/random.h"

static const char *root;

static void save(const char *target, blob seed)
{
    static int count;
    char path[4096];
    snprintf(path, sizeof path, "%s/%s", root, target);
    mkdir(path, 0777);
    snprintf(path, sizeof path, "%s/%s/%d", root, target, count++);
    REQUIRE(write_blob(path, seed));
    free(seed.data);
}

static const struct {
    VkExtent3D extent;
    uint32_t layers, levels;
    bool cube;
} shapes[] = {
    {{5, 3, 0}, 0, 0, false}, {{7, 0, 0}, 2, 3, false}, {{4, 4, 0}, 0, 2, true},
    {{2, 2, 0}, 2, 1, true},  {{3, 2, 4}, 0, 3, false}, {{6, 5, 0}, 3, 2, false},
};

enum { SHAPES = sizeof shapes / sizeof shapes[0] };

static void save_ktx2(void)
{
    static const char *const entries[][2] = {{"KTXswizzle", "bg01"}, {"KTXorientation", "luo"}};
    static const uint32_t schemes[] = {KTX2_PLAIN, KTX2_ZSTD, KTX2_PLAIN, KTX2_ZLIB, KTX2_PLAIN};
    for (uint32_t i = 0; tmu_format_at(i) != VK_FORMAT_UNDEFINED; i++) {
        const uint32_t shape = i % SHAPES;
        save("ktx2",
             make_ktx2((ktx2_recipe){tmu_format_at(i), shapes[shape].extent, shapes[shape].layers, shapes[shape].levels,
                                     schemes[i % 5], shapes[shape].cube, .key = entries[i % 2][0],
                                     .value = entries[i % 2][1], .transfer = i % 21}));
    }
}

static void save_basis(void)
{
    for (uint32_t i = 0; i < 2 * SHAPES; i++) {
        const ktx2_recipe shape = {.extent = shapes[i / 2].extent,
                                   shapes[i / 2].layers,
                                   shapes[i / 2].levels,
                                   i % 3 ? KTX2_PLAIN : KTX2_ZSTD,
                                   shapes[i / 2].cube};
        save("basis", make_etc1s((basis_recipe){shape, i % 3, i % 2}));
        save("basis", make_uastc((basis_recipe){shape, i % 2}));
    }
}

static void save_ktx_and_astc(void)
{
    static const ktx1_recipe formats[] = {
        {VK_FORMAT_R8G8B8_SRGB, 0x8C41, 0x1907, 0x1401},
        {VK_FORMAT_R8G8_UNORM, 0x8C45, 0x190A, 0x1401},
        {VK_FORMAT_R16G16B16_SFLOAT, 0x881B, 0x1907, 0x140B, 2},
        {VK_FORMAT_R5G6B5_UNORM_PACK16, 0x8C41, 0x1907, 0x8363, 2},
        {VK_FORMAT_R32_UINT, 0x81A6, 0x1902, 0x1405, 4},
        {VK_FORMAT_D24_UNORM_S8_UINT, 0x88F0, 0x84F9, 0x84FA, 4},
        {VK_FORMAT_BC1_RGB_UNORM_BLOCK, 0x83F0},
        {VK_FORMAT_ASTC_5x4_UNORM_BLOCK, 0x93B1},
    };
    for (size_t i = 0; i < SHAPES * (sizeof formats / sizeof formats[0]); i++) {
        ktx1_recipe recipe = formats[i / SHAPES];
        recipe.extent = shapes[i % SHAPES].extent;
        recipe.layers = shapes[i % SHAPES].layers;
        recipe.levels = shapes[i % SHAPES].levels;
        recipe.cube = shapes[i % SHAPES].cube;
        recipe.padding = (ktx1_padding)(i % 4);
        recipe.big_endian = i % 5 < 2;
        recipe.key = i % 7 < 2 ? "KTXorientation" : NULL;
        recipe.value = "S=r,T=u";
        save("ktx", make_ktx1(recipe));
    }
    for (uint32_t i = 0; i < 14; i++)
        save("astc",
             make_astc((VkFormat)(VK_FORMAT_ASTC_4x4_UNORM_BLOCK + 2 * i), (VkExtent3D){13, 7, i % 3}, (blob){0}));
}

static void save_dds(void)
{
    static const dds_recipe formats[] = {
        {VK_FORMAT_R8G8B8A8_UNORM, .dxgi = 28},
        {VK_FORMAT_D24_UNORM_S8_UINT, .dxgi = 45},
        {VK_FORMAT_BC6H_UFLOAT_BLOCK, .dxgi = 95},
        {VK_FORMAT_BC1_RGBA_UNORM_BLOCK, .four_cc = "DXT1"},
        {VK_FORMAT_ASTC_6x5_UNORM_BLOCK, .four_cc = "AS65"},
        {VK_FORMAT_ASTC_4x4_SRGB_BLOCK, .dxgi = 135},
        {VK_FORMAT_G8B8G8R8_422_UNORM, .four_cc = "YUY2"},
        {VK_FORMAT_R8G8B8_UNORM, .four_cc = "YV12"},
        {VK_FORMAT_R16G16B16_UNORM, .dxgi = 104},
        {VK_FORMAT_R8G8B8A8_UNORM, .dxgi = 101},
        {VK_FORMAT_R16_SFLOAT, .four_cc = "o\0\0"},
        {VK_FORMAT_B8G8R8_UNORM, .flags = DDS_RGB, .bits = 24, .masks = {0xFF0000, 0xFF00, 0xFF}},
        {VK_FORMAT_R8_UNORM, .flags = DDS_RGB, .bits = 8, .masks = {0xE0, 0x1C, 0x3}},
        {VK_FORMAT_R8G8_UNORM, .flags = DDS_LUMINANCE | DDS_HAS_ALPHA, .bits = 16, .masks = {0xFF, 0, 0, 0xFF00}},
        {VK_FORMAT_R8G8_SNORM, .flags = DDS_SIGNED, .bits = 16, .masks = {0xFF, 0xFF00}},
    };
    for (size_t i = 0; i < SHAPES * (sizeof formats / sizeof formats[0]); i++) {
        dds_recipe recipe = formats[i / SHAPES];
        recipe.extent = shapes[i % SHAPES].extent;
        recipe.layers = shapes[i % SHAPES].layers;
        recipe.levels = shapes[i % SHAPES].levels;
        recipe.cube = shapes[i % SHAPES].cube;
        save("dds", make_dds(recipe));
    }
}

static blob copy_of(const void *bytes, size_t size)
{
    return (blob){memcpy(allocate_exactly(size), bytes, size), size};
}

static void save_pictures(void)
{
    static const uint32_t bmp_forms[][3] = {
        {12, 1, BMP_PLAIN},   {16, 4, BMP_PLAIN},  {40, 8, BMP_PLAIN},        {40, 24, BMP_PLAIN},
        {108, 16, BMP_PLAIN}, {40, 64, BMP_PLAIN}, {40, 32, BMP_ALPHA_MASKS}, {124, 16, BMP_MASKS},
        {40, 8, BMP_RLE8},    {40, 4, BMP_RLE4},   {64, 24, BMP_RLE24},
    };
    static const uint8_t pixels[80] = {0, 3, 1, 0, 1, 0, 1, 1, 0, 0, 0, 2, 1, 0, 2, 1, 0, 1};
    for (size_t i = 0; i < sizeof bmp_forms / sizeof bmp_forms[0]; i++)
        save("bmp", make_bmp((bmp_recipe){bmp_forms[i][0],
                                          5,
                                          2,
                                          bmp_forms[i][1],
                                          bmp_forms[i][2],
                                          copy_of(pixels, 16),
                                          copy_of(pixels, sizeof pixels),
                                          {0x3FF, 0xC00, 0x7000, 0x8000}}));
    for (uint32_t i = 0; i < 24; i++) {
        const blob file = make_tga((tga_recipe){1 + i % 3 + i / 12 * TGA_IN_RUNS, 3, 2, 8 + i % 4 * 8, i,
                                                copy_of(pixels, sizeof pixels), 0, 16, copy_of(pixels, 8)});
        save("tga", i % 5 ? file : with_tga_alpha_type(file, i / 5));
    }
    static const uint8_t rows[] = {2, 2, 0, 8, 2, 9, 0, 134, 0, 136, 0, 136, 9, 136, 129, 9, 9, 9, 129, 1, 1, 1, 7};
    save("hdr", make_hdr("-Y 2 +X 8", copy_of(rows, sizeof rows)));
    save("hdr", make_hdr("-X 2 +Y 8", copy_of(rows, sizeof rows)));
}

/* In UTF-8, UTF-16 and UTF-32, with and without a byte-order mark. */
static void save_gpu_reports(void)
{
    static const char report[] =
        "{'capabilities':{'device':{'extensions':{'VK_EXT_custom_border_color':12,'VK_KHR_maintenance10':1,"
        "'VK_KHR_portability_subset':1,'VK_EXT_filter_cubic':3},\r\n"
        "'features':{'VkPhysicalDeviceFeatures2':{'features':{'samplerAnisotropy':true,'imageCubeArray':0}},"
        "'VkPhysicalDeviceCustomBorderColorFeaturesEXT':{'customBorderColors':true}},\n"
        "'properties':{'VkPhysicalDeviceProperties':{'deviceName':'GPU \\u00e9\\n','limits':{'minTexelOffset':-8,"
        "'maxImageDimension2D':4096,'maxSamplerLodBias':1.5e1,'subTexelPrecisionBits':4,"
        "'sampledImageColorSampleCounts':['VK_SAMPLE_COUNT_1_BIT','VK_SAMPLE_COUNT_4_BIT']}},"
        "'VkPhysicalDeviceMaintenance10PropertiesKHR':{'rgba4OpaqueBlackSwizzled':false}},\n"
        "'formats':{'VK_FORMAT_R8_UNORM':{'VkFormatProperties':{'optimalTilingFeatures':"
        "['VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT']}}}}},\n"
        "'profiles':{'VP_GPU':{'label':'A GPU','capabilities':['device',['other']]}}}";
    for (size_t variant = 0; variant < 6; variant++) {
        const size_t width = (size_t)1 << variant / 2;
        blob seed = {0};
        if (variant % 2)
            append_number(&seed, width == 1 ? 0xBFBBEF : 0xFEFF, width == 1 ? 3 : width);
        for (const char *letter = report; *letter; letter++)
            append_number(&seed, *letter == '\'' ? '"' : *letter, width);
        save("gpu_report", seed);
    }
}

/* For targets to which any bytes make sense. */
static void save_random(const char *target, size_t count, size_t size)
{
    rng random = {size};
    for (size_t i = 0; i < count; i++) {
        const blob seed = {allocate_exactly(size), size};
        rng_fill(&random, seed.data, size);
        save(target, seed);
    }
}

int main(int count, char **arguments)
{
    REQUIRE(count == 2);
    root = arguments[1];
    mkdir(root, 0777);
    save_ktx2();
    save_basis();
    save_ktx_and_astc();
    save_dds();
    save_pictures();
    save_gpu_reports();
    save_random("blocks", 64, 16);
    save_random("sampling", 400, 512);
    return 0;
}
