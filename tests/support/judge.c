/* Turns a scene and a batch into the reference's terms. */
#include "judge.h"

#include "frame.h"

#include <math.h>
#include <stdio.h>

VkResult judge_open(judge *bench, const scene *stage, const tmu_image *image)
{
    static const VkImageViewType types[] = {VK_IMAGE_VIEW_TYPE_1D_ARRAY, VK_IMAGE_VIEW_TYPE_2D_ARRAY,
                                            VK_IMAGE_VIEW_TYPE_3D};
    const VkImageCreateInfo *info = &stage->state.image;
    *bench = (judge){stage, NULL};
    if (stage->state.format.block == 1)
        return VK_SUCCESS;
    ref_state whole =
        state_of(stage->state.view.format, types[info->imageType], info->extent, info->mipLevels, info->arrayLayers);
    whole.decode_mode = stage->state.decode_mode;
    return texture_from_state(image, &whole, &bench->blocks);
}

void judge_close(judge *bench)
{
    tmu_texture_destroy(bench->blocks);
    bench->blocks = NULL;
}

static void read_scene(const void *context, ref_address at, double color[4])
{
    const judge *bench = context;
    if (bench->stage->state.format.needs_conversion) {
        frame_read(bench->stage, at, color);
        return;
    }
    if (!bench->blocks) {
        ref_decode(&bench->stage->state.format, scene_texel(bench->stage, at), color);
        return;
    }
    float texel[4];
    tmu_indices indices = {&at.x, &at.y, &at.z, &at.layer, &at.level, NULL};
    VkResult result = tmu_fetch(bench->blocks, &indices, 1, &(tmu_planes){&texel[0], &texel[1], &texel[2], &texel[3]});
    for (int c = 0; c < 4; c++)
        color[c] = result == VK_SUCCESS ? texel[c] : NAN;
    ref_substitute(&bench->stage->state.format, color);
}

ref_texture judge_texture(const judge *bench)
{
    return (ref_texture){&bench->stage->state, read_scene, bench};
}

static double input(const batch *call, int array, size_t sample)
{
    return call->given[array] ? call->real[array][sample] : 0;
}

static ref_probe probe_of(const batch *call, size_t sample)
{
    ref_probe probe = {
        .layer = input(call, IN_LAYER, sample),
        .dref = input(call, IN_DREF, sample),
        .q = input(call, IN_Q, sample),
        .lod_mode = call->lod_mode,
        .lod = input(call, IN_LOD, sample),
        .min_lod = call->given[IN_MIN_LOD] ? input(call, IN_MIN_LOD, sample) : -INFINITY,
    };
    for (int axis = 0; axis < 3; axis++) {
        probe.position[axis] = input(call, IN_S + axis, sample);
        probe.gradients[0][axis] = input(call, IN_DDX + axis, sample);
        probe.gradients[1][axis] = input(call, IN_DDY + axis, sample);
        probe.offset[axis] = call->offset[axis];
    }
    for (size_t pixel = 0; pixel < 3 && call->lod_mode == TMU_LOD_QUAD; pixel++)
        for (int axis = 0; axis < 4; axis++)
            probe.quad[pixel][axis] = input(call, axis < 3 ? IN_S + axis : IN_Q, sample / 4 * 4 + pixel);
    return probe;
}

static ref_address address_of(const batch *call, size_t sample)
{
    int32_t at[IN_SAMPLE + 1];
    for (int array = IN_X; array <= IN_SAMPLE; array++)
        at[array] = call->given[array] ? call->index[array][sample] : 0;
    return (ref_address){at[IN_X], at[IN_Y], at[IN_Z], at[IN_LAYER], at[IN_LEVEL], at[IN_SAMPLE]};
}

ref_verdict judge_result(const judge *bench, const batch *call, const results *out, size_t sample)
{
    const ref_format floats = {.numeric = TMU_NUMERIC_SFLOAT};
    const ref_texture texture = judge_texture(bench);
    double values[4];
    ref_result got = {NULL};
    for (int c = 0; c < (call->op == OP_QUERY_LOD ? 2 : 4); c++) {
        values[c] = ref_number(call->op == OP_QUERY_LOD ? &floats : &texture.state->format, out->planes[c][sample]);
        got[c] = call->skipped[c] ? NULL : &values[c];
    }
    if (call->op == OP_FETCH)
        return ref_judge_fetch(&texture, address_of(call, sample), got);

    ref_probe probe = probe_of(call, sample);
    if (call->op == OP_QUERY_LOD)
        return ref_judge_lod(texture.state, &probe, got);
    if (call->op == OP_SAMPLE)
        return ref_judge_sample(&texture, &probe, got);
    return ref_judge_gather(&texture, &probe, call->component, call->op == OP_GATHER ? NULL : call->gather_offsets,
                            got);
}

void verdict_print(const ref_verdict *verdict)
{
    printf("expected ");
    for (int c = 0; c < 4; c++)
        printf("%.10g (within %.2g) ", verdict->expected[c], verdict->tolerance[c]);
    printf("\n");
}
