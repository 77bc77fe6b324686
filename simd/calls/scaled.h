/* A rectangle that is only scaled and moved, and reads one level. Its columns are addressed once for all rows, and a
 * row of the texture that was just read is not read again. */
#ifndef TMU_SIMD_CALLS_SCALED_H
#define TMU_SIMD_CALLS_SCALED_H

#include "kernels/kept_rows.h"
#include "packed.h"
#include "stages/project.h"

/* Wide enough that a row streams from memory, and narrow enough that its columns stay in the cache. */
enum { STRIP_CHUNKS = 8, STRIP = STRIP_CHUNKS * CHUNK };

/* A rectangle on a flat plan that is not staged, whose pixels all have the same LOD. */
typedef struct even_rect {
    const tmu_plan *plan;
    const tmu_rect *rect;
    const level_choice *choice;
    pixel_target to;
} even_rect;

INLINE size_t at_most(size_t count, size_t most)
{
    return count < most ? count : most;
}

INLINE uint8_t *pixel_at(const tmu_rect *rect, size_t column, size_t row)
{
    return rect->pixels + row * rect->row_pitch + column * rect->packing.bytes;
}

/* Aims `to` at the chunk that starts at that pixel, and gives its points. */
INLINE points aim_at(const tmu_plan *plan, const tmu_rect *rect, size_t column, size_t row, projected *at,
                     pixel_target *to)
{
    to->pixels = pixel_at(rect, column, row);
    to->count = at_most(rect->width - column, CHUNK);
    return (points){.plan = plan,
                    .count = whole_vectors(to->count),
                    .coords = {at->coords[0], plan->axes > 1 ? at->coords[1] : no_floats}};
}

/* A chunk's pixels in the next row are too far away for the CPU to fetch them unasked. */
INLINE void prefetch_below(const tmu_rect *rect, size_t row, const pixel_target *to)
{
    for (size_t at = 0; row + 1 < rect->height && at < to->count * rect->packing.bytes; at += 64)
        PREFETCH(to->pixels + rect->row_pitch + at);
}

OUTLINE void draw_even_chunk(even_rect *job, size_t column, size_t row)
{
    projected at;
    const points p = aim_at(job->plan, job->rect, column, row, &at, &job->to);
    prefetch_below(job->rect, row, &job->to);
    project_row(job->rect, job->rect->x + (int32_t)column, job->rect->y + (int32_t)row, p.count, false, &at);
    pack_chosen(&p, job->choice, &job->to);
}

/* The points of up to a chunk of rows, from `row` on. */
INLINE points rows_from(const even_rect *job, size_t row, projected *at)
{
    const size_t count = whole_vectors(at_most(job->rect->height - row, CHUNK));
    project_column(job->rect, job->rect->x, job->rect->y + (int32_t)row, count, at);
    return (points){.plan = job->plan, .count = count, .coords = {at->coords[0], at->coords[1]}};
}

/* ---- Nearest and linear ---- */

typedef struct row_spans {
    ALIGNED int32_t first[CHUNK], weights[CHUNK]; /* `first` is -1 on a seam, on the border or with one row */
} row_spans;

OUTLINE void find_row_spans(const even_rect *job, bool linear, size_t row, row_spans *out)
{
    projected at;
    const points p = rows_from(job, row, &at);
    const axis v = any_axis(&p, 1, vi_splat((int32_t)job->choice->first.shared));
    EACH_VECTOR (i, p.count) {
        const span y = span_of(&v, vf_load(p.coords[1] + i), linear);
        const vmask bordered = vi_less(y.coverage, vi_splat(UNIT));
        vi_store(out->first + i, vi_select(linear ? vm_or(bordered, y.apart) : bordered, vi_splat(-1), y.first));
        vi_store(out->weights + i, y.weight);
    }
}

/* As they lie in the level's first row. */
OUTLINE void address_columns(even_rect *job, bool linear, size_t column, footprints *f)
{
    const tmu_plan *const plan = job->plan;
    projected at;
    const points p = aim_at(plan, job->rect, column, 0, &at, &job->to);
    project_row(job->rect, job->rect->x + (int32_t)column, job->rect->y, p.count, false, &at);
    const float height = plan->unnormalized ? 1.0f : (float)plan->level_sizes[job->choice->first.shared][1];
    EACH_VECTOR (i, p.count)
        vf_store(at.coords[1] + i, vf_splat(0.5f / height));
    address_chunk(&p, linear, job->choice->first, f);
}

INLINE void draw_from_row(even_rect *job, bool linear, size_t column, size_t row, int32_t weight, footprints *f)
{
    job->to.pixels = pixel_at(job->rect, column, row);
    job->to.count = at_most(job->rect->width - column, CHUNK);
    const points p = {.plan = job->plan, .count = whole_vectors(job->to.count)};
    for (size_t i = 0; linear && i < p.count; i += LANES)
        vi_store(f->weights[1] + i, vi_splat(weight));
    pack_footprints(&p, linear, f, &job->to);
}

/* The rows that a magnified strip keeps, earlier and later; -1 for none. */
typedef struct row_history {
    int32_t earlier, later;
} row_history;

/* How many of the `wanted` rows must be taken in: none, the later one, or both. */
INLINE size_t rows_to_take(row_history kept, row_history wanted)
{
    return kept.later == wanted.later && kept.earlier == wanted.earlier ? 0 : kept.later == wanted.earlier ? 1 : 2;
}

typedef struct strip {
    footprints columns[STRIP_CHUNKS];
    kept_rows kept[STRIP_CHUNKS];
    const uint8_t *first_row;
    size_t row_pitch, left, chunks;
    bool keeps_rows, upward;
    row_history history;
} strip;

INLINE void draw_from_kept(even_rect *job, strip *own, size_t row, int32_t first, int32_t weight)
{
    const row_history wanted = own->upward ? (row_history){first + 1, first} : (row_history){first, first + 1};
    const size_t takes = rows_to_take(own->history, wanted);
    const int32_t taken[2] = {takes == 2 ? wanted.earlier : wanted.later, wanted.later};
    own->history = wanted;
    kept_row_loop *const filter = kept_row_loops[job->plan->layout.bytes];
    kept_step step = {.weight = own->upward ? UNIT - weight : weight, .order = job->to.order};
    ALIGNED uint8_t padded[4 * CHUNK];
    for (size_t n = 0; n < own->chunks; n++) {
        const size_t column = own->left + n * CHUNK, count = at_most(job->rect->width - column, CHUNK);
        uint8_t *const pixels = pixel_at(job->rect, column, row);
        step.count = whole_vectors(count);
        for (size_t k = 0; k == 0 || k < takes; k++) {
            step.row = takes ? own->first_row + (size_t)taken[k] * own->row_pitch : NULL;
            filter(&step, &own->columns[n], &own->kept[n], count % LANES ? padded : pixels);
        }
        if (RARELY(count % LANES))
            store_ragged(pixels, padded, count);
    }
}

INLINE void draw_strip_row(even_rect *job, strip *own, bool linear, size_t row, int32_t first, int32_t weight)
{
    if (own->keeps_rows && first >= 0) {
        draw_from_kept(job, own, row, first, weight);
        return;
    }
    for (size_t n = 0; n < own->chunks; n++) {
        if (RARELY(first < 0)) {
            draw_even_chunk(job, own->left + n * CHUNK, row);
            continue;
        }
        own->columns[n].memory = own->first_row + (size_t)first * own->row_pitch;
        draw_from_row(job, linear, own->left + n * CHUNK, row, weight, &own->columns[n]);
    }
}

INLINE void start_strip(even_rect *job, bool linear, size_t left, size_t width, strip *own)
{
    const tmu_plan *const plan = job->plan;
    const uint32_t level = job->choice->first.shared;
    const float height = plan->unnormalized ? 1.0f : (float)plan->level_sizes[level][1];
    const float rows_a_pixel = job->rect->t[1] / job->rect->q[2] * height;
    own->left = left;
    own->upward = rows_a_pixel < 0.0f;
    own->row_pitch = plan->storage.row_pitches[level];
    own->history = (row_history){-1, -1};
    own->keeps_rows = linear && job->to.bytes[true] && rows_a_pixel * rows_a_pixel < 1.5f;
#if defined(WEIGHS_WHOLE_TEXELS)
    /* That takes fewer instructions than keeping a row does. */
    own->keeps_rows = own->keeps_rows && plan->layout.bytes != 4;
#endif
    for (own->chunks = 0; own->chunks == 0 || own->chunks * CHUNK < width; own->chunks++) {
        address_columns(job, linear, left + own->chunks * CHUNK, &own->columns[own->chunks]);
        own->keeps_rows = own->keeps_rows && !own->columns[own->chunks].bordered;
    }
    own->first_row = own->columns[0].memory;
    if (own->keeps_rows)
        memset(own->kept, 0, own->chunks * sizeof own->kept[0]);
}

OUTLINE void draw_strip(even_rect *job, bool linear, size_t left)
{
    const tmu_rect *const rect = job->rect;
    const size_t width = at_most(rect->width - left, STRIP);
    strip own;
    row_spans y;
    start_strip(job, linear, left, width, &own);
    for (size_t row = 0; row < rect->height; row++) {
        const size_t at = row % CHUNK;
        if (at == 0)
            find_row_spans(job, linear, row, &y);
        if (!linear && at > 0 && y.first[at] >= 0 && y.first[at] == y.first[at - 1])
            memcpy(pixel_at(rect, left, row), pixel_at(rect, left, row - 1), width * rect->packing.bytes);
        else
            draw_strip_row(job, &own, linear, row, y.first[at], y.weights[at]);
    }
}

/* ---- Cubic ---- */

/* The last four rows of the texture that were filtered along x. */
typedef struct filtered_rows {
    tmu_cubic_loop *filter;
    stepped_taps columns;
    cubic_balance across;
    uint64_t offsets[4];
    channel_buffer rows[4];
} filtered_rows;

/* Finds each of the rows at these offsets, or filters it into the place of one that is not among them. */
INLINE void take_rows(const points *p, const uint32_t wanted[4], filtered_rows *kept, const channel_buffer *lines[4])
{
    for (size_t k = 0; k < 4; k++) {
        size_t found = 4, unwanted = 0;
        for (size_t slot = 0; slot < 4; slot++) {
            const uint64_t has = kept->offsets[slot];
            found = has == wanted[k] ? slot : found;
            unwanted = has != wanted[0] && has != wanted[1] && has != wanted[2] && has != wanted[3] ? slot : unwanted;
        }
        if (found == 4) {
            found = unwanted;
            const channels into = channels_in(&kept->rows[found]);
            kept->filter(p, p->plan->storage.memory + wanted[k], &kept->columns, &kept->across, &into);
            kept->offsets[found] = wanted[k];
        }
        lines[k] = &kept->rows[found];
    }
}

OUTLINE void draw_cubic_strip(even_rect *job, size_t left)
{
    const tmu_rect *const rect = job->rect;
    filtered_rows kept;
    stepped_taps y;
    projected at;
    channel_buffer results;
    ALIGNED float fractions[CHUNK], down[CHUNK];
    const channels out = channels_in(&results);
    const points p = aim_at(job->plan, rect, left, 0, &at, &job->to);
    project_row(rect, rect->x + (int32_t)left, rect->y, p.count, false, &at);
    find_stepped_taps(&p, 0, job->choice->first, cubic_steps, &kept.columns, kept.across.fractions);
    weigh_cubic_taps(&p, &kept.across);
    kept.filter = cubic_loop_of(job->plan);
    memset(kept.offsets, 0xFF, sizeof kept.offsets);
    for (size_t row = 0; row < rect->height; row++) {
        const size_t n = row % CHUNK;
        if (n == 0) {
            const points rows = rows_from(job, row, &at);
            find_stepped_taps(&rows, 1, job->choice->first, cubic_steps, &y, fractions);
        }
        if (RARELY(y.bordered[n / LANES])) {
            draw_even_chunk(job, left, row);
            continue;
        }
        const channel_buffer *lines[4];
        take_rows(&p, (const uint32_t[4]){y.offsets[0][n], y.offsets[1][n], y.offsets[2][n], y.offsets[3][n]}, &kept,
                  lines);
        EACH_VECTOR (i, p.count)
            vf_store(down + i, vf_splat(fractions[n]));
        cubic_along(&p, TMU_MIX_AVERAGE, lines, down, &out);
        job->to.pixels = pixel_at(rect, left, row);
        prefetch_below(rect, row, &job->to);
        pack_channels(&p, &results, &job->to);
    }
}

/* Returns whether the rectangle is of this kind. */
INLINE bool draw_scaled(even_rect *job)
{
    const tmu_rect *const rect = job->rect;
    const tmu_filter filter = filter_of(job->plan, job->choice);
    const bool cubic = filter == TMU_FILTER_CUBIC;
    if (rect->s[1] != 0.0f || rect->t[0] != 0.0f || rect->height < 3 || job->plan->axes < 2 ||
        !is_unblended(job->choice) || (cubic && !has_cubic_rows(job->plan)))
        return false;
    for (size_t left = 0; left < rect->width; left += cubic ? CHUNK : STRIP) {
        if (cubic)
            draw_cubic_strip(job, left);
        else
            draw_strip(job, filter == TMU_FILTER_LINEAR, left);
    }
    return true;
}

#endif
