/* BasisLZ: ETC1S blocks as indices into two codebooks that all of a file's images share. */
#ifndef TMU_SRC_IO_BASIS_ETC1S_H
#define TMU_SRC_IO_BASIS_ETC1S_H

#include "io/bytes.h"

/* The global data has a header, a descriptor for each image, and then the codebook. */
enum { TMU_ETC1S_HEADER_BYTES = 20, TMU_ETC1S_DESCRIPTOR_BYTES = 20, TMU_ETC1S_BYTES = 8 };

typedef struct tmu_etc1s_codebook tmu_etc1s_codebook;

typedef struct tmu_etc1s_indices {
    uint16_t endpoint, selector;
} tmu_etc1s_indices;

typedef struct tmu_etc1s_slice {
    span data;
    uint32_t columns, rows; /* of blocks */
    bool p_frame;           /* it may keep blocks of the slice before */
} tmu_etc1s_slice;

/* Free the codebook. */
VkResult tmu_etc1s_read_codebook(span global_data, size_t images, tmu_etc1s_codebook **codebook);

/* `blocks` holds the slice before, or zeros. Its rows are `pitch` apart; with 0, one row is enough to check a slice. */
VkResult tmu_etc1s_read_slice(const tmu_etc1s_codebook *codebook, tmu_etc1s_slice slice, tmu_etc1s_indices *blocks,
                              size_t pitch);

/* Writes the block as ETC2 has it. */
void tmu_etc1s_make_block(const tmu_etc1s_codebook *codebook, tmu_etc1s_indices indices, uint8_t *block);

#endif
