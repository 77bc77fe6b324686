// The benchmark's scene, as speed/frame.c draws it with tmu. It is compiled as a fragment and as a compute shader
// (COMPUTE) for each kind of row, since SwiftShader would branch on a specialization constant at run time.
#version 450
#extension GL_EXT_control_flow_attributes : require

// As in `scene` of speed/scene.h.
layout(constant_id = 0) const float s_per_x = 0.0;
layout(constant_id = 1) const float t_per_x = 0.0;
layout(constant_id = 2) const float s_per_y = 0.0;
layout(constant_id = 3) const float t_per_y = 0.0;
layout(constant_id = 4) const float w_per_y = 0.0;

const uint side = 512;
const int taps = 8;
const float tap_step = 0.0037;
const vec2 origin = vec2(0.1, -0.05);
const int fetch_side = 1024;
const ivec2 offset = ivec2(3, -2);
const float q_per_y = -0.0005, lod_bias = 0.5;

#if defined(TRILINEAR) || defined(CUBE) || defined(BIAS) || defined(GRADIENTS)
const bool mipmapped = true;
#else
const bool mipmapped = false;
#endif

#if defined(CUBE)
layout(binding = 0) uniform samplerCube image;
#elif defined(VOLUME)
layout(binding = 0) uniform sampler3D image;
#elif defined(ARRAY)
layout(binding = 0) uniform sampler2DArray image;
#elif defined(SHADOW)
layout(binding = 0) uniform sampler2DShadow image;
#else
layout(binding = 0) uniform sampler2D image;
#endif

#if defined(CUBE) || defined(VOLUME)
#define POSITION(st) vec3(st, st.x * 0.5 + 0.3)
#define SLOPE(st) vec3(st, st.x * 0.5)
#elif defined(ARRAY)
#define POSITION(st) vec3(st, st.x * 0.5 + 0.3)
#define SLOPE(st) st
#elif defined(SHADOW)
#define POSITION(st) vec3(st, 0.5)
#define SLOPE(st) st
#else
#define POSITION(st) st
#define SLOPE(st) st
#endif

vec2 hashed_position(uvec2 pixel)
{
    uint bits = (pixel.y * side + pixel.x) * 0x9E3779B1u;
    bits = (bits ^ (bits >> 15)) * 0x85EBCA77u;
    bits ^= bits >> 13;
    return vec2(ivec2(bits & 0xFFFFu, bits >> 16)) / 65536.0;
}

vec4 shade(vec2 centre, uvec2 pixel)
{
    vec2 per_x = vec2(s_per_x, t_per_x), per_y = vec2(s_per_y, t_per_y);
    float depth = mipmapped ? 1.0 / (1.0 + w_per_y * centre.y) : 1.0;
    vec2 travel = (per_x * centre.x + per_y * centre.y) * depth;
#ifdef HASHED
    vec2 first = hashed_position(pixel);
#else
    vec2 first = origin + travel;
#endif
    vec2 ddx = per_x * depth, ddy = (per_y - travel * w_per_y) * depth;

    vec4 sum = vec4(0.0);
    [[unroll]] for (int tap = 0; tap < taps; tap++) {
        vec2 st = first + float(tap) * tap_step;
#if defined(GATHER)
        sum += textureGather(image, st);
#elif defined(FETCH)
        sum += texelFetch(image, ivec2((st + 1.0) * fetch_side) & (fetch_side - 1), 0);
#elif defined(OFFSET) && defined(COMPUTE)
        sum += textureLodOffset(image, st, 0.0, offset);
#elif defined(OFFSET)
        sum += textureOffset(image, st, offset);
#elif defined(PROJECT) && defined(COMPUTE)
        sum += textureProjLod(image, vec3(st, 1.0 + q_per_y * centre.y), 0.0);
#elif defined(PROJECT)
        sum += textureProj(image, vec3(st, 1.0 + q_per_y * centre.y));
#elif defined(BIAS) && defined(COMPUTE)
        sum += textureGrad(image, st, ddx * exp2(lod_bias), ddy * exp2(lod_bias));
#elif defined(BIAS)
        sum += texture(image, st, lod_bias);
#elif defined(COMPUTE) || defined(GRADIENTS)
        sum += mipmapped ? textureGrad(image, POSITION(st), SLOPE(ddx), SLOPE(ddy))
                         : textureLod(image, POSITION(st), 0.0);
#else
        sum += texture(image, POSITION(st)); // on one level, as fast as textureLod or faster
#endif
    }
#if defined(RED) || defined(SHADOW)
    sum.gba = vec3(0.0);
#endif
    return sum * (1.0 / float(taps));
}

#ifdef COMPUTE
layout(local_size_x_id = 5, local_size_y_id = 6) in;
layout(binding = 1) writeonly buffer Picture { uint picture[]; };

void main()
{
    uvec2 pixel = gl_GlobalInvocationID.xy;
    // lavapipe's anisotropic filter ignores the gradients given, and takes every four lanes along x for a quad.
    if (mipmapped)
        pixel = uvec2((pixel.y & 1u) * (side / 2) + (pixel.x >> 2) * 2 + (pixel.x & 1u),
                      (pixel.y & ~1u) + (pixel.x >> 1 & 1u));
    picture[pixel.y * side + pixel.x] = packUnorm4x8(shade(vec2(ivec2(pixel)) + 0.5, pixel));
}
#else
layout(location = 0) out vec4 color;

void main()
{
    color = shade(gl_FragCoord.xy, uvec2(ivec2(gl_FragCoord.xy)));
}
#endif
