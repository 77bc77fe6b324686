/* Copies between an image and the caller's memory, addressed as in vkCmdCopyBufferToImage. */
#include "copy.h"

#include "decode_ahead.h"
#include "planes.h"
#include "region.h"
#include "support/checked.h"
#include "support/error.h"

#include <inttypes.h>

typedef struct copy_rules {
    tmu_region_rules region;
    const char *image; /* the command's word for the image, which some VUIDs hold */
    const char *size;
} copy_rules;

#define EMPTY(number) " (VUID-VkBufferImageCopy-imageExtent-" number ")"
#define COPY_RULES(vuid, image_word, size_rule)                                                         \
    {                                                                                                   \
        .region = {.subresource = "imageSubresource",                                                   \
                   .offset = "imageOffset",                                                             \
                   .extent = "imageExtent",                                                             \
                   .command = (vuid),                                                                   \
                   .aspect = "imageSubresource-09105",                                                  \
                   .level = "imageSubresource-07967",                                                   \
                   .layers = "imageSubresource-07968",                                                  \
                   .volume = #image_word "-07983",                                                      \
                   .flat = {#image_word "-07979", #image_word "-07980"},                                \
                   .bounds = {"imageSubresource-07971", "imageSubresource-07972", "imageOffset-09104"}, \
                   .empty = {EMPTY("06659"), EMPTY("06660"), EMPTY("06661")}},                          \
        .image = #image_word, .size = (size_rule)                                                       \
    }

static const copy_rules write_rules = COPY_RULES("VUID-vkCmdCopyBufferToImage", dstImage, "pRegions-00171");
static const copy_rules read_rules = COPY_RULES("VUID-vkCmdCopyImageToBuffer", srcImage, "pRegions-00183");

/* A checked copy: a region of the image, and where its rows lie in the caller's memory. */
typedef struct transfer {
    tmu_region region;
    size_t offset, row_pitch, slice_pitch;
} transfer;

/* One axis of a copy, in texels. */
typedef struct copy_axis {
    const char *coordinate, *side, *buffer_field;
    const char *short_buffer, *split_buffer, *split_offset, *split_extent; /* the numbers of the VUIDs */
} copy_axis;

static VkResult check_axis(const copy_axis *axis, const copy_rules *rules, uint32_t block_side, uint32_t buffer_size,
                           uint32_t start, uint32_t size, uint32_t level_size)
{
    const char *command = rules->region.command;
    if (buffer_size && buffer_size < size)
        return TMU_INVALID("%s is %u, but must be 0 or at least imageExtent.%s, %u (VUID-VkBufferImageCopy-%s-%s)",
                           axis->buffer_field, buffer_size, axis->side, size, axis->buffer_field, axis->short_buffer);
    if (buffer_size % block_side)
        return TMU_INVALID("%s is %u, which splits a block of %u texels a side (%s-%s-%s)", axis->buffer_field,
                           buffer_size, block_side, command, axis->buffer_field, axis->split_buffer);
    if (start % block_side)
        return TMU_INVALID("imageOffset.%s is %u, which splits a block of %u texels a side (%s-%s-%s)",
                           axis->coordinate, start, block_side, command, rules->image, axis->split_offset);
    if (size % block_side && start + size != level_size)
        return TMU_INVALID("imageExtent.%s is %u, which splits a block of %u texels a side short of the level's edge "
                           "(%s-%s-%s)",
                           axis->side, size, block_side, command, rules->image, axis->split_extent);
    return VK_SUCCESS;
}

static VkResult check_region(tmu_region *region, const tmu_image *image, const VkBufferImageCopy *copy,
                             const copy_rules *rules)
{
    static const copy_axis x = {"x", "width", "bufferRowLength", "09101", "09106", "07274", "00207"};
    static const copy_axis y = {"y", "height", "bufferImageHeight", "09102", "09107", "07275", "00208"};
    const VkImageAspectFlags aspect = copy->imageSubresource.aspectMask;
    if (aspect & (aspect - 1))
        return TMU_INVALID("imageSubresource.aspectMask is 0x%x, but a copy takes one aspect "
                           "(VUID-VkBufferImageCopy-aspectMask-09103)",
                           aspect);
    TMU_TRY(
        tmu_region_init(region, image, &copy->imageSubresource, copy->imageOffset, copy->imageExtent, &rules->region));
    const uint32_t width = image->format->block_width, height = image->format->block_height;
    const VkExtent3D level = tmu_level_extent(image, region->level);
    TMU_TRY(check_axis(&x, rules, width, copy->bufferRowLength, region->x, region->width, level.width));
    return check_axis(&y, rules, height, copy->bufferImageHeight, region->y, region->height, level.height);
}

static VkResult plan_transfer(transfer *plan, const tmu_image *image, const VkBufferImageCopy *copy, size_t size,
                              const copy_rules *rules)
{
    const VkImageAspectFlags aspects = image->format->aspects;
    const VkImageAspectFlags first_aspect = aspects & VK_IMAGE_ASPECT_DEPTH_BIT ? VK_IMAGE_ASPECT_DEPTH_BIT : aspects;
    const VkBufferImageCopy whole = {.imageSubresource = {first_aspect, 0, 0, image->layers},
                                     .imageExtent = image->extent};
    copy = copy ? copy : &whole;
    TMU_TRY(check_region(&plan->region, image, copy, rules));

    const tmu_rows rows = tmu_rows_of(image, &image->stored, &plan->region);
    const uint32_t width = image->format->block_width, height = image->format->block_height;
    const size_t row_bytes = (size_t)rows.elements * rows.format->bytes;
    const size_t given_pitch =
        tmu_size_multiply(copy->bufferRowLength / width, (size_t)image->samples * rows.format->bytes);
    plan->row_pitch = given_pitch ? given_pitch : row_bytes;
    plan->slice_pitch =
        tmu_size_multiply(plan->row_pitch, copy->bufferImageHeight ? copy->bufferImageHeight / height : rows.height);
    const size_t span =
        tmu_size_span(rows.slices, plan->slice_pitch, tmu_size_span(rows.height, plan->row_pitch, row_bytes));
    const size_t end = tmu_size_add(copy->bufferOffset, span);
    if (end > size || end == TMU_TOO_LARGE)
        return TMU_INVALID("size is %zu, but the region needs %zu bytes from a bufferOffset of %" PRIu64 " (%s-%s)",
                           size, span, copy->bufferOffset, rules->region.command, rules->size);
    plan->offset = (size_t)copy->bufferOffset;
    return VK_SUCCESS;
}

typedef struct copy_job {
    tmu_rows rows;
    size_t row_pitch, slice_pitch;
    const uint8_t *from; /* the caller's memory in a write */
    uint8_t *to;         /* and in a read */
} copy_job;

static void copy_row(const void *context, size_t row)
{
    const copy_job *job = context;
    const tmu_rows *rows = &job->rows;
    const size_t offset = row / rows->height * job->slice_pitch + row % rows->height * job->row_pitch;
    if (job->from)
        tmu_rows_store(rows, tmu_row_at(rows, row), rows->elements, job->from + offset);
    else
        tmu_rows_load(rows, tmu_row_at(rows, row), rows->elements, job->to + offset);
}

void tmu_upload(const tmu_image *image, const tmu_region *region, const uint8_t *data, size_t row_pitch,
                size_t slice_pitch)
{
    const copy_job job = {tmu_rows_of(image, &image->stored, region), row_pitch, slice_pitch, .from = data};
    tmu_rows_for_each(&job.rows, 1, copy_row, &job);
    if (image->decoded.memory)
        tmu_decode_ahead(image, region);
}

static void copy_region(const tmu_image *image, const transfer *plan, uint8_t *data, bool writes)
{
    if (writes) {
        tmu_upload(image, &plan->region, data + plan->offset, plan->row_pitch, plan->slice_pitch);
        return;
    }
    const copy_job job = {tmu_rows_of(image, &image->stored, &plan->region), plan->row_pitch, plan->slice_pitch,
                          .to = data + plan->offset};
    tmu_rows_for_each(&job.rows, 1, copy_row, &job);
}

void tmu_copy_planes(const tmu_image *image, const tmu_plane_memory planes[3], bool writes)
{
    for (uint32_t i = 0; i < image->format->planes; i++) {
        const tmu_image part = tmu_image_plane(image, i);
        const size_t pitch = planes[i].row_pitch;
        const transfer plan = {tmu_whole_level(&part, 0), 0, pitch, pitch * part.extent.height};
        copy_region(&part, &plan, planes[i].memory, writes);
    }
}

static VkResult copy_ordinary(const tmu_image *image, const VkBufferImageCopy *region, void *data, size_t size,
                              const copy_rules *rules)
{
    transfer plan;
    TMU_TRY(plan_transfer(&plan, image, region, size, rules));
    copy_region(image, &plan, data, rules == &write_rules);
    return VK_SUCCESS;
}

/* A region of a multi-planar image is in the texels of its plane. */
static VkResult copy_any(const tmu_image *image, const VkBufferImageCopy *region, void *data, size_t size,
                         const copy_rules *rules)
{
    if (!image || !data)
        return TMU_INVALID("%s is NULL", image ? "data" : "image");
    if (!image->format->planes)
        return copy_ordinary(image, region, data, size, rules);
    if (!region) {
        tmu_plane_memory planes[3];
        TMU_TRY(tmu_planes_split(image, data, size, (VkSubresourceLayout){0}, "the row pitch", planes));
        tmu_copy_planes(image, planes, rules == &write_rules);
        return VK_SUCCESS;
    }
    const int32_t plane = tmu_plane_of_aspect(image->format, region->imageSubresource.aspectMask);
    if (plane < 0)
        return TMU_INVALID("imageSubresource.aspectMask is 0x%x, but %s is copied a plane at a time; give one of "
                           "VK_IMAGE_ASPECT_PLANE_0_BIT to PLANE_%d_BIT (%s-%s-07981)",
                           region->imageSubresource.aspectMask, image->format->name, image->format->planes - 1,
                           rules->region.command, rules->image);
    const tmu_image part = tmu_image_plane(image, (uint32_t)plane);
    VkBufferImageCopy within = *region;
    within.imageSubresource.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT;
    return copy_ordinary(&part, &within, data, size, rules);
}

VkResult tmu_image_write(tmu_image *image, const VkBufferImageCopy *region, const void *data, size_t size)
{
    return copy_any(image, region, (void *)data, size, &write_rules);
}

VkResult tmu_image_read(const tmu_image *image, const VkBufferImageCopy *region, void *data, size_t size)
{
    return copy_any(image, region, data, size, &read_rules);
}
