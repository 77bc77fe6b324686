/* The Y'CbCr formats. As for the others, a layout is read from its name: planes are parted by underscores, and
 * components come in order of address, each at the top of its byte or its 16 bits. */
#include "ycbcr.h"

#include <stdlib.h>
#include <string.h>

/* clang-format off */
#define ROW(name) {VK_FORMAT_##name, #name}
#define PLANAR(n, ratio, pack) \
    ROW(G##n##_B##n##_R##n##_3PLANE_##ratio##_UNORM##pack), ROW(G##n##_B##n##R##n##_2PLANE_##ratio##_UNORM##pack)
#define EIGHT(n, three, four) ROW(G##n##B##n##G##n##R##n##_422_UNORM##four), ROW(B##n##G##n##R##n##G##n##_422_UNORM##four), \
                              PLANAR(n, 420, three), PLANAR(n, 422, three), PLANAR(n, 444, three)

static const struct {
    VkFormat format;
    const char *name;
} rows[REF_YCBCR_FORMATS] = {
    EIGHT(8, , ), EIGHT(10X6, _3PACK16, _4PACK16), EIGHT(12X4, _3PACK16, _4PACK16), EIGHT(16, , ),
    ROW(R12X4G12X4B12X4A12X4_UNORM_4PACK16),
};
/* clang-format on */

VkFormat ref_ycbcr_format_at(uint32_t index)
{
    return rows[index].format;
}

static bool is_component(const char *at)
{
    return strchr("RGBA", at[0]) && at[1] >= '1' && at[1] <= '9';
}

ref_format ref_ycbcr_format_of(VkFormat format)
{
    size_t i = 0;
    while (rows[i].format != format)
        if (++i == REF_YCBCR_FORMATS)
            abort();
    const char *name = rows[i].name, *planar = strstr(name, "PLANE");
    const uint32_t bits = (uint32_t)strtoul(name + 1, NULL, 10);
    ref_format described = {
        format,           name, .block = 1, .aspects = VK_IMAGE_ASPECT_COLOR_BIT, .numeric = TMU_NUMERIC_UNORM,
        .block_height = 1};
    described.bytes = (planar ? 3 : 4) * (bits > 8 ? 2 : 1);
    described.needs_conversion = true;
    described.planes = planar ? (uint32_t)(planar[-1] - '0') : 0;
    described.halved[0] = strstr(name, "_42") != NULL;
    described.halved[1] = strstr(name, "_420") != NULL;
    for (int c = 0; c < 4; c++)
        described.fields[c] = (ref_field){0, c < 3 || strstr(name, "A12") ? bits : 0};
    return described;
}

uint32_t ref_plane_count(const ref_format *format)
{
    return format->planes ? format->planes : 1;
}

bool ref_ycbcr_place(const ref_format *format, int component, uint32_t x, uint32_t *plane, ref_field *field)
{
    const uint32_t bits = format->fields[component].bits, word = bits > 8 ? 16 : 8;
    uint32_t current = 0, words[8] = {0}, found[2] = {0}, count = 0;
    for (const char *at = format->name; *at; at++) {
        current += *at == '_';
        if (is_component(at) && *at == "RGBA"[component]) {
            *plane = current;
            found[count++] = words[current];
        }
        words[current] += is_component(at);
    }
    if (!count)
        return false;
    const bool shared = count == 2 || (component != 1 && format->halved[0]);
    *field = (ref_field){((shared ? x / 2 : x) * words[*plane] + found[x % count] + 1) * word - bits, bits};
    return true;
}
