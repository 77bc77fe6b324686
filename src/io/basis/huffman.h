/* The bit streams of BasisLZ, and their Huffman codes. */
#ifndef TMU_SRC_IO_BASIS_HUFFMAN_H
#define TMU_SRC_IO_BASIS_HUFFMAN_H

#include "io/bytes.h"

enum { HUFFMAN_MOST_SYMBOLS = 1 << 14, HUFFMAN_LONGEST = 16, HUFFMAN_QUICK_BITS = 10 };

/* Reading never fails: it gives zeros, and the caller asks tmu_bits_check from time to time. */
typedef struct tmu_bits {
    span data;
    uint64_t position;
    const char *fault; /* the first */
} tmu_bits;

typedef struct tmu_huffman {
    struct {
        uint16_t symbol, length;
    } quick[1 << HUFFMAN_QUICK_BITS];       /* by the next bits; a length of 0 if the code is longer */
    uint16_t counts[HUFFMAN_LONGEST + 1];   /* of codes, by length */
    uint16_t symbols[HUFFMAN_MOST_SYMBOLS]; /* in the order of their codes */
} tmu_huffman;

/* At least the next 16 bits. */
static inline uint32_t tmu_bits_peek(const tmu_bits *bits)
{
    const uint64_t byte = bits->position / 8;
    uint32_t word = 0;
    if (byte + sizeof word <= bits->data.size)
        memcpy(&word, bits->data.data + byte, sizeof word);
    else if (byte < bits->data.size)
        word = little_endian(bits->data.data + byte, bits->data.size - (size_t)byte);
    return word >> bits->position % 8;
}

static inline uint32_t tmu_bits_take(tmu_bits *bits, uint32_t count)
{
    const uint32_t value = tmu_bits_peek(bits) & ((1u << count) - 1);
    bits->position += count;
    return value;
}

/* Notes what is wrong, unless something was before. Returns 0, as a value to go on with. */
uint32_t tmu_bits_fault(tmu_bits *bits, const char *fault);

/* Fails if the stream, which is `what`, has met a fault or its end. */
VkResult tmu_bits_check(const tmu_bits *bits, const char *what);

void tmu_huffman_read(tmu_bits *bits, tmu_huffman *table);
uint32_t tmu_huffman_take_long(tmu_bits *bits, const tmu_huffman *table);

static inline uint32_t tmu_huffman_take(tmu_bits *bits, const tmu_huffman *table)
{
    const uint32_t next = tmu_bits_peek(bits) % (1u << HUFFMAN_QUICK_BITS);
    if (table->quick[next].length == 0)
        return tmu_huffman_take_long(bits, table);
    bits->position += table->quick[next].length;
    return table->quick[next].symbol;
}

#endif
