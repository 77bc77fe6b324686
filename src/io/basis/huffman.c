/* Reads BasisLZ's Huffman tables. Their codes are canonical, as in Deflate. */
#include "huffman.h"

static bool has_ended(const tmu_bits *bits)
{
    return bits->position > 8 * (uint64_t)bits->data.size;
}

uint32_t tmu_bits_fault(tmu_bits *bits, const char *fault)
{
    /* What lies beyond the end says nothing about the file. */
    if (!bits->fault && !has_ended(bits))
        bits->fault = fault;
    return 0;
}

VkResult tmu_bits_check(const tmu_bits *bits, const char *what)
{
    if (bits->fault)
        return TMU_INVALID("%s is corrupt: %s", what, bits->fault);
    if (has_ended(bits))
        return TMU_INVALID("%s is truncated: it needs more than its %" PRIu64 " bytes", what,
                           (uint64_t)bits->data.size);
    return VK_SUCCESS;
}

uint32_t tmu_huffman_take_long(tmu_bits *bits, const tmu_huffman *table)
{
    /* How far the bits so far are past the first code of their length, and where that code's symbol is. */
    uint32_t rank = 0;
    uint32_t first = 0;
    uint32_t next = tmu_bits_peek(bits);
    for (uint32_t length = 1; length <= HUFFMAN_LONGEST; length++, next >>= 1) {
        rank = 2 * rank + (next & 1);
        if (rank < table->counts[length]) {
            bits->position += length;
            return table->symbols[first + rank];
        }
        rank -= table->counts[length];
        first += table->counts[length];
    }
    return tmu_bits_fault(bits, "it has a code that its Huffman table lacks");
}

/* A code's top bit comes first in the stream. */
static void add_quick_code(tmu_huffman *table, uint32_t code, uint16_t length, uint16_t symbol)
{
    uint32_t next = 0;
    for (uint32_t bit = 0; bit < length; bit++)
        next = next << 1 | (code >> bit & 1);
    for (; next < COUNT_OF(table->quick); next += 1u << length) {
        table->quick[next].symbol = symbol;
        table->quick[next].length = length;
    }
}

static void assign_codes(tmu_bits *bits, const uint8_t *lengths, uint32_t count, tmu_huffman *table)
{
    memset(table->quick, 0, sizeof table->quick);
    memset(table->counts, 0, sizeof table->counts);
    for (uint32_t symbol = 0; symbol < count; symbol++)
        table->counts[lengths[symbol]]++;
    uint32_t codes[HUFFMAN_LONGEST + 1] = {0};
    uint32_t places[HUFFMAN_LONGEST + 1] = {0};
    for (uint32_t length = 1; length < HUFFMAN_LONGEST; length++) {
        codes[length + 1] = 2 * (codes[length] + table->counts[length]);
        places[length + 1] = places[length] + table->counts[length];
    }
    if (codes[HUFFMAN_LONGEST] + table->counts[HUFFMAN_LONGEST] > 1u << HUFFMAN_LONGEST)
        tmu_bits_fault(bits, "a Huffman table has more codes than their lengths allow");
    for (uint32_t symbol = 0; symbol < count; symbol++) {
        const uint8_t length = lengths[symbol];
        if (length == 0)
            continue;
        table->symbols[places[length]++] = (uint16_t)symbol;
        if (length <= HUFFMAN_QUICK_BITS)
            add_quick_code(table, codes[length]++, length, (uint16_t)symbol);
    }
}

/* The codes' lengths have a Huffman code of their own, with four more symbols for runs. */
static void read_lengths(tmu_bits *bits, uint8_t *lengths, uint32_t count, tmu_huffman *scratch)
{
    static const uint8_t order[] = {17, 18, 19, 20, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15, 16};
    static const struct {
        uint8_t bits, shortest;
        bool of_zeros;
    } runs[] = {{3, 3, true}, {7, 11, true}, {2, 3, false}, {7, 7, false}};
    uint8_t lengths_of_lengths[COUNT_OF(order)] = {0};
    uint32_t stated = tmu_bits_take(bits, 5);
    if (stated > COUNT_OF(order))
        stated = tmu_bits_fault(bits, "a Huffman table has more than 21 kinds of length");
    for (uint32_t i = 0; i < stated; i++)
        lengths_of_lengths[order[i]] = (uint8_t)tmu_bits_take(bits, 3);
    assign_codes(bits, lengths_of_lengths, COUNT_OF(order), scratch);
    for (uint32_t done = 0; done < count && !bits->fault;) {
        const uint32_t symbol = tmu_huffman_take(bits, scratch);
        if (symbol <= HUFFMAN_LONGEST) {
            lengths[done++] = (uint8_t)symbol;
            continue;
        }
        const uint32_t kind = symbol - HUFFMAN_LONGEST - 1;
        const uint32_t run = runs[kind].shortest + tmu_bits_take(bits, runs[kind].bits);
        if (run > count - done || (!runs[kind].of_zeros && done == 0)) {
            tmu_bits_fault(bits, "a run of lengths leaves its Huffman table");
            return;
        }
        memset(lengths + done, runs[kind].of_zeros ? 0 : lengths[done - 1], run);
        done += run;
    }
}

void tmu_huffman_read(tmu_bits *bits, tmu_huffman *table)
{
    uint8_t lengths[HUFFMAN_MOST_SYMBOLS];
    const uint32_t count = tmu_bits_take(bits, 14);
    memset(lengths, 0, count);
    /* The encoder ends an unused table here. */
    if (count > 0)
        read_lengths(bits, lengths, count, table);
    assign_codes(bits, lengths, count, table);
}
