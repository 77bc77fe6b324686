/* Chooses the format that keeps all of a picture's precision, and holds its pixels. */
#include "picture.h"

#include <stdlib.h>

/* By channels and by channel bytes. RGB is given an alpha, since texels of four components sample fastest. */
static const VkFormat formats[5][5] = {
    [1] = {[1] = VK_FORMAT_R8_UNORM, [2] = VK_FORMAT_R16_UNORM, [4] = VK_FORMAT_R32_SFLOAT},
    [2] = {[1] = VK_FORMAT_R8G8_UNORM, [2] = VK_FORMAT_R16G16_UNORM, [4] = VK_FORMAT_R32G32_SFLOAT},
    [4] = {[1] = VK_FORMAT_R8G8B8A8_UNORM, [2] = VK_FORMAT_R16G16B16A16_UNORM, [4] = VK_FORMAT_R32G32B32A32_SFLOAT},
};

VkResult tmu_io_plan_picture(tmu_io_picture *picture, const tmu_io_options *options, tmu_io_contents *contents)
{
    const bool undeclared = !contents->curve.name && !contents->declares_linear;
    if (options->color == TMU_IO_COLOR_SRGB
            ? picture->channel_bytes <= 2
            : options->color == TMU_IO_COLOR_AUTO && undeclared && picture->channel_bytes == 1)
        contents->curve = tmu_io_khronos_curve(TMU_IO_TRANSFER_SRGB);
    const bool srgb = options->color != TMU_IO_COLOR_LINEAR && tmu_io_is_srgb(&contents->curve);
    /* R8G8_SRGB cannot hold grey and alpha: it would decode the alpha too. */
    if (picture->channels == 3 || (picture->channels == 2 && picture->channel_bytes == 1 && srgb))
        picture->channels = 4;
    contents->format = formats[picture->channels][picture->channel_bytes];
    if (picture->channels <= 2) {
        const VkComponentSwizzle grey = VK_COMPONENT_SWIZZLE_R;
        const VkComponentSwizzle alpha = picture->channels == 2 ? VK_COMPONENT_SWIZZLE_G : VK_COMPONENT_SWIZZLE_ONE;
        contents->file.view.components = (VkComponentMapping){grey, grey, grey, alpha};
    }
    contents->file.view.viewType = VK_IMAGE_VIEW_TYPE_2D;
    contents->file.stored_levels = 1;
    contents->extent = (VkExtent3D){picture->width, picture->height, 1};
    contents->layers = 1;
    contents->asks_for_mips = true;
    return tmu_io_plan(contents, options);
}

VkResult tmu_io_allocate_picture(tmu_io_contents *contents)
{
    const size_t bytes = tmu_io_layer_bytes(contents, 0);
    contents->levels[0].data = contents->memory = malloc(bytes);
    return contents->memory ? VK_SUCCESS : TMU_NO_MEMORY(bytes, "the pixels");
}

void tmu_io_fill_unused_alpha(const tmu_io_contents *contents)
{
    uint8_t *pixels = contents->memory;
    const size_t bytes = tmu_io_layer_bytes(contents, 0);
    const size_t step = contents->stored_bytes;
    for (size_t i = step - 1; i < bytes; i += step) {
        if (pixels[i] != 0)
            return;
    }
    for (size_t i = step - 1; i < bytes; i += step)
        pixels[i] = UINT8_MAX;
}

VkResult tmu_io_decode_picture(span file, tmu_io_picture picture, const tmu_io_options *options,
                               tmu_io_contents *contents)
{
    TMU_TRY(tmu_io_plan_picture(&picture, options, contents));
    TMU_TRY(tmu_io_stb_decode(file, &picture, &contents->memory));
    contents->levels[0].data = contents->memory;
    return VK_SUCCESS;
}

VkResult tmu_io_too_little_data(size_t bytes, tmu_io_picture picture)
{
    return TMU_INVALID("the file is truncated or its size is wrong: %" PRIu64 " bytes cannot hold a %u x %u image",
                       (uint64_t)bytes, picture.width, picture.height);
}
