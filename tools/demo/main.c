/* tmu_demo: writes the sheet, and tells how fast this CPU samples. */
#include <math.h>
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

/* Draws the picture some times and keeps the best, so that other programs disturb it less. */
static bool print_speed(const char *title, const tmu_texture *texture, const tmu_projection *projection,
                        const picture *out)
{
    double best = INFINITY;
    for (int round = 0; round < 6; round++) {
        const double start = seconds_now();
        if (!succeeded(tmu_sample_rect(texture, projection, (VkRect2D){{0, 0}, out->size}, VK_FORMAT_R8G8B8A8_SRGB,
                                       out->bytes, 0)))
            return false;
        best = fmin(best, seconds_now() - start);
    }
    printf("  %-12s %7.1f million samples a second\n", title, 1e-6 * out->size.width * out->size.height / best);
    return true;
}

static bool print_speeds(const panel_images *images)
{
    const section *filters = &sections[0];
    picture scratch;
    bool ok = picture_create(panel_area(filters, 0).extent, false, &scratch);
    const mapping map = panel_mapping(images, filters->scene, scratch.size);
    const tmu_projection projection = projection_of(&map);
    printf("backend %s, one core, sRGB on the receding plane:\n", tmu_backend_name(tmu_device_backend(images->ideal)));
    for (const panel *each = filters->panels; ok && each->title; each++) {
        tmu_texture *texture = NULL;
        ok = panel_texture(images, each, &texture) && print_speed(each->title, texture, &projection, &scratch);
        tmu_texture_destroy(texture);
    }
    picture_destroy(&scratch);
    return ok;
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
