/* Makes Basis Universal KTX2 files in memory. */
#ifndef TMU_TESTS_IO_BASIS_FIXTURES_H
#define TMU_TESTS_IO_BASIS_FIXTURES_H

#include "io/fixtures.h"

/* Bits, from each byte's lowest. */
typedef struct bit_writer {
    blob bytes;
    size_t count;
} bit_writer;

void put_bits(bit_writer *to, uint32_t value, uint32_t count);

/* The Huffman tables of a slice, as the length that all of a table's codes have. */
typedef enum etc1s_table { ETC1S_PREDICTIONS = 9, ETC1S_STEP = 12, ETC1S_SELECTOR = 4, ETC1S_RUN = 6 } etc1s_table;

void put_symbol(bit_writer *to, etc1s_table table, uint32_t symbol);

enum { ETC1S_ENDPOINTS = 32, ETC1S_SELECTORS = 8, ETC1S_HISTORY = 4 };
enum { KTX2_GLOBAL_OFFSET = 64, KTX2_GLOBAL_SIZE = 72 };

/* A component of a texel of a block with those entries of the codebooks. */
uint8_t etc1s_value(uint32_t endpoint, uint32_t selector, uint32_t x, uint32_t y, uint32_t component);

/* The endpoint of a block of a default slice, where `slice` counts those of the file. Its selector is this modulo 8. */
uint32_t etc1s_default_endpoint(uint32_t slice, uint32_t block);

/* Of `shape`, the extent, layers, levels and cube count; for UASTC also the scheme and `stored`. */
typedef struct basis_recipe {
    ktx2_recipe shape;
    bool srgb, alpha;
    blob slices[2]; /* for the first ETC1S slice and the others, in place of the default; the second is a P-frame */
} basis_recipe;

/* Its blocks are the layer_pattern of BC7. */
blob make_uastc(basis_recipe recipe);

/* Frees the slices. */
blob make_etc1s(basis_recipe recipe);

#endif
