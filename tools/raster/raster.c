/* The second half of a pass: each thread takes a tile at a time, and turns its triangles into batches of quads.
 * A tile is drawn in the order of the triangles and touches no other, so the frame is the same on any thread count. */
#include <stdlib.h>
#include <string.h>

#include "common/picture.h"
#include "raster/setup.h"

enum { TILE_SIZE = 64, ENCODE_STEPS = 4096 };

/* Vulkan's standard sample locations, for 1 and for 4 samples. */
static const int centre[1][2] = {{128, 128}};
static const int four_samples[4][2] = {{96, 32}, {224, 96}, {32, 160}, {160, 224}};

/* What a thread needs to draw tiles. */
typedef struct worker {
    const render_target *target;
    const uint8_t *srgb_codes;
    const draw_call *draw; /* of the fragments that wait */
    fragments batch;
    size_t first_sample[MAX_FRAGMENTS]; /* where each fragment goes in the target */
    unsigned coverage[MAX_FRAGMENTS];   /* a bit for each sample that it passed the depth test on */
    bool failed;
} worker;

static int64_t edge_at(const edge *side, int64_t x, int64_t y)
{
    return side->per_x * x + side->per_y * y + side->constant;
}

static size_t first_sample_of(const render_target *target, int x, int y)
{
    return ((size_t)y * (size_t)target->width + (size_t)x) * (size_t)target->samples;
}

static uint8_t encode(const worker *self, float linear)
{
    return self->srgb_codes[(int)(saturate(linear) * ENCODE_STEPS + 0.5f)];
}

/* Shades the waiting fragments and writes them in order, so a nearer one overwrites those that it came after. */
static void flush(worker *self)
{
    fragments *batch = &self->batch;
    if (batch->count > 0 && !self->failed)
        self->failed = !self->draw->shade(self->draw->uniforms, batch);
    for (size_t i = 0; i < batch->count; i++) {
        const vec3 color = get(&batch->color, i);
        const uint8_t pixel[4] = {encode(self, color.x), encode(self, color.y), encode(self, color.z), 255};
        for (size_t sample = 0; self->coverage[i] >> sample; sample++) {
            if (self->coverage[i] >> sample & 1)
                memcpy(self->target->color[self->first_sample[i] + sample], pixel, sizeof pixel);
        }
    }
    batch->count = 0;
}

/* Tests and writes the depth of a pixel's samples; gives a bit for each that is covered and nearest so far. */
static unsigned cover_pixel(const render_target *target, const triangle *shape, int x, int y)
{
    const int(*locations)[2] = target->samples == 1 ? centre : four_samples;
    float *nearest = target->depth + first_sample_of(target, x, y);
    unsigned coverage = 0;
    for (int sample = 0; sample < target->samples; sample++) {
        const int at_x = x * SUBPIXELS + locations[sample][0];
        const int at_y = y * SUBPIXELS + locations[sample][1];
        const int64_t a = edge_at(&shape->edges[0], at_x, at_y);
        const int64_t b = edge_at(&shape->edges[1], at_x, at_y);
        const int64_t c = edge_at(&shape->edges[2], at_x, at_y);
        if ((a | b | c) < 0)
            continue;
        const float depth = (float)a * shape->depth[0] + (float)b * shape->depth[1] + (float)c * shape->depth[2];
        if (depth < nearest[sample]) {
            nearest[sample] = depth;
            coverage |= 1U << sample;
        }
    }
    return coverage;
}

static vec3 blend(vec3 a, vec3 b, vec3 c, vec3 weights)
{
    return add(add(scale(a, weights.x), scale(b, weights.y)), scale(c, weights.z));
}

/* Appends the attributes at a pixel's centre. Weights on the screen, divided by w, are weights in space. */
static void interpolate(fragments *batch, const triangle *shape, int x, int y)
{
    float weight[3];
    for (int i = 0; i < 3; i++) {
        const int64_t on_screen = edge_at(&shape->edges[i], x * SUBPIXELS + centre[0][0], y * SUBPIXELS + centre[0][1]);
        weight[i] = (float)on_screen * shape->inverse_w[i];
    }
    const vec3 weights = scale((vec3){weight[0], weight[1], weight[2]}, 1 / (weight[0] + weight[1] + weight[2]));
    const vertex *v = shape->corners;
    const size_t i = batch->count++;
    set(&batch->position, i, blend(v[0].position, v[1].position, v[2].position, weights));
    set(&batch->normal, i, blend(v[0].normal, v[1].normal, v[2].normal, weights));
    batch->s[i] = dot((vec3){v[0].s, v[1].s, v[2].s}, weights);
    batch->t[i] = dot((vec3){v[0].t, v[1].t, v[2].t}, weights);
}

static void draw_quad(worker *self, const triangle *shape, int left, int top)
{
    const render_target *target = self->target;
    unsigned coverage[4];
    for (int i = 0; i < 4; i++) {
        const int x = left + i % 2;
        const int y = top + i / 2;
        coverage[i] = x < target->width && y < target->height ? cover_pixel(target, shape, x, y) : 0;
    }
    if (!target->color || !(coverage[0] | coverage[1] | coverage[2] | coverage[3]))
        return;

    /* A batch gathers quads from many triangles, since a small one alone would not fill the vectors. */
    if (self->batch.count == MAX_FRAGMENTS || self->draw != shape->draw)
        flush(self);
    self->draw = shape->draw;
    for (int i = 0; i < 4; i++) {
        self->first_sample[self->batch.count] = first_sample_of(target, left + i % 2, top + i / 2);
        self->coverage[self->batch.count] = coverage[i];
        interpolate(&self->batch, shape, left + i % 2, top + i / 2);
    }
}

/* Whether an area is empty, or lies wholly outside one of the triangle's edges. */
static bool misses(const triangle *shape, box area)
{
    bool outside = area.left >= area.right || area.top >= area.bottom;
    for (int i = 0; i < 3 && !outside; i++) {
        const edge *side = &shape->edges[i];
        const int64_t x = side->per_x > 0 ? area.right : area.left;
        const int64_t y = side->per_y > 0 ? area.bottom : area.top;
        outside = edge_at(side, x * SUBPIXELS, y * SUBPIXELS) < 0;
    }
    return outside;
}

static void clear(const render_target *target, box tile)
{
    for (int y = tile.top; y < tile.bottom; y++) {
        const size_t first = first_sample_of(target, tile.left, y);
        const size_t end = first_sample_of(target, tile.right, y);
        for (size_t i = first; i < end; i++)
            target->depth[i] = 1;
        if (target->color)
            memset(target->color[first], 0, (end - first) * sizeof *target->color);
    }
}

static void draw_tile(worker *self, const triangle_list *triangles, box tile)
{
    clear(self->target, tile);
    for (size_t i = 0; i < triangles->count; i++) {
        const triangle *shape = &triangles->items[i];
        const box area = {larger(tile.left, shape->bounds.left), larger(tile.top, shape->bounds.top),
                          smaller(tile.right, shape->bounds.right), smaller(tile.bottom, shape->bounds.bottom)};
        if (misses(shape, area))
            continue;
        for (int y = area.top & ~1; y < area.bottom; y += 2) {
            for (int x = area.left & ~1; x < area.right; x += 2)
                draw_quad(self, shape, x, y);
        }
    }
    if (self->target->color)
        flush(self);
}

bool raster_pass(const render_target *target, const matrix *camera, const draw_call *draws, size_t draw_count,
                 double *sampling_seconds)
{
    triangle_list triangles = {0};
    bool failed = false;
    for (size_t i = 0; i < draw_count && !failed; i++)
        failed = !set_up_triangles(target, camera, &draws[i], &triangles);

    uint8_t srgb_codes[ENCODE_STEPS + 1];
    for (int i = 0; i <= ENCODE_STEPS; i++)
        srgb_codes[i] = code_of((double)i / ENCODE_STEPS, true);

    const int down = (target->height + TILE_SIZE - 1) / TILE_SIZE;
    const int tile_count = failed ? 0 : down * ((target->width + TILE_SIZE - 1) / TILE_SIZE);
    double sampling = 0;
#pragma omp parallel reduction(+ : sampling) reduction(|| : failed)
    {
        worker self = {.target = target, .srgb_codes = srgb_codes};
#pragma omp for schedule(dynamic) nowait
        for (int i = 0; i < tile_count; i++) {
            /* Column by column: threads on tiles side by side would fight over the cache lines between them. */
            const int left = i / down * TILE_SIZE;
            const int top = i % down * TILE_SIZE;
            const box tile = {left, top, smaller(left + TILE_SIZE, target->width),
                              smaller(top + TILE_SIZE, target->height)};
            draw_tile(&self, &triangles, tile);
        }
        sampling += self.batch.sampling_seconds;
        failed = failed || self.failed;
    }
    *sampling_seconds += sampling;
    free(triangles.items);
    return !failed;
}
