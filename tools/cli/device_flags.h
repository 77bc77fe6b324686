/* --device and --backend, which every subcommand takes. */
#ifndef TMU_CLI_DEVICE_FLAGS_H
#define TMU_CLI_DEVICE_FLAGS_H

#include "cli/gpu_report.h"
#include "common/options.h"

/* All zero is the ideal device on the fastest backend. */
typedef struct device_flags {
    text_list reports; /* paths of GPU reports */
    tmu_backend backend;
} device_flags;

extern const option device_options[];

/* Complains unless this CPU runs the backend. */
bool check_backend(const device_flags *flags);

/* Makes the device that the flags describe. More than one report is wrong usage here. `report` is filled in if the
 * flags name one. */
exit_status device_from_flags(const device_flags *flags, gpu_report *report, tmu_device **device);

#endif
