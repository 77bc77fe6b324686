/* Numbers known only to within float rounding, and a way to try every whole number that they may round to. */
#ifndef TMU_TESTS_REFERENCE_CHOICES_H
#define TMU_TESTS_REFERENCE_CHOICES_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

/* The relative error of a few float operations in a row: each makes at most 2^-24. */
#define ROUNDING 0x1p-22

/* The exact value, and how far from it a computation in floats may land. */
typedef struct fuzzy {
    double value, error;
} fuzzy;

typedef struct interval {
    double low, high;
} interval;

/* So few bits that floats add and scale it exactly: a tie on such a number has one right answer. */
static inline bool is_round(double value)
{
    return fabs(value) < 4096 && value * 1024 == floor(value * 1024);
}

static inline double clamp(double value, double low, double high)
{
    return fmin(fmax(value, low), high);
}

enum { MAX_CHOICES = 32 };

/* An odometer. Run a computation that calls choose(), then choices_advance(), until that returns false. */
typedef struct choices {
    uint32_t count, next;
    bool overflowed;
    struct {
        double taken, last;
    } digits[MAX_CHOICES];
} choices;

/* One of the whole numbers from `low` to `high`. */
static inline double choose(choices *path, double low, double high)
{
    if (low >= high)
        return low;
    if (path->next == MAX_CHOICES) {
        path->overflowed = true;
        return low;
    }
    if (path->next == path->count) {
        path->digits[path->count].taken = 0;
        path->digits[path->count++].last = high - low;
    }
    return low + path->digits[path->next++].taken;
}

/* A whole number nearest to some point of `range`. A tie may go either way. */
static inline double choose_nearest(choices *path, interval range)
{
    return choose(path, ceil(range.low - 0.5), floor(range.high + 0.5));
}

static inline bool choices_advance(choices *path)
{
    path->next = 0;
    while (path->count && path->digits[path->count - 1].taken == path->digits[path->count - 1].last)
        path->count--;
    if (path->count)
        path->digits[path->count - 1].taken++;
    return path->count != 0;
}

#endif
