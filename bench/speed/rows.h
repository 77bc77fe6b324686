/* The benchmark's rows: a kind of texture and how it is drawn. */
#ifndef TMU_BENCH_ROWS_H
#define TMU_BENCH_ROWS_H

#include "common/specimen.h"
#include "speed/scene.h"

typedef enum row_shape { SHAPE_FLAT, SHAPE_CUBE, SHAPE_VOLUME } row_shape;

/* All zero is bilinear and repeating, at 1.1 texels a pixel. */
typedef struct row {
    const char *name, *title;
    VkFormat format;
    uint32_t width, height; /* a volume is as deep as it is wide */
    bool core;
    row_shape shape;
    VkSamplerAddressMode address; /* a border has a custom colour */
    VkComponentMapping swizzle;
    bool nearest, trilinear, anisotropic, compare, hashed;
    bool gradients; /* in place of quads */
    int32_t turn;   /* degrees, beyond the usual 23 */
} row;

enum { ROW_COUNT = 19 };
extern const row rows[ROW_COUNT];

/* The row with exactly that name, or NULL. */
const row *row_named(const char *name);

/* Whether one word of a filter takes the row: "core", "further", the row's name, or else a part of it. */
bool row_matches(const row *subject, const char *word);

scene row_scene(const row *subject);

/* The row's texture, with random texels that the caller frees. */
specimen row_specimen(const row *subject);

#endif
