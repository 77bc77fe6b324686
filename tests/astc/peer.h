/* Arm's ASTC codec, whose own header is C++, for the tests and the benchmark. It works on the calling thread. */
#ifndef TMU_TESTS_ASTC_PEER_H
#define TMU_TESTS_ASTC_PEER_H

#include <tmu/tmu.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct astc_peer astc_peer;

/* For images of that extent in one of the ASTC formats. Any failure here or below ends the program. */
astc_peer *astc_peer_open(VkFormat format, uint32_t width, uint32_t height);
void astc_peer_close(astc_peer *peer);

/* Of an image's blocks, in bytes. */
size_t astc_peer_size(const astc_peer *peer);

/* Encodes a made-up picture, with flat patches, gradients, edges, noise, greys and alpha; for an HDR format, with
 * highlights too. */
void astc_peer_encode(astc_peer *peer, uint64_t seed, uint8_t *blocks);

/* To tight RGBA of 1, 2 or 4 bytes a component: codes, half floats or floats. */
void astc_peer_decode(astc_peer *peer, const uint8_t *blocks, size_t component_bytes, void *texels);

#ifdef __cplusplus
}
#endif

#endif
