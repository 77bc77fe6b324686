/* Takes the place of all that reads GPU reports, in a build without cJSON. */
#include <stdio.h>

#include "cli/commands.h"
#include "cli/gpu_report.h"

static const char reason[] = "this tmu was built with TMU_CJSON off, so it cannot read GPU reports";

exit_status run_check(int argc, char **argv)
{
    (void)argc;
    (void)argv;
    return status_of(FAIL("%s", reason));
}

bool gpu_report_load(const char *path, gpu_report *report)
{
    (void)path;
    (void)snprintf(report->error, sizeof report->error, "%s", reason);
    return false;
}
