/* Inflates BasisLZ, as the appendices of the KTX specification define it. */
#include "etc1s.h"

#include <stdlib.h>

#include "huffman.h"

enum { HALF_BYTES = TMU_ETC1S_BYTES / 2, TABLES = 4, MOST_HISTORY = 1 << 13, MOST_COLUMNS = 32768 / 4 };

/* The slices' Huffman tables. */
enum { PREDICTIONS, ENDPOINT_STEPS, SELECTORS, SELECTOR_RUNS };

/* An endpoint is the first half of an ETC2 block, and a selector the second. */
struct tmu_etc1s_codebook {
    uint32_t endpoints, selectors, history_size;
    tmu_huffman tables[TABLES];   /* each section of the codebook borrows them for its own */
    uint8_t halves[][HALF_BYTES]; /* the endpoints, then the selectors */
};

/* ---- The codebook ---- */

static VkResult read_endpoints(span data, tmu_etc1s_codebook *book)
{
    enum { INTENSITIES = 3, DIFFERENTIAL = 2 };
    tmu_bits bits = {.data = data};
    for (size_t i = 0; i < TABLES; i++)
        tmu_huffman_read(&bits, &book->tables[i]);
    const size_t channels = tmu_bits_take(&bits, 1) ? 1 : 3;
    uint32_t color[3] = {16, 16, 16};
    uint32_t intensity = 0;
    for (size_t i = 0; i < book->endpoints && !bits.fault; i++) {
        intensity = (intensity + tmu_huffman_take(&bits, &book->tables[INTENSITIES])) % 8;
        for (size_t c = 0; c < channels; c++)
            color[c] = (color[c] + tmu_huffman_take(&bits, &book->tables[(color[c] > 9) + (color[c] > 21)])) % 32;
        for (size_t c = 0; c < 3; c++)
            book->halves[i][c] = (uint8_t)(color[c % channels] << 3);
        book->halves[i][3] = (uint8_t)(intensity << 5 | intensity << 2 | DIFFERENTIAL);
    }
    return tmu_bits_check(&bits, "the codebook of endpoints");
}

/* A selector's values rise with brightness, row by row. ETC2 has two planes of bits, column by column. */
static void pack_selector(const uint8_t rows[4], uint8_t half[HALF_BYTES])
{
    static const uint32_t planes_of_value[] = {0x10001, 0x10000, 0, 1};
    uint32_t planes = 0;
    for (uint32_t i = 0; i < 16; i++)
        planes |= planes_of_value[rows[i % 4] >> i / 4 * 2 & 3] << i;
    for (size_t i = 0; i < HALF_BYTES; i++)
        half[i] = (uint8_t)(planes >> (24 - 8 * i));
}

static VkResult read_selectors(span data, tmu_etc1s_codebook *book)
{
    tmu_bits bits = {.data = data};
    if (tmu_bits_take(&bits, 2) != 0)
        tmu_bits_fault(&bits, "its reserved bits are set");
    const bool raw = tmu_bits_take(&bits, 1);
    if (!raw)
        tmu_huffman_read(&bits, &book->tables[0]);
    uint8_t rows[4] = {0};
    for (size_t i = 0; i < book->selectors && !bits.fault; i++) {
        for (size_t y = 0; y < 4; y++)
            rows[y] = (uint8_t)(raw || i == 0 ? tmu_bits_take(&bits, 8)
                                              : rows[y] ^ tmu_huffman_take(&bits, &book->tables[0]));
        pack_selector(rows, book->halves[book->endpoints + i]);
    }
    return tmu_bits_check(&bits, "the codebook of selectors");
}

static VkResult read_tables(span data, tmu_etc1s_codebook *book)
{
    tmu_bits bits = {.data = data};
    for (size_t i = 0; i < TABLES; i++)
        tmu_huffman_read(&bits, &book->tables[i]);
    book->history_size = tmu_bits_take(&bits, 13);
    return tmu_bits_check(&bits, "the section of Huffman tables");
}

VkResult tmu_etc1s_read_codebook(span global_data, size_t images, tmu_etc1s_codebook **codebook)
{
    static VkResult (*const readers[])(span, tmu_etc1s_codebook *) = {read_endpoints, read_selectors, read_tables};
    size_t at = TMU_ETC1S_HEADER_BYTES + images * TMU_ETC1S_DESCRIPTOR_BYTES;
    uint32_t sizes[COUNT_OF(readers)] = {0};
    if (global_data.size >= at)
        memcpy(sizes, global_data.data + 4, sizeof sizes);
    const uint64_t needed = (uint64_t)at + sizes[0] + sizes[1] + sizes[2];
    if (needed > global_data.size)
        return TMU_INVALID("sgdByteLength is %" PRIu64 ", but the images and codebooks need %" PRIu64,
                           (uint64_t)global_data.size, needed);
    const uint32_t endpoints = little_endian(global_data.data, 2);
    const uint32_t selectors = little_endian(global_data.data + 2, 2);
    if (endpoints == 0 || selectors == 0)
        return TMU_INVALID("the codebooks have %u endpoints and %u selectors, but neither may be empty", endpoints,
                           selectors);
    const size_t bytes = sizeof(tmu_etc1s_codebook) + (size_t)(endpoints + selectors) * HALF_BYTES;
    tmu_etc1s_codebook *book = malloc(bytes);
    if (!book)
        return TMU_NO_MEMORY(bytes, "the codebooks");
    book->endpoints = endpoints;
    book->selectors = selectors;
    for (size_t i = 0; i < COUNT_OF(readers); at += sizes[i++]) {
        const VkResult result = readers[i]((span){global_data.data + at, sizes[i]}, book);
        if (result != VK_SUCCESS) {
            free(book);
            return result;
        }
    }
    *codebook = book;
    return VK_SUCCESS;
}

void tmu_etc1s_make_block(const tmu_etc1s_codebook *codebook, tmu_etc1s_indices indices, uint8_t *block)
{
    memcpy(block, codebook->halves[indices.endpoint], HALF_BYTES);
    memcpy(block + HALF_BYTES, codebook->halves[codebook->endpoints + indices.selector], HALF_BYTES);
}

/* ---- Slices ---- */

/* Where a block's endpoint comes from. In a P-frame, the third keeps the whole block of the frame before. */
enum { LEFT, ABOVE, ABOVE_LEFT, STEP, KEPT = ABOVE_LEFT };

enum { SHORTEST_RUN = 3 };

typedef struct slice_reader {
    const tmu_etc1s_codebook *book;
    tmu_bits bits;
    uint64_t prediction_run, selector_run; /* what is left of each */
    uint8_t last_predictions;
    uint8_t predictions[MOST_COLUMNS / 2]; /* two bits for each of 2 x 2 blocks */
    uint16_t endpoint;                     /* of the block before */
    uint32_t next_in_history;
    uint16_t history[MOST_HISTORY]; /* of selectors */
} slice_reader;

/* A number in pieces of `size` bits, each with one more that says whether another follows. */
static uint64_t take_count(tmu_bits *bits, uint32_t size)
{
    uint64_t count = 0;
    for (uint32_t shift = 0; shift < 32; shift += size) {
        count |= (uint64_t)tmu_bits_take(bits, size) << shift;
        if (!tmu_bits_take(bits, 1))
            return count;
    }
    return tmu_bits_fault(bits, "the length of a run does not end");
}

static uint8_t take_predictions(slice_reader *in)
{
    if (in->prediction_run > 0) {
        in->prediction_run--;
        return in->last_predictions;
    }
    const uint32_t symbol = tmu_huffman_take(&in->bits, &in->book->tables[PREDICTIONS]);
    if (symbol > UINT8_MAX)
        in->prediction_run = take_count(&in->bits, 4) + SHORTEST_RUN - 1;
    else
        in->last_predictions = (uint8_t)symbol;
    return in->last_predictions;
}

static uint32_t take_stepped_endpoint(slice_reader *in)
{
    const uint32_t step = tmu_huffman_take(&in->bits, &in->book->tables[ENDPOINT_STEPS]);
    const uint32_t count = in->book->endpoints;
    const uint32_t sum = in->endpoint + step;
    const uint32_t endpoint = sum < count ? sum : sum - count;
    return endpoint < count ? endpoint : tmu_bits_fault(&in->bits, "a block's endpoint is not in the codebook");
}

/* A symbol is a selector, or after those a place in the history, or after those a run of the history's first. */
static uint32_t take_selector_symbol(slice_reader *in)
{
    enum { LONG_RUN = 63 };
    if (in->selector_run == 0) {
        const uint32_t symbol = tmu_huffman_take(&in->bits, &in->book->tables[SELECTORS]);
        if (symbol != in->book->selectors + in->book->history_size)
            return symbol;
        const uint32_t run = tmu_huffman_take(&in->bits, &in->book->tables[SELECTOR_RUNS]);
        in->selector_run = (run == LONG_RUN ? take_count(&in->bits, 7) : run) + SHORTEST_RUN;
    }
    in->selector_run--;
    return in->book->selectors;
}

/* New selectors go round the history's second half, and each use of one moves it half way to the front. */
static uint32_t take_selector(slice_reader *in)
{
    const uint32_t symbol = take_selector_symbol(in);
    const uint32_t size = in->book->history_size;
    if (symbol < in->book->selectors) {
        in->history[in->next_in_history] = (uint16_t)symbol;
        in->next_in_history = in->next_in_history + 1 < size ? in->next_in_history + 1 : size / 2;
        return symbol;
    }
    const uint32_t place = symbol - in->book->selectors;
    if (place >= size)
        return tmu_bits_fault(&in->bits, "a block's selector is not in the codebook");
    const uint16_t selector = in->history[place];
    in->history[place] = in->history[place / 2];
    in->history[place / 2] = selector;
    return selector;
}

/* `row` may be `above`. */
static void read_row(slice_reader *in, const tmu_etc1s_slice *slice, uint32_t y, const tmu_etc1s_indices *above,
                     tmu_etc1s_indices *row)
{
    uint16_t above_left = 0;
    for (uint32_t x = 0; x < slice->columns; x++) {
        if ((x | y) % 2 == 0)
            in->predictions[x / 2] = take_predictions(in);
        const uint32_t source = in->predictions[x / 2] >> (y % 2 * 4 + x % 2 * 2) & 3u;
        const uint16_t neighbours[] = {in->endpoint, above[x].endpoint, above_left};
        above_left = above[x].endpoint;
        if (source == KEPT && slice->p_frame) {
            in->endpoint = row[x].endpoint;
            continue;
        }
        if (source != STEP && ((x == 0 && source != ABOVE) || (y == 0 && source != LEFT)))
            tmu_bits_fault(&in->bits, "a block takes its endpoint from outside the image");
        in->endpoint = source == STEP ? (uint16_t)take_stepped_endpoint(in) : neighbours[source];
        row[x] = (tmu_etc1s_indices){in->endpoint, (uint16_t)take_selector(in)};
    }
}

VkResult tmu_etc1s_read_slice(const tmu_etc1s_codebook *codebook, tmu_etc1s_slice slice, tmu_etc1s_indices *blocks,
                              size_t pitch)
{
    slice_reader in = {.book = codebook, .bits.data = slice.data, .next_in_history = codebook->history_size / 2};
    for (uint32_t y = 0; y < slice.rows; y++) {
        read_row(&in, &slice, y, blocks + (y ? y - 1 : 0) * pitch, blocks + y * pitch);
        TMU_TRY(tmu_bits_check(&in.bits, "a slice"));
    }
    return VK_SUCCESS;
}
