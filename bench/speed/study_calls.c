/* The rows again, with tmu called in other ways: in other batches, from two threads, and not at all. */
#include <stdlib.h>

#include "common/program.h"
#include "speed/mean.h"
#include "speed/painter.h"

enum { MAX_COLUMNS = 8 };

/* Measures one row on one backend, and gives a number for each column. */
typedef void row_timer(const bench *run, const row *subject, const painter *artist, double *numbers);

typedef struct call_study {
    const char *name, *title;
    row_timer *time;
    struct {
        const char *name;
        int decimals;
    } columns[MAX_COLUMNS];
} call_study;

static void put_numbers(cJSON *table, const call_study *plan, const char *title, const double *numbers)
{
    table_add_row(table);
    table_put_text(table, "row", title);
    for (size_t k = 0; plan->columns[k].name; k++)
        table_put_number(table, plan->columns[k].name, plan->columns[k].decimals, numbers[k]);
}

/* These studies take the last backend, which is the fastest. */
static void run_study(bench *run, const call_study *plan)
{
    const tmu_device *device = run->devices[run->device_count - 1];
    char title[256];
    snprintf(title, sizeof title, "%s; %s, %s images", plan->title, backend_name(device),
             run->wrapped ? "wrapped" : "owned");
    cJSON *table = table_create(run->report, plan->name, title);
    mean means[MAX_COLUMNS] = {0};
    double numbers[MAX_COLUMNS] = {0};
    for (size_t i = 0; i < ROW_COUNT; i++) {
        if (!run->chosen[i])
            continue;
        show_progress(rows[i].title);
        const specimen texture = row_specimen(&rows[i]);
        painter artist = painter_create(run, device, &rows[i], &texture);
        plan->time(run, &rows[i], &artist, numbers);
        put_numbers(table, plan, rows[i].title, numbers);
        for (size_t k = 0; plan->columns[k].name; k++)
            mean_add(&means[k], numbers[k]);
        painter_destroy(&artist);
        free(texture.texels);
    }
    for (size_t k = 0; plan->columns[k].name; k++)
        numbers[k] = mean_value(means[k]);
    if (means[0].count > 1)
        put_numbers(table, plan, "geometric mean", numbers);
    table_print(table, run->markdown);
}

static void time_batches(const bench *run, const row *subject, const painter *artist, double *numbers)
{
    static const uint32_t batches[] = {1, 4, 8, 16, 128};
    (void)subject;
    painter variants[COUNT_OF(batches)];
    contest race = {0};
    for (size_t i = 0; i < COUNT_OF(batches); i++) {
        variants[i] = *artist;
        variants[i].job.gradients = false;
        painter_set_batch(&variants[i], batches[i]);
        contest_enter(&race, painter_draw, &variants[i]);
    }
    contest_run(&race, run->turns);
    for (size_t i = 0; i < COUNT_OF(batches); i++)
        numbers[i] = sample_rate(&race.entries[i]);
}

void study_batches(bench *run)
{
    static const call_study plan = {"batches",
                                    "Batches: million samples a second, by samples a call",
                                    time_batches,
                                    {{"1", 0}, {"4", 0}, {"8", 0}, {"16", 0}, {"128", 0}}};
    run_study(run, &plan);
}

static void draw_on_two_threads(void *artist)
{
    const painter *self = artist;
#ifdef _OPENMP
#pragma omp parallel for
#endif
    for (uint32_t share = 0; share < 2; share++)
        self->draw(&self->job, share, 2);
}

static double rate_on_cores(const bench *run, uint32_t cores, void (*draw)(void *), painter artist)
{
    contest race = {0};
    const contender *entry = pin_to_cores(cores) == cores ? contest_enter(&race, draw, &artist) : NULL;
    contest_run(&race, run->turns);
    pin_to_cores(1);
    return sample_rate(entry);
}

static void time_threads(const bench *run, const row *subject, const painter *artist, double *numbers)
{
    (void)subject;
    numbers[0] = rate_on_cores(run, 1, painter_draw, *artist);
    numbers[1] = rate_on_cores(run, 2, draw_on_two_threads, *artist);
    numbers[2] = numbers[1] / numbers[0];
}

void study_threads(bench *run)
{
    static const call_study plan = {"threads",
                                    "Threads: million samples a second from one texture",
                                    time_threads,
                                    {{"1 thread", 0}, {"2 threads", 0}, {"ratio", 2}}};
    if (pin_to_cores(2) < 2)
        fputs("Two threads are not timed: that takes OpenMP and two cores.\n", stderr);
    pin_to_cores(1);
    run_study(run, &plan);
}

/* A row's texels in bare memory, with blocks decoded. Stored in pairs, two rows make one load. */
static bare_texture bare_texture_of(const row *subject, bool pairs)
{
    const tmu_format_info info = format_info(subject->format);
    const bool paired = pairs && !subject->nearest;
    bare_texture bare = {.width = subject->width,
                         .height = subject->height,
                         .depth = subject->shape == SHAPE_VOLUME ? subject->width : 1,
                         .texel_bytes = info.block_width > 1 ? 4 : info.block_bytes,
                         .rows = subject->nearest || paired ? 1 : 2,
                         .row_texels = paired ? 2 : 1,
                         .anisotropic = subject->anisotropic};
    bare.load_bytes = bare.texel_bytes * bare.row_texels * (subject->nearest ? 1 : 2);
    return bare;
}

static void time_limit(const bench *run, const row *subject, const painter *artist, double *numbers)
{
    bare_texture layouts[] = {bare_texture_of(subject, false), bare_texture_of(subject, true)};
    uint8_t *texels =
        allocate((size_t)4 * layouts[0].width * layouts[0].height * layouts[0].depth * layouts[0].texel_bytes);
    painter variants[] = {*artist, *artist, *artist};
    contest race = {0};
    for (size_t i = 0; i < COUNT_OF(variants); i++) {
        if (i > 0) {
            layouts[i - 1].texels = texels;
            variants[i].job.bare = &layouts[i - 1];
            variants[i].job.gradients = false;
            painter_set_batch(&variants[i], BARE_BATCH);
        }
        contest_enter(&race, painter_draw, &variants[i]);
    }
    contest_run(&race, run->turns);
    numbers[0] = sample_rate(&race.entries[0]);
    numbers[1] = fmax(sample_rate(&race.entries[1]), sample_rate(&race.entries[2]));
    numbers[2] = 100.0 * numbers[0] / numbers[1];
    free(texels);
}

void study_limit(bench *run)
{
    static const call_study plan = {"limit",
                                    "The machine's limit: million samples a second, beside loads and stores alone",
                                    time_limit,
                                    {{"tmu", 0}, {"limit", 0}, {"% of limit", 0}}};
    run_study(run, &plan);
}
