/* tmu_bench: reads the options, opens tmu's backends and the drivers, and makes the studies asked for. */
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#include "common/program.h"
#include "speed/bench.h"
#include "speed/contest.h"
#include "speed/frame.h"
#include "speed/peer_pixman.h"
#include "speed/warp.h"

static const struct {
    const char *name;
    study *make;
    row_list *rows;
    bool has_peers;
    const char *help;
} studies[] = {
    {"rows", study_rows, row_at, true, "the rows, against lavapipe, SwiftShader and pixman (the default)"},
    {"short", study_short, short_row_at, false,
     "one pixel, one quad and ragged counts, against a hand-written sampler"},
    {"rect", study_rect, rect_row_at, true, "1920 x 1080 rectangles, against OpenCV and pixman"},
    {"corners", study_corners, corner_row_at, true, "other operations and everyday states, against the drivers"},
    {"video", study_video, video_row_at, true, "Y'CbCr, against the drivers and libyuv"},
    {"astc", study_astc, astc_row_at, true, "ASTC: sampling against SwiftShader, uploading against libastcenc"},
    {"sizes", study_sizes, row_at, true, "the bilinear, trilinear and hashed rows from 64 to 8192 a side"},
    {"resolve", study_resolve, row_at, true, "a 4x 1920 x 1080 resolve, against the drivers"},
    {"batches", study_batches, row_at, false, "the rows at 1, 4, 8, 16 and 128 samples a call"},
    {"threads", study_threads, row_at, false, "the rows on one and two threads"},
    {"limit", study_limit, row_at, false, "the rows beside the same loop with only loads and stores"},
    {"sweep", study_sweep, row_at, false, "the slowest of the rows' neighbours, and of all formats"},
    {"mips", study_mips, row_at, false, "building levels: odd sizes and wider formats, beside RGBA8"},
    {"setup", study_setup, row_at, false, "making a texture, uploading an image, bytes a texel"},
};

static const char options_help[] =
    "\nOptions:\n"
    "  -r, --rows LIST      core, further, or rows by name or part of a name (default: all)\n"
    "  -b, --backend LIST   plain, sse4, avx2, avx512, neon, auto or all (default: avx2 and the fastest);\n"
    "                       a study without peers takes the fastest of them; if that is sse4, lavapipe is\n"
    "                       held to SSE4.1 too\n"
    "  -n, --batch N        samples a call: a power of two up to 1024 (default: 128)\n"
    "  -w, --wrapped        sample wrapped memory, not owned images\n"
    "  -p, --no-peers       time tmu alone\n"
    "  -t, --turns N        turns that each contender takes; its best run counts (default: 5)\n"
    "  -m, --markdown       print the tables as Markdown\n"
    "      --json FILE      also write the tables as JSON\n"
    "      --svg FILE       also draw the rows' ratios as a chart\n"
    "  -h, --help\n"
    "\nExamples:\n"
    "  tmu_bench --rows core --batch 16\n"
    "  tmu_bench --no-peers --rows trilinear,cube --backend avx2\n"
    "  tmu_bench all --markdown --svg chart.svg\n"
    "\nIt exits with 1 if a picture is wrong, and with 2 on wrong usage.\n";

typedef struct request {
    bool studies[COUNT_OF(studies)];
    bool rows[COUNT_OF(studies)][MAX_ROWS];
    char *row_filter; /* every --rows, with commas between */
    bool backends[TMU_BACKEND_WASM + 1];
    const char *json_path;
} request;

static void print_own_rows(const char *name, row_list *list)
{
    printf("\nRows of '%s':", name);
    for (size_t i = 0; list(i); i++)
        printf("%s%s", i % 6 ? ", " : "\n  ", list(i)->name);
    putchar('\n');
}

static void print_help(void)
{
    puts("Usage: tmu_bench [OPTION]... [STUDY]...\nTimes tmu on one pinned core.\n\nStudies, or 'all':");
    for (size_t i = 0; i < COUNT_OF(studies); i++)
        printf("  %-15s%s\n", studies[i].name, studies[i].help);
    puts("\nRows:");
    for (size_t i = 0; i < ROW_COUNT; i++)
        printf("  %-15s%s%s\n", rows[i].name, rows[i].title, rows[i].core ? " (core)" : "");
    for (size_t i = 0; i < COUNT_OF(studies); i++)
        if (studies[i].rows != row_at)
            print_own_rows(studies[i].name, studies[i].rows);
    fputs(options_help, stdout);
}

static bool none_of(const bool *flags, size_t count)
{
    return memchr(flags, true, count) == NULL;
}

static void extend_row_filter(request *asked, const char *list)
{
    char *before = asked->row_filter;
    if (asprintf(&asked->row_filter, "%s%s%s", before ? before : "", before ? "," : "", list) < 0)
        fail("out of memory for --rows");
    free(before);
}

/* Each word must take a row of some study that was asked for. */
static void choose_rows(request *asked)
{
    if (!asked->row_filter)
        memset(asked->rows, true, sizeof asked->rows);
    char *list = asked->row_filter;
    for (const char *word = strsep(&list, ","); word; word = strsep(&list, ",")) {
        bool found = false;
        for (size_t i = 0; i < COUNT_OF(studies); i++)
            found |= asked->studies[i] && rows_choose(studies[i].rows, word, asked->rows[i]);
        if (!found)
            fail_usage("--rows: no row matches '%s'", word);
    }
    free(asked->row_filter);
    for (size_t i = 0; i < COUNT_OF(studies); i++)
        asked->studies[i] &= !none_of(asked->rows[i], MAX_ROWS);
}

static void choose_backends(request *asked, char *list)
{
    for (const char *word = strsep(&list, ","); word; word = strsep(&list, ",")) {
        if (strcasecmp(word, "all") == 0) {
            for (tmu_backend backend = TMU_BACKEND_PLAIN; tmu_backend_name(backend); backend++)
                asked->backends[backend] = tmu_backend_available(backend);
        } else {
            const tmu_backend backend = parse_backend(word);
            asked->backends[backend == TMU_BACKEND_AUTO ? tmu_device_backend(NULL) : backend] = true;
        }
    }
}

static void choose_study(request *asked, const char *word)
{
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(studies); i++)
        if (strcasecmp(word, "all") == 0 || strcasecmp(word, studies[i].name) == 0)
            found = asked->studies[i] = true;
    if (!found)
        fail_usage("there is no study '%s'", word);
}

static void take_option(bench *run, request *asked, int option)
{
    switch (option) {
    case 'r':
        extend_row_filter(asked, optarg);
        break;
    case 'b':
        choose_backends(asked, optarg);
        break;
    case 'n':
        run->batch = parse_number("--batch", optarg, 1, MAX_BATCH);
        if (run->batch & (run->batch - 1))
            fail_usage("--batch is %u: it takes a power of two", run->batch);
        break;
    case 't':
        run->turns = parse_number("--turns", optarg, 1, 1000);
        break;
    case 'w':
        run->wrapped = true;
        break;
    case 'p':
        run->peers = false;
        break;
    case 'm':
        run->markdown = true;
        break;
    case 'j':
        check_output_path(asked->json_path = optarg);
        break;
    case 's':
        check_output_path(run->chart_path = optarg);
        break;
    case 'h':
        print_help();
        exit(EXIT_SUCCESS);
    default:
        fail_usage("wrong usage");
    }
}

static void read_arguments(bench *run, request *asked, int argc, char **argv)
{
    static const struct option options[] = {{"rows", required_argument, NULL, 'r'},
                                            {"backend", required_argument, NULL, 'b'},
                                            {"batch", required_argument, NULL, 'n'},
                                            {"turns", required_argument, NULL, 't'},
                                            {"wrapped", no_argument, NULL, 'w'},
                                            {"no-peers", no_argument, NULL, 'p'},
                                            {"markdown", no_argument, NULL, 'm'},
                                            {"json", required_argument, NULL, 'j'},
                                            {"svg", required_argument, NULL, 's'},
                                            {"help", no_argument, NULL, 'h'},
                                            {0}};
    for (int option = 0; (option = getopt_long(argc, argv, "r:b:n:t:wpmh", options, NULL)) != -1;)
        take_option(run, asked, option);
    for (int i = optind; i < argc; i++)
        choose_study(asked, argv[i]);

    asked->studies[0] |= none_of(asked->studies, COUNT_OF(studies));
    choose_rows(asked);
    if (none_of(asked->backends, COUNT_OF(asked->backends))) {
        asked->backends[TMU_BACKEND_AVX2] = tmu_backend_available(TMU_BACKEND_AVX2);
        asked->backends[tmu_device_backend(NULL)] = true;
    }
    if (run->chart_path && !(asked->studies[0] && run->peers))
        fail_usage("--svg draws the rows against their peers, which this run leaves out");
}

static void open_contenders(bench *run, const request *asked)
{
    static const tmu_backend slowest_first[] = {TMU_BACKEND_PLAIN, TMU_BACKEND_NEON, TMU_BACKEND_SSE4, TMU_BACKEND_AVX2,
                                                TMU_BACKEND_AVX512};
    for (size_t i = 0; i < COUNT_OF(slowest_first); i++)
        if (asked->backends[slowest_first[i]])
            require(
                tmu_device_create(&(tmu_device_info){.backend = slowest_first[i]}, &run->devices[run->device_count++]));
    /* SwiftShader's vectors are 128 bits wide on any CPU. */
    if (tmu_device_backend(run->devices[run->device_count - 1]) == TMU_BACKEND_SSE4) {
        setenv("GALLIUM_OVERRIDE_CPU_CAPS", "sse4.1", 0);
        setenv("LP_NATIVE_VECTOR_WIDTH", "128", 0);
    }
    bool wanted = false;
    for (size_t i = 0; i < COUNT_OF(studies); i++)
        wanted |= asked->studies[i] && studies[i].has_peers;
    run->peers &= wanted;
    for (driver_kind kind = 0; run->peers && kind < DRIVER_COUNT; kind++)
        run->drivers[kind] = driver_open(kind);
    if (run->chart_path && !run->drivers[DRIVER_LAVAPIPE] && !run->drivers[DRIVER_SWIFTSHADER])
        fail("--svg needs a driver to compare with");
}

static void note(const bench *run, const char *name, const char *text)
{
    cJSON_AddStringToObject(run->report, name, text);
    printf("%s%s: %s\n", run->markdown ? "- " : "", name, text);
}

static void describe_machine(const bench *run)
{
    char line[256];
    char name[128] = "unknown";
    char family[32] = "";
    FILE *file = fopen("/proc/cpuinfo", "r");
    while (file && fgets(line, sizeof line, file) && line[0] != '\n') {
        sscanf(line, "model name : %127[^\n]", name);
        sscanf(line, "cpu family : %31[^\n]", family);
    }
    if (file)
        fclose(file);
    snprintf(line, sizeof line, "%s%s%s", name, family[0] ? ", family " : "", family);
    note(run, "cpu", line);
    note(run, "compiler", TMU_BENCH_COMPILER);
    for (driver_kind kind = 0; kind < DRIVER_COUNT; kind++)
        if (run->drivers[kind])
            note(run, driver_name(kind), run->drivers[kind]->version);
    if (run->peers)
        note(run, "pixman", pixman_peer_version());
#ifdef TMU_BENCH_OPENCV
    if (run->peers)
        note(run, "OpenCV", opencv_version());
#endif
    fflush(stdout);
}

int main(int argc, char **argv)
{
    bench run = {.peers = true, .batch = 128, .turns = 5};
    request asked = {0};
    read_arguments(&run, &asked, argc, argv);
    pin_to_cores(1);
    open_contenders(&run, &asked);
    run.report = cJSON_CreateObject();
    describe_machine(&run);
    for (size_t i = 0; i < COUNT_OF(studies); i++) {
        run.chosen = asked.rows[i];
        if (asked.studies[i])
            studies[i].make(&run);
    }
    if (asked.json_path)
        report_save(run.report, asked.json_path);

    cJSON_Delete(run.report);
    for (driver_kind kind = 0; kind < DRIVER_COUNT; kind++)
        driver_close(run.drivers[kind]);
    for (size_t i = 0; i < run.device_count; i++)
        tmu_device_destroy(run.devices[i]);
    return run.disagreements ? EXIT_FAILURE : EXIT_SUCCESS;
}
