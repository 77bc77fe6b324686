/* What the parts of the ASTC decoder share: a block with its fields unpacked, and the tables that unpack them. */
#ifndef TMU_SRC_FORMATS_BLOCKS_ASTC_BLOCK_H
#define TMU_SRC_FORMATS_BLOCKS_ASTC_BLOCK_H

#include "bits.h"

/* The most that a block may have of each. */
enum { ASTC_SIDE = 12, ASTC_PARTITIONS = 4, ASTC_WEIGHTS = 64, ASTC_COLOR_VALUES = 18, ASTC_COLOR_BITS = 87 };

/* Colours are four 16-bit lanes of one word, with red lowest. */
#define ASTC_EACH_LANE UINT64_C(0x0001000100010001)
#define ASTC_ALPHA_LANE UINT64_C(0xFFFF000000000000)

typedef struct tmu_astc_endpoints {
    uint64_t ends[2];     /* 8 bits a lane, or 12 where it is logarithmic */
    uint64_t logarithmic; /* ones in the HDR lanes */
} tmu_astc_endpoints;

typedef struct tmu_astc_block {
    uint32_t grid_width, grid_height;
    uint32_t partitions, pattern;
    uint64_t second_plane; /* ones in the lane that takes the second plane's weights, if there are two */
    tmu_astc_endpoints endpoints[ASTC_PARTITIONS];
    /* 0 to 64, in rows, with the planes interleaved. Infill reads up to a row beyond them, and weighs that as 0. */
    uint8_t weights[ASTC_WEIGHTS + 32];
} tmu_astc_block;

/* Unpacks a block that is no void extent. False if it is illegal at that size. */
bool tmu_astc_unpack(bit_stream bits, uint32_t width, uint32_t height, tmu_astc_block *block);

/* The endpoints that a colour endpoint mode makes of its 2, 4, 6 or 8 unquantised values. */
tmu_astc_endpoints tmu_astc_endpoints_of(uint32_t mode, const uint8_t *values);

/* A range of the integer sequence encoding. A code is a digit in `base` (1, 3 or 5) above `bits` low bits. */
typedef struct tmu_astc_range {
    uint8_t base, bits;
    uint16_t first; /* where its codes' unquantised values start in tmu_astc_values */
} tmu_astc_range;

extern const tmu_astc_range tmu_astc_weight_ranges[12], tmu_astc_color_ranges[17];
extern const uint8_t tmu_astc_values[];

/* The five trits or three quints that a group packs, at three bits each. */
extern const uint16_t tmu_astc_trits[256], tmu_astc_quints[128];

/* By pairs of colour values, less one, and the bits that they may take: how many of the colour ranges fit. */
extern const uint8_t tmu_astc_fitting_ranges[ASTC_COLOR_VALUES / 2][ASTC_COLOR_BITS + 1];

#endif
