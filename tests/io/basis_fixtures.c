/* A writer of BasisLZ, whose codes have fixed lengths, and the containers of ETC1S and UASTC. */
#include "io/basis_fixtures.h"

#include <stdlib.h>

enum { MODEL_ETC1S = 163, MODEL_UASTC = 166, P_FRAME = 2 };

void put_bits(bit_writer *to, uint32_t value, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++, to->count++) {
        if (to->count % 8 == 0)
            append_number(&to->bytes, 0, 1);
        to->bytes.data[to->count / 8] |= (value >> i & 1) << to->count % 8;
    }
}

static void put_code(bit_writer *to, uint32_t length, uint32_t symbol)
{
    while (length-- > 0)
        put_bits(to, symbol >> length, 1);
}

void put_symbol(bit_writer *to, etc1s_table table, uint32_t symbol)
{
    put_code(to, table, symbol);
}

/* The lengths' own code is 0 for `length`, and 1 for 3 to 6 more of it. */
static void put_table(bit_writer *to, uint32_t length, uint32_t symbols)
{
    static const uint8_t order[] = {17, 18, 19, 20, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15, 16};
    put_bits(to, symbols, 14);
    put_bits(to, sizeof order, 5);
    for (size_t i = 0; i < sizeof order; i++)
        put_bits(to, order[i] == length || order[i] == 19, 3);
    for (uint32_t done = 0; done < symbols;) {
        const bool run = done > 0 && symbols - done >= 5;
        put_bits(to, run ? 2 << 1 | 1 : 0, run ? 3 : 1);
        done += run ? 5 : 1;
    }
}

static uint32_t color_of(uint32_t endpoint, uint32_t component)
{
    return (endpoint * (2 * component + 1) + 7 * component) % 32;
}

static uint32_t selector_row(uint32_t selector, uint32_t y)
{
    return (selector * 37 + y * 91 + 27) % 256;
}

uint8_t etc1s_value(uint32_t endpoint, uint32_t selector, uint32_t x, uint32_t y, uint32_t component)
{
    static const int small[] = {2, 5, 9, 13, 18, 24, 33, 47};
    static const int large[] = {8, 17, 29, 42, 60, 80, 106, 183};
    const int modifiers[] = {-large[endpoint % 8], -small[endpoint % 8], small[endpoint % 8], large[endpoint % 8]};
    const int value = (int)color_of(endpoint, component) * 33 / 4 + modifiers[selector_row(selector, y) >> 2 * x & 3];
    return value < 0 ? 0 : value > 255 ? 255 : value;
}

/* Each range of the colour before has a table with a length of its own. */
static blob endpoint_codebook(void)
{
    bit_writer to = {0};
    for (uint32_t length = 5; length <= 7; length++)
        put_table(&to, length, 32);
    put_table(&to, 3, 8);
    put_bits(&to, 0, 1);
    for (uint32_t i = 0; i < ETC1S_ENDPOINTS; i++) {
        put_code(&to, 3, i > 0);
        for (uint32_t c = 0; c < 3; c++) {
            const uint32_t before = i ? color_of(i - 1, c) : 16;
            put_code(&to, before < 10 ? 5 : before < 22 ? 6 : 7, (color_of(i, c) - before) % 32);
        }
    }
    return to.bytes;
}

static blob selector_codebook(bool raw)
{
    bit_writer to = {0};
    put_bits(&to, raw << 2, 3);
    if (!raw)
        put_table(&to, 8, 256);
    for (uint32_t i = 0; i < 4 * ETC1S_SELECTORS; i++) {
        if (raw || i < 4)
            put_bits(&to, selector_row(i / 4, i % 4), 8);
        else
            put_code(&to, 8, selector_row(i / 4, i % 4) ^ selector_row(i / 4 - 1, i % 4));
    }
    return to.bytes;
}

static blob slice_tables(void)
{
    bit_writer to = {0};
    put_table(&to, ETC1S_PREDICTIONS, 257);
    put_table(&to, ETC1S_STEP, 2 * ETC1S_ENDPOINTS);
    put_table(&to, ETC1S_SELECTOR, ETC1S_SELECTORS + ETC1S_HISTORY + 2);
    put_table(&to, ETC1S_RUN, 64);
    put_bits(&to, ETC1S_HISTORY, 13);
    return to.bytes;
}

uint32_t etc1s_default_endpoint(uint32_t slice, uint32_t block)
{
    return (slice * 11 + block * 5) % ETC1S_ENDPOINTS;
}

static uint32_t side_at(uint32_t side, uint32_t level)
{
    return side >> level ? side >> level : 1;
}

static void append_default_slice(blob *file, VkExtent3D extent, uint32_t level, uint32_t slice)
{
    const uint32_t columns = (side_at(extent.width, level) + 3) / 4;
    bit_writer to = {0};
    for (uint32_t i = 0; i < columns * ((side_at(extent.height, level) + 3) / 4); i++) {
        const uint32_t endpoint = etc1s_default_endpoint(slice, i);
        if (i % columns % 2 == 0 && i / columns % 2 == 0)
            put_symbol(&to, ETC1S_PREDICTIONS, 0xFF);
        put_symbol(&to, ETC1S_STEP, (endpoint - (i ? etc1s_default_endpoint(slice, i - 1) : 0)) % ETC1S_ENDPOINTS);
        put_symbol(&to, ETC1S_SELECTOR, endpoint % ETC1S_SELECTORS);
    }
    append(file, to.bytes.data, to.bytes.size);
    free(to.bytes.data);
}

/* Replaces the file's format with a descriptor of that model. */
static blob with_model(blob file, uint32_t model, const basis_recipe *recipe)
{
    const uint32_t size = model == MODEL_ETC1S && recipe->alpha ? 60 : 44;
    const uint32_t words[15] = {size, 0, (size - 4) << 16 | 2, (recipe->srgb ? 2 : 1) << 16 | model, 3 << 8 | 3};
    patch_number(&file, KTX2_FORMAT, VK_FORMAT_UNDEFINED, 4);
    patch_number(&file, KTX2_DESCRIPTOR_OFFSET, file.size | (uint64_t)size << 32, 8);
    append(&file, words, size);
    return file;
}

blob make_uastc(basis_recipe recipe)
{
    recipe.shape.format = VK_FORMAT_BC7_UNORM_BLOCK;
    return with_model(make_ktx2(recipe.shape), MODEL_UASTC, &recipe);
}

static void append_etc1s_level(blob *file, const basis_recipe *recipe, uint32_t level, blob *descriptors)
{
    const ktx2_recipe *shape = &recipe->shape;
    const size_t start = file->size;
    const uint32_t slices = 1 + recipe->alpha;
    const uint32_t images = side_at(shape->layers, 0) * (shape->cube ? 6 : 1) * side_at(shape->extent.depth, level);
    for (uint32_t i = 0; i < images; i++) {
        const uint32_t first = descriptors->size / 20 * slices;
        uint32_t descriptor[5] = {i > 0 && recipe->slices[1].data ? P_FRAME : 0};
        for (uint32_t k = 0; k < slices; k++) {
            descriptor[1 + 2 * k] = file->size - start;
            if (recipe->slices[i > 0].data)
                append(file, recipe->slices[i > 0].data, recipe->slices[i > 0].size);
            else
                append_default_slice(file, shape->extent, level, first + k);
            descriptor[2 + 2 * k] = file->size - start - descriptor[1 + 2 * k];
        }
        append(descriptors, descriptor, sizeof descriptor);
    }
    patch_number(file, KTX2_LEVEL_OFFSET + 24 * level, start, 8);
    patch_number(file, KTX2_LEVEL_SIZE + 24 * level, file->size - start, 8);
    patch_number(file, KTX2_LEVEL_INFLATED_SIZE + 24 * level, 0, 8);
}

blob make_etc1s(basis_recipe recipe)
{
    blob file = make_ktx2(
        (ktx2_recipe){VK_FORMAT_R8_UNORM, {1, 1}, recipe.shape.layers, recipe.shape.levels, .cube = recipe.shape.cube});
    file = with_model(file, MODEL_ETC1S, &recipe);
    patch_number(&file, KTX2_WIDTH, recipe.shape.extent.width | (uint64_t)recipe.shape.extent.height << 32, 8);
    patch_number(&file, KTX2_DEPTH, recipe.shape.extent.depth, 4);
    patch_number(&file, KTX2_SCHEME, KTX2_BASIS_LZ, 4);
    blob parts[] = {{0}, endpoint_codebook(), selector_codebook(recipe.alpha), slice_tables()};
    for (uint32_t level = 0; level < side_at(recipe.shape.levels, 0); level++)
        append_etc1s_level(&file, &recipe, level, &parts[0]);
    const size_t start = file.size;
    const uint32_t header[5] = {ETC1S_SELECTORS << 16 | ETC1S_ENDPOINTS, parts[1].size, parts[2].size, parts[3].size};
    append(&file, header, sizeof header);
    for (size_t i = 0; i < sizeof parts / sizeof parts[0]; i++) {
        append(&file, parts[i].data, parts[i].size);
        free(parts[i].data);
    }
    patch_number(&file, KTX2_GLOBAL_OFFSET, start, 8);
    patch_number(&file, KTX2_GLOBAL_SIZE, file.size - start, 8);
    free(recipe.slices[0].data);
    free(recipe.slices[1].data);
    return file;
}
