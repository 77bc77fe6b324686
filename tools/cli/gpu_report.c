/* Reads what bears on sampling out of a GPU report's tree, into Vulkan's own structs. */
#include "cli/gpu_report.h"

#include <errno.h>
#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/gpu_report_text.h"

typedef enum value_kind { BOOLEAN, UNSIGNED, NEGATIVE, REAL, FLAGS } value_kind;

/* A member is known by its name alone, since reports put it in the core struct, the extension's, or both, and spell
 * the struct with any of its suffixes. */
typedef struct member {
    const char *name;
    size_t offset; /* in a gpu_report */
    value_kind kind;
    const char *extension; /* without it in the report, the member is passed over; NULL if Vulkan's core has it */
} member;

#define AT(path) offsetof(gpu_report, path)
#define IN(owner, name) AT(owner.name) /* NOLINT(bugprone-macro-parentheses): a member designator takes none */
#define MEMBER(owner, name, kind, extension)      \
    {                                             \
        (#name), IN(owner, name), kind, extension \
    }
#define FEATURE(owner, name, extension) MEMBER(features.owner, name, BOOLEAN, extension)
#define LIMIT(name, kind) MEMBER(properties.core.properties.limits, name, kind, NULL)

static const char custom_border[] = "VK_EXT_custom_border_color";
static const char border_swizzle[] = "VK_EXT_border_color_swizzle";
static const char maintenance10[] = "VK_KHR_maintenance10";
static const char portability[] = "VK_KHR_portability_subset";

static const member members[] = {
    FEATURE(core.features, imageCubeArray, NULL),
    FEATURE(core.features, samplerAnisotropy, NULL),
    FEATURE(core.features, textureCompressionBC, NULL),
    FEATURE(core.features, textureCompressionETC2, NULL),
    FEATURE(core.features, textureCompressionASTC_LDR, NULL),
    FEATURE(core.features, shaderImageGatherExtended, NULL),
    FEATURE(core.features, shaderResourceMinLod, NULL),
    FEATURE(vulkan12, samplerMirrorClampToEdge, NULL),
    FEATURE(vulkan12, samplerFilterMinmax, NULL),
    FEATURE(astc_hdr, textureCompressionASTC_HDR, NULL),
    FEATURE(astc_decode, decodeModeSharedExponent, "VK_EXT_astc_decode_mode"),
    FEATURE(formats_4444, formatA4R4G4B4, NULL),
    FEATURE(formats_4444, formatA4B4G4R4, NULL),
    FEATURE(maintenance5, maintenance5, NULL),
    FEATURE(custom_border, customBorderColors, custom_border),
    FEATURE(custom_border, customBorderColorWithoutFormat, custom_border),
    FEATURE(border_swizzle, borderColorSwizzle, border_swizzle),
    FEATURE(border_swizzle, borderColorSwizzleFromImage, border_swizzle),
    FEATURE(non_seamless, nonSeamlessCubeMap, "VK_EXT_non_seamless_cube_map"),
    FEATURE(view_min_lod, minLod, "VK_EXT_image_view_min_lod"),
    FEATURE(view_2d_of_3d, sampler2DViewOf3D, "VK_EXT_image_2d_view_of_3d"),
    FEATURE(maintenance10, maintenance10, maintenance10),
    FEATURE(cubic_weights, selectableCubicWeights, "VK_QCOM_filter_cubic_weights"),
    FEATURE(cubic_clamp, cubicRangeClamp, "VK_QCOM_filter_cubic_clamp"),
    FEATURE(ycbcr, samplerYcbcrConversion, NULL),
    FEATURE(ycbcr_arrays, ycbcrImageArrays, "VK_EXT_ycbcr_image_arrays"),
    FEATURE(ycbcr_444, ycbcr2plane444Formats, "VK_EXT_ycbcr_2plane_444_formats"),
    FEATURE(rgba10x6, formatRgba10x6WithoutYCbCrSampler, "VK_EXT_rgba10x6_formats"),
    FEATURE(portability, imageViewFormatReinterpretation, portability),
    FEATURE(portability, imageViewFormatSwizzle, portability),
    FEATURE(portability, imageView2DOn3DImage, portability),
    FEATURE(portability, multisampleArrayImage, portability),
    FEATURE(portability, samplerMipLodBias, portability),
    LIMIT(maxImageDimension1D, UNSIGNED),
    LIMIT(maxImageDimension2D, UNSIGNED),
    LIMIT(maxImageDimension3D, UNSIGNED),
    LIMIT(maxImageDimensionCube, UNSIGNED),
    LIMIT(maxImageArrayLayers, UNSIGNED),
    LIMIT(maxSamplerAllocationCount, UNSIGNED),
    LIMIT(subTexelPrecisionBits, UNSIGNED),
    LIMIT(mipmapPrecisionBits, UNSIGNED),
    LIMIT(maxSamplerLodBias, REAL),
    LIMIT(maxSamplerAnisotropy, REAL),
    LIMIT(minTexelOffset, NEGATIVE),
    LIMIT(maxTexelOffset, UNSIGNED),
    LIMIT(minTexelGatherOffset, NEGATIVE),
    LIMIT(maxTexelGatherOffset, UNSIGNED),
    LIMIT(sampledImageColorSampleCounts, FLAGS),
    LIMIT(sampledImageIntegerSampleCounts, FLAGS),
    LIMIT(sampledImageDepthSampleCounts, FLAGS),
    LIMIT(sampledImageStencilSampleCounts, FLAGS),
    MEMBER(properties.vulkan12, supportedDepthResolveModes, FLAGS, NULL),
    MEMBER(properties.vulkan12, supportedStencilResolveModes, FLAGS, NULL),
    MEMBER(properties.vulkan12, independentResolveNone, BOOLEAN, NULL),
    MEMBER(properties.vulkan12, independentResolve, BOOLEAN, NULL),
    MEMBER(properties.vulkan12, filterMinmaxSingleComponentFormats, BOOLEAN, NULL),
    MEMBER(properties.vulkan12, filterMinmaxImageComponentMapping, BOOLEAN, NULL),
    MEMBER(properties.maintenance5, depthStencilSwizzleOneSupport, BOOLEAN, NULL),
    MEMBER(properties.custom_border, maxCustomBorderColorSamplers, UNSIGNED, custom_border),
    MEMBER(properties.maintenance10, rgba4OpaqueBlackSwizzled, BOOLEAN, maintenance10),
    MEMBER(properties.maintenance10, resolveSrgbFormatAppliesTransferFunction, BOOLEAN, maintenance10),
    MEMBER(properties.maintenance10, resolveSrgbFormatSupportsTransferFunctionControl, BOOLEAN, maintenance10),
};

/* What is on because the report lists an extension, or because it does not. */
static const struct {
    const char *extension;
    bool listed;
    size_t offset;
} implied[] = {
    {"VK_KHR_sampler_mirror_clamp_to_edge", true, AT(features.vulkan12.samplerMirrorClampToEdge)},
    {"VK_EXT_sampler_filter_minmax", true, AT(features.vulkan12.samplerFilterMinmax)},
    {"VK_EXT_astc_decode_mode", true, AT(astc_decode_mode)},
    {"VK_EXT_filter_cubic", true, AT(filter_cubic)},
    {"VK_IMG_filter_cubic", true, AT(filter_cubic_flat)},
    {"VK_KHR_format_feature_flags2", true, AT(feature_flags2)},
    {portability, false, AT(features.portability.imageViewFormatReinterpretation)},
    {portability, false, AT(features.portability.imageViewFormatSwizzle)},
    {portability, false, AT(features.portability.imageView2DOn3DImage)},
    {portability, false, AT(features.portability.multisampleArrayImage)},
    {portability, false, AT(features.portability.samplerMipLodBias)},
    /* So that the struct of a GPU with this extension is never all zero, as that of one without it may be. */
    {portability, true, AT(features.portability.events)},
    /* A GPU that does not say is taken to do as the specification recommends. */
    {maintenance10, false, AT(properties.maintenance10.resolveSrgbFormatAppliesTransferFunction)},
};

#define FLAG(name)    \
    {                 \
        (#name), name \
    }

/* A name in a report may go on with a suffix, such as _KHR. Flags that are not here do not bear on tmu. */
static const struct {
    const char *name;
    VkFlags64 bit;
} flag_names[] = {
    FLAG(VK_SAMPLE_COUNT_1_BIT),
    FLAG(VK_SAMPLE_COUNT_2_BIT),
    FLAG(VK_SAMPLE_COUNT_4_BIT),
    FLAG(VK_SAMPLE_COUNT_8_BIT),
    FLAG(VK_SAMPLE_COUNT_16_BIT),
    FLAG(VK_RESOLVE_MODE_SAMPLE_ZERO_BIT),
    FLAG(VK_RESOLVE_MODE_AVERAGE_BIT),
    FLAG(VK_RESOLVE_MODE_MIN_BIT),
    FLAG(VK_RESOLVE_MODE_MAX_BIT),
    FLAG(VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT),
    FLAG(VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT),
    FLAG(VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_MINMAX_BIT),
    {"VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_CUBIC_BIT", VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_CUBIC_BIT_EXT},
    {"VK_FORMAT_FEATURE_2_SAMPLED_IMAGE_BIT", VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT},
    {"VK_FORMAT_FEATURE_2_SAMPLED_IMAGE_FILTER_LINEAR_BIT", VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT},
    {"VK_FORMAT_FEATURE_2_SAMPLED_IMAGE_FILTER_MINMAX_BIT", VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_MINMAX_BIT},
    {"VK_FORMAT_FEATURE_2_SAMPLED_IMAGE_FILTER_CUBIC_BIT", VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_CUBIC_BIT_EXT},
    {"VK_FORMAT_FEATURE_2_SAMPLED_IMAGE_DEPTH_COMPARISON_BIT", UINT64_C(1) << 33}, /* the header's is no constant */
};

/* A profile is made of named blocks of capabilities; a GPU's has one, or two on a portability driver. */
enum { MAX_BLOCKS = 32 };

typedef struct reader {
    gpu_report *report;
    const cJSON *blocks[MAX_BLOCKS];
    size_t block_count;
} reader;

static const cJSON *first_child(const cJSON *parent)
{
    return parent ? parent->child : NULL;
}

/* NULL unless `object` is an object with that key. */
static const cJSON *child(const cJSON *object, const char *key)
{
    return cJSON_IsObject(object) ? cJSON_GetObjectItemCaseSensitive(object, key) : NULL;
}

/* ---- Values ---- */

static bool is_whole(const cJSON *item, double low, double high)
{
    return cJSON_IsNumber(item) && item->valuedouble >= low && item->valuedouble <= high &&
           item->valuedouble == (double)(int64_t)item->valuedouble;
}

static bool read_flags(const cJSON *item, VkFlags64 *bits)
{
    *bits = is_whole(item, 0, UINT32_MAX) ? (uint32_t)item->valuedouble : 0;
    if (!cJSON_IsArray(item))
        return is_whole(item, 0, UINT32_MAX);
    for (const cJSON *flag = first_child(item); flag; flag = flag->next) {
        if (!cJSON_IsString(flag))
            return false;
        for (size_t i = 0; i < COUNT_OF(flag_names); i++)
            if (strncmp(flag->valuestring, flag_names[i].name, strlen(flag_names[i].name)) == 0)
                *bits |= flag_names[i].bit;
    }
    return true;
}

/* Stores the value in `field`; or gives what it should have been. */
static const char *read_value(const cJSON *item, value_kind kind, void *field)
{
    switch (kind) {
    case BOOLEAN:
        if (!cJSON_IsBool(item) && !is_whole(item, 0, 1))
            return "true or false";
        *(VkBool32 *)field |= cJSON_IsTrue(item) || is_whole(item, 1, 1);
        return NULL;
    case UNSIGNED:
        if (!is_whole(item, 0, UINT32_MAX))
            return "a whole number from 0 to 4294967295";
        *(uint32_t *)field = (uint32_t)item->valuedouble;
        return NULL;
    case NEGATIVE:
        if (!is_whole(item, INT32_MIN, 0))
            return "a whole number from -2147483648 to 0";
        *(int32_t *)field = (int32_t)item->valuedouble;
        return NULL;
    case REAL:
        if (!cJSON_IsNumber(item) || item->valuedouble < 0 || item->valuedouble > FLT_MAX)
            return "a number that is finite and not negative";
        *(float *)field = (float)item->valuedouble;
        return NULL;
    default: {
        VkFlags64 bits = 0;
        const bool read = read_flags(item, &bits);
        *(VkFlags *)field = (VkFlags)bits;
        return read ? NULL : "a list of flag names";
    }
    }
}

/* ---- Blocks ---- */

static bool lists_extension(const reader *self, const char *extension)
{
    for (size_t i = 0; i < self->block_count; i++)
        if (child(child(self->blocks[i], "extensions"), extension))
            return true;
    return false;
}

static bool read_members(const reader *self, const char *struct_name, const cJSON *object)
{
    for (size_t i = 0; i < COUNT_OF(members); i++) {
        const cJSON *item = child(object, members[i].name);
        const char *expected =
            item ? read_value(item, members[i].kind, (char *)self->report + members[i].offset) : NULL;
        if (expected)
            return REPORT_FAIL(self->report, "%.80s.%s must be %s", struct_name, members[i].name, expected);
    }
    return true;
}

static bool read_structs(const reader *self, const cJSON *structs)
{
    for (const cJSON *item = first_child(structs); item; item = item->next) {
        if (!cJSON_IsObject(item))
            return REPORT_FAIL(self->report, "%s.%.80s must be an object", structs->string, item->string);
        /* VkPhysicalDeviceFeatures2 and VkPhysicalDeviceProperties2 wrap the structs of Vulkan 1.0. */
        const cJSON *wrapped = child(item, structs->string);
        const cJSON *body = wrapped ? wrapped : item;
        if (!read_members(self, item->string, body) || !read_members(self, item->string, child(body, "limits")))
            return false;
        const cJSON *name = child(body, "deviceName");
        if (cJSON_IsString(name) && !self->report->name[0])
            copy_printable(self->report->name, sizeof self->report->name, name->valuestring);
    }
    return true;
}

static bool read_format(gpu_report *report, const cJSON *structs, VkFormatFeatureFlags2 *features)
{
    for (const cJSON *item = first_child(structs); item; item = item->next) {
        const cJSON *wrapped = child(item, "formatProperties");
        const cJSON *list = child(wrapped ? wrapped : item, "optimalTilingFeatures");
        VkFlags64 bits = 0;
        if (list && !read_flags(list, &bits))
            return REPORT_FAIL(report, "%s: optimalTilingFeatures must be a list of flag names", structs->string);
        *features |= bits;
    }
    return true;
}

static bool read_formats(gpu_report *report, const cJSON *formats)
{
    report->lists_formats |= first_child(formats) != NULL;
    for (uint32_t format = 0; format < GPU_REPORT_FORMATS; format++) {
        const char *name = tmu_format_name((VkFormat)format);
        char key[GPU_REPORT_TEXT_SIZE];
        (void)snprintf(key, sizeof key, "VK_FORMAT_%s", name ? name : "UNDEFINED");
        if (name && !read_format(report, child(formats, key), &report->formats[format]))
            return false;
    }
    return true;
}

static bool add_block(reader *self, const cJSON *block)
{
    static const char *const sections[] = {"extensions", "features", "properties", "formats"};
    if (!cJSON_IsObject(block))
        return REPORT_FAIL(self->report, "capabilities.%.80s must be an object", block->string);
    for (size_t i = 0; i < COUNT_OF(sections); i++)
        if (child(block, sections[i]) && !cJSON_IsObject(child(block, sections[i])))
            return REPORT_FAIL(self->report, "capabilities.%.80s.%s must be an object", block->string, sections[i]);
    /* Else a short list of names could multiply the work. */
    for (size_t i = 0; i < self->block_count; i++)
        if (self->blocks[i] == block)
            return true;
    if (self->block_count == MAX_BLOCKS)
        return REPORT_FAIL(self->report, "more than %d blocks of capabilities, as in no GPU report", MAX_BLOCKS);
    self->blocks[self->block_count++] = block;
    return true;
}

/* The blocks that the profile names, or all where it names none. */
static bool find_blocks(reader *self, const cJSON *capabilities, const cJSON *names)
{
    if (cJSON_GetArraySize(names) > MAX_BLOCKS)
        return REPORT_FAIL(self->report, "the profile names more than %d capabilities, as no GPU report does",
                           MAX_BLOCKS);
    for (const cJSON *name = first_child(names); name; name = name->next) {
        /* A list in this place offers alternatives, so none of it is sure. */
        if (!cJSON_IsString(name))
            continue;
        const cJSON *block = child(capabilities, name->valuestring);
        if (!block)
            return REPORT_FAIL(self->report, "the profile names \"%.80s\", which is not in capabilities",
                               name->valuestring);
        if (!add_block(self, block))
            return false;
    }
    for (const cJSON *block = first_child(names) ? NULL : capabilities->child; block; block = block->next)
        if (!add_block(self, block))
            return false;
    return true;
}

static void apply_extensions(const reader *self)
{
    const uint32_t off = 0;
    const VkBool32 on = VK_TRUE;
    for (size_t i = 0; i < COUNT_OF(members); i++)
        if (members[i].extension && !lists_extension(self, members[i].extension))
            memcpy((char *)self->report + members[i].offset, &off, sizeof off);
    for (size_t i = 0; i < COUNT_OF(implied); i++)
        if (lists_extension(self, implied[i].extension) == implied[i].listed)
            memcpy((char *)self->report + implied[i].offset, &on, sizeof on);
}

static bool read_tree(gpu_report *report, const cJSON *tree)
{
    const cJSON *capabilities = child(tree, "capabilities");
    const cJSON *profiles = child(tree, "profiles");
    if (!cJSON_IsObject(capabilities) || !capabilities->child)
        return REPORT_FAIL(report, "it has no \"capabilities\", so it is no Vulkan Profiles JSON; save the report with "
                                   "vulkaninfo --json, or as a profile from vulkan.gpuinfo.org");
    if (cJSON_GetArraySize(profiles) > 1)
        return REPORT_FAIL(report, "\"profiles\" has %d entries, but a GPU's report has one; keep the one to check",
                           cJSON_GetArraySize(profiles));

    const cJSON *profile = first_child(profiles);
    const cJSON *label = child(profile, "label");
    if (cJSON_IsString(label))
        copy_printable(report->name, sizeof report->name, label->valuestring);

    reader self = {.report = report};
    if (!find_blocks(&self, capabilities, child(profile, "capabilities")))
        return false;
    for (size_t i = 0; i < self.block_count; i++)
        if (!read_structs(&self, child(self.blocks[i], "features")) ||
            !read_structs(&self, child(self.blocks[i], "properties")) ||
            !read_formats(report, child(self.blocks[i], "formats")))
            return false;
    apply_extensions(&self);
    const bool has_key = profile && profile->string && profile->string[0];
    if (!report->name[0])
        copy_printable(report->name, sizeof report->name, has_key ? profile->string : "unnamed GPU");
    return true;
}

/* ---- Entry points ---- */

bool gpu_report_parse(const void *bytes, size_t size, gpu_report *report)
{
    memset(report, 0, sizeof *report);
    cJSON *tree = parse_report_json(bytes, size, report);
    const bool ok = tree && read_tree(report, tree);
    cJSON_Delete(tree);
    return ok;
}

/* It does not ask for the size first, so that a pipe works too. One byte over the limit shows a file too large. */
static bool read_stream(FILE *file, gpu_report *report)
{
    uint8_t *bytes = malloc(GPU_REPORT_MAX_BYTES + 1);
    if (!bytes)
        return REPORT_FAIL(report, "out of memory");
    const size_t size = fread(bytes, 1, GPU_REPORT_MAX_BYTES + 1, file);
    const bool ok = ferror(file) ? REPORT_FAIL(report, "cannot read it: %s", strerror(errno))
                                 : gpu_report_parse(bytes, size, report);
    free(bytes);
    return ok;
}

bool gpu_report_load(const char *path, gpu_report *report)
{
    memset(report, 0, sizeof *report);
    FILE *file = fopen(path, "rb");
    if (!file)
        return REPORT_FAIL(report, "cannot open it: %s", strerror(errno));
    const bool ok = read_stream(file, report);
    (void)fclose(file);
    return ok;
}
