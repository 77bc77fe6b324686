/* What BC6H and BC7 share: partitions into subsets, indices and their weights. */
#ifndef TMU_SRC_FORMATS_BLOCKS_BPTC_H
#define TMU_SRC_FORMATS_BLOCKS_BPTC_H

#include "bits.h"

typedef struct tmu_bptc_partition {
    uint8_t subsets[BLOCK_TEXELS];
    uint8_t anchors[2]; /* the anchor texels other than texel 0, in rising order */
} tmu_bptc_partition;

/* For two subsets, and for three. */
extern const tmu_bptc_partition tmu_bptc_partitions[2][64];

/* The second endpoint's weight in 64ths, for indices of 2, 3 and 4 bits. */
extern const uint8_t tmu_bptc_weights[3][16];

INLINE const tmu_bptc_partition *find_partition(uint32_t subsets, uint32_t number)
{
    static const tmu_bptc_partition whole = {{0}, {0}};
    return subsets == 1 ? &whole : &tmu_bptc_partitions[subsets - 2][number];
}

/* Takes all 16 indices. An anchor's index is stored without its top bit, which is zero. Putting those zeros back
 * gives every index the same width. */
INLINE uint64_t take_indices(bit_stream *stream, uint32_t bits, uint32_t subsets, const tmu_bptc_partition *partition)
{
    uint64_t indices = take_wide(stream, BLOCK_TEXELS * bits - subsets);
    for (uint32_t subset = 0; subset < subsets; subset++) {
        const uint32_t anchor = subset == 0 ? 0 : partition->anchors[subset - 1];
        indices += indices & UINT64_MAX << (anchor * bits + bits - 1);
    }
    return indices;
}

INLINE uint32_t weight_of(uint64_t indices, uint32_t bits, uint32_t texel)
{
    return tmu_bptc_weights[bits - 2][field(indices, bits * texel, bits)];
}

#endif
