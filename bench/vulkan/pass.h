/* A pass is one shader, recorded to run over every pixel of a target or as a grid of compute workgroups. */
#ifndef TMU_BENCH_PASS_H
#define TMU_BENCH_PASS_H

#include "vulkan/resources.h"

typedef struct spirv {
    const uint32_t *code;
    size_t size;
} spirv;

#define SPIRV(array)           \
    {                          \
        (array), sizeof(array) \
    }

typedef struct gpu_pass_info {
    spirv shader;
    const void *constants; /* specialization constants of four bytes each, numbered from 0 */
    size_t constants_size;
    const gpu_image *texture; /* binding 0, or NULL */
    const gpu_buffer *buffer; /* binding 1 */
    const gpu_image *target;  /* of a fragment shader; NULL for a compute shader */
    VkExtent2D workgroups;    /* of a compute shader */
    bool warm_up;             /* run a corner at once, so that the driver has compiled all that it needs */
} gpu_pass_info;

typedef struct gpu_pass {
    VkCommandBuffer commands; /* for driver_run */
    VkDescriptorSetLayout set_layout;
    VkDescriptorPool pool;
    VkDescriptorSet set;
    VkPipelineLayout layout;
    VkPipeline pipeline;
} gpu_pass;

gpu_pass gpu_pass_create(const driver *gpu, const gpu_pass_info *info);
void gpu_pass_destroy(const driver *gpu, const gpu_pass *pass);

#endif
