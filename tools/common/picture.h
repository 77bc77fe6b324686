/* A picture in memory: sampled values go in, and a PNG or HDR file comes out. */
#ifndef TMU_TOOLS_PICTURE_H
#define TMU_TOOLS_PICTURE_H

#include "common/mapping.h"
#include "common/options.h"

/* Rows that are drawn between two reports of progress. */
enum { BAND_HEIGHT = 128 };

/* RGBA, in one of the two arrays; the other is NULL. */
typedef struct picture {
    VkExtent2D size;
    uint8_t *bytes;
    float *floats;
} picture;

/* Readers of the path of an output file, which must not promise another type than PNG, or than PNG or HDR. */
option_reader read_png_path, read_output_path;
bool is_hdr_path(const char *path);

/* Makes a transparent picture, of floats if `hdr`. Like the others here, it complains if it gives false. */
bool picture_create(VkExtent2D size, bool hdr, picture *made);
void picture_destroy(picture *self);

/* The file appears whole or not at all. */
bool picture_save(const picture *self, const char *path);

/* How the values of a view are held in a VkClearColorValue or in planes. */
typedef enum value_type { VALUE_FLOAT, VALUE_SINT, VALUE_UINT } value_type;

/* How sampled values become pixels: a channel's `low` is black and its `high` is white. */
typedef struct display {
    value_type type;
    double low[4], high[4];
    bool encode_srgb; /* for bytes, on R, G and B */
    bool grey;        /* R is shown in G and B too */
} display;

/* Shows floats from 0 to 1. */
display plain_display(bool encode_srgb);

/* The 8-bit code of a value from 0 to 1, with or without the sRGB curve. NaN is 0. */
uint8_t code_of(double value, bool encode_srgb);

/* Room for the result of a batch. */
typedef struct value_batch {
    union {
        float float32[BATCH_SIZE];
        int32_t int32[BATCH_SIZE];
        uint32_t uint32[BATCH_SIZE];
    } channels[4];
} value_batch;

tmu_planes planes_of(value_batch *values);

void picture_store(const picture *self, uint32_t x, uint32_t y, const display *shown, const value_batch *values,
                   uint32_t sample);

/* Fills `area` from a texture. The mapping counts pixels from the area's top left. */
bool picture_draw(const picture *self, VkRect2D area, const tmu_texture *texture, const mapping *map,
                  const display *shown);

#endif
