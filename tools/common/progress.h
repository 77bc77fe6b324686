/* A line on standard error that shows how long work is going. It appears on a terminal and nowhere else. */
#ifndef TMU_TOOLS_PROGRESS_H
#define TMU_TOOLS_PROGRESS_H

#include <stdint.h>

/* Shows a stage whose length is unknown, such as "loading". */
void progress_stage(const char *stage);

/* Shows a stage with the share of it that is done. */
void progress_share(const char *stage, uint64_t done, uint64_t total);

/* Wipes the line. */
void progress_clear(void);

/* A monotonic clock. */
double seconds_now(void);

#endif
