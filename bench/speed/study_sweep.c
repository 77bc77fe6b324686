/* Looks for cliffs: times the neighbours of each row, and every format, and lists the slowest against that row. */
#include <stdlib.h>
#include <string.h>

#include "common/program.h"
#include "speed/painter.h"

enum { MAX_FINDINGS = 1024, LISTED = 25 };

/* A neighbour that is slower than this, as a part of its row, gets the run's full turns to show that it really is. */
static const double suspicious_share = 0.7;

typedef struct finding {
    const row *model;
    char change[64], kernel[32];
    double rate, share; /* million samples a second, and as a part of the model's */
} finding;

/* The sweep of one row on one backend. */
typedef struct sweep {
    const bench *run;
    const tmu_device *device;
    const row *model;
    painter model_artist;
    finding findings[MAX_FINDINGS];
    size_t count;
} sweep;

static painter create_painter(const sweep *state, const row *subject)
{
    const specimen texture = row_specimen(subject);
    const painter artist = painter_create(state->run, state->device, subject, &texture);
    free(texture.texels);
    return artist;
}

/* The row is timed again beside each neighbour, so that a drift of the machine is not taken for a cliff. */
static void try_neighbour(sweep *state, const row *neighbour, const char *change)
{
    if (state->count == MAX_FINDINGS)
        fail("the sweep holds at most %d neighbours", MAX_FINDINGS);
    painter artist = create_painter(state, neighbour);
    contest race = {0};
    const contender *theirs = contest_enter(&race, painter_draw, &state->model_artist);
    const contender *ours = contest_enter(&race, painter_draw, &artist);
    contest_run(&race, 1);
    if (sample_rate(ours) < suspicious_share * sample_rate(theirs))
        contest_run(&race, state->run->turns);

    finding *found = &state->findings[state->count++];
    *found =
        (finding){.model = state->model, .rate = sample_rate(ours), .share = sample_rate(ours) / sample_rate(theirs)};
    snprintf(found->change, sizeof found->change, "%s", change);
    snprintf(found->kernel, sizeof found->kernel, "%s", tmu_texture_kernel_name(artist.loaded.texture));
    painter_destroy(&artist);
}

/* Tries the model with one member changed, unless it is that already. */
#define TRY(state, member, value, change)                                                     \
    do {                                                                                      \
        row neighbour = *(state)->model;                                                      \
        neighbour.member = (value);                                                           \
        if (memcmp(&neighbour.member, &(state)->model->member, sizeof neighbour.member) != 0) \
            try_neighbour((state), &neighbour, (change));                                     \
    } while (0)

static void try_sizes(sweep *state)
{
    const row *model = state->model;
    const uint32_t side = model->width;
    const bool square = model->shape == SHAPE_CUBE;
    const VkExtent2D sizes[] = {{side / 4, side / 4}, {side - 1, square ? side - 1 : side / 2 + 1}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        char change[64];
        row neighbour = *model;
        neighbour.width = sizes[i].width;
        neighbour.height = sizes[i].height;
        snprintf(change, sizeof change, "%u x %u", neighbour.width, neighbour.height);
        try_neighbour(state, &neighbour, change);
    }
}

static void try_states(sweep *state)
{
    static const char *const modes[] = {"repeat", "mirrored repeat", "clamp to edge", "clamp to border", "mirror once"};
    static const VkComponentMapping rotated = {VK_COMPONENT_SWIZZLE_G, VK_COMPONENT_SWIZZLE_B, VK_COMPONENT_SWIZZLE_A,
                                               VK_COMPONENT_SWIZZLE_R};
    static const VkComponentMapping grey = {VK_COMPONENT_SWIZZLE_R, VK_COMPONENT_SWIZZLE_R, VK_COMPONENT_SWIZZLE_R,
                                            VK_COMPONENT_SWIZZLE_ONE};
    const row *model = state->model;
    for (VkSamplerAddressMode mode = 0; model->shape != SHAPE_CUBE && mode < COUNT_OF(modes); mode++)
        TRY(state, address, mode, modes[mode]);
    if (!row_scene(model).red_alone)
        TRY(state, swizzle, rotated, "swizzle GBAR");
    TRY(state, swizzle, grey, "swizzle RRR1");
    if (model->trilinear)
        TRY(state, gradients, true, "gradients");
    if (!model->hashed) {
        TRY(state, turn, -23, "turned by 0 degrees");
        TRY(state, turn, 22, "turned by 45 degrees");
        TRY(state, turn, 67, "turned by 90 degrees");
    }
}

static void try_channel_orders(sweep *state)
{
    static const VkFormat twins[][2] = {
        {VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_B8G8R8A8_UNORM},
        {VK_FORMAT_R8G8B8A8_SRGB, VK_FORMAT_B8G8R8A8_SRGB},
        {VK_FORMAT_R4G4B4A4_UNORM_PACK16, VK_FORMAT_B4G4R4A4_UNORM_PACK16},
        {VK_FORMAT_A2B10G10R10_UNORM_PACK32, VK_FORMAT_A2R10G10B10_UNORM_PACK32},
    };
    for (size_t i = 0; i < COUNT_OF(twins); i++)
        for (size_t side = 0; side < 2; side++)
            if (twins[i][side] == state->model->format)
                TRY(state, format, twins[i][1 - side], tmu_format_name(twins[i][1 - side]));
}

/* The row whose work is most like that of filtering a format; one that cannot be filtered is sampled nearest. */
static const char *nearest_row(VkFormat format)
{
    const tmu_format_info info = format_info(format);
    if (!(info.support & TMU_FORMAT_FILTER))
        return "nearest";
    if (info.aspects & VK_IMAGE_ASPECT_DEPTH_BIT)
        return "compare";
    if (info.numeric == TMU_NUMERIC_SRGB)
        return "srgb-bilinear";
    if (info.bits[0] > 16)
        return "rgba32f";
    if (info.bits[0] == 16 || info.numeric == TMU_NUMERIC_UFLOAT)
        return "rgba16f";
    if (info.block_width > 1)
        return "bc7";
    if (info.bits[0] && info.bits[0] != 8)
        return "rgb10a2";
    return info.bits[0] && !info.bits[1] ? "r8" : "bilinear";
}

static void sweep_row(sweep *state, const row *model)
{
    show_progress(model->title);
    state->model = model;
    state->model_artist = create_painter(state, model);
    try_sizes(state);
    try_states(state);
    try_channel_orders(state);
    for (uint32_t i = 0; tmu_format_at(i) != VK_FORMAT_UNDEFINED; i++)
        if (!(format_info(tmu_format_at(i)).support & TMU_FORMAT_YCBCR) &&
            row_named(nearest_row(tmu_format_at(i))) == model)
            TRY(state, format, tmu_format_at(i), tmu_format_name(tmu_format_at(i)));
    painter_destroy(&state->model_artist);
}

static int by_share(const void *left, const void *right)
{
    const double a = ((const finding *)left)->share;
    const double b = ((const finding *)right)->share;
    return (a > b) - (a < b);
}

/* Lists the slowest, and all that are under half of their row. */
static void report(bench *run, sweep *state)
{
    qsort(state->findings, state->count, sizeof *state->findings, by_share);
    size_t cliffs = 0;
    while (cliffs < state->count && state->findings[cliffs].share < 0.5)
        cliffs++;
    char title[256];
    snprintf(title, sizeof title,
             "The slowest of %zu neighbours: million samples a second; %zu under half of their row, the median at "
             "%.2f; %s, %s images",
             state->count, cliffs, state->findings[state->count / 2].share, backend_name(state->device),
             run->wrapped ? "wrapped" : "owned");
    cJSON *table = table_create(run->report, "sweep", title);
    for (size_t i = 0; i < state->count && (i < LISTED || i < cliffs); i++) {
        const finding *found = &state->findings[i];
        table_add_row(table);
        table_put_text(table, "row", found->model->title);
        table_put_text(table, "neighbour", found->change);
        table_put_number(table, "speed", 0, found->rate);
        table_put_number(table, "ratio to row", 2, found->share);
        table_put_text(table, "kernel", found->kernel);
    }
    table_print(table, run->markdown);
}

void study_sweep(bench *run)
{
    sweep *state = allocate(sizeof *state);
    state->run = run;
    state->device = run->devices[run->device_count - 1];
    for (size_t i = 0; i < ROW_COUNT; i++)
        if (run->chosen[i])
            sweep_row(state, &rows[i]);
    report(run, state);
    free(state);
}
