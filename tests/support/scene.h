/* A scene is a texture as plain data: its state, and its texels in memory of the test's own. */
#ifndef TMU_TESTS_SCENE_H
#define TMU_TESTS_SCENE_H

#include "fence.h"
#include "random.h"
#include "reference/reference.h"

enum { MAX_LEVELS = 16 };

typedef struct scene {
    ref_state state;
    VkSubresourceLayout layouts[MAX_LEVELS];
    fence memory;
} scene;

/* A view of a whole image on the ideal device. The sampler repeats, and is trilinear where the format allows. */
ref_state state_of(VkFormat format, VkImageViewType type, VkExtent3D extent, uint32_t levels, uint32_t layers);
void state_set_filter(ref_state *state, VkFilter filter);
void state_set_address_mode(ref_state *state, VkSamplerAddressMode mode);
void state_print(const ref_state *state);

/* Lays out zeroed texels: tight, or with odd pitches and gaps drawn from `padding`. No byte follows the last. */
scene scene_create(const ref_state *state, rng *padding, fence_side side);
void scene_destroy(scene *stage);

/* The texel, or the compressed block that holds it. */
uint8_t *scene_texel(const scene *stage, ref_address address);

/* Calls `visit` for each texel or block of the image. */
void scene_visit(const scene *stage, void (*visit)(const scene *stage, ref_address address, void *context),
                 void *context);

/* Sets one field of a texel to the low bits of `code`. */
void write_field(uint8_t *texel, ref_field field, uint64_t code);

#endif
