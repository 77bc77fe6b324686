/* What every suite starts with: cmocka, tmu, and assertions about results. */
#ifndef TMU_TESTS_SUITE_H
#define TMU_TESTS_SUITE_H

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <tmu/tmu.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* The call succeeds; if not, the test fails with tmu's message. */
#define assert_ok(call) check_ok((call), __FILE__, __LINE__)
/* The call fails, and tmu's message contains `words`. */
#define assert_refused(call, words) check_refused((call), (words), __FILE__, __LINE__)

void check_ok(VkResult result, const char *file, int line);
void check_refused(VkResult result, const char *words, const char *file, int line);

#endif
