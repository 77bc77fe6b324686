/* The valid-usage rules of a sampler, but for those of its border. */
#include "rules.h"
#include "support/chain.h"
#include "support/inputs.h"

#include <math.h>

#define VUID(name) " (VUID-VkSamplerCreateInfo-" name ")"
#define CHECK_MEMBER(place, name, rule) \
    tmu_check_value(TMU_IN_##place, (int32_t)info->name, "sampler " #name, "VUID-VkSampler" rule)

static const tmu_sampler implied_sampler = {
    .implied = true,
    .mag_filter = VK_FILTER_LINEAR,
    .min_filter = VK_FILTER_LINEAR,
    .mipmap_mode = VK_SAMPLER_MIPMAP_MODE_LINEAR,
    .address_modes = {VK_SAMPLER_ADDRESS_MODE_REPEAT, VK_SAMPLER_ADDRESS_MODE_REPEAT, VK_SAMPLER_ADDRESS_MODE_REPEAT},
    .reduction = VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE,
    .max_lod = VK_LOD_CLAMP_NONE,
    .max_anisotropy = 1.0f,
};

static VkResult check_flags(const tmu_device *device, VkSamplerCreateFlags flags)
{
    TMU_TRY(tmu_check_flags(TMU_IN_SAMPLER_FLAGS, flags, "sampler flags", "VUID-VkSamplerCreateInfo-flags-parameter"));
    if ((flags & VK_SAMPLER_CREATE_NON_SEAMLESS_CUBE_MAP_BIT_EXT) && !device->features.nonSeamlessCubeMap)
        return TMU_LACKS("sampler flags ask for non-seamless cubes, but the device lacks nonSeamlessCubeMap; sample "
                         "the faces as a 2D array" VUID("nonSeamlessCubeMap-06788"));
    return VK_SUCCESS;
}

static VkResult check_header(const tmu_device *device, const VkSamplerCreateInfo *info)
{
    if (info->sType != VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO)
        return TMU_INVALID("sampler sType is %d; set it to VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO" VUID("sType-sType"),
                           (int)info->sType);
    TMU_TRY(tmu_check_structs(TMU_IN_SAMPLER_CHAIN, info->pNext, "sampler pNext"));
    return check_flags(device, info->flags);
}

static VkResult check_enums(const VkSamplerCreateInfo *info)
{
    TMU_TRY(CHECK_MEMBER(FILTER, magFilter, "CreateInfo-magFilter-parameter"));
    TMU_TRY(CHECK_MEMBER(FILTER, minFilter, "CreateInfo-minFilter-parameter"));
    TMU_TRY(CHECK_MEMBER(MIPMAP_MODE, mipmapMode, "CreateInfo-mipmapMode-parameter"));
    TMU_TRY(CHECK_MEMBER(ADDRESS_MODE, addressModeU, "CreateInfo-addressModeU-parameter"));
    TMU_TRY(CHECK_MEMBER(ADDRESS_MODE, addressModeV, "CreateInfo-addressModeV-parameter"));
    TMU_TRY(CHECK_MEMBER(ADDRESS_MODE, addressModeW, "CreateInfo-addressModeW-parameter"));
    return info->compareEnable ? CHECK_MEMBER(COMPARE_OP, compareOp, "CreateInfo-compareEnable-01080") : VK_SUCCESS;
}

static VkResult check_address_modes(const tmu_device *device, const VkSamplerAddressMode modes[3])
{
    for (uint32_t axis = 0; axis < 3; axis++) {
        const char name = "UVW"[axis];
        if (modes[axis] == VK_SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE && !device->features.samplerMirrorClampToEdge)
            return TMU_LACKS(
                "sampler addressMode%c is MIRROR_CLAMP_TO_EDGE, but the device lacks samplerMirrorClampToEdge; "
                "use CLAMP_TO_EDGE on the coordinate's absolute value" VUID("addressModeU-01079"),
                name);
    }
    return VK_SUCCESS;
}

/* Each comparison is written so that NaN fails it. */
static VkResult check_lod(const tmu_device *device, const VkSamplerCreateInfo *info)
{
    if (!(fabsf(info->mipLodBias) <= device->properties.maxSamplerLodBias))
        return TMU_INVALID(
            "sampler mipLodBias is %g; keep it within the device's maxSamplerLodBias, %g" VUID("mipLodBias-01069"),
            (double)info->mipLodBias, (double)device->properties.maxSamplerLodBias);
    if (info->mipLodBias != 0.0f && !device->features.samplerMipLodBias)
        return TMU_LACKS("sampler mipLodBias is %g, but the device lacks samplerMipLodBias; give the bias with each "
                         "sample" VUID("samplerMipLodBias-04467"),
                         (double)info->mipLodBias);
    if (!(info->maxLod >= info->minLod))
        return TMU_INVALID("sampler maxLod is %g; it must be at least minLod, %g" VUID("maxLod-01973"),
                           (double)info->maxLod, (double)info->minLod);
    return VK_SUCCESS;
}

static VkResult check_anisotropy(const tmu_device *device, const VkSamplerCreateInfo *info)
{
    if (!info->anisotropyEnable)
        return VK_SUCCESS;
    if (!device->features.samplerAnisotropy)
        return TMU_LACKS("sampler anisotropyEnable is on, but the device lacks samplerAnisotropy; turn it off" VUID(
            "anisotropyEnable-01070"));
    if (!(info->maxAnisotropy >= 1.0f && info->maxAnisotropy <= device->properties.maxSamplerAnisotropy))
        return TMU_INVALID(
            "sampler maxAnisotropy is %g; keep it between 1 and the device's maxSamplerAnisotropy, %g" VUID(
                "anisotropyEnable-01071"),
            (double)info->maxAnisotropy, (double)device->properties.maxSamplerAnisotropy);
    if (info->magFilter == VK_FILTER_CUBIC_EXT || info->minFilter == VK_FILTER_CUBIC_EXT)
        return TMU_INVALID(
            "sampler anisotropyEnable is on with a CUBIC filter; use one or the other" VUID("magFilter-01081"));
    return VK_SUCCESS;
}

static bool clamps(VkSamplerAddressMode mode)
{
    return mode == VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE || mode == VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER;
}

static VkResult check_unnormalized(const VkSamplerCreateInfo *info)
{
    if (!info->unnormalizedCoordinates)
        return VK_SUCCESS;
    const struct {
        bool broken;
        const char *cure, *number;
    } rules[] = {
        {info->minFilter != info->magFilter, "minFilter must equal magFilter", "01072"},
        {info->mipmapMode != VK_SAMPLER_MIPMAP_MODE_NEAREST, "mipmapMode must be NEAREST", "01073"},
        {info->minLod != 0.0f || info->maxLod != 0.0f, "minLod and maxLod must be 0", "01074"},
        {!clamps(info->addressModeU) || !clamps(info->addressModeV),
         "addressModeU and addressModeV must be CLAMP_TO_EDGE or CLAMP_TO_BORDER", "01075"},
        {info->anisotropyEnable, "anisotropyEnable must be off", "01076"},
        {info->compareEnable, "compareEnable must be off", "01077"},
    };
    for (size_t i = 0; i < sizeof rules / sizeof rules[0]; i++)
        if (rules[i].broken)
            return TMU_INVALID("sampler unnormalizedCoordinates is on; %s" VUID("unnormalizedCoordinates-%s"),
                               rules[i].cure, rules[i].number);
    return VK_SUCCESS;
}

static VkResult set_reduction(tmu_sampler *sampler, const tmu_device *device, const void *chain)
{
    const void *found = NULL;
    TMU_TRY(tmu_chain_find_unique(chain, VK_STRUCTURE_TYPE_SAMPLER_REDUCTION_MODE_CREATE_INFO, "VkSamplerCreateInfo",
                                  &found));
    const VkSamplerReductionModeCreateInfo *info = found;
    sampler->reduction = info ? info->reductionMode : VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE;
    if (!info || sampler->reduction == VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE)
        return VK_SUCCESS;

    sampler->range_clamp = sampler->reduction == VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE_RANGECLAMP_QCOM;
    TMU_TRY(CHECK_MEMBER(REDUCTION, reductionMode, "ReductionModeCreateInfo-reductionMode-parameter"));
    const char *name = sampler->reduction == VK_SAMPLER_REDUCTION_MODE_MIN ? "MIN" : "MAX";
    if (sampler->range_clamp) {
        name = "WEIGHTED_AVERAGE_RANGECLAMP";
        sampler->reduction = VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE;
    }
    if (!device->features.samplerFilterMinmax)
        return TMU_LACKS("sampler reductionMode is %s, but the device lacks samplerFilterMinmax; gather the texels and "
                         "reduce them in the shader" VUID("pNext-06726"),
                         name);
    if (sampler->compare)
        return TMU_INVALID(
            "sampler reductionMode is %s with compareEnable on; use one or the other" VUID("compareEnable-01423"),
            name);
    return VK_SUCCESS;
}

static VkResult set_cubic(tmu_sampler *sampler, const tmu_features *features, const void *chain)
{
    const void *found = NULL;
    TMU_TRY(tmu_chain_find_unique(chain, VK_STRUCTURE_TYPE_SAMPLER_CUBIC_WEIGHTS_CREATE_INFO_QCOM,
                                  "VkSamplerCreateInfo", &found));
    const VkSamplerCubicWeightsCreateInfoQCOM *info = found;
    sampler->cubic_weights = info ? info->cubicWeights : VK_CUBIC_FILTER_WEIGHTS_CATMULL_ROM_QCOM;
    if (info)
        TMU_TRY(CHECK_MEMBER(CUBIC_WEIGHTS, cubicWeights, "CubicWeightsCreateInfoQCOM-cubicWeights-parameter"));

    const bool cubic = sampler->mag_filter == VK_FILTER_CUBIC_EXT || sampler->min_filter == VK_FILTER_CUBIC_EXT;
    if (cubic && sampler->cubic_weights != VK_CUBIC_FILTER_WEIGHTS_CATMULL_ROM_QCOM &&
        !features->selectableCubicWeights)
        return TMU_LACKS("sampler cubicWeights is %d, but the device lacks selectableCubicWeights; use CATMULL_ROM "
                         "(VUID-vkCmdDraw-selectableCubicWeights-09214)",
                         (int)sampler->cubic_weights);
    if (sampler->range_clamp && !cubic)
        return TMU_INVALID("sampler reductionMode is WEIGHTED_AVERAGE_RANGECLAMP, but neither filter is CUBIC; use "
                           "WEIGHTED_AVERAGE (VUID-vkCmdDraw-reductionMode-09213)");
    if (sampler->range_clamp && !features->cubicRangeClamp)
        return TMU_LACKS("sampler reductionMode is WEIGHTED_AVERAGE_RANGECLAMP, but the device lacks cubicRangeClamp; "
                         "use WEIGHTED_AVERAGE (VUID-vkCmdDraw-cubicRangeClamp-09212)");
    return VK_SUCCESS;
}

VkResult tmu_sampler_init(tmu_sampler *sampler, const tmu_device *device, const VkSamplerCreateInfo *info)
{
    if (!info) {
        *sampler = implied_sampler;
        return VK_SUCCESS;
    }
    *sampler = (tmu_sampler){
        .mag_filter = info->magFilter,
        .min_filter = info->minFilter,
        .mipmap_mode = info->mipmapMode,
        .address_modes = {info->addressModeU, info->addressModeV, info->addressModeW},
        .lod_bias = info->mipLodBias,
        .min_lod = info->minLod,
        .max_lod = info->maxLod,
        .max_anisotropy = info->anisotropyEnable ? info->maxAnisotropy : 1.0f,
        .compare = info->compareEnable,
        .unnormalized = info->unnormalizedCoordinates,
        .non_seamless = info->flags & VK_SAMPLER_CREATE_NON_SEAMLESS_CUBE_MAP_BIT_EXT,
        .compare_op = info->compareEnable ? info->compareOp : VK_COMPARE_OP_NEVER,
    };
    TMU_TRY(check_header(device, info));
    TMU_TRY(check_enums(info));
    TMU_TRY(check_address_modes(device, sampler->address_modes));
    TMU_TRY(check_lod(device, info));
    TMU_TRY(check_anisotropy(device, info));
    TMU_TRY(check_unnormalized(info));
    TMU_TRY(set_reduction(sampler, device, info->pNext));
    return set_cubic(sampler, &device->features, info->pNext);
}
