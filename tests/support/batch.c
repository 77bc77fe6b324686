/* Makes the call that a batch describes, and compares and prints what comes back. */
#include "batch.h"

#include <stdio.h>
#include <string.h>

const VkFormat packed_formats[PACKED_FORMATS] = {
    VK_FORMAT_R8G8B8A8_UNORM,      VK_FORMAT_R8G8B8A8_SRGB,       VK_FORMAT_B8G8R8A8_UNORM,     VK_FORMAT_B8G8R8A8_SRGB,
    VK_FORMAT_R5G6B5_UNORM_PACK16, VK_FORMAT_R16G16B16A16_SFLOAT, VK_FORMAT_R32G32B32A32_SFLOAT};

size_t packed_size(VkFormat format)
{
    return format == VK_FORMAT_R32G32B32A32_SFLOAT   ? 16
           : format == VK_FORMAT_R16G16B16A16_SFLOAT ? 8
           : format == VK_FORMAT_R5G6B5_UNORM_PACK16 ? 2
                                                     : 4;
}

size_t batch_result_size(const batch *call)
{
    return call->op == OP_PACKED ? packed_size(call->packed_format) : 4;
}

batch_arrays batch_arrays_at(const batch *call, size_t first, results *out)
{
    batch_arrays arrays = {{NULL}, {NULL}};
    for (int i = 0; i < IN_COUNT; i++)
        arrays.in[i] = call->given[i] ? &call->real[i][first] : NULL;
    for (int c = 0; c < (call->op == OP_QUERY_LOD ? 2 : 4) && call->op != OP_PACKED; c++)
        arrays.out[c] = call->skipped[c] ? NULL : &out->planes[c][first];
    if (call->op == OP_PACKED)
        arrays.out[0] = (uint8_t *)out + first * batch_result_size(call);
    return arrays;
}

tmu_coords batch_coords(const batch *call, const batch_arrays *arrays)
{
    const void *const *in = arrays->in;
    return (tmu_coords){in[IN_S],
                        in[IN_T],
                        in[IN_R],
                        in[IN_LAYER],
                        in[IN_Q],
                        in[IN_DREF],
                        call->lod_mode,
                        in[IN_LOD],
                        in[IN_MIN_LOD],
                        {in[IN_DDX], in[IN_DDX + 1], in[IN_DDX + 2]},
                        {in[IN_DDY], in[IN_DDY + 1], in[IN_DDY + 2]},
                        {call->offset[0], call->offset[1], call->offset[2]}};
}

static tmu_vec4 sample_pixel(const tmu_texture *texture, route way, const tmu_coords *in, size_t i)
{
    const float lod = in->lod ? in->lod[i] : 0;
    switch (way) {
    case BY_2D:
        return tmu_sample_2d(texture, in->s[i], in->t[i], lod);
    case BY_2D_GRAD:
        return tmu_sample_2d_grad(texture, in->s[i], in->t[i], in->ddx[0][i], in->ddx[1][i], in->ddy[0][i],
                                  in->ddy[1][i]);
    case BY_3D:
        return tmu_sample_3d(texture, in->s[i], in->t[i], in->r[i], lod);
    default:
        return (tmu_vec4){.r = tmu_sample_shadow(texture, in->s[i], in->t[i], in->dref[i])};
    }
}

static VkResult make_short_calls(const tmu_texture *texture, const batch *call, const batch_arrays *arrays,
                                 size_t count)
{
    tmu_coords coords = batch_coords(call, arrays);
    coords.r = call->given[IN_R] ? coords.r : coords.layer;
    const size_t step = call->route == BY_QUAD ? 4 : 1;
    VkResult result = VK_SUCCESS;
    for (size_t i = 0; i < count; i += step) {
        tmu_vec4 colors[4];
        memset(colors, 0xCD, sizeof colors);
        if (call->route == BY_QUAD)
            result = tmu_sample_quad(texture, coords.s + i, coords.t + i, colors);
        else
            colors[0] = sample_pixel(texture, call->route, &coords, i);
        for (size_t n = 0; n < 4 * step; n++)
            if (arrays->out[n % 4])
                memcpy((float *)arrays->out[n % 4] + i + n / 4, (uint8_t *)colors + n * sizeof(float), sizeof(float));
    }
    return result;
}

VkResult batch_call(const tmu_texture *texture, const batch *call, const batch_arrays *arrays, size_t count)
{
    const void *const *in = arrays->in;
    tmu_coords coords = batch_coords(call, arrays);
    tmu_indices indices = {in[IN_X], in[IN_Y], in[IN_Z], in[IN_LAYER], in[IN_LEVEL], in[IN_SAMPLE]};
    tmu_planes planes = {arrays->out[0], arrays->out[1], arrays->out[2], arrays->out[3]};
    switch (call->op) {
    case OP_SAMPLE:
        return call->route ? make_short_calls(texture, call, arrays, count)
                           : tmu_sample(texture, &coords, count, &planes);
    case OP_PACKED:
        return tmu_sample_packed(texture, &coords, count, call->packed_format, planes.r);
    case OP_GATHER:
        return tmu_gather(texture, &coords, call->component, count, &planes);
    case OP_GATHER_OFFSETS:
        return tmu_gather_offsets(texture, &coords, call->component, call->gather_offsets, count, &planes);
    case OP_FETCH:
        return tmu_fetch(texture, &indices, count, &planes);
    default:
        return tmu_query_lod(texture, &coords, count, planes.r, planes.g);
    }
}

VkResult batch_run(const tmu_texture *texture, const ref_format *format, const batch *call, results *out)
{
    results_clear(out);
    batch_arrays arrays = batch_arrays_at(call, 0, out);
    VkResult result = batch_call(texture, call, &arrays, call->count);
    results_settle(out, format, call);
    return result;
}

void results_clear(results *out)
{
    memset(out, 0xCD, sizeof *out);
}

void pixels_settle(void *pixels, size_t count, VkFormat format)
{
    const size_t size = packed_size(format) / 4;
    const uint32_t infinity = size == 4 ? 0x7F800000 : 0x7C00, magnitude = size == 4 ? 0x7FFFFFFF : 0x7FFF;
    for (size_t i = 0; size > 1 && i < 4 * count; i++) {
        uint8_t *component = (uint8_t *)pixels + i * size;
        uint32_t bits = 0;
        memcpy(&bits, component, size);
        bits = (bits & magnitude) > infinity ? (infinity | infinity >> 1) : bits;
        memcpy(component, &bits, size);
    }
}

void results_settle(results *out, const ref_format *format, const batch *call)
{
    if (call->op == OP_PACKED)
        pixels_settle(out, MAX_BATCH, call->packed_format);
    for (int c = 0; c < 4 && call->op != OP_PACKED && (call->op == OP_QUERY_LOD || !ref_is_integer(format)); c++)
        for (size_t i = 0; i < MAX_BATCH; i++)
            if ((out->planes[c][i] & 0x7FFFFFFF) > 0x7F800000)
                out->planes[c][i] = 0x7FC00000;
}

size_t results_first_difference(const results *a, const results *b, const batch *call)
{
    if (memcmp(a->planes, b->planes, sizeof a->planes) == 0)
        return MAX_BATCH;
    size_t byte = 0;
    while (a->pixels[byte] == b->pixels[byte])
        byte++;
    const size_t sample = call->op == OP_PACKED ? byte / batch_result_size(call) : byte / 4 % MAX_BATCH;
    return sample < MAX_BATCH ? sample : MAX_BATCH - 1;
}

static void print_inputs(const batch *call, size_t sample)
{
    static const char *const reals[] = {"s",       "t",     "r",     "layer", "q",     "dref",  "lod",
                                        "min_lod", "ds/dx", "dt/dx", "dr/dx", "ds/dy", "dt/dy", "dr/dy"};
    static const char *const indices[] = {"x", "y", "z", "layer", "level", "sample"};
    printf("  [%zu]", sample);
    for (int i = 0; i < IN_COUNT; i++)
        if (call->given[i] && call->op != OP_FETCH)
            printf(" %s=%.9g", reals[i], call->real[i][sample]);
        else if (call->given[i] && i <= IN_SAMPLE)
            printf(" %s=%d", indices[i], call->index[i][sample]);
    printf("\n");
}

void batch_print(const batch *call, size_t sample)
{
    static const char *const operations[] = {"sample",         "sample_packed", "gather",
                                             "gather_offsets", "fetch",         "query_lod"};
    static const char *const lod_modes[] = {"explicit", "grad", "quad"};
    static const char *const routes[] = {"", "_2d", "_2d_grad", "_3d", "_shadow", "_quad"};
    printf("call:    tmu_%s%s of %zu, %s LOD, offset %d %d %d", operations[call->op], routes[call->route], call->count,
           lod_modes[call->lod_mode], call->offset[0], call->offset[1], call->offset[2]);
    if (call->op == OP_PACKED)
        printf(", into %s", ref_format_of(call->packed_format, 0).name);
    if (call->op == OP_GATHER || call->op == OP_GATHER_OFFSETS)
        printf(", component %u", call->component);
    for (int n = 0; n < 4 && call->op == OP_GATHER_OFFSETS; n++)
        printf(" (%d %d)", call->gather_offsets[n].x, call->gather_offsets[n].y);
    printf("; at sample %zu\n", sample);

    size_t group = call->lod_mode == TMU_LOD_QUAD ? 4 : 1;
    for (size_t i = 0; i < group && sample < call->count; i++)
        print_inputs(call, sample / group * group + i);
}

void results_print(const char *label, const results *out, const ref_format *format, const batch *call, size_t sample)
{
    const ref_format floats = {.numeric = TMU_NUMERIC_SFLOAT};
    printf("%-9s", label);
    for (size_t byte = 0; call->op == OP_PACKED && byte < batch_result_size(call); byte++)
        printf("%02x ", out->pixels[sample * batch_result_size(call) + byte]);
    for (int c = 0; call->op != OP_PACKED && c < 4; c++) {
        uint32_t word = out->planes[c][sample];
        if (call->skipped[c])
            printf("- ");
        else
            printf("%.10g (%08x) ", ref_number(call->op == OP_QUERY_LOD ? &floats : format, word), word);
    }
    printf("\n");
}
