/* Basis Universal's two encodings, as a KTX2 file holds them. ETC1S is a subset of ETC2 and UASTC one of ASTC, so each
 * is repacked into blocks of that format, which are kept or given to its decoder. */
#ifndef TMU_SRC_IO_BASIS_BASIS_H
#define TMU_SRC_IO_BASIS_BASIS_H

#include "io/contents.h"

/* The numbers are colour models of the data format descriptor. */
typedef enum tmu_basis_encoding { TMU_BASIS_NONE, TMU_BASIS_ETC1S = 163, TMU_BASIS_UASTC = 166 } tmu_basis_encoding;

typedef struct tmu_basis {
    tmu_basis_encoding encoding;
    bool srgb;
    bool two_slices; /* in ETC1S: the second is alpha */
} tmu_basis;

/* RGBA8, or with `blocks_only` a compressed format if one holds the same texels. */
VkFormat tmu_basis_format(tmu_basis basis, bool blocks_only);

size_t tmu_basis_uastc_layer_bytes(const tmu_io_contents *contents, uint32_t level);

/* Each replaces the planned contents' levels, as the file stores them, with texels or blocks of its format. */
VkResult tmu_basis_read_uastc(tmu_basis basis, tmu_io_contents *contents);
VkResult tmu_basis_read_etc1s(tmu_basis basis, span global_data, const span levels[], tmu_io_contents *contents);

#endif
