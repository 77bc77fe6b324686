/* Drives libastcenc, and paints the picture that it encodes. */
#include "astc/peer.h"

#include "support/random.h"

#include <astcenc.h>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <vector>

struct astc_peer {
    astcenc_context *context;
    uint32_t width, height;
    size_t size;
    bool hdr;
};

static const astcenc_swizzle identity = {ASTCENC_SWZ_R, ASTCENC_SWZ_G, ASTCENC_SWZ_B, ASTCENC_SWZ_A};

static void require(astcenc_error result)
{
    if (result == ASTCENC_SUCCESS)
        return;
    std::fprintf(stderr, "libastcenc: %s\n", astcenc_get_error_string(result));
    std::exit(EXIT_FAILURE);
}

astc_peer *astc_peer_open(VkFormat format, uint32_t width, uint32_t height)
{
    tmu_format_info info;
    require(tmu_format_get_info(format, &info) == VK_SUCCESS ? ASTCENC_SUCCESS : ASTCENC_ERR_BAD_PARAM);
    const bool hdr = info.numeric == TMU_NUMERIC_SFLOAT;
    const astcenc_profile ldr = info.numeric == TMU_NUMERIC_SRGB ? ASTCENC_PRF_LDR_SRGB : ASTCENC_PRF_LDR;
    const size_t columns = (width + info.block_width - 1) / info.block_width;
    const size_t rows = (height + info.block_height - 1) / info.block_height;
    astcenc_config config;
    astcenc_context *context = nullptr;
    require(astcenc_config_init(hdr ? ASTCENC_PRF_HDR : ldr, info.block_width, info.block_height, 1, ASTCENC_PRE_FAST,
                                0, &config));
    require(astcenc_context_alloc(&config, 1, &context));
    return new astc_peer{context, width, height, columns * rows * info.block_bytes, hdr};
}

void astc_peer_close(astc_peer *peer)
{
    astcenc_context_free(peer->context);
    delete peer;
}

size_t astc_peer_size(const astc_peer *peer)
{
    return peer->size;
}

/* The picture is a mosaic of slanted tiles, each with a look of its own. */
static void paint(uint64_t seed, uint32_t x, uint32_t y, bool hdr, float color[4])
{
    rng tile = {seed << 32 | (x + y / 3) / 29 << 16 | (y + x / 5) / 23}, grain = {uint64_t{y} << 32 | x};
    const bool flat = rng_one_in(&tile, 6), grey = rng_one_in(&tile, 5), opaque = !rng_one_in(&tile, 3);
    const float noise = rng_between(&tile, 0.0f, 0.1f), gain = hdr ? std::exp2(rng_between(&tile, -4.0f, 8.0f)) : 1.0f;
    const float shade = rng_between(&grain, -noise, noise);
    for (int c = 0; c < 4; c++) {
        const float level = rng_between(&tile, 0.3f, 0.7f), slope = rng_between(&tile, -0.1f, 0.1f);
        const float wave = 0.2f * std::sin(slope * float(x) + 0.05f * float(y));
        color[c] = c == 3 && opaque ? 1.0f : (flat ? level : level + wave + shade) * (c < 3 ? gain : 1.0f);
    }
    if (grey)
        color[1] = color[2] = color[0];
}

void astc_peer_encode(astc_peer *peer, uint64_t seed, uint8_t *blocks)
{
    std::vector<float> picture(size_t{4} * peer->width * peer->height);
    for (uint32_t i = 0; i < peer->width * peer->height; i++)
        paint(seed, i % peer->width, i / peer->width, peer->hdr, &picture[size_t{4} * i]);
    void *slice = picture.data();
    astcenc_image image = {peer->width, peer->height, 1, ASTCENC_TYPE_F32, &slice};
    require(astcenc_compress_image(peer->context, &image, &identity, blocks, peer->size, 0));
}

void astc_peer_decode(astc_peer *peer, const uint8_t *blocks, size_t component_bytes, void *texels)
{
    const astcenc_type floats = component_bytes == 2 ? ASTCENC_TYPE_F16 : ASTCENC_TYPE_F32;
    astcenc_image image = {peer->width, peer->height, 1, component_bytes == 1 ? ASTCENC_TYPE_U8 : floats, &texels};
    require(astcenc_decompress_image(peer->context, blocks, peer->size, &image, &identity, 0));
}
