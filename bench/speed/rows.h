/* The benchmark's rows: a kind of texture and how it is drawn. */
#ifndef TMU_BENCH_ROWS_H
#define TMU_BENCH_ROWS_H

#include "common/specimen.h"
#include "speed/hand_sampler.h"
#include "speed/scene.h"

typedef enum row_shape { SHAPE_FLAT, SHAPE_CUBE, SHAPE_VOLUME, SHAPE_ARRAY } row_shape;

/* All zero is bilinear and repeating, at 1.1 texels a pixel. */
typedef struct row {
    const char *name, *title;
    VkFormat format;
    uint32_t width, height; /* a volume is as deep as it is wide; an array has two layers */
    bool core;
    row_shape shape;
    VkSamplerAddressMode address; /* a border has a custom colour */
    VkComponentMapping swizzle;
    bool nearest, trilinear, anisotropic, compare, hashed;
    bool gradients; /* in place of quads */
    int32_t turn;   /* degrees, beyond the usual 23 */
    float density;  /* texels a pixel, if not the usual */
    bool cubic, wrapped;
    bool nearest_mips; /* with `trilinear`: the nearer level alone */
    bool t_repeats;    /* whatever `address` says */
    VkSamplerReductionMode reduction;
    scene_operation operation;
    const char *twin; /* one of `rows`, to be timed beside it */
} row;

enum { ROW_COUNT = 19, MAX_ROWS = 64 };
extern const row rows[ROW_COUNT];

/* The row with exactly that name, or NULL. */
const row *row_named(const char *name);

/* A study's rows, at most MAX_ROWS: the one at `index`, or NULL after the last. `row_at` lists `rows`. */
typedef const row *row_list(size_t index);
row_list row_at;

/* Marks the rows that one word of a filter takes: "core", "further", a row's name, or else a part of names. Returns
 * whether it took any. */
bool rows_choose(row_list *list, const char *word, bool *chosen);

scene row_scene(const row *subject);

/* The row's texture, with random texels that the caller frees. */
specimen row_specimen(const row *subject);

/* A repeating RGBA8 row as the hand-written sampler takes it. It points into the specimen. */
hand_texture row_hand_texture(const row *subject, const specimen *texture);

#endif
