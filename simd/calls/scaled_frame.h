/* A rectangle of Y'CbCr that is only scaled and moved. Each row of each component is filtered along x once, and kept
 * for the rows of pixels that read it; one loop then filters along y, converts and packs. The steps are those of
 * filter_codes, so the bits are too. */
#ifndef TMU_SIMD_CALLS_SCALED_FRAME_H
#define TMU_SIMD_CALLS_SCALED_FRAME_H

#include "scaled.h"

/* The columns and the kept rows of a strip stay in the first cache. */
enum { FRAME_STRIP = 4 * CHUNK };

/* Cr, Y' or Cb, whose code is at the top of a word of one or two bytes. */
typedef struct frame_component {
    /* By column: where the left tap's word lies in a row; or, if the strip is `windowed`, the order that takes both
     * taps from its window. Then their weights, as the halves of a lane. */
    ALIGNED uint32_t places[FRAME_STRIP], weights[FRAME_STRIP];
    /* Even rows are kept in the first, and odd ones in the second. */
    ALIGNED float kept[2][FRAME_STRIP];
    row_spans rows;
    uint32_t windows[FRAME_STRIP / WINDOW_LANES];
    bool windowed;
    int32_t kept_rows[2];

    const tmu_plan *plan;
    float shift[2];
    uint32_t word, offset; /* in bytes; the offset is within a texel */
    int32_t padding;       /* bits below the code */
    int32_t bias;          /* added to each sum along x */

    /* What the present row of pixels mixes. */
    const float *above, *below;
    float lower;
} frame_component;

typedef struct frame_job {
    frame_component components[3]; /* as the pixel has red, green and blue */
    color_model model;
    bool mixes;
    const tmu_rect *rect;
    const uint8_t *next_row; /* of the strip's pixels; a strip is too narrow for the CPU to see it coming */
} frame_job;

/* ---- Addressing ---- */

/* The nearest filter is the linear one with all its weight on one texel. */
INLINE span frame_span(const frame_component *own, const axis *a, size_t n, const float *coords)
{
    const vfloat coord = implicit_chroma_coord(vf_load(coords), own->shift[n]);
    if (own->plan->fixed.filter == TMU_FILTER_LINEAR)
        return linear_span(a, coord);
    return clamped_span(a, vi_shl(nearest_span(a, coord).first, UNIT_BITS), vi_splat(UNIT));
}

/* Unless the frame shrinks much, the taps of neighbouring columns lie within one window, which one load fetches. */
INLINE bool find_windows(frame_component *own, size_t count)
{
    const uint32_t stride = own->plan->layout.bytes, row_bytes = stride * (uint32_t)own->plan->size[0];
    ALIGNED uint32_t starts[FRAME_STRIP];
    if (row_bytes < WINDOW_BYTES)
        return false;
    for (size_t i = 0; i < count; i += WINDOW_LANES) {
        const size_t one_end = own->places[i], other_end = own->places[i + WINDOW_LANES - 1];
        const uint32_t start = (uint32_t)at_most(at_most(one_end, other_end), row_bytes - WINDOW_BYTES);
        own->windows[i / WINDOW_LANES] = start;
        for (size_t n = i; n < i + WINDOW_LANES; n++) {
            starts[n] = start;
            if (own->places[n] < start || own->places[n] + stride + own->word > start + WINDOW_BYTES)
                return false;
        }
    }
    const int32_t each_byte = own->word == 2 ? 0x01010101 : 0x00010001;
    const uint32_t tap = own->word == 2 ? 1 << 8 : NO_BYTE << 8,
                   taps = tap | (tap + stride * ((uint32_t)each_byte & 0xFFFF)) << 16;
    EACH_VECTOR (i, count) {
        const vint within = vi_sub(vi_load(own->places + i), vi_load(starts + i));
        vi_store(own->places + i, vi_add(vi_mul(within, vi_splat(each_byte)), vi_load_splat(&taps)));
    }
    return true;
}

OUTLINE void find_frame_columns(frame_job *job, size_t left, size_t width)
{
    for (size_t start = 0; start < width; start += CHUNK) {
        const size_t count = whole_vectors(at_most(width - start, CHUNK));
        projected at;
        project_row(job->rect, job->rect->x + (int32_t)(left + start), job->rect->y, count, false, &at);
        for (frame_component *own = job->components; own < job->components + 3; own++) {
            const axis u = any_axis(&(const points){.plan = own->plan}, 0, vi_splat(0));
            EACH_VECTOR (i, count) {
                const span x = frame_span(own, &u, 0, at.coords[0] + i);
                const vint texel_start = vi_mul(x.first, vi_load_splat(&own->plan->layout.bytes));
                vi_store(own->places + start + i, vi_add(texel_start, vi_load_splat(&own->offset)));
                vi_store(own->weights + start + i, vh_lows(vi_sub(vi_splat(UNIT), x.weight), x.weight));
            }
        }
    }
    for (frame_component *own = job->components; own < job->components + 3; own++) {
        own->windowed = find_windows(own, whole_vectors(width));
        own->kept_rows[0] = own->kept_rows[1] = -1;
    }
}

OUTLINE void find_frame_rows(frame_job *job, size_t row)
{
    const size_t count = whole_vectors(at_most(job->rect->height - row, CHUNK));
    projected at;
    project_column(job->rect, job->rect->x, job->rect->y + (int32_t)row, count, &at);
    for (frame_component *own = job->components; own < job->components + 3; own++) {
        const axis v = any_axis(&(const points){.plan = own->plan}, 1, vi_splat(0));
        EACH_VECTOR (i, count) {
            const span y = frame_span(own, &v, 1, at.coords[1] + i);
            vi_store(own->rows.first + i, y.first);
            vi_store(own->rows.weights + i, y.weight);
        }
    }
}

/* ---- Along x ---- */

/* UNIT times the average. The dot product takes signed halves, so wide codes go in with their top bit flipped. */
INLINE void filter_frame_words(const frame_component *own, bool windowed, size_t word, const uint8_t *row, size_t count,
                               float *out)
{
    const size_t stride = own->plan->layout.bytes;
    const int32_t padding = own->padding, bias = own->bias;
    EACH_VECTOR (i, count) {
        vint codes;
        if (windowed) {
            codes = vi_shuffle_bytes(vi_load_windows(row, own->windows + i / WINDOW_LANES), vi_load(own->places + i));
        } else {
            codes = vh_lows(vi_gather(row, own->places + i, word), vi_gather(row + stride, own->places + i, word));
            codes = word == 1 ? vi_mask(codes, 0x00FF00FF) : codes;
        }
        if (word == 2)
            codes = vi_xor(vh_shr(codes, padding), vi_splat(INT32_MIN + 0x8000));
        vf_store(out + i, vf_from_int(vi_plus(vh_dot(codes, vi_load(own->weights + i)), bias)));
    }
}

OUTLINE void filter_frame_row(frame_component *own, int32_t row, size_t count)
{
    const tmu_storage *const storage = &own->plan->storage;
    const uint8_t *const from = storage->memory + storage->origins[0] + (size_t)row * storage->row_pitches[0];
    float *const out = own->kept[row % 2];
    own->kept_rows[row % 2] = row;
    if (own->windowed && own->word == 1)
        filter_frame_words(own, true, 1, from, count, out);
    else if (own->windowed)
        filter_frame_words(own, true, 2, from, count, out);
    else if (own->word == 1)
        filter_frame_words(own, false, 1, from, count, out);
    else
        filter_frame_words(own, false, 2, from, count, out);
}

INLINE const float *kept_frame_row(frame_component *own, int32_t row, size_t count)
{
    if (own->kept_rows[row % 2] != row)
        filter_frame_row(own, row, count);
    return own->kept[row % 2];
}

/* A row of no weight is not read. */
INLINE void take_frame_rows(frame_component *own, size_t n, size_t count)
{
    const int32_t first = own->rows.first[n], weight = own->rows.weights[n];
    own->above = kept_frame_row(own, weight == UNIT ? first + 1 : first, count);
    own->below = kept_frame_row(own, weight ? first + 1 : first, count);
    own->lower = (float)weight / (UNIT * UNIT);
}

/* ---- Along y, and on to pixels ---- */

/* As pack_vector for 8-bit UNORM, where each value is within 128 of zero. Its code then fits into a half, and may be
 * clamped after it is rounded. */
INLINE void pack_bounded(const vfloat values[4], uint8_t *pixels)
{
    if (!FUSES) {
        pack_vector(TMU_PACK_UNORM8, values, pixels);
        return;
    }
    vint codes[4];
    UNROLL
    for (size_t c = 0; c < 4; c++)
        codes[c] = vf_bits(vf_exact_mul_add(values[c], vf_splat(255.0f), vf_splat(0x1.8p23f)));
    vi_store(pixels, vh_saturate_bytes(vh_lows(codes[0], codes[2]), vh_lows(codes[1], codes[3])));
}

/* Sums of 8-bit codes are exact, so the steps may come in any order: the kept rows have lost their zero already, and
 * the model divides by UNIT. */
INLINE void take_sums(color_model *model)
{
    UNROLL
    for (size_t c = 0; c < 3; c++) {
        model->inputs[c].zero = 0.0f;
        model->inputs[c].scale.high /= UNIT;
        model->inputs[c].scale.low /= UNIT;
    }
    model->cr_in_red /= UNIT;
    model->cr_in_green /= UNIT;
    model->cb_in_green /= UNIT;
    model->cb_in_blue /= UNIT;
}

/* Without `colors` it writes 8-bit pixels, under a model that mixes; with them, `count` is at most a chunk. */
INLINE void finish_frame_row(const frame_job *job, bool exact, size_t start, size_t count, uint8_t *pixels,
                             channel_buffer *colors)
{
    color_model model = job->model;
    if (exact)
        take_sums(&model);
    const uint8_t *const next_row = job->next_row;
    const bool mixes = !colors || job->mixes;
    const float *above[3], *below[3];
    vfloat upper[3], lower[3], color[4];
    color[3] = expanded(&model.inputs[TMU_ALPHA], vf_splat(0.0f));
    UNROLL
    for (size_t c = 0; c < 3; c++) {
        above[c] = job->components[c].above + start;
        below[c] = job->components[c].below + start;
        lower[c] = vf_splat(job->components[c].lower * (exact ? UNIT : 1));
        upper[c] = vf_sub(vf_splat(1.0f / UNIT), lower[c]);
    }
    EACH_VECTOR (i, count) {
        UNROLL
        for (size_t c = 0; c < 3; c++) {
            const vfloat a = vf_load(above[c] + i), b = vf_load(below[c] + i);
            color[c] =
                exact ? vf_exact_mul_add(vf_sub(b, a), lower[c], a) : vf_add(vf_mul(a, upper[c]), vf_mul(b, lower[c]));
        }
        convert_codes(&model, mixes, color);
        if (!colors) {
            PREFETCH(next_row + 4 * i);
            pack_bounded(color, pixels + 4 * i);
            continue;
        }
        UNROLL
        for (size_t c = 0; c < 4; c++)
            vf_store(colors->values[c] + i, color[c]);
    }
}

OUTLINE void pack_frame_row(const frame_job *job, size_t width, uint8_t *pixels)
{
    const tmu_packing packing = job->rect->packing;
    const size_t direct = job->mixes && packing.type == TMU_PACK_UNORM8 ? width - width % LANES : 0;
    const bool exact = job->components[0].word == 1;
    if (direct && exact)
        finish_frame_row(job, true, 0, direct, pixels, NULL);
    else if (direct)
        finish_frame_row(job, false, 0, direct, pixels, NULL);
    for (size_t start = direct; start < width; start += CHUNK) {
        const size_t count = at_most(width - start, CHUNK);
        channel_buffer colors;
        const float *const components[4] = {colors.values[0], colors.values[1], colors.values[2], colors.values[3]};
        finish_frame_row(job, exact, start, whole_vectors(count), NULL, &colors);
        pack_chunk(packing, components, count, pixels + start * packing.bytes);
    }
}

INLINE void draw_frame_strip(frame_job *job, size_t left)
{
    const size_t width = at_most(job->rect->width - left, FRAME_STRIP);
    find_frame_columns(job, left, width);
    for (size_t row = 0; row < job->rect->height; row++) {
        if (row % CHUNK == 0)
            find_frame_rows(job, row);
        for (size_t c = 0; c < 3; c++)
            take_frame_rows(&job->components[c], row % CHUNK, whole_vectors(width));
        job->next_row = pixel_at(job->rect, left, at_most(row + 1, job->rect->height - 1));
        pack_frame_row(job, width, pixel_at(job->rect, left, row));
    }
}

/* Returns whether the component can be drawn in this way. */
INLINE bool start_component(frame_component *own, const tmu_conversion *conversion, const tmu_ycbcr_input *input)
{
    const tmu_plan *const part = &conversion->parts[input->part];
    if (input->source >= TMU_SOURCE_ZERO || !part->lod_free || part->fixed.level ||
        part->fixed.filter == TMU_FILTER_CUBIC || part->axes != 2 || part->storage.staged || part->size[0] < 2)
        return false;
    const tmu_field *const field = &part->fields[input->source];
    own->plan = part;
    own->word = field->bits > 8 ? 2 : 1;
    own->offset = (uint32_t)field->offset / 8;
    own->padding = 8 * (int32_t)own->word - field->bits;
    own->bias = (own->word == 2 ? 0x8000 : -(int32_t)input->zero) * UNIT;
    for (size_t n = 0; n < 2; n++)
        own->shift[n] = input->part < conversion->whole_parts ? 0.0f : conversion->shift[n];
    return field->bits >= 8 && part->layout.bytes == own->word * part->layout.channels;
}

/* The model is the same in Cr and in Cb, so to put blue first they change places. */
INLINE color_model with_blue_first(color_model m)
{
    return (color_model){{m.inputs[TMU_CB], m.inputs[TMU_LUMA], m.inputs[TMU_CR], m.inputs[TMU_ALPHA]},
                         m.cb_in_blue,
                         m.cb_in_green,
                         m.cr_in_green,
                         m.cr_in_red};
}

/* For a plan with a conversion. Returns whether the rectangle is of this kind. */
OUTLINE bool draw_scaled_frame(const tmu_plan *plan, const tmu_rect *rect)
{
    const tmu_conversion *const conversion = plan->conversion;
    if (rect->s[1] != 0.0f || rect->t[0] != 0.0f || !has_even_gradients(rect) || conversion->explicit_chroma ||
        conversion->inputs[TMU_ALPHA].source < TMU_SOURCE_ZERO)
        return false;
    frame_job job;
    job.rect = rect;
    job.mixes = conversion->mixes;
    job.model = rect->packing.blue_first ? with_blue_first(color_model_of(conversion)) : color_model_of(conversion);
    for (size_t c = 0; c < 3; c++)
        if (!start_component(&job.components[c], conversion, &job.model.inputs[c]))
            return false;
    for (size_t left = 0; left < rect->width; left += FRAME_STRIP)
        draw_frame_strip(&job, left);
    return true;
}

#endif
