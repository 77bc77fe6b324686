/* Reads KTX 1 files. */
#include <stdlib.h>

#include "astc_file.h"
#include "gl_formats.h"
#include "ktx.h"

enum { IDENTIFIER_BYTES = 12, HEADER_BYTES = 64, ENDIANNESS = 0x04030201 };

typedef struct ktx1_header {
    uint32_t endianness, type, type_size, format, internal_format, base_format;
    tmu_ktx_shape shape;
    uint32_t metadata_size;
} ktx1_header;

_Static_assert(sizeof(ktx1_header) == HEADER_BYTES - IDENTIFIER_BYTES, "the struct has the file's layout");

/* What a writer pads to 4 bytes. The specification says rows, which pads the rest too. Some do that but leave the
 * padding out of imageSize, and some pad less. */
typedef enum padding { PAD_ROWS, PAD_ROWS_UNCOUNTED, PAD_LEVELS, PAD_NOTHING, PADDINGS } padding;

typedef struct walk {
    span file;
    bool big;
    uint64_t at;
    bool misfit; /* an imageSize is not what the padding implies */
} walk;

static uint64_t padded(uint64_t bytes)
{
    return (bytes + 3) / 4 * 4;
}

static void reverse_words(uint8_t *to, const uint8_t *from, size_t size, size_t word_bytes)
{
    for (size_t word = 0; word + word_bytes <= size; word += word_bytes) {
        for (size_t i = 0; i < word_bytes; i++)
            to[word + i] = from[word + word_bytes - 1 - i];
    }
}

static VkResult read_header(span file, ktx1_header *header, bool *big)
{
    TMU_TRY(require_bytes(file, 0, HEADER_BYTES, "the header"));
    TMU_TRY(tmu_ktx_check_identifier(file));
    const uint8_t *words = file.data + IDENTIFIER_BYTES;
    *big = big_endian(words, 4) == ENDIANNESS;
    if (tmu_ktx_word(words, *big) != ENDIANNESS)
        return TMU_INVALID("endianness is 0x%08X, but must be 0x04030201 in either byte order",
                           little_endian(words, 4));
    reverse_words((uint8_t *)header, words, sizeof *header, *big ? 4 : 1);
    /* Some writers give a flat image a depth of 1, or no faces. */
    header->shape.faces = at_least_one(header->shape.faces);
    if (header->shape.depth == 1)
        header->shape.depth = 0;
    return VK_SUCCESS;
}

/* imageSize counts one face of a lone cube, and else the whole level. Writers mix the two up for any cube. */
static bool states(uint32_t image_size, uint64_t layer_bytes, const tmu_io_contents *contents)
{
    const VkImageViewType type = contents->file.view.viewType;
    const bool cube = type == VK_IMAGE_VIEW_TYPE_CUBE || type == VK_IMAGE_VIEW_TYPE_CUBE_ARRAY;
    return image_size == layer_bytes * contents->layers || (cube && image_size == layer_bytes);
}

static VkResult find_level(walk *self, padding pad, uint32_t level, tmu_io_contents *contents)
{
    TMU_TRY(require_bytes(self->file, self->at, 4, "imageSize"));
    const uint32_t stated = tmu_ktx_word(self->file.data + self->at, self->big);
    const uint64_t layers = contents->layers;
    contents->padded_rows = false;
    const uint64_t tight = tmu_io_layer_bytes(contents, level);
    contents->padded_rows = pad <= PAD_ROWS_UNCOUNTED && contents->stored_bytes % 4 != 0;
    const uint64_t layer = tmu_io_layer_bytes(contents, level);
    const bool whole = pad == PAD_NOTHING || stated == layer * layers;
    const uint64_t pitch = whole ? layer : padded(layer);
    self->misfit = !states(stated, pad == PAD_ROWS_UNCOUNTED ? tight : layer, contents) &&
                   !(pad == PAD_LEVELS && states(stated, pitch, contents));
    if (self->misfit)
        return TMU_INVALID("imageSize is %u, but the format and size need %" PRIu64, stated,
                           contents->file.view.viewType == VK_IMAGE_VIEW_TYPE_CUBE ? layer : layer * layers);
    self->at += 4;
    TMU_TRY(require_bytes(self->file, self->at, pitch * (layers - 1) + layer, "the level"));
    /* A small level may be as long either way. Then only the zeros tell that its rows are padded. */
    if (pad == PAD_ROWS_UNCOUNTED && layer != tight &&
        self->file.data[self->at + tmu_io_row_bytes(contents, level) - 1])
        return TMU_INVALID("imageSize leaves out the rows' padding, and that is not zero");
    contents->levels[level] = (tmu_io_level){self->file.data + self->at, (size_t)pitch};
    self->at += pad == PAD_NOTHING ? pitch * layers : padded(pitch * layers);
    return VK_SUCCESS;
}

static VkResult walk_levels(walk *self, padding pad, tmu_io_contents *contents)
{
    for (uint32_t level = 0; level < contents->file.stored_levels; level++)
        TMU_TRY(tmu_ktx_name_level(find_level(self, pad, level, contents), level));
    return VK_SUCCESS;
}

/* Takes the first padding that the file bears out. If none is, the complaint is about the first whose sizes agree. */
static VkResult find_levels(walk start, tmu_io_contents *contents)
{
    padding likeliest = PADDINGS;
    for (uint32_t pad = PAD_ROWS; pad < PADDINGS && likeliest != PAD_ROWS; pad++) {
        walk trial = start;
        if (walk_levels(&trial, (padding)pad, contents) == VK_SUCCESS)
            return VK_SUCCESS;
        if (!trial.misfit && likeliest == PADDINGS)
            likeliest = (padding)pad;
    }
    return walk_levels(&start, likeliest == PADDINGS ? PAD_ROWS : likeliest, contents);
}

/* Moves the levels to memory of their own, with the bytes of each word reversed. */
static VkResult reverse_levels(uint32_t word_bytes, tmu_io_contents *contents)
{
    size_t total = 0;
    for (uint32_t level = 0; level < contents->file.stored_levels; level++)
        total += tmu_io_layer_bytes(contents, level) * contents->info.arrayLayers;
    uint8_t *to = contents->memory = malloc(total ? total : 1);
    if (!to)
        return TMU_NO_MEMORY(total, "the levels in this machine's byte order");
    for (uint32_t level = 0; level < contents->file.stored_levels; level++) {
        const tmu_io_level from = contents->levels[level];
        const size_t bytes = tmu_io_layer_bytes(contents, level);
        contents->levels[level] = (tmu_io_level){to, bytes};
        for (uint32_t layer = 0; layer < contents->info.arrayLayers; layer++, to += bytes)
            reverse_words(to, from.data + layer * from.layer_pitch, bytes, word_bytes);
    }
    return VK_SUCCESS;
}

VkResult tmu_io_read_ktx1(span file, const tmu_io_options *options, tmu_io_contents *contents)
{
    ktx1_header header = {0};
    bool big = false;
    uint32_t reversed = 1;
    TMU_TRY(read_header(file, &header, &big));
    const tmu_gl_format format = {header.type, header.format, header.internal_format, header.base_format, big};
    TMU_TRY(tmu_gl_read_format(format, contents, &reversed));
    TMU_TRY(tmu_ktx_read_shape(header.shape, contents));
    TMU_TRY(tmu_ktx_read_metadata(file, HEADER_BYTES, header.metadata_size, big, contents));
    TMU_TRY(tmu_io_plan(contents, options));
    TMU_TRY(find_levels((walk){file, big, HEADER_BYTES + (uint64_t)header.metadata_size, false}, contents));
    return reversed > 1 ? reverse_levels(reversed, contents) : tmu_io_detect_hdr(contents, options);
}
