/* One run of the benchmark: what was asked for, who takes part, and the studies that it can make. */
#ifndef TMU_BENCH_BENCH_H
#define TMU_BENCH_BENCH_H

#include "common/table.h"
#include "speed/rows.h"
#include "vulkan/driver.h"

enum { MAX_BACKENDS = 4 };

typedef struct bench {
    const bool *chosen;                /* for each row of the study being made */
    tmu_device *devices[MAX_BACKENDS]; /* one for each backend, the fastest last */
    size_t device_count;
    driver *drivers[DRIVER_COUNT]; /* NULL where absent or left out */
    bool peers, wrapped, markdown;
    uint32_t batch, turns;
    const char *chart_path;
    cJSON *report;
    uint32_t disagreements; /* pictures that did not agree */
} bench;

static inline const char *backend_name(const tmu_device *device)
{
    return tmu_backend_name(tmu_device_backend(device));
}

/* Each adds its tables to the report and prints them. */
typedef void study(bench *run);
study study_rows, study_sizes, study_batches, study_threads, study_limit, study_sweep, study_setup, study_resolve;
study study_short, study_rect, study_corners, study_mips, study_astc, study_video;

/* The rows of the studies that have their own. */
row_list short_row_at, rect_row_at, corner_row_at, astc_row_at, video_row_at;

#endif
