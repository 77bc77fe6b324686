/* Reads a fuzzer's bytes as create-infos and arguments. Most bytes give valid ones, so that sampling is reached; a
 * few give any value at all. Past its end, the input reads as zeros. */
#ifndef TMU_TESTS_FUZZ_SCRIPT_H
#define TMU_TESTS_FUZZ_SCRIPT_H

#include <stdbool.h>

#include "fuzz/fuzz.h"

typedef struct script {
    const uint8_t *next, *end;
} script;

uint8_t take_byte(script *input);
bool take_flag(script *input, uint32_t one_in);
/* Below `count`, as a rule. */
uint32_t take_below(script *input, uint32_t count);
/* From -reach to reach, as a rule. */
int32_t take_signed(script *input, uint32_t reach);
float take_float(script *input);

typedef struct device_script {
    tmu_device_info info;
    VkPhysicalDeviceCustomBorderColorFeaturesEXT custom_border;
    VkPhysicalDeviceProperties2 properties;
    VkPhysicalDeviceMaintenance10PropertiesKHR maintenance10;
} device_script;

typedef struct texture_script {
    VkImageViewCreateInfo view;
    VkImageViewMinLodCreateInfoEXT min_lod;
    VkImageViewASTCDecodeModeEXT decode_mode;
    VkSamplerCreateInfo sampler;
    VkSamplerCustomBorderColorCreateInfoEXT custom_border;
    VkSamplerBorderColorComponentMappingCreateInfoEXT mapping;
    VkSamplerReductionModeCreateInfo reduction;
    VkSamplerCubicWeightsCreateInfoQCOM cubic_weights;
    VkSamplerYcbcrConversionCreateInfo conversion;
} texture_script;

/* These two chain their own members, so their results must not be moved. */
void take_device(script *input, device_script *device);
void take_texture(script *input, const VkImageCreateInfo *image, texture_script *texture);

VkImageCreateInfo take_image(script *input);
VkBufferImageCopy take_region(script *input, const VkImageCreateInfo *image);

#endif
