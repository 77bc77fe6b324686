/* Opens one Vulkan instance and device for each software driver. */
#include "vulkan/driver.h"

#include <dlfcn.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/program.h"

static const struct {
    const char *name, *package, *variable, *manifests;
    VkDriverId id;
} known_drivers[DRIVER_COUNT] = {
    {"lavapipe", "mesa-vulkan-drivers", "TMU_LAVAPIPE_ICD", "/{usr,usr/local}/share/vulkan/icd.d/lvp_icd*.json",
     VK_DRIVER_ID_MESA_LLVMPIPE},
    {"SwiftShader", "chromium-common", "TMU_SWIFTSHADER_ICD",
     "/{usr/lib/chromium,usr/lib64/chromium-browser,opt/google/chrome,usr/share/vulkan/icd.d}/vk_swiftshader_icd.json",
     VK_DRIVER_ID_GOOGLE_SWIFTSHADER},
};

void driver_require(VkResult result, const char *call)
{
    if (result != VK_SUCCESS)
        fail("%.*s failed with VkResult %d", (int)strcspn(call, "("), call, result);
}

const char *driver_name(driver_kind kind)
{
    return known_drivers[kind].name;
}

/* Points the loader at this driver alone, so that no other is started. */
static bool choose_manifests(driver_kind kind)
{
    char list[4096] = "";
    const char *chosen = getenv(known_drivers[kind].variable);
    glob_t found = {0};
    if (chosen && access(chosen, R_OK) == 0) {
        snprintf(list, sizeof list, "%s", chosen);
    } else if (!chosen && glob(known_drivers[kind].manifests, GLOB_BRACE, NULL, &found) == 0) {
        for (size_t i = 0; i < found.gl_pathc; i++)
            snprintf(list + strlen(list), sizeof list - strlen(list), "%s%s", i ? ":" : "", found.gl_pathv[i]);
    }
    globfree(&found);
    setenv("VK_ICD_FILENAMES", list, 1);
    setenv("VK_DRIVER_FILES", list, 1);
    return list[0] != '\0';
}

static bool find_device(driver *gpu, VkDriverId id)
{
    const VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                           .apiVersion = VK_API_VERSION_1_3};
    const VkInstanceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                       .pApplicationInfo = &application};
    uint32_t count = 1;
    if (vkCreateInstance(&info, NULL, &gpu->instance) != VK_SUCCESS ||
        vkEnumeratePhysicalDevices(gpu->instance, &count, &gpu->physical) < 0 || count == 0)
        return false;

    VkPhysicalDeviceDriverProperties about = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES};
    VkPhysicalDeviceProperties2 all = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, .pNext = &about};
    vkGetPhysicalDeviceProperties2(gpu->physical, &all);
    snprintf(gpu->version, sizeof gpu->version, "%s%s%s", all.properties.deviceName, about.driverInfo[0] ? ", " : "",
             about.driverInfo);
    return about.driverID == id && all.properties.apiVersion >= VK_API_VERSION_1_3;
}

static bool has_extension(const driver *gpu, const char *name)
{
    uint32_t count = 0;
    VK_REQUIRE(vkEnumerateDeviceExtensionProperties(gpu->physical, NULL, &count, NULL));
    VkExtensionProperties *extensions = allocate(count * sizeof *extensions);
    VK_REQUIRE(vkEnumerateDeviceExtensionProperties(gpu->physical, NULL, &count, extensions));
    bool found = false;
    for (uint32_t i = 0; i < count; i++)
        found |= strcmp(extensions[i].extensionName, name) == 0;
    free(extensions);
    return found;
}

/* Turns on all that the driver has, but for the robustness checks, which would slow it down. */
static void create_device(driver *gpu)
{
    VkPhysicalDeviceCustomBorderColorFeaturesEXT border = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_CUSTOM_BORDER_COLOR_FEATURES_EXT};
    VkPhysicalDeviceBorderColorSwizzleFeaturesEXT swizzle = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_BORDER_COLOR_SWIZZLE_FEATURES_EXT};
    VkPhysicalDevice4444FormatsFeaturesEXT nibbles = {.sType =
                                                          VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_4444_FORMATS_FEATURES_EXT};
    VkPhysicalDeviceNonSeamlessCubeMapFeaturesEXT seams = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_NON_SEAMLESS_CUBE_MAP_FEATURES_EXT};
    const struct {
        const char *name;
        void *features;
    } wanted[] = {{VK_EXT_CUSTOM_BORDER_COLOR_EXTENSION_NAME, &border},
                  {VK_EXT_BORDER_COLOR_SWIZZLE_EXTENSION_NAME, &swizzle},
                  {VK_EXT_4444_FORMATS_EXTENSION_NAME, &nibbles},
                  {VK_EXT_NON_SEAMLESS_CUBE_MAP_EXTENSION_NAME, &seams}};

    VkPhysicalDeviceDynamicRenderingFeatures rendering = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES};
    VkPhysicalDeviceSamplerYcbcrConversionFeatures ycbcr = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SAMPLER_YCBCR_CONVERSION_FEATURES, .pNext = &rendering};
    VkPhysicalDeviceVulkan12Features core12 = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES,
                                               .pNext = &ycbcr};
    VkPhysicalDeviceFeatures2 core = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, .pNext = &core12};
    const char *names[COUNT_OF(wanted)];
    uint32_t count = 0;
    for (size_t i = 0; i < COUNT_OF(wanted); i++) {
        if (!has_extension(gpu, wanted[i].name))
            continue;
        names[count++] = wanted[i].name;
        memcpy((char *)wanted[i].features + offsetof(VkBaseOutStructure, pNext), &core.pNext, sizeof core.pNext);
        core.pNext = wanted[i].features;
    }
    vkGetPhysicalDeviceFeatures2(gpu->physical, &core);
    core.features.robustBufferAccess = VK_FALSE;
    gpu->min_max = core12.samplerFilterMinmax;
    gpu->non_seamless_cubes = seams.nonSeamlessCubeMap;
    gpu->gather_offsets = core.features.shaderImageGatherExtended;

    const float priority = 1.0f;
    const VkDeviceQueueCreateInfo queue = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, .queueCount = 1, .pQueuePriorities = &priority};
    const VkDeviceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                     .pNext = &core,
                                     .queueCreateInfoCount = 1,
                                     .pQueueCreateInfos = &queue,
                                     .enabledExtensionCount = count,
                                     .ppEnabledExtensionNames = names};
    VK_REQUIRE(vkCreateDevice(gpu->physical, &info, NULL, &gpu->device));
}

/* Once unloaded, a driver's static allocations would look like leaks to LeakSanitizer. */
static void keep_loaded(const driver *gpu)
{
    Dl_info library;
    if (dladdr((void *)vkGetDeviceProcAddr(gpu->device, "vkQueueSubmit"), &library))
        dlopen(library.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
}

driver *driver_open(driver_kind kind)
{
    driver *gpu = allocate(sizeof *gpu);
    gpu->name = known_drivers[kind].name;
    setenv("LP_NUM_THREADS", "1", 1);
    const bool installed = choose_manifests(kind);
    if (!installed || !find_device(gpu, known_drivers[kind].id)) {
        fprintf(stderr, "%s %s: install %s, or name its manifest in %s.\n", gpu->name,
                installed ? "does not start with Vulkan 1.3" : "was not found", known_drivers[kind].package,
                known_drivers[kind].variable);
        vkDestroyInstance(gpu->instance, NULL);
        free(gpu);
        return NULL;
    }
    create_device(gpu);
    keep_loaded(gpu);
    vkGetDeviceQueue(gpu->device, 0, 0, &gpu->queue);
    const VkCommandPoolCreateInfo pool = {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO};
    const VkFenceCreateInfo fence = {.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO};
    VK_REQUIRE(vkCreateCommandPool(gpu->device, &pool, NULL, &gpu->pool));
    VK_REQUIRE(vkCreateFence(gpu->device, &fence, NULL, &gpu->fence));
    return gpu;
}

void driver_close(driver *gpu)
{
    if (!gpu)
        return;
    vkDestroyFence(gpu->device, gpu->fence, NULL);
    vkDestroyCommandPool(gpu->device, gpu->pool, NULL);
    vkDestroyDevice(gpu->device, NULL);
    vkDestroyInstance(gpu->instance, NULL);
    free(gpu);
}

VkCommandBuffer driver_begin(const driver *gpu)
{
    const VkCommandBufferAllocateInfo info = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, .commandPool = gpu->pool, .commandBufferCount = 1};
    const VkCommandBufferBeginInfo begin = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    VkCommandBuffer commands = VK_NULL_HANDLE;
    VK_REQUIRE(vkAllocateCommandBuffers(gpu->device, &info, &commands));
    VK_REQUIRE(vkBeginCommandBuffer(commands, &begin));
    return commands;
}

void driver_end(VkCommandBuffer commands)
{
    const VkMemoryBarrier all_writes = {.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER,
                                        .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
                                        .dstAccessMask = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT};
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                         VK_PIPELINE_STAGE_ALL_COMMANDS_BIT | VK_PIPELINE_STAGE_HOST_BIT, 0, 1, &all_writes, 0, NULL, 0,
                         NULL);
    VK_REQUIRE(vkEndCommandBuffer(commands));
}

void driver_run(const driver *gpu, VkCommandBuffer commands)
{
    const VkSubmitInfo submit = {
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &commands};
    VK_REQUIRE(vkQueueSubmit(gpu->queue, 1, &submit, gpu->fence));
    VK_REQUIRE(vkWaitForFences(gpu->device, 1, &gpu->fence, VK_TRUE, UINT64_MAX));
    VK_REQUIRE(vkResetFences(gpu->device, 1, &gpu->fence));
}

void driver_discard(const driver *gpu, VkCommandBuffer commands)
{
    vkFreeCommandBuffers(gpu->device, gpu->pool, 1, &commands);
}

void driver_run_once(const driver *gpu, VkCommandBuffer commands)
{
    driver_end(commands);
    driver_run(gpu, commands);
    driver_discard(gpu, commands);
}
