/* Finds lavapipe and SwiftShader, opens them as Vulkan devices, and runs commands on them. */
#ifndef TMU_BENCH_DRIVER_H
#define TMU_BENCH_DRIVER_H

#include <stdbool.h>
#include <tmu/tmu.h>

typedef enum driver_kind { DRIVER_LAVAPIPE, DRIVER_SWIFTSHADER, DRIVER_COUNT } driver_kind;

typedef struct driver {
    const char *name;
    char version[3 * VK_MAX_DRIVER_INFO_SIZE];
    VkInstance instance;
    VkPhysicalDevice physical;
    VkDevice device;
    VkQueue queue;
    VkCommandPool pool;
    VkFence fence;
    bool min_max, non_seamless_cubes, gather_offsets; /* what not both of them have */
} driver;

/* Ends the program if a Vulkan call fails. */
#define VK_REQUIRE(call) driver_require((call), #call)
void driver_require(VkResult result, const char *call);

const char *driver_name(driver_kind kind);

/* NULL, with the reason on stderr, if the driver is not installed or cannot start. Its threads inherit the caller's
 * CPU affinity. The variables TMU_LAVAPIPE_ICD and TMU_SWIFTSHADER_ICD name manifests in other places. */
driver *driver_open(driver_kind kind);

/* NULL does nothing. */
void driver_close(driver *gpu);

/* Record commands between begin and end, then run them any number of times, each to completion. */
VkCommandBuffer driver_begin(const driver *gpu);
void driver_end(VkCommandBuffer commands);
void driver_run(const driver *gpu, VkCommandBuffer commands);
void driver_discard(const driver *gpu, VkCommandBuffer commands);

/* End, run and discard. */
void driver_run_once(const driver *gpu, VkCommandBuffer commands);

#endif
