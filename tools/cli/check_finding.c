/* Makes a finding from one of the library's messages. */
#include <stdio.h>
#include <string.h>

#include "cli/check_verdict.h"

static void find_missing(finding *self)
{
    const char *words = strstr(self->rule, "the device lacks ");
    if (words && sscanf(words, "the device lacks the %63s", self->missing) != 1)
        (void)sscanf(words, "the device lacks %63s", self->missing);
}

finding *verdict_add(verdict *self, outcome result, const char *message)
{
    self->outcome = result > self->outcome ? result : self->outcome;
    self->finding_count += self->finding_count < MAX_FINDINGS;
    finding *added = &self->findings[self->finding_count - 1];
    *added = (finding){.outcome = result};

    char text[FINDING_TEXT_SIZE * 2];
    (void)snprintf(text, sizeof text, "%s", message);
    if (*text && text[strlen(text) - 1] == '.')
        text[strlen(text) - 1] = '\0';
    char *vuid = strstr(text, " (VUID-");
    char *after = vuid ? strchr(vuid, ')') : NULL;
    if (after) {
        (void)snprintf(added->vuid, sizeof added->vuid, "%.*s", (int)(after - vuid - 2), vuid + 2);
        memmove(vuid, after + 1, strlen(after + 1) + 1);
    }
    const char *cure = strstr(text, "; ");
    const size_t rule_length = cure ? (size_t)(cure - text) : strlen(text);
    (void)snprintf(added->rule, sizeof added->rule, "%.*s", (int)rule_length, text);
    (void)snprintf(added->cure, sizeof added->cure, "%.*s", (int)sizeof added->cure - 1, cure ? cure + 2 : "");
    find_missing(added);
    return added;
}
