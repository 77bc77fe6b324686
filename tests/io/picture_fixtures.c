/* Writers of BMP, TGA and HDR. */
#include "io/picture_fixtures.h"

#include <stdlib.h>
#include <string.h>

static blob joined(blob first, blob second)
{
    append(&first, second.data, second.size);
    free(second.data);
    return first;
}

blob make_bmp(bmp_recipe recipe)
{
    static const uint8_t blank[124] = {0};
    const size_t side_bytes = recipe.header_size == 12 ? 2 : 4;
    blob file = {0};
    append(&file, "BM", 2);
    append(&file, blank, 12);
    append_number(&file, recipe.header_size, 4);
    append_number(&file, recipe.width, side_bytes);
    append_number(&file, recipe.height, side_bytes);
    append_number(&file, recipe.bits << 16 | 1, 4);
    append_number(&file, recipe.compression, 4);
    append(&file, blank, 20);
    append(&file, recipe.masks, sizeof recipe.masks);
    append(&file, blank, sizeof blank);
    file.size = BMP_HEADER_SIZE + recipe.header_size;
    if (recipe.header_size == 40 && recipe.masks[0])
        file.size += recipe.compression == BMP_ALPHA_MASKS ? 16 : 12;
    file = joined(file, recipe.palette);
    patch_number(&file, BMP_OFFSET, file.size, 4);
    return joined(file, recipe.pixels);
}

blob make_tga(tga_recipe recipe)
{
    static const char name[] = "tmu";
    blob file = {0};
    append_number(&file, strlen(name) | (recipe.color_bits != 0) << 8 | recipe.kind << 16, 3);
    append_number(&file, recipe.first_index, 2);
    append_number(&file, recipe.color_bits ? recipe.palette.size / ((recipe.color_bits + 7) / 8) : 0, 2);
    append_number(&file, recipe.color_bits, 5);
    append_number(&file, recipe.width | recipe.height << 16, 4);
    append_number(&file, recipe.bits | recipe.descriptor << 8, 2);
    append(&file, name, strlen(name));
    return joined(joined(file, recipe.palette), recipe.pixels);
}

blob with_tga_alpha_type(blob file, uint8_t type)
{
    static const char signature[] = "TRUEVISION-XFILE.";
    const uint8_t extension[495] = {495 & 255, 495 >> 8, [494] = type};
    append(&file, extension, sizeof extension);
    append_number(&file, file.size - sizeof extension, 8);
    append(&file, signature, sizeof signature);
    return file;
}

blob make_hdr(const char *size, blob pixels)
{
    static const char header[] = "#?RADIANCE\n# A comment\nFORMAT=32-bit_rle_rgbe\n\n";
    blob file = {0};
    append(&file, header, strlen(header));
    append(&file, size, strlen(size));
    append(&file, "\n", 1);
    return joined(file, pixels);
}
