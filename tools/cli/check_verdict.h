/* What one GPU makes of one sampler and view state, and how that is shown. */
#ifndef TMU_CLI_CHECK_VERDICT_H
#define TMU_CLI_CHECK_VERDICT_H

#include "cli/gpu_report.h"
#include "cli/state_flags.h"

enum { MAX_FINDINGS = 12, FINDING_TEXT_SIZE = 384, FEATURE_NAME_SIZE = 64 };

/* From best to worst. */
typedef enum outcome {
    OUTCOME_DEFINED,
    OUTCOME_UNKNOWN,
    OUTCOME_UNDEFINED,
    OUTCOME_INVALID,
    OUTCOME_UNREADABLE
} outcome;

/* One rule that the state breaks. A text is empty where there is nothing to say. */
typedef struct finding {
    outcome outcome;
    const char *hazard;              /* a name for scripts, or NULL if the rule is no hazard */
    char missing[FEATURE_NAME_SIZE]; /* the feature, property or extension that the GPU lacks */
    char rule[FINDING_TEXT_SIZE], cure[FINDING_TEXT_SIZE], vuid[FINDING_TEXT_SIZE];
} finding;

typedef struct verdict {
    outcome outcome;
    uint32_t finding_count;
    finding findings[MAX_FINDINGS];
    bool has_border; /* a texture could be made, and an address mode in use is clamp-to-border */
    VkClearColorValue border;
    value_type border_type;
    char remedy[FINDING_TEXT_SIZE]; /* a change of flags that was tried on this GPU and is defined there */
} verdict;

/* Adds a finding from a message of the form "rule; cure (VUID)", whose last two parts may be missing. A rule that
 * says "the device lacks NAME" gives what is missing. */
finding *verdict_add(verdict *self, outcome result, const char *message);

/* Adds what the report's list of formats and its extensions rule out, or leave unknown. */
void verdict_add_format_findings(verdict *result, const gpu_report *report, const texture_state *state);

/* Whether no rule is known to be broken. */
static inline bool verdict_passes(const verdict *self)
{
    return self->outcome <= OUTCOME_UNKNOWN;
}

/* Judges the state on the report's GPU. False, after a complaint, if the flags contradict each other. */
bool verdict_reach(verdict *self, const gpu_report *report, const tmu_device *device, const state_flags *flags);

/* For people. `gpu` is the name of the GPU. */
void verdict_print(const verdict *self, const char *gpu);
/* One JSON object, with no newline after it. `gpu` is NULL where the file could not be read. False if memory ran out.
 */
bool verdict_print_json(const verdict *self, const char *gpu, const char *path);

#endif
