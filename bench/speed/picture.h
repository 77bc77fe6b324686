/* Compares pictures, so that no time is reported for the wrong work. */
#ifndef TMU_BENCH_PICTURE_H
#define TMU_BENCH_PICTURE_H

#include "speed/bench.h"

/* How far two RGBA8 pictures are apart, in percent: their mean difference over the mean difference between two
 * unrelated pixels of the first. So 0 is the same picture, and about 100 another one. */
double picture_difference(const uint32_t *ours, const uint32_t *theirs, size_t pixels);

/* If a difference is over the tolerance, says so on stderr and counts it against the run. */
void check_agreement(bench *run, const char *work, const char *whose, double difference, double tolerance);

#endif
