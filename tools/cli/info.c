/* tmu info: describes files, or this CPU's backends and the device. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/commands.h"
#include "cli/source.h"
#include "cli/vulkan_names.h"

static const name_entry supports[] = {
    {"filter", TMU_FORMAT_FILTER},           {"compare", TMU_FORMAT_COMPARE}, {"mips", TMU_FORMAT_MIPS},
    {"multisample", TMU_FORMAT_MULTISAMPLE}, {"average", TMU_FORMAT_AVERAGE}, {"Y'CbCr", TMU_FORMAT_YCBCR},
};

static void print_support(VkFormat format)
{
    printf("nearest");
    for (size_t i = 0; i < COUNT_OF(supports); i++) {
        if (format_info(format).support & (uint32_t)supports[i].value)
            printf(", %s", supports[i].name);
    }
    printf("\n");
}

static bool has_format(const tmu_device *device, VkFormat format)
{
    const uint8_t block[4 * 32] = {0};
    tmu_image *image = NULL;
    const bool has = tmu_image_from_pixels(device, format, 2, 2, block, 0, &image) == VK_SUCCESS;
    tmu_image_destroy(image);
    return has;
}

static bool print_formats(const tmu_device *device)
{
    printf("%-42s %5s  %-5s  %s\n", "format", "bytes", "block", "supports");
    for (uint32_t i = 0; tmu_format_at(i) != VK_FORMAT_UNDEFINED; i++) {
        const VkFormat format = tmu_format_at(i);
        const tmu_format_info info = format_info(format);
        printf("%-42s %5u  %u x %u  ", tmu_format_name(format), info.block_bytes, info.block_width, info.block_height);
        if (has_format(device, format))
            print_support(format);
        else
            printf("nothing on this device\n");
    }
    return true;
}

/* A level's tight size, with all its layers. */
static uint64_t level_bytes(const VkImageCreateInfo *info, uint32_t level)
{
    const VkExtent3D size = level_extent(info, level);
    tmu_plane_info planes[3];
    uint64_t bytes = 0;
    for (uint32_t i = tmu_format_get_planes(info->format, planes); i-- > 0;) {
        const tmu_format_info format = format_info(planes[i].format);
        const uint64_t across = (size.width / planes[i].width_divisor + format.block_width - 1) / format.block_width;
        const uint64_t down = (size.height / planes[i].height_divisor + format.block_height - 1) / format.block_height;
        bytes += across * down * size.depth * info->arrayLayers * format.block_bytes;
    }
    return bytes;
}

static void print_levels(const source *self)
{
    printf("levels            %u\n", self->info.mipLevels);
    for (uint32_t level = 0; level < self->info.mipLevels; level++) {
        char size[EXTENT_TEXT_SIZE];
        extent_text(&self->info, level, size);
        printf("  %-15u %s, %" PRIu64 " bytes%s\n", level, size, level_bytes(&self->info, level),
               level < self->file.stored_levels ? "" : ", built on loading");
    }
}

static void print_file(const char *path, const source *self)
{
    const tmu_io_file *file = &self->file;
    char size[EXTENT_TEXT_SIZE];
    char swizzle[5];
    extent_text(&self->info, 0, size);
    swizzle_text(file->view.components, swizzle);
    printf("file              %s\n", path);
    printf("type              %s\n", file->type);
    if (file->supercompression)
        printf("supercompression  %s\n", file->supercompression);
    if (file->transcoded_from)
        printf("transcoded from   %s\n", file->transcoded_from);
    printf("format            %s\n", tmu_format_name(self->info.format));
    printf("supports          ");
    print_support(self->info.format);
    printf("view              %s\n", name_of(&view_type_names, (int32_t)file->view.viewType));
    printf("size              %s\n", size);
    printf("layers            %u", self->info.arrayLayers);
    if (is_cube_view(file->view.viewType))
        printf(" (6 faces x %u)", self->info.arrayLayers / 6);
    printf("\nswizzle           %s\n", swizzle);
    if (file->flipped[0] || file->flipped[1] || file->flipped[2])
        printf("flipped          %s%s%s\n", file->flipped[0] ? " x" : "", file->flipped[1] ? " y" : "",
               file->flipped[2] ? " z" : "");
    if (file->premultiplied)
        printf("alpha             premultiplied\n");
    if (file->transfer)
        printf("transfer          %s%s\n", file->transfer, file->transfer_decoded ? "" : ", not decoded");
    if (file->conversion)
        printf("conversion        %s, %s range, chroma %s in x\n",
               name_of(&ycbcr_model_names, (int32_t)file->conversion->ycbcrModel),
               name_of(&ycbcr_range_names, (int32_t)file->conversion->ycbcrRange),
               name_of(&chroma_location_names, (int32_t)file->conversion->xChromaOffset));
    print_levels(self);
    printf("memory            %" PRIu64 " bytes\n", (uint64_t)tmu_image_memory_size(file->image));
}

/* A bad file does not stop the others. */
static exit_status print_files(const char *const *paths, const source_flags *flags)
{
    exit_status worst = STATUS_OK;
    for (size_t i = 0; paths[i] && worst != STATUS_USAGE; i++) {
        source opened;
        const exit_status status = source_open(paths[i], flags, &opened);
        if (status == STATUS_OK) {
            printf("%s", i > 0 ? "\n" : "");
            print_file(paths[i], &opened);
        }
        source_close(&opened);
        worst = status > worst ? status : worst;
    }
    return worst;
}

static void print_truth(const char *name, VkBool32 value)
{
    printf("  %-42s %s\n", name, value ? "yes" : "no");
}

static bool print_features(const tmu_device *device)
{
    VkPhysicalDeviceBorderColorSwizzleFeaturesEXT swizzle = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_BORDER_COLOR_SWIZZLE_FEATURES_EXT};
    VkPhysicalDeviceCustomBorderColorFeaturesEXT custom = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_CUSTOM_BORDER_COLOR_FEATURES_EXT, .pNext = &swizzle};
    VkPhysicalDeviceMaintenance10PropertiesKHR maintenance = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_10_PROPERTIES_KHR};
    VkPhysicalDeviceProperties2 core = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, .pNext = &maintenance};
    if (!succeeded(tmu_device_get_features(device, &custom)) || !succeeded(tmu_device_get_properties(device, &core)))
        return false;
    const VkPhysicalDeviceLimits *limits = &core.properties.limits;
    print_truth("customBorderColors", custom.customBorderColors);
    print_truth("customBorderColorWithoutFormat", custom.customBorderColorWithoutFormat);
    print_truth("borderColorSwizzle", swizzle.borderColorSwizzle);
    print_truth("borderColorSwizzleFromImage", swizzle.borderColorSwizzleFromImage);
    print_truth("rgba4OpaqueBlackSwizzled", maintenance.rgba4OpaqueBlackSwizzled);
    print_truth("resolveSrgbFormatAppliesTransferFunction", maintenance.resolveSrgbFormatAppliesTransferFunction);
    printf("  %-42s %u\n", "maxImageDimension2D", limits->maxImageDimension2D);
    printf("  %-42s %g\n", "maxSamplerAnisotropy", limits->maxSamplerAnisotropy);
    printf("  %-42s %u\n", "subTexelPrecisionBits", limits->subTexelPrecisionBits);
    printf("  %-42s %u\n", "mipmapPrecisionBits", limits->mipmapPrecisionBits);
    return true;
}

static bool print_machine(const tmu_device *device, const device_flags *flags)
{
    print_version();
    printf("backends\n");
    for (tmu_backend backend = TMU_BACKEND_PLAIN; tmu_backend_name(backend); backend++) {
        printf("  %-7s %s%s\n", tmu_backend_name(backend), tmu_backend_available(backend) ? "available" : "not here",
               backend == tmu_device_backend(device) ? ", in use" : "");
    }
    printf("device: %s\n", flags->reports.count ? flags->reports.texts[0] : "ideal");
    return print_features(device);
}

static exit_status print_device(const device_flags *flags, bool list_formats)
{
    tmu_device *device = NULL;
    gpu_report report;
    exit_status status = device_from_flags(flags, &report, &device);
    if (status == STATUS_OK)
        status = status_of(list_formats ? print_formats(device) : print_machine(device, flags));
    tmu_device_destroy(device);
    return status;
}

exit_status run_info(int argc, char **argv)
{
    static const option options[] = {
        {"--formats", NULL, "list tmu's formats and what each supports", read_switch, 0, NULL, NULL}, {0}};
    bool list_formats = false;
    source_flags flags = {0};
    const char **paths = calloc((size_t)argc, sizeof *paths);
    if (!paths)
        return status_of(FAIL("out of memory"));
    const option_group groups[] = {{"Options", options, &list_formats}, SOURCE_GROUPS(flags), {0}};
    const command_line line = {
        .usage = "[FILE]... [OPTION]...",
        .about = "Prints each file's format and shape. With no file, prints this CPU's backends and the device's "
                 "features.",
        .examples = "tmu info wall.ktx2 sky.dds\ntmu info\ntmu info --device gpu.json\n",
        .groups = groups,
        .max_operands = (size_t)argc - 1,
        .operands = paths,
    };
    exit_status status = STATUS_OK;
    if (options_parse(&line, argc, argv, &status)) {
        if (paths[0])
            status = list_formats ? USAGE_ERROR("--formats takes no file") : print_files(paths, &flags);
        else
            status = print_device(&flags.device, list_formats);
    }
    free((void *)paths);
    return status;
}
