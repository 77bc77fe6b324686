/* The distance between two pictures. */
#include "speed/picture.h"

#include <stdlib.h>

#include "common/program.h"

static uint64_t total_difference(const void *ours, const void *theirs, size_t bytes)
{
    uint64_t total = 0;
    for (size_t i = 0; i < bytes; i++)
        total += (uint64_t)abs(((const uint8_t *)ours)[i] - ((const uint8_t *)theirs)[i]);
    return total;
}

double picture_difference(const uint32_t *ours, const uint32_t *theirs, size_t pixels)
{
    /* Far enough to be unrelated, and near enough to be on the same side of a border. */
    const size_t apart = 37;
    const uint64_t unrelated = total_difference(ours, ours + apart, (pixels - apart) * sizeof *ours);
    return 100.0 * (double)total_difference(ours, theirs, pixels * sizeof *ours) / (double)unrelated;
}

void check_agreement(bench *run, const char *work, const char *whose, double difference, double tolerance)
{
    /* Two blank pictures give NaN, which is no agreement. */
    if (difference <= tolerance)
        return;
    show_progress(NULL);
    fprintf(stderr, "%s: %s's picture differs from tmu's by %.3g%%; at most %g%% is allowed\n", work, whose, difference,
            tolerance);
    run->disagreements++;
}
