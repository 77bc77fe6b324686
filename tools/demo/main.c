/* tmu_demo: writes the sheet, and tells how fast this CPU samples. */
#include <stdio.h>

#include "cli/output_flags.h"
#include "common/progress.h"
#include "common/system.h"
#include "demo/sheet.h"
#include "demo/subject.h"

typedef struct demo_flags {
    const char *input, *output;
    tmu_backend backend;
} demo_flags;

static const option options[] = {
    {"--output", "FILE", "the PNG to write; demo.png by default", read_png_path, offsetof(demo_flags, output), NULL,
     "-o"},
    {"--backend", "NAME", "the instruction set that samples", read_name, offsetof(demo_flags, backend), &backend_names,
     NULL},
    {0},
};

/* The time that tmu_sample takes for a panel, per sample, without making the coordinates. The best of some rounds,
 * so that other programs disturb it less. */
static double seconds_a_sample(const tmu_texture *texture, const mapping *map, VkExtent2D size)
{
    const int rounds = 6;
    double best = 0;
    for (int round = 0; round < rounds; round++) {
        double seconds = 0;
        double samples = 0;
        for (uint32_t y = 0; y < size.height; y += 2) {
            for (uint32_t x = 0; x < size.width; x += BATCH_WIDTH) {
                quad_batch batch;
                value_batch values;
                const tmu_planes planes = planes_of(&values);
                map_quads(map, x, y, size.width - x, &batch);
                const double start = seconds_now();
                samples += tmu_sample(texture, &batch.coords, batch.count, &planes) == VK_SUCCESS ? batch.count : 0;
                seconds += seconds_now() - start;
            }
        }
        best = round == 0 || seconds / samples < best ? seconds / samples : best;
    }
    return best;
}

static bool print_speeds(const panel_images *images)
{
    const section *filters = &sections[0];
    const VkExtent2D size = panel_area(filters, 0).extent;
    const mapping map = panel_mapping(images, filters->scene, size);
    printf("backend %s, one core, sRGB on the receding plane:\n", tmu_backend_name(tmu_device_backend(images->ideal)));
    for (const panel *each = filters->panels; each->title; each++) {
        tmu_texture *texture = NULL;
        if (!panel_texture(images, each, &texture))
            return false;
        printf("  %-12s %7.1f million samples a second\n", each->title, 1e-6 / seconds_a_sample(texture, &map, size));
        tmu_texture_destroy(texture);
    }
    return true;
}

static exit_status run(const demo_flags *flags)
{
    if (flags->input && settle_output(&(output_flags){.path = flags->output}, flags->input) != STATUS_OK)
        return STATUS_USAGE;
    font regular = font_open("DejaVuSans.ttf");
    font bold = font_open("DejaVuSans-Bold.ttf");
    picture subject = {0};
    picture sheet = {0};
    panel_images images = {0};
    const bool ok = (flags->input ? load_subject(flags->input, &subject) : make_test_image(&bold, &subject)) &&
                    panel_images_create(&subject, flags->backend, &images) &&
                    draw_sheet(&images, &regular, &bold, &sheet) && picture_save(&sheet, flags->output) &&
                    print_speeds(&images);
    if (ok)
        printf("wrote %s\n", flags->output);
    panel_images_destroy(&images);
    picture_destroy(&sheet);
    picture_destroy(&subject);
    font_close(&bold);
    font_close(&regular);
    return status_of(ok);
}

int main(int argc, char **argv)
{
    use_utf8_console();
    set_program_name("tmu_demo");
    demo_flags flags = {.output = "demo.png"};
    const option_group groups[] = {{"Options", options, &flags}, {0}};
    const command_line line = {
        .usage = "[IMAGE] [OPTION]...",
        .about = "Writes a labelled sheet of filters, address modes, borders, sRGB and the RGBA4 quirk, from IMAGE or "
                 "from a test image, and prints the backend and its samples a second.",
        .examples = "tmu_demo\ntmu_demo photo.jpg -o sheet.png\n",
        .groups = groups,
        .max_operands = 1,
        .operands = &flags.input,
    };
    exit_status status = STATUS_OK;
    return finish(options_parse(&line, argc, argv, &status) ? run(&flags) : status);
}
