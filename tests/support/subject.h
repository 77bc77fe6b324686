/* A subject is a scene made into tmu's objects, in one of the ways that must all give the same bits. */
#ifndef TMU_TESTS_SUBJECT_H
#define TMU_TESTS_SUBJECT_H

#include "scene.h"

typedef struct variant {
    tmu_backend backend;
    bool general; /* the general kernel is forced */
    bool owned;   /* the image has a copy of the scene's texels, rather than wrapping them */
} variant;

/* The one that the others are compared with. */
#define BASELINE ((variant){TMU_BACKEND_PLAIN, true, false})

/* Lists those that this CPU runs, and returns false after the last. The first is the baseline. */
bool variant_at(uint32_t index, variant *way);

typedef struct subject {
    variant way;
    tmu_device *device;
    tmu_image *image;
    tmu_texture *texture;
} subject;

/* `allocator` may be NULL. Close the subject even if this fails. */
VkResult subject_open(subject *made, const scene *stage, variant way, const VkAllocationCallbacks *allocator);
void subject_close(subject *made);

/* Another texture on an image, with the view and the sampler of `state`. */
VkResult texture_from_state(const tmu_image *image, const ref_state *state, tmu_texture **texture);

/* Copies a box of every aspect from one image to another of the same shape, through tmu_image_read and _write. */
VkResult copy_region(const tmu_image *from, tmu_image *to, const ref_state *state, VkBufferImageCopy region);

#endif
