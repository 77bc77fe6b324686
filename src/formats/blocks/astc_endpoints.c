/* ASTC's sixteen colour endpoint modes: from a partition's values to its two colours. */
#include "astc_block.h"

enum { LDR_MAX = 0xFF, HDR_MAX = 0xFFF, HDR_ONE = 0x780 };

typedef struct color {
    int32_t r, g, b, a;
} color;

INLINE uint64_t lanes_of(color c, int32_t most)
{
    return (uint64_t)clamp(c.r, 0, most) | (uint64_t)clamp(c.g, 0, most) << 16 | (uint64_t)clamp(c.b, 0, most) << 32 |
           (uint64_t)clamp(c.a, 0, most) << 48;
}

INLINE color grey(int32_t luminance, int32_t alpha)
{
    return (color){luminance, luminance, luminance, alpha};
}

/* ---- LDR ---- */

INLINE tmu_astc_endpoints ldr(color first, color second)
{
    return (tmu_astc_endpoints){{lanes_of(first, LDR_MAX), lanes_of(second, LDR_MAX)}, 0};
}

/* A negative sum is clamped to 0 afterwards, however it rounds. */
INLINE color blue_contracted(color c)
{
    return (color){(c.r + c.b) / 2, (c.g + c.b) / 2, c.b, c.a};
}

/* Colours in falling order stand for a pair that is swapped, and drawn halfway to blue. */
INLINE tmu_astc_endpoints ordered(color first, color second)
{
    if (second.r + second.g + second.b >= first.r + first.g + first.b)
        return ldr(first, second);
    return ldr(blue_contracted(second), blue_contracted(first));
}

/* A pair of values as a base, which takes its top bit from the second, and a signed offset from that. */
INLINE int32_t base(const uint8_t *pair)
{
    return pair[0] >> 1 | (pair[1] & 0x80);
}

INLINE int32_t moved(const uint8_t *pair)
{
    return base(pair) + sign_extend(pair[1] >> 1, 6);
}

INLINE tmu_astc_endpoints scaled(const uint8_t *v, int32_t first_alpha, int32_t second_alpha)
{
    return ldr((color){v[0] * v[3] >> 8, v[1] * v[3] >> 8, v[2] * v[3] >> 8, first_alpha},
               (color){v[0], v[1], v[2], second_alpha});
}

static tmu_astc_endpoints offset_luminance(const uint8_t *v)
{
    const int32_t first = v[0] >> 2 | (v[1] & 0xC0);
    return ldr(grey(first, LDR_MAX), grey(first + (v[1] & 0x3F), LDR_MAX));
}

/* ---- HDR ---- */

/* Red stands for the `major` component, and that for red. */
static color with_major(color c, uint32_t major)
{
    return major == 1 ? (color){c.g, c.r, c.b, c.a} : major == 2 ? (color){c.b, c.g, c.r, c.a} : c;
}

static tmu_astc_endpoints hdr(color first, color second, uint32_t major)
{
    return (tmu_astc_endpoints){
        {lanes_of(with_major(first, major), HDR_MAX), lanes_of(with_major(second, major), HDR_MAX)}, UINT64_MAX};
}

static tmu_astc_endpoints hdr_luminance(int32_t first, int32_t second)
{
    return hdr(grey(first, HDR_ONE), grey(second, HDR_ONE), 0);
}

static tmu_astc_endpoints narrow_luminance(const uint8_t *v)
{
    const uint32_t shift = 1 + field(v[0], 7, 1), offset = field(v[1], 0, 3 + shift);
    const uint32_t first = (v[1] - offset) << 4 | field(v[0], 0, 7) << shift;
    return hdr_luminance((int32_t)first, (int32_t)(first + (offset << shift)));
}

/* Modes 7 and 11 have spare bits, which a submode hands out: each becomes one `bit` of one `quantity`. */
typedef struct destination {
    uint8_t quantity, bit;
} destination;

static void hand_out(const uint32_t *spares, const destination *to, size_t count, uint32_t *quantities)
{
    for (size_t i = 0; i < count; i++)
        quantities[to[i].quantity] |= (spares[i] & 1) << to[i].bit;
}

static tmu_astc_endpoints hdr_scaled(const uint8_t *v)
{
    enum { R, G, B, S };
    static const struct {
        uint8_t shift;
        destination spares[7];
    } submodes[6] = {
        {1, {{R, 9}, {R, 8}, {R, 7}, {R, 10}, {R, 6}, {S, 6}, {S, 5}}},
        {1, {{R, 8}, {G, 5}, {R, 7}, {B, 5}, {R, 6}, {R, 10}, {R, 9}}},
        {2, {{R, 9}, {R, 8}, {R, 7}, {R, 6}, {S, 7}, {S, 6}, {S, 5}}},
        {3, {{R, 8}, {G, 5}, {R, 7}, {B, 5}, {R, 6}, {S, 6}, {S, 5}}},
        {4, {{G, 6}, {G, 5}, {B, 6}, {B, 5}, {R, 6}, {R, 7}, {S, 5}}},
        {5, {{G, 6}, {G, 5}, {B, 6}, {B, 5}, {R, 6}, {S, 6}, {S, 5}}},
    };
    const uint32_t low = field(v[0], 6, 2), high = field(v[1], 7, 1) | field(v[2], 7, 1) << 1;
    const uint32_t submode = high < 3 ? low : low < 3 ? 4 : 5, major = high < 3 ? high : low % 3;
    const uint32_t spares[] = {v[1] >> 6, v[1] >> 5, v[2] >> 6, v[2] >> 5, v[3] >> 7, v[3] >> 6, v[3] >> 5};
    uint32_t q[] = {field(v[0], 0, 6), field(v[1], 0, 5), field(v[2], 0, 5), field(v[3], 0, 5)};
    hand_out(spares, submodes[submode].spares, 7, q);

    const int32_t unit = 1 << submodes[submode].shift, red = (int32_t)q[R] * unit, scale = (int32_t)q[S] * unit;
    color top = {red, (int32_t)q[G] * unit, (int32_t)q[B] * unit, HDR_ONE};
    if (submode < 5)
        top = (color){red, red - top.g, red - top.b, HDR_ONE};
    return hdr((color){top.r - scale, top.g - scale, top.b - scale, HDR_ONE}, top, major);
}

static tmu_astc_endpoints hdr_direct(const uint8_t *v)
{
    enum { A, C, B0, B1, D0, D1 };
    static const struct {
        uint8_t d_bits;
        destination spares[6];
    } submodes[8] = {
        {7, {{B0, 6}, {B1, 6}, {D0, 6}, {D1, 6}, {D0, 5}, {D1, 5}}},
        {6, {{B0, 6}, {B1, 6}, {B0, 7}, {B1, 7}, {D0, 5}, {D1, 5}}},
        {7, {{A, 9}, {C, 6}, {D0, 6}, {D1, 6}, {D0, 5}, {D1, 5}}},
        {6, {{B0, 6}, {B1, 6}, {A, 9}, {C, 6}, {D0, 5}, {D1, 5}}},
        {5, {{B0, 6}, {B1, 6}, {B0, 7}, {B1, 7}, {A, 9}, {A, 10}}},
        {6, {{A, 9}, {A, 10}, {C, 7}, {C, 6}, {D0, 5}, {D1, 5}}},
        {5, {{B0, 6}, {B1, 6}, {A, 11}, {C, 6}, {A, 9}, {A, 10}}},
        {6, {{A, 9}, {A, 10}, {A, 11}, {C, 6}, {D0, 5}, {D1, 5}}},
    };
    const uint32_t major = field(v[4], 7, 1) | field(v[5], 7, 1) << 1;
    if (major == 3)
        return hdr((color){v[0] << 4, v[2] << 4, (v[4] & 0x7F) << 5, HDR_ONE},
                   (color){v[1] << 4, v[3] << 4, (v[5] & 0x7F) << 5, HDR_ONE}, 0);
    const uint32_t submode = field(v[1], 7, 1) | field(v[2], 7, 1) << 1 | field(v[3], 7, 1) << 2;
    const uint32_t spares[] = {v[2] >> 6, v[3] >> 6, v[4] >> 6, v[5] >> 6, v[4] >> 5, v[5] >> 5};
    uint32_t q[] = {v[0] | field(v[1], 6, 1) << 8,
                    field(v[1], 0, 6),
                    field(v[2], 0, 6),
                    field(v[3], 0, 6),
                    field(v[4], 0, 5),
                    field(v[5], 0, 5)};
    hand_out(spares, submodes[submode].spares, 6, q);

    const int32_t unit = 8 >> submode / 2, red = (int32_t)q[A] * unit, drop = (int32_t)q[C] * unit;
    const color top = {red, red - (int32_t)q[B0] * unit, red - (int32_t)q[B1] * unit, HDR_ONE};
    const int32_t green_drop = drop + sign_extend(q[D0], submodes[submode].d_bits) * unit;
    const int32_t blue_drop = drop + sign_extend(q[D1], submodes[submode].d_bits) * unit;
    return hdr((color){top.r - drop, top.g - green_drop, top.b - blue_drop, HDR_ONE}, top, major);
}

static tmu_astc_endpoints with_alpha(tmu_astc_endpoints pair, int32_t first, int32_t second, bool logarithmic)
{
    pair.ends[0] = (pair.ends[0] & ~ASTC_ALPHA_LANE) | (uint64_t)first << 48;
    pair.ends[1] = (pair.ends[1] & ~ASTC_ALPHA_LANE) | (uint64_t)second << 48;
    pair.logarithmic = logarithmic ? UINT64_MAX : ~ASTC_ALPHA_LANE;
    return pair;
}

static tmu_astc_endpoints with_hdr_alpha(tmu_astc_endpoints pair, const uint8_t *v)
{
    const uint32_t submode = field(v[0], 7, 1) | field(v[1], 7, 1) << 1;
    if (submode == 3)
        return with_alpha(pair, (v[0] & 0x7F) << 5, (v[1] & 0x7F) << 5, true);
    const uint32_t offset_bits = 6 - submode;
    const int32_t unit = 16 >> submode;
    const int32_t first = (int32_t)(field(v[1], offset_bits, submode + 1) << 7 | field(v[0], 0, 7)) * unit;
    return with_alpha(pair, first, clamp(first + sign_extend(v[1], offset_bits) * unit, 0, HDR_MAX), true);
}

tmu_astc_endpoints tmu_astc_endpoints_of(uint32_t mode, const uint8_t *values)
{
    const uint8_t *const v = values;
    switch (mode) {
    case 0:
        return ldr(grey(v[0], LDR_MAX), grey(v[1], LDR_MAX));
    case 1:
        return offset_luminance(v);
    case 2:
        return v[1] >= v[0] ? hdr_luminance(v[0] << 4, v[1] << 4) : hdr_luminance((v[1] << 4) + 8, (v[0] << 4) - 8);
    case 3:
        return narrow_luminance(v);
    case 4:
        return ldr(grey(v[0], v[2]), grey(v[1], v[3]));
    case 5:
        return ldr(grey(base(v), base(v + 2)), grey(moved(v), moved(v + 2)));
    case 6:
        return scaled(v, LDR_MAX, LDR_MAX);
    case 7:
        return hdr_scaled(v);
    case 8:
        return ordered((color){v[0], v[2], v[4], LDR_MAX}, (color){v[1], v[3], v[5], LDR_MAX});
    case 9:
        return ordered((color){base(v), base(v + 2), base(v + 4), LDR_MAX},
                       (color){moved(v), moved(v + 2), moved(v + 4), LDR_MAX});
    case 10:
        return scaled(v, v[4], v[5]);
    case 11:
        return hdr_direct(v);
    case 12:
        return ordered((color){v[0], v[2], v[4], v[6]}, (color){v[1], v[3], v[5], v[7]});
    case 13:
        return ordered((color){base(v), base(v + 2), base(v + 4), base(v + 6)},
                       (color){moved(v), moved(v + 2), moved(v + 4), moved(v + 6)});
    case 14:
        return with_alpha(hdr_direct(v), v[6], v[7], false);
    default:
        return with_hdr_alpha(hdr_direct(v), v + 6);
    }
}
