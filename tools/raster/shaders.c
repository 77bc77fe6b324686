/* The renderer's shaders. Each step runs over a whole batch, so each texture instruction of a GPU's shader is one
 * call of tmu_sample. */
#include "common/messages.h"
#include "common/progress.h"
#include "raster/renderer.h"

static bool sample(fragments *batch, const tmu_texture *texture, const tmu_coords *coords, const tmu_planes *planes)
{
    const double start = seconds_now();
    const VkResult result = tmu_sample(texture, coords, batch->count, planes);
    batch->sampling_seconds += seconds_now() - start;
    return succeeded(result);
}

/* texture(samplerCube, direction) */
static bool sample_sky(fragments *batch, const tmu_texture *sky, const vec3_array *direction, vec3_array *color)
{
    const tmu_coords coords = {.s = direction->x, .t = direction->y, .r = direction->z, .lod_mode = TMU_LOD_QUAD};
    return sample(batch, sky, &coords, &(tmu_planes){color->x, color->y, color->z, NULL});
}

/* texture(sampler2D, st) */
static bool sample_albedo(fragments *batch, const tmu_texture *albedo, vec3_array *color)
{
    const tmu_coords coords = {.s = batch->s, .t = batch->t, .lod_mode = TMU_LOD_QUAD};
    return sample(batch, albedo, &coords, &(tmu_planes){color->x, color->y, color->z, NULL});
}

/* Adds the share of the sun that arrives: the mean of four textureLodOffset(sampler2DShadow, ...). */
static bool sample_shadow(fragments *batch, const tmu_texture *shadow, const matrix *light, float sunlit[MAX_FRAGMENTS])
{
    vec3_array at;
    for (size_t i = 0; i < batch->count; i++) {
        /* Lifted off the surface, which would otherwise shadow itself. */
        const vec3 point = add(get(&batch->position, i), scale(get(&batch->normal, i), 0.035f));
        at.x[i] = 0.5f + 0.5f * transform(light, 0, point);
        at.y[i] = 0.5f + 0.5f * transform(light, 1, point);
        at.z[i] = saturate(transform(light, 2, point));
    }
    for (int tap = 0; tap < 4; tap++) {
        float passed[MAX_FRAGMENTS];
        const tmu_coords coords = {.s = at.x, .t = at.y, .dref = at.z, .offset = {tap % 2, tap / 2, 0}};
        if (!sample(batch, shadow, &coords, &(tmu_planes){.r = passed}))
            return false;
        for (size_t i = 0; i < batch->count; i++)
            sunlit[i] += passed[i] / 4;
    }
    return true;
}

bool shade_sky(const void *uniforms, fragments *batch)
{
    const renderer *owner = ((const bindings *)uniforms)->owner;
    for (size_t i = 0; i < batch->count; i++)
        set(&batch->position, i, subtract(get(&batch->position, i), owner->world->eye));
    return sample_sky(batch, owner->textures[SKY], &batch->position, &batch->color);
}

bool shade_surface(const void *uniforms, fragments *batch)
{
    const renderer *owner = ((const bindings *)uniforms)->owner;
    const material *surface = ((const bindings *)uniforms)->look;
    const size_t count = batch->count;
    vec3_array reflected;
    float mirror[MAX_FRAGMENTS];
    float haze[MAX_FRAGMENTS];
    for (size_t i = 0; i < count; i++) {
        const vec3 ray = subtract(get(&batch->position, i), owner->world->eye);
        const vec3 normal = normalize(get(&batch->normal, i));
        const float along = dot(ray, normal);
        const float grazing = saturate(1 - along * along / dot(ray, ray));
        set(&batch->normal, i, normal);
        set(&reflected, i, subtract(ray, scale(normal, 2 * along)));
        mirror[i] = surface->mirror * (1 + (1 - surface->mirror) * grazing * grazing);
        haze[i] = dot(ray, ray) / (dot(ray, ray) + 4000);
    }

    vec3_array albedo;
    vec3_array sky;
    float sunlit[MAX_FRAGMENTS] = {0};
    if (!sample_albedo(batch, owner->textures[surface->painting], &albedo) ||
        !sample_sky(batch, owner->textures[SKY], &reflected, &sky) ||
        !sample_shadow(batch, owner->shadow_texture, &owner->world->light, sunlit))
        return false;

    for (size_t i = 0; i < count; i++) {
        const vec3 normal = get(&batch->normal, i);
        const vec3 ambient = mix((vec3){0.20f, 0.16f, 0.13f}, (vec3){0.20f, 0.26f, 0.38f}, 0.5f + 0.5f * normal.y);
        const vec3 direct = scale((vec3){1.35f, 1.15f, 0.88f}, sunlit[i] * saturate(dot(normal, to_sun)));
        const vec3 diffuse = multiply(multiply(get(&albedo, i), surface->tint), add(ambient, direct));
        set(&batch->color, i, mix(mix(diffuse, get(&sky, i), mirror[i]), haze_color, haze[i]));
    }
    return true;
}
