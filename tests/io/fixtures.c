/* Writers of KTX, KTX2, .astc, DDS and PNG, from their specifications. */
#include "io/fixtures.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>
#include <zstd.h>

#include "support/random.h"

static uint32_t or_one(uint32_t count)
{
    return count ? count : 1;
}

/* Adds zeros, and returns the first of them. */
static uint8_t *grow(blob *to, size_t size)
{
    uint8_t *data = realloc(to->data, to->size + size + 1);
    if (!data)
        abort();
    to->data = data;
    to->size += size;
    return memset(data + to->size - size, 0, size);
}

void append(blob *to, const void *bytes, size_t size)
{
    if (size > 0)
        memcpy(grow(to, size), bytes, size);
}

static void append_and_free(blob *to, blob bytes)
{
    append(to, bytes.data, bytes.size);
    free(bytes.data);
}

void patch_number(blob *in, size_t offset, uint64_t value, size_t bytes)
{
    for (size_t i = 0; i < bytes; i++)
        in->data[offset + i] = (uint8_t)(value >> 8 * i);
}

void append_number(blob *to, uint64_t value, size_t bytes)
{
    grow(to, bytes);
    patch_number(to, to->size - bytes, value, bytes);
}

static void append_words(blob *to, const uint32_t *words, size_t bytes)
{
    for (size_t i = 0; i < bytes / sizeof *words; i++)
        append_number(to, words[i], sizeof *words);
}

bool write_blob(const char *path, blob bytes)
{
    FILE *stream = fopen(path, "wb");
    if (!stream)
        return false;
    const bool written = bytes.size == 0 || fwrite(bytes.data, 1, bytes.size, stream) == bytes.size;
    return fclose(stream) == 0 && written;
}

blob layer_pattern(VkFormat format, VkExtent3D extent, uint32_t level, uint32_t layer)
{
    tmu_format_info info;
    if (tmu_format_get_info(format, &info) != VK_SUCCESS)
        abort();
    const size_t columns = (or_one(extent.width >> level) + info.block_width - 1) / info.block_width;
    const size_t rows = (or_one(extent.height >> level) + info.block_height - 1) / info.block_height;
    blob pattern = {0};
    grow(&pattern, columns * rows * or_one(extent.depth >> level) * info.block_bytes);
    rng random = {(uint64_t)level << 32 | layer};
    rng_fill(&random, pattern.data, pattern.size);
    return pattern;
}

/* ---- KTX2 ---- */

blob supercompress(blob plain, uint32_t scheme)
{
    blob packed = {0};
    grow(&packed, compressBound(plain.size) + ZSTD_compressBound(plain.size));
    uLongf size = packed.size;
    if (scheme == KTX2_ZSTD)
        size = ZSTD_compress(packed.data, packed.size, plain.data, plain.size, 1);
    else if (compress2(packed.data, &size, plain.data, plain.size, 1) != Z_OK)
        abort();
    packed.size = size;
    return packed;
}

static void append_entry(blob *file, const char *key, const char *value)
{
    append_number(file, strlen(key) + strlen(value) + 2, 4);
    append(file, key, strlen(key) + 1);
    append(file, value, strlen(value) + 1);
    grow(file, (4 - file->size % 4) % 4);
}

static void append_ktx2_level(blob *file, const ktx2_recipe *recipe, uint32_t level)
{
    blob plain = {0};
    for (uint32_t layer = 0; layer < or_one(recipe->layers) * (recipe->cube ? 6 : 1); layer++)
        append_and_free(&plain, layer_pattern(recipe->format, recipe->extent, level, layer));
    grow(file, (16 - file->size % 16) % 16);
    const size_t start = file->size;
    if (recipe->stored.data)
        append(file, recipe->stored.data, recipe->stored.size);
    else if (recipe->scheme == KTX2_PLAIN)
        append(file, plain.data, plain.size);
    else
        append_and_free(file, supercompress(plain, recipe->scheme));
    patch_number(file, KTX2_LEVEL_OFFSET + 24 * level, start, 8);
    patch_number(file, KTX2_LEVEL_SIZE + 24 * level, file->size - start, 8);
    patch_number(file, KTX2_LEVEL_INFLATED_SIZE + 24 * level, plain.size, 8);
    free(plain.data);
}

blob make_ktx2(ktx2_recipe recipe)
{
    enum { DESCRIPTOR_BYTES = 28 };
    const uint32_t descriptor_at = KTX2_LEVEL_OFFSET + 24 * or_one(recipe.levels);
    const uint32_t descriptor_bytes = DESCRIPTOR_BYTES + (uint32_t)recipe.samples.size;
    const uint32_t metadata_at = descriptor_at + descriptor_bytes;
    const VkExtent3D size = recipe.extent;
    const uint32_t shape[] = {recipe.format,      1, size.width, size.height, size.depth, recipe.layers,
                              recipe.cube ? 6 : 1};
    const uint32_t index[] = {recipe.levels, recipe.scheme, descriptor_at, descriptor_bytes, metadata_at};
    const uint32_t descriptor[DESCRIPTOR_BYTES / 4] = {descriptor_bytes, 0, (descriptor_bytes - 4) << 16 | 2,
                                                       (uint32_t)recipe.flags << 24 | recipe.transfer << 16 |
                                                           recipe.primaries << 8 | recipe.model};
    blob file = {0};
    append(&file, "\xABKTX 20\xBB\r\n\x1A\n", 12);
    append_words(&file, shape, sizeof shape);
    append_words(&file, index, sizeof index);
    grow(&file, descriptor_at - file.size);
    append_words(&file, descriptor, sizeof descriptor);
    append(&file, recipe.samples.data, recipe.samples.size);
    append_entry(&file, "KTXwriter", "tmu's tests");
    if (recipe.key)
        append_entry(&file, recipe.key, recipe.value);
    patch_number(&file, KTX2_METADATA_SIZE, file.size - metadata_at, 4);
    for (uint32_t level = or_one(recipe.levels); level-- > 0;)
        append_ktx2_level(&file, &recipe, level);
    return file;
}

/* ---- KTX 1 and .astc ---- */

static void reverse_words(uint8_t *bytes, size_t size, size_t word_bytes)
{
    for (size_t i = 0; i < size; i++) {
        const size_t other = i - i % word_bytes + word_bytes - 1 - i % word_bytes;
        const uint8_t byte = bytes[i];
        if (other > i) {
            bytes[i] = bytes[other];
            bytes[other] = byte;
        }
    }
}

static void append_ktx1_level(blob *file, const ktx1_recipe *recipe, uint32_t level)
{
    const size_t start = file->size;
    const uint32_t layers = or_one(recipe->layers) * (recipe->cube ? 6 : 1);
    const bool lone_cube = recipe->cube && recipe->layers == 0;
    const blob first_row = layer_pattern(recipe->format, (VkExtent3D){recipe->extent.width, 1, 1}, level, 0);
    const size_t row = first_row.size;
    const size_t excess = recipe->padding <= UNCOUNTED_PADDING ? (4 - row % 4) % 4 : 0;
    size_t counted = 0;
    free(first_row.data);
    grow(file, 4);
    for (uint32_t layer = 0; layer < layers; layer++) {
        const blob texels = layer_pattern(recipe->format, recipe->extent, level, layer);
        if (recipe->stored.data)
            memcpy(texels.data, recipe->stored.data, texels.size);
        reverse_words(texels.data, texels.size, recipe->big_endian ? or_one(recipe->type_size) : 1);
        for (size_t at = 0; at < texels.size; at += row) {
            append(file, texels.data + at, row);
            grow(file, excess);
            counted += row + (recipe->padding == PADDED_ROWS ? excess : 0);
        }
        free(texels.data);
        if (recipe->padding != NO_PADDING && (lone_cube || layer == layers - 1))
            grow(file, (4 - file->size % 4) % 4);
    }
    patch_number(file, start, lone_cube ? counted / 6 : counted, 4);
    reverse_words(file->data + start, 4, recipe->big_endian ? 4 : 1);
}

blob make_ktx1(ktx1_recipe recipe)
{
    const VkExtent3D size = recipe.extent;
    const uint32_t format[] = {
        0x04030201,      recipe.gl_type, or_one(recipe.type_size), recipe.gl_format, recipe.gl_internal_format,
        recipe.gl_format};
    const uint32_t shape[] = {size.width,          size.height,   size.depth, recipe.layers,
                              recipe.cube ? 6 : 1, recipe.levels, 0};
    blob file = {0};
    append(&file, "\xABKTX 11\xBB\r\n\x1A\n", 12);
    append_words(&file, format, sizeof format);
    append_words(&file, shape, sizeof shape);
    if (recipe.key)
        append_entry(&file, recipe.key, recipe.value);
    patch_number(&file, KTX1_METADATA_SIZE, file.size - KTX1_IMAGE_SIZE, 4);
    if (recipe.big_endian)
        reverse_words(file.data + KTX1_ENDIANNESS, KTX1_IMAGE_SIZE - KTX1_ENDIANNESS + (recipe.key ? 4 : 0), 4);
    for (uint32_t level = 0; level < or_one(recipe.levels); level++)
        append_ktx1_level(&file, &recipe, level);
    return file;
}

blob make_astc(VkFormat format, VkExtent3D extent, blob stored)
{
    tmu_format_info info;
    if (tmu_format_get_info(format, &info) != VK_SUCCESS)
        abort();
    blob file = {0};
    append_number(&file, 0x5CA1AB13, 4);
    append_number(&file, 1 << 16 | info.block_height << 8 | info.block_width, 3);
    append_number(&file, extent.width, 3);
    append_number(&file, extent.height, 3);
    append_number(&file, or_one(extent.depth), 3);
    if (stored.data)
        append(&file, stored.data, stored.size);
    else
        append_and_free(&file, layer_pattern(format, extent, 0, 0));
    return file;
}

/* ---- DDS ---- */

static void append_dds_header(blob *file, const dds_recipe *recipe)
{
    const VkExtent3D size = recipe->extent;
    const uint32_t flags = 0x1007 | (recipe->levels ? 0x20000 : 0) | (size.depth ? 0x800000 : 0);
    const char *four_cc = recipe->dxgi ? "DX10" : recipe->four_cc;
    const uint32_t shape[18] = {124, flags, or_one(size.height), size.width, 0, size.depth, recipe->levels};
    const uint32_t caps[5] = {0x1000, (recipe->cube ? 0xFE00 : 0) | (size.depth ? 0x200000 : 0)};
    append(file, "DDS ", 4);
    append_words(file, shape, sizeof shape);
    append_number(file, 32, 4);
    append_number(file, four_cc ? 0x4 : recipe->flags, 4);
    append(file, four_cc ? four_cc : "\0\0\0", 4);
    append_number(file, recipe->bits, 4);
    append_words(file, recipe->masks, sizeof recipe->masks);
    append_words(file, caps, sizeof caps);
    const uint32_t dimension = size.depth ? 4 : size.height ? 3 : 2;
    const uint32_t dx10[] = {recipe->dxgi, dimension, recipe->cube ? 0x4 : 0, recipe->layers, 0};
    append_words(file, dx10, recipe->dxgi ? sizeof dx10 : 0);
}

blob make_dds(dds_recipe recipe)
{
    blob file = {0};
    append_dds_header(&file, &recipe);
    append(&file, recipe.stored.data, recipe.stored.size);
    for (uint32_t layer = 0; !recipe.stored.data && layer < or_one(recipe.layers) * (recipe.cube ? 6 : 1); layer++) {
        for (uint32_t level = 0; level < or_one(recipe.levels); level++)
            append_and_free(&file, layer_pattern(recipe.format, recipe.extent, level, layer));
    }
    return file;
}

/* ---- PNG ---- */

static void append_big_endian(blob *to, uint32_t value)
{
    for (int shift = 24; shift >= 0; shift -= 8)
        append_number(to, value >> shift, 1);
}

static void append_chunk(blob *file, const char *name, blob content)
{
    append_big_endian(file, content.size);
    append(file, name, 4);
    append(file, content.data, content.size);
    append_big_endian(file, crc32(0, file->data + file->size - content.size - 4, content.size + 4));
}

blob make_png(png_recipe recipe)
{
    blob header = {0};
    append_big_endian(&header, recipe.width);
    append_big_endian(&header, recipe.height);
    append_number(&header, recipe.color_type << 8 | recipe.bits, 5);
    const blob data = supercompress(recipe.rows, KTX2_ZLIB);
    blob file = {0};
    append(&file, "\x89PNG\r\n\x1A\n", 8);
    append_chunk(&file, "IHDR", header);
    if (recipe.transparency.data)
        append_chunk(&file, "tRNS", recipe.transparency);
    for (size_t i = 0; i < 2 && recipe.chunks[i].name; i++)
        append_chunk(&file, recipe.chunks[i].name, recipe.chunks[i].content);
    append_chunk(&file, "IDAT", data);
    append_chunk(&file, "IEND", (blob){0});
    free(header.data);
    free(data.data);
    return file;
}
