/* tmu check: is this state defined on these GPUs? */
#include <stdio.h>
#include <stdlib.h>

#include "cli/check_verdict.h"
#include "cli/commands.h"
#include "cli/device_flags.h"

typedef struct check {
    state_flags state;
    device_flags device;
    bool json;
    uint32_t shown; /* verdicts so far */
} check;

static const option output_options[] = {
    {"--json", NULL, "print a JSON array, with an object for each report", read_switch, offsetof(check, json), NULL,
     NULL},
    {0},
};

static const char about[] =
    "Tells, for each GPU, the border colour that a sampler and a view give, or the rule that they break and the cure. "
    "A report is Vulkan Profiles JSON, from vulkaninfo --json or vulkan.gpuinfo.org; name any number, with or without "
    "--device. The format is R8G8B8A8_UNORM unless given. The exit status is 0 if the state is defined on every GPU, "
    "as far as its report tells.";

static const char examples[] =
    "tmu check --device gpu.json --format R8G8B8A8_UNORM --border opaque-black --swizzle abgr\n"
    "tmu check reports/*.json --format B4G4R4A4_UNORM_PACK16 --border 0,0,0,1 --json\n";

static bool show(check *self, const verdict *result, const char *gpu, const char *path)
{
    if (self->json) {
        (void)fputs(self->shown++ ? ",\n  " : "[\n  ", stdout);
        return verdict_print_json(result, gpu, path);
    }
    if (gpu) {
        (void)fputs(self->shown++ ? "\n" : "", stdout);
        verdict_print(result, gpu);
    }
    return true;
}

/* A file that cannot be read does not stop the others from being checked. */
static exit_status check_report(check *self, const char *path)
{
    gpu_report report;
    tmu_device *device = NULL;
    verdict result = {0};
    const bool loaded = gpu_report_load(path, &report);
    if (!loaded || gpu_report_create_device(&report, self->device.backend, &device) != VK_SUCCESS) {
        const char *cause = loaded ? tmu_last_error() : report.error;
        complain("%s: %s", path, cause);
        verdict_add(&result, OUTCOME_UNREADABLE, cause);
        (void)show(self, &result, NULL, path);
        return STATUS_FAILED;
    }
    const bool reached = verdict_reach(&result, &report, device, &self->state);
    tmu_device_destroy(device);
    if (!reached)
        return STATUS_USAGE;
    return show(self, &result, report.name, path) && verdict_passes(&result) ? STATUS_OK : STATUS_FAILED;
}

static exit_status check_reports(check *self, const char *const *operands)
{
    const text_list *named = &self->device.reports;
    if (named->count == 0 && !operands[0])
        return USAGE_ERROR("no GPU report is given; name one with --device GPU.json");
    if (!check_backend(&self->device))
        return STATUS_FAILED;
    note_idle_state_flags(&self->state);

    exit_status worst = STATUS_OK;
    for (size_t i = 0; worst != STATUS_USAGE && (i < named->count || operands[i - named->count]); i++) {
        const exit_status status = check_report(self, i < named->count ? named->texts[i] : operands[i - named->count]);
        worst = status > worst ? status : worst;
    }
    if (self->json && self->shown)
        (void)fputs("\n]\n", stdout);
    return worst;
}

exit_status run_check(int argc, char **argv)
{
    check self = {.state = default_state_flags()};
    const option_group groups[] = {
        {"Device", device_options, &self.device},
        {"Output", output_options, &self},
        {"Sampler", sampler_options, &self.state},
        {"View", view_options, &self.state},
        {0},
    };
    /* A shell's wildcard may name hundreds of reports. The list ends with NULL. */
    const char **operands = calloc((size_t)argc + 1, sizeof *operands);
    if (!operands)
        return status_of(FAIL("out of memory"));
    const command_line line = {"--device GPU.json... [OPTION]...", about, examples, groups, 0, (size_t)argc, operands};
    exit_status status = STATUS_OK;
    if (options_parse(&line, argc, argv, &status))
        status = check_reports(&self, operands);
    free(operands);
    return status;
}
