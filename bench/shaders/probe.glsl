// Runs one sampling instruction on each probe of conformance/trial.h, a probe a pixel. Compiled for each view type
// (SAMPLER, with AXES, ARRAYED, CUBE and MULTISAMPLED) and sampled type (TEXEL, with FLOATS). GLSL has no function for
// some forms, so the instructions are named by their SPIR-V opcodes.
#version 450
#extension GL_EXT_spirv_intrinsics : require

// The members of `operation`, in order.
layout(constant_id = 0) const int kind = 0;
layout(constant_id = 1) const int lod_mode = 0;
layout(constant_id = 2) const bool compare = false;
layout(constant_id = 3) const bool project = false;
layout(constant_id = 4) const bool shifted = false;
layout(constant_id = 5) const int component = 0;
layout(constant_id = 6) const int offset_x = 0;
layout(constant_id = 7) const int offset_y = 0;
layout(constant_id = 8) const int offset_z = 0;

const int SAMPLE = 0, GATHER = 1, FETCH = 3, QUERY_LOD = 4;
const int EXPLICIT = 0, GRADIENTS = 1;
const int side = 32, count = side * side;

layout(binding = 0) uniform SAMPLER image;
layout(binding = 1) readonly buffer Probes {
    float position[3][count], layer[count], q[count], dref[count], lod[count], ddx[3][count], ddy[3][count];
    int index[3][count], layer_index[count], level_or_sample[count];
};
layout(location = 0) out uvec4 answer;

#if AXES == 1
#define Vector float
#define Offset int
const Offset offset = offset_x;
#elif AXES == 2
#define Vector vec2
#define Offset ivec2
const Offset offset = Offset(offset_x, offset_y);
#else
#define Vector vec3
#define Offset ivec3
const Offset offset = Offset(offset_x, offset_y, offset_z);
#endif

#ifdef FLOATS
#define BITS(value) floatBitsToUint(vec4(value))
#else
#define BITS(value) uvec4(value)
#endif

// SPIR-V's image operands.
#define BIAS 1
#define LOD 2
#define GRAD 4
#define CONST_OFFSET 8
#define CONST_OFFSETS 32

#define PLAIN_PARAMETERS SAMPLER, vec4
#define DREF_PARAMETERS SAMPLER, vec4, float
#define PLAIN_ARGUMENTS image, place
#define DREF_ARGUMENTS image, place, dref[i]

// A cube takes no offset, even in a branch that is never run.
#if CUBE
#define IF_SHIFTED(statement)
#else
#define IF_SHIFTED(statement) if (shifted) statement
#endif

// Declares name(i, place), which samples in any LOD mode, with or without the offset.
#define SAMPLING(Result, name, implicit, explicit, PARAMETERS, ARGUMENTS) \
    spirv_instruction(id = implicit) Result name##_quad(PARAMETERS, spirv_literal int, float); \
    spirv_instruction(id = explicit) Result name##_lod(PARAMETERS, spirv_literal int, float); \
    spirv_instruction(id = explicit) Result name##_grad(PARAMETERS, spirv_literal int, Vector, Vector); \
    spirv_instruction(id = implicit) Result name##_quad(PARAMETERS, spirv_literal int, float, Offset); \
    spirv_instruction(id = explicit) Result name##_lod(PARAMETERS, spirv_literal int, float, Offset); \
    spirv_instruction(id = explicit) Result name##_grad(PARAMETERS, spirv_literal int, Vector, Vector, Offset); \
    Result name(int i, vec4 place) \
    { \
        Vector dx = Vector(vec3(ddx[0][i], ddx[1][i], ddx[2][i])), dy = Vector(vec3(ddy[0][i], ddy[1][i], ddy[2][i])); \
        IF_SHIFTED({ \
            if (lod_mode == EXPLICIT) return name##_lod(ARGUMENTS, LOD | CONST_OFFSET, lod[i], offset); \
            if (lod_mode == GRADIENTS) return name##_grad(ARGUMENTS, GRAD | CONST_OFFSET, dx, dy, offset); \
            return name##_quad(ARGUMENTS, BIAS | CONST_OFFSET, lod[i], offset); \
        }) \
        if (lod_mode == EXPLICIT) return name##_lod(ARGUMENTS, LOD, lod[i]); \
        if (lod_mode == GRADIENTS) return name##_grad(ARGUMENTS, GRAD, dx, dy); \
        return name##_quad(ARGUMENTS, BIAS, lod[i]); \
    }

#if defined(FLOATS) && (AXES < 3 || CUBE)
#define CAN_COMPARE
#endif

SAMPLING(TEXEL, sample_plain, 87, 88, PLAIN_PARAMETERS, PLAIN_ARGUMENTS)
SAMPLING(float, sample_dref, 89, 90, DREF_PARAMETERS, DREF_ARGUMENTS)
SAMPLING(TEXEL, sample_proj, 91, 92, PLAIN_PARAMETERS, PLAIN_ARGUMENTS)
SAMPLING(float, sample_proj_dref, 93, 94, DREF_PARAMETERS, DREF_ARGUMENTS)

spirv_instruction(id = 96) TEXEL gather(SAMPLER, vec4, int);
spirv_instruction(id = 96) TEXEL gather(SAMPLER, vec4, int, spirv_literal int, Offset);
spirv_instruction(id = 97) vec4 gather_dref(SAMPLER, vec4, float);
spirv_instruction(id = 97) vec4 gather_dref(SAMPLER, vec4, float, spirv_literal int, Offset);

uvec4 run_sample(int i, vec4 place)
{
#if !defined(ARRAYED) && !CUBE
#ifdef CAN_COMPARE
    if (project && compare)
        return BITS(sample_proj_dref(i, place));
#endif
    if (project)
        return BITS(sample_proj(i, place));
#endif
#ifdef CAN_COMPARE
    if (compare)
        return BITS(sample_dref(i, place));
#endif
    return BITS(sample_plain(i, place));
}

#ifdef FOUR_OFFSETS
// As gather_offsets in conformance/trial.c. They take a capability that SwiftShader lacks, hence a shader of their own.
const ivec2 offsets[4] = ivec2[](ivec2(-8, 7), ivec2(3, 0), ivec2(-1, -5), ivec2(6, 2));
spirv_instruction(capabilities = [25], id = 96) TEXEL gather_four(SAMPLER, vec4, int, spirv_literal int, ivec2[4]);
#endif

uvec4 run_gather(int i, vec4 place)
{
#ifdef FOUR_OFFSETS
    return BITS(gather_four(image, place, component, CONST_OFFSETS, offsets));
#else
#ifdef CAN_COMPARE
    if (compare) {
        IF_SHIFTED(return BITS(gather_dref(image, place, dref[i], CONST_OFFSET, offset));)
        return BITS(gather_dref(image, place, dref[i]));
    }
#endif
    IF_SHIFTED(return BITS(gather(image, place, component, CONST_OFFSET, offset));)
    return BITS(gather(image, place, component));
#endif
}

void main()
{
    // Each four probes are a quad.
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    int i = (pixel.y >> 1) * side * 2 + (pixel.x >> 1) * 4 + (pixel.y & 1) * 2 + (pixel.x & 1);
    // q follows the last axis, but SwiftShader takes the vector's last component for it.
    vec4 place = vec4(position[0][i], position[1][i], position[2][i], q[i]);
    place[AXES] = project ? q[i] : layer[i];
    answer = uvec4(0);

#ifndef MULTISAMPLED
    if (kind == SAMPLE)
        answer = run_sample(i, place);
    if (kind == QUERY_LOD)
        answer.xy = floatBitsToUint(textureQueryLod(image, Vector(place)));
#if AXES == 2 || CUBE
    if (kind >= GATHER && kind < FETCH)
        answer = run_gather(i, place);
#endif
#endif
#if !CUBE
    Offset texel = Offset(ivec3(index[0][i], index[1][i], index[2][i]));
    if (kind == FETCH)
#if !defined(ARRAYED)
        answer = BITS(texelFetch(image, texel, level_or_sample[i]));
#elif AXES == 1
        answer = BITS(texelFetch(image, ivec2(texel, layer_index[i]), level_or_sample[i]));
#else
        answer = BITS(texelFetch(image, ivec3(texel, layer_index[i]), level_or_sample[i]));
#endif
#endif
}
