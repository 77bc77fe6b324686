/* Devices: feature and property chains in both directions, limits, backends and allocators. */
#include "support/suite.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define TYPE(name) VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##name

/* Room for any struct of a chain. */
typedef struct any_struct {
    VkBaseOutStructure head;
    uint32_t words[256];
} any_struct;

static uint32_t *word_at(any_struct *link, size_t offset)
{
    return &link->words[(offset - sizeof link->head) / sizeof(uint32_t)];
}

#define SWITCH(type, owner, name)                                    \
    {                                                                \
        (#name), offsetof(VkPhysicalDevice##owner, name), TYPE(type) \
    }

/* Entries with the same name are one switch, in two structs. */
typedef struct switch_row {
    const char *name;
    size_t offset;
    VkStructureType type;
} switch_row;

static const switch_row feature_switches[] = {
    SWITCH(FEATURES_2, Features2, features.imageCubeArray),
    SWITCH(FEATURES_2, Features2, features.samplerAnisotropy),
    SWITCH(FEATURES_2, Features2, features.textureCompressionBC),
    SWITCH(FEATURES_2, Features2, features.textureCompressionETC2),
    SWITCH(FEATURES_2, Features2, features.textureCompressionASTC_LDR),
    SWITCH(VULKAN_1_3_FEATURES, Vulkan13Features, textureCompressionASTC_HDR),
    SWITCH(TEXTURE_COMPRESSION_ASTC_HDR_FEATURES, TextureCompressionASTCHDRFeatures, textureCompressionASTC_HDR),
    SWITCH(ASTC_DECODE_FEATURES_EXT, ASTCDecodeFeaturesEXT, decodeModeSharedExponent),
    SWITCH(FEATURES_2, Features2, features.shaderImageGatherExtended),
    SWITCH(FEATURES_2, Features2, features.shaderResourceMinLod),
    SWITCH(VULKAN_1_2_FEATURES, Vulkan12Features, samplerMirrorClampToEdge),
    SWITCH(VULKAN_1_2_FEATURES, Vulkan12Features, samplerFilterMinmax),
    SWITCH(CUSTOM_BORDER_COLOR_FEATURES_EXT, CustomBorderColorFeaturesEXT, customBorderColors),
    SWITCH(CUSTOM_BORDER_COLOR_FEATURES_EXT, CustomBorderColorFeaturesEXT, customBorderColorWithoutFormat),
    SWITCH(BORDER_COLOR_SWIZZLE_FEATURES_EXT, BorderColorSwizzleFeaturesEXT, borderColorSwizzle),
    SWITCH(BORDER_COLOR_SWIZZLE_FEATURES_EXT, BorderColorSwizzleFeaturesEXT, borderColorSwizzleFromImage),
    SWITCH(NON_SEAMLESS_CUBE_MAP_FEATURES_EXT, NonSeamlessCubeMapFeaturesEXT, nonSeamlessCubeMap),
    SWITCH(IMAGE_VIEW_MIN_LOD_FEATURES_EXT, ImageViewMinLodFeaturesEXT, minLod),
    SWITCH(IMAGE_2D_VIEW_OF_3D_FEATURES_EXT, Image2DViewOf3DFeaturesEXT, sampler2DViewOf3D),
    SWITCH(4444_FORMATS_FEATURES_EXT, 4444FormatsFeaturesEXT, formatA4R4G4B4),
    SWITCH(4444_FORMATS_FEATURES_EXT, 4444FormatsFeaturesEXT, formatA4B4G4R4),
    SWITCH(MAINTENANCE_10_FEATURES_KHR, Maintenance10FeaturesKHR, maintenance10),
    SWITCH(MAINTENANCE_5_FEATURES_KHR, Maintenance5FeaturesKHR, maintenance5),
    {"maintenance5", sizeof(VkBaseOutStructure) + 60, 55}, /* VkPhysicalDeviceVulkan14Features */
    {0},
};

static const switch_row property_switches[] = {
    SWITCH(MAINTENANCE_10_PROPERTIES_KHR, Maintenance10PropertiesKHR, rgba4OpaqueBlackSwizzled),
    SWITCH(MAINTENANCE_10_PROPERTIES_KHR, Maintenance10PropertiesKHR, resolveSrgbFormatAppliesTransferFunction),
    SWITCH(MAINTENANCE_10_PROPERTIES_KHR, Maintenance10PropertiesKHR, resolveSrgbFormatSupportsTransferFunctionControl),
    SWITCH(DEPTH_STENCIL_RESOLVE_PROPERTIES, DepthStencilResolveProperties, independentResolve),
    SWITCH(DEPTH_STENCIL_RESOLVE_PROPERTIES, DepthStencilResolveProperties, independentResolveNone),
    SWITCH(SAMPLER_FILTER_MINMAX_PROPERTIES, SamplerFilterMinmaxProperties, filterMinmaxSingleComponentFormats),
    SWITCH(SAMPLER_FILTER_MINMAX_PROPERTIES, SamplerFilterMinmaxProperties, filterMinmaxImageComponentMapping),
    SWITCH(VULKAN_1_2_PROPERTIES, Vulkan12Properties, independentResolve),
    SWITCH(VULKAN_1_2_PROPERTIES, Vulkan12Properties, independentResolveNone),
    SWITCH(VULKAN_1_2_PROPERTIES, Vulkan12Properties, filterMinmaxSingleComponentFormats),
    SWITCH(VULKAN_1_2_PROPERTIES, Vulkan12Properties, filterMinmaxImageComponentMapping),
    SWITCH(MAINTENANCE_5_PROPERTIES_KHR, Maintenance5PropertiesKHR, depthStencilSwizzleOneSupport),
    {"depthStencilSwizzleOneSupport", sizeof(VkBaseOutStructure) + 32, 56}, /* VkPhysicalDeviceVulkan14Properties */
    {0},
};

static any_struct query(const tmu_device *device, const switch_row *table, VkStructureType type)
{
    any_struct link = {.head.sType = type};
    assert_ok(table == feature_switches ? tmu_device_get_features(device, &link)
                                        : tmu_device_get_properties(device, &link));
    return link;
}

static void check_each_switch_alone(const switch_row *table)
{
    for (const switch_row *off = table; off->name; off++) {
        any_struct link = query(NULL, table, off->type);
        *word_at(&link, off->offset) = VK_FALSE;
        tmu_device_info info = {0};
        *(table == feature_switches ? &info.features : &info.properties) = &link;
        tmu_device *device = NULL;
        assert_ok(tmu_device_create(&info, &device));
        for (const switch_row *row = table; row->name; row++) {
            link = query(device, table, row->type);
            if (*word_at(&link, row->offset) != (strcmp(row->name, off->name) != 0))
                fail_msg("with %s off, %s is %u", off->name, row->name, *word_at(&link, row->offset));
        }
        tmu_device_destroy(device);
    }
}

static void each_feature_is_switched_off_alone(void **state)
{
    (void)state;
    check_each_switch_alone(feature_switches);
}

static void each_property_is_switched_off_alone(void **state)
{
    (void)state;
    check_each_switch_alone(property_switches);
}

static void unknown_structs_and_members_are_left_alone(void **state)
{
    (void)state;
    VkPhysicalDeviceCustomBorderColorFeaturesEXT last = {.sType = TYPE(CUSTOM_BORDER_COLOR_FEATURES_EXT)};
    VkPhysicalDeviceMultiviewFeatures unknown = {.sType = TYPE(MULTIVIEW_FEATURES), .pNext = &last, .multiview = 7};
    VkPhysicalDeviceFeatures2 first = {.sType = TYPE(FEATURES_2), .pNext = &unknown, .features.geometryShader = 7};
    tmu_device *device = NULL;
    assert_ok(tmu_device_create(&(tmu_device_info){.features = &first}, &device));

    assert_ok(tmu_device_get_features(NULL, &first));
    assert_true(first.features.samplerAnisotropy && last.customBorderColors);
    assert_true(first.features.geometryShader == 7 && unknown.multiview == 7);
    assert_true(first.pNext == &unknown && unknown.pNext == &last && !last.pNext);

    assert_ok(tmu_device_get_features(device, &first));
    assert_false(first.features.samplerAnisotropy || last.customBorderColors);
    tmu_device_destroy(device);
}

static void chains_that_loop_are_refused(void **state)
{
    (void)state;
    for (size_t length = 1; length <= 6; length++) {
        VkBaseOutStructure links[6] = {0};
        for (size_t i = 1; i < length; i++)
            links[i - 1].pNext = &links[i];
        assert_ok(tmu_device_get_properties(NULL, links));
        for (size_t back = 0; back < length; back++) {
            links[length - 1].pNext = &links[back];
            tmu_device *device = NULL;
            assert_refused(tmu_device_create(&(tmu_device_info){.features = links}, &device), "loops");
            assert_refused(tmu_device_get_properties(NULL, links), "loops");
        }
    }
}

static VkResult try_limits(VkPhysicalDeviceLimits *limits)
{
    VkPhysicalDeviceProperties2 core = {.sType = TYPE(PROPERTIES_2), .properties.limits = *limits};
    tmu_device *device = NULL;
    const VkResult result = tmu_device_create(&(tmu_device_info){.properties = &core}, &device);
    assert_int_equal(device != NULL, result == VK_SUCCESS);
    assert_ok(tmu_device_get_properties(device, &core));
    *limits = core.properties.limits;
    tmu_device_destroy(device);
    return result;
}

static void zero_limits_and_larger_ones_give_tmus_own(void **state)
{
    (void)state;
    VkPhysicalDeviceLimits cases[] = {
        {0},
        {.maxSamplerLodBias = -0.0f, .maxSamplerAnisotropy = -0.0f},
        {
            .maxImageDimension2D = 65536,
            .maxImageDimension3D = 8192,
            .maxImageArrayLayers = 8192,
            .subTexelPrecisionBits = 12,
            .maxSamplerLodBias = INFINITY,
            .maxSamplerAnisotropy = 64,
            .minTexelOffset = -64,
            .maxTexelOffset = 63,
            .sampledImageColorSampleCounts = 0x7F,
        },
    };
    for (VkPhysicalDeviceLimits *limits = cases; limits < cases + COUNT_OF(cases); limits++) {
        assert_ok(try_limits(limits));
        assert_int_equal(limits->maxImageDimension2D, 32768);
        assert_int_equal(limits->maxImageDimension3D, 2048);
        assert_int_equal(limits->maxImageArrayLayers, 2048);
        assert_int_equal(limits->subTexelPrecisionBits, 8);
        assert_int_equal(limits->sampledImageColorSampleCounts, 0x1F);
        assert_true(limits->maxSamplerLodBias == 16 && limits->maxSamplerAnisotropy == 16);
        assert_true(limits->minTexelOffset == -32 && limits->maxTexelOffset == 31);
    }
}

static void narrower_limits_are_kept(void **state)
{
    (void)state;
    VkPhysicalDeviceLimits limits = {
        .maxImageDimensionCube = 4096,
        .mipmapPrecisionBits = 4,
        .maxSamplerLodBias = 2.5f,
        .minTexelGatherOffset = -8,
        .maxTexelGatherOffset = 7,
        .sampledImageDepthSampleCounts = 0x45,
    };
    assert_ok(try_limits(&limits));
    assert_true(limits.maxImageDimensionCube == 4096 && limits.maxImageDimension1D == 32768);
    assert_true(limits.mipmapPrecisionBits == 4 && limits.subTexelPrecisionBits == 8);
    assert_true(limits.maxSamplerLodBias == 2.5f);
    assert_true(limits.minTexelGatherOffset == -8 && limits.maxTexelGatherOffset == 7);
    assert_int_equal(limits.sampledImageDepthSampleCounts, 0x05);

    VkPhysicalDeviceCustomBorderColorPropertiesEXT custom = {TYPE(CUSTOM_BORDER_COLOR_PROPERTIES_EXT), NULL, 4000};
    VkPhysicalDeviceVulkan12Properties core = {.sType = TYPE(VULKAN_1_2_PROPERTIES),
                                               .pNext = &custom,
                                               .supportedDepthResolveModes = VK_RESOLVE_MODE_SAMPLE_ZERO_BIT};
    tmu_device *device = NULL;
    assert_ok(tmu_device_create(&(tmu_device_info){.properties = &core}, &device));
    VkPhysicalDeviceDepthStencilResolveProperties resolve = {.sType = TYPE(DEPTH_STENCIL_RESOLVE_PROPERTIES),
                                                             .pNext = &custom};
    custom.maxCustomBorderColorSamplers = 0;
    assert_ok(tmu_device_get_properties(device, &resolve));
    assert_int_equal(custom.maxCustomBorderColorSamplers, 4000);
    assert_int_equal(resolve.supportedDepthResolveModes, VK_RESOLVE_MODE_SAMPLE_ZERO_BIT);
    assert_int_equal(resolve.supportedStencilResolveModes,
                     VK_RESOLVE_MODE_SAMPLE_ZERO_BIT | VK_RESOLVE_MODE_MIN_BIT | VK_RESOLVE_MODE_MAX_BIT);
    tmu_device_destroy(device);
}

#define assert_limit_refused(name, value) assert_refused(try_limits(&(VkPhysicalDeviceLimits){.name = (value)}), #name)

static void limits_that_no_gpu_has_are_refused(void **state)
{
    (void)state;
    assert_limit_refused(subTexelPrecisionBits, 3);
    assert_limit_refused(mipmapPrecisionBits, 1);
    assert_limit_refused(maxSamplerLodBias, -1.0f);
    assert_limit_refused(maxSamplerAnisotropy, NAN);
    assert_limit_refused(minTexelOffset, 1);
    assert_limit_refused(sampledImageIntegerSampleCounts, VK_SAMPLE_COUNT_4_BIT);
}

static void a_backend_is_given_exactly_where_it_is_available(void **state)
{
    (void)state;
    tmu_backend fastest = TMU_BACKEND_AUTO;
    const tmu_backend slowest_first[] = {TMU_BACKEND_PLAIN, TMU_BACKEND_WASM, TMU_BACKEND_NEON,
                                         TMU_BACKEND_SSE4,  TMU_BACKEND_AVX2, TMU_BACKEND_AVX512};
    for (size_t i = 0; i < sizeof slowest_first / sizeof slowest_first[0]; i++) {
        const tmu_backend backend = slowest_first[i];
        tmu_device *device = NULL;
        const VkResult result = tmu_device_create(&(tmu_device_info){.backend = backend}, &device);
        if (tmu_backend_available(backend)) {
            assert_ok(result);
            assert_int_equal(tmu_device_backend(device), backend);
            fastest = backend;
        } else {
            assert_int_equal(result, VK_ERROR_FEATURE_NOT_PRESENT);
            assert_refused(result, tmu_backend_name(backend));
        }
        tmu_device_destroy(device);
    }
    assert_true(tmu_backend_available(TMU_BACKEND_AUTO) && tmu_backend_available(TMU_BACKEND_PLAIN));
    assert_int_equal(tmu_device_backend(NULL), fastest);
}

static void bad_arguments_are_refused(void **state)
{
    (void)state;
    tmu_device *device = (tmu_device *)&device;
    assert_refused(tmu_device_create(&(tmu_device_info){.backend = 7}, &device), "backend is 7");
    assert_null(device);
    assert_false(tmu_backend_available(-1));
    assert_null(tmu_backend_name(7));
    assert_string_equal(tmu_backend_name(5), "sse4");
    assert_string_equal(tmu_backend_name(6), "wasm");
    assert_refused(tmu_device_create(NULL, NULL), "device is NULL");
    assert_refused(tmu_device_get_features(NULL, NULL), "chain is NULL");
    assert_refused(tmu_device_get_properties(NULL, NULL), "chain is NULL");
    assert_refused(tmu_device_force_general_kernel(NULL, VK_TRUE), "device is NULL");
}

/* Gives dirty memory, `left` times. */
typedef struct ledger {
    int left, live;
} ledger;

static VKAPI_ATTR void *VKAPI_CALL take(void *user, size_t size, size_t alignment, VkSystemAllocationScope scope)
{
    (void)scope;
    ledger *book = user;
    void *memory = NULL;
    if (book->left-- <= 0 || posix_memalign(&memory, alignment, size) != 0)
        return NULL;
    book->live++;
    return memset(memory, 0xAB, size);
}

static VKAPI_ATTR void VKAPI_CALL give_back(void *user, void *memory)
{
    ((ledger *)user)->live--;
    free(memory);
}

static void a_device_lives_in_its_allocators_memory(void **state)
{
    (void)state;
    ledger book = {.left = 1};
    VkAllocationCallbacks callbacks = {.pUserData = &book, .pfnFree = give_back};
    const tmu_device_info info = {.allocator = &callbacks};
    tmu_device *device = NULL;
    tmu_device *second = NULL;
    assert_refused(tmu_device_create(&info, &device), "00632");
    callbacks.pfnAllocation = take;
    assert_ok(tmu_device_create(&info, &device));
    assert_int_equal(book.live, 1);
    assert_int_equal(tmu_device_create(&info, &second), VK_ERROR_OUT_OF_HOST_MEMORY);

    callbacks.pfnFree = NULL;
    assert_refused(tmu_device_create(&info, &second), "00634");
    tmu_device_destroy(device);
    assert_int_equal(book.live, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_feature_is_switched_off_alone),
        cmocka_unit_test(each_property_is_switched_off_alone),
        cmocka_unit_test(unknown_structs_and_members_are_left_alone),
        cmocka_unit_test(chains_that_loop_are_refused),
        cmocka_unit_test(zero_limits_and_larger_ones_give_tmus_own),
        cmocka_unit_test(narrower_limits_are_kept),
        cmocka_unit_test(limits_that_no_gpu_has_are_refused),
        cmocka_unit_test(a_backend_is_given_exactly_where_it_is_available),
        cmocka_unit_test(bad_arguments_are_refused),
        cmocka_unit_test(a_device_lives_in_its_allocators_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
