/* tmu_conformance: puts seeded random trials to tmu, lavapipe and SwiftShader, and prints agreement by feature. */
#include <getopt.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/program.h"
#include "common/table.h"
#include "conformance/choose.h"
#include "conformance/features.h"
#include "conformance/judge.h"

static const double bar_percent = 99.95;

static const char help[] =
    "Usage: tmu_conformance [OPTION]...\n"
    "Puts seeded random states to tmu, lavapipe and SwiftShader. Where the drivers agree with each other, tmu must\n"
    "agree with them on 99.95% of the probes.\n\n"
    "  -n, --trials N       random states, each with 1024 probes (default: 1000)\n"
    "  -f, --first N        the number of the first trial (default: 0)\n"
    "  -s, --seed N         (default: 1)\n"
    "  -o, --only TEXT      only the trials with a feature or format whose name contains TEXT\n"
    "  -b, --backend NAME   auto, plain, sse4, avx2, avx512 or neon (default: auto)\n"
    "  -v, --show N         print up to N probes of each trial where tmu differs from both drivers\n"
    "  -e, --either         with --show: where it differs from either\n"
    "  -m, --markdown       print the tables as Markdown\n"
    "      --json FILE      also write the tables as JSON\n"
    "  -h, --help\n\n"
    "Examples:\n"
    "  tmu_conformance --only cube --show 1\n"
    "  tmu_conformance --first 417 --trials 1 --show 20 --either\n\n"
    "It exits with 1 below the bar, with 2 on wrong usage, and with 77 if a driver is missing.\n";

enum { MAX_FEATURES = 96 };

typedef struct request {
    uint32_t trials, first, seed;
    const char *only, *json_path;
    tmu_backend backend;
    bool markdown;
} request;

typedef struct feature_tally {
    const char *name;
    uint32_t trials;
    tally counts;
} feature_tally;

typedef struct ledger {
    feature_tally all, by_feature[MAX_FEATURES];
    size_t count;
} ledger;

static void read_arguments(request *asked, court *bench, int argc, char **argv)
{
    static const struct option options[] = {{"trials", required_argument, NULL, 'n'},
                                            {"first", required_argument, NULL, 'f'},
                                            {"seed", required_argument, NULL, 's'},
                                            {"only", required_argument, NULL, 'o'},
                                            {"backend", required_argument, NULL, 'b'},
                                            {"show", required_argument, NULL, 'v'},
                                            {"either", no_argument, NULL, 'e'},
                                            {"markdown", no_argument, NULL, 'm'},
                                            {"json", required_argument, NULL, 'j'},
                                            {"help", no_argument, NULL, 'h'},
                                            {0}};
    for (int option = 0; (option = getopt_long(argc, argv, "n:f:s:o:b:v:emh", options, NULL)) != -1;) {
        switch (option) {
        case 'n':
            asked->trials = parse_number("--trials", optarg, 1, INT32_MAX);
            break;
        case 'f':
            asked->first = parse_number("--first", optarg, 0, INT32_MAX);
            break;
        case 's':
            asked->seed = parse_number("--seed", optarg, 0, UINT32_MAX);
            break;
        case 'o':
            asked->only = optarg;
            break;
        case 'b':
            asked->backend = parse_backend(optarg);
            break;
        case 'v':
            bench->shown = parse_number("--show", optarg, 0, PROBE_COUNT);
            break;
        case 'e':
            bench->show_every = true;
            break;
        case 'm':
            asked->markdown = true;
            break;
        case 'j':
            asked->json_path = optarg;
            check_output_path(optarg);
            break;
        case 'h':
            fputs(help, stdout);
            exit(EXIT_SUCCESS);
        default:
            fail_usage("wrong usage");
        }
    }
    if (optind < argc)
        fail_usage("'%s' is not an option", argv[optind]);
}

static bool is_wanted(const request *asked, const trial *test, const features *list)
{
    bool wanted = !asked->only || strcasestr(tmu_format_name(test->texture.view.format), asked->only);
    for (size_t i = 0; !wanted && i < list->count; i++)
        wanted = strcasestr(list->names[i], asked->only);
    return wanted;
}

static void add_counts(feature_tally *total, const tally *counts)
{
    total->trials++;
    for (driver_kind kind = 0; kind < DRIVER_COUNT; kind++) {
        total->counts.asked[kind] += counts->asked[kind];
        total->counts.matched[kind] += counts->matched[kind];
    }
    total->counts.shared += counts->shared;
    total->counts.judged += counts->judged;
    for (cause reason = 0; reason < CAUSE_COUNT; reason++)
        total->counts.by_cause[reason] += counts->by_cause[reason];
}

static void record(ledger *book, const features *list, const tally *counts)
{
    if (!counts->asked[DRIVER_LAVAPIPE] && !counts->asked[DRIVER_SWIFTSHADER])
        return;
    add_counts(&book->all, counts);
    for (size_t i = 0; i < list->count; i++) {
        size_t place = 0;
        while (place < book->count && strcmp(book->by_feature[place].name, list->names[i]) != 0)
            place++;
        if (place == MAX_FEATURES)
            fail("the table holds at most %d features", MAX_FEATURES);
        book->count += place == book->count;
        book->by_feature[place].name = list->names[i];
        add_counts(&book->by_feature[place], counts);
    }
}

static double percent(uint64_t part, uint64_t whole)
{
    return whole ? 100.0 * (double)part / (double)whole : NAN;
}

static double agreement_of(const tally *counts)
{
    return percent(counts->judged - counts->by_cause[CAUSE_UNKNOWN], counts->judged);
}

static void put_feature(cJSON *table, const feature_tally *feature)
{
    static const char *const columns[] = {"lavapipe %", "SwiftShader %"};
    const tally *counts = &feature->counts;
    table_add_row(table);
    table_put_text(table, "feature", feature->name);
    table_put_number(table, "trials", 0, feature->trials);
    table_put_number(table, "disputed %", 2, percent(counts->shared - counts->judged, counts->shared));
    table_put_number(table, "judged", 0, (double)counts->judged);
    table_put_number(table, "as asked %", 3, percent(counts->by_cause[CAUSE_NONE], counts->judged));
    table_put_number(table, "agrees %", 3, agreement_of(counts));
    for (driver_kind kind = 0; kind < DRIVER_COUNT; kind++)
        table_put_number(table, columns[kind], 2, percent(counts->matched[kind], counts->asked[kind]));
}

static int by_name(const void *left, const void *right)
{
    return strcasecmp(((const feature_tally *)left)->name, ((const feature_tally *)right)->name);
}

static void report(const request *asked, const court *bench, ledger *book)
{
    cJSON *document = cJSON_CreateObject();
    for (driver_kind kind = 0; kind < DRIVER_COUNT; kind++)
        cJSON_AddStringToObject(document, driver_name(kind), bench->drivers[kind]->version);
    char title[128];
    snprintf(title, sizeof title, "Agreement by feature: seed %u, trials %u to %u, %s", asked->seed, asked->first,
             asked->first + asked->trials - 1, tmu_backend_name(tmu_device_backend(bench->device)));
    cJSON *table = table_create(document, "agreement", title);
    qsort(book->by_feature, book->count, sizeof *book->by_feature, by_name);
    for (size_t i = 0; i < book->count; i++)
        put_feature(table, &book->by_feature[i]);
    put_feature(table, &book->all);
    table_print(table, asked->markdown);

    table = table_create(document, "causes", "What tmu gives on the judged probes");
    for (cause reason = 0; reason < CAUSE_COUNT; reason++) {
        table_add_row(table);
        table_put_text(table, "tmu gives", cause_text(reason));
        table_put_number(table, "probes", 0, (double)book->all.counts.by_cause[reason]);
        table_put_number(table, "%", 3, percent(book->all.counts.by_cause[reason], book->all.counts.judged));
    }
    table_print(table, asked->markdown);
    if (asked->json_path)
        report_save(document, asked->json_path);
    cJSON_Delete(document);
}

static int run_trials(const request *asked, const court *bench)
{
    ledger book = {.all.name = "all"};
    for (uint32_t number = asked->first; number < asked->first + asked->trials; number++) {
        char activity[64];
        snprintf(activity, sizeof activity, "trial %u of %u", number - asked->first + 1, asked->trials);
        show_progress(activity);
        trial *test = trial_choose(asked->seed, number);
        const features list = trial_features(test);
        if (is_wanted(asked, test, &list)) {
            const tally counts = judge_trial(bench, test);
            record(&book, &list, &counts);
        }
        trial_destroy(test);
    }
    report(asked, bench, &book);

    const tally *all = &book.all.counts;
    if (all->judged == 0) {
        puts("\nNo probe was judged: none that was chosen had the same answer from both drivers.");
        return EXIT_FAILURE;
    }
    const double agreement = agreement_of(all);
    printf(
        "\nWhere the drivers agree, tmu agrees with them on %.3f%% of the probes at their precision (%.3f%% as asked): "
        "%s the bar of %.2f%%.\n",
        agreement, percent(all->by_cause[CAUSE_NONE], all->judged), agreement >= bar_percent ? "it meets" : "BELOW",
        bar_percent);
    return agreement >= bar_percent ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(int argc, char **argv)
{
    request asked = {.trials = 1000, .seed = 1};
    court bench = {0};
    read_arguments(&asked, &bench, argc, argv);
    tmu_device *device = NULL;
    require(tmu_device_create(&(tmu_device_info){.backend = asked.backend}, &device));
    bench.device = device;
    /* Each trial has a shader of its own, which would only fill the user's cache. */
    setenv("MESA_SHADER_CACHE_DISABLE", "true", 1);
    bool both = true;
    for (driver_kind kind = 0; kind < DRIVER_COUNT; kind++) {
        bench.drivers[kind] = driver_open(kind);
        both &= bench.drivers[kind] != NULL;
    }
    const int status = both ? run_trials(&asked, &bench) : EXIT_SKIPPED;
    for (driver_kind kind = 0; kind < DRIVER_COUNT; kind++)
        driver_close(bench.drivers[kind]);
    tmu_device_destroy(device);
    return status;
}
