/* Where the tools must tell Windows from other systems. There, utf8.manifest makes their arguments and paths UTF-8. */
#ifndef TMU_TOOLS_SYSTEM_H
#define TMU_TOOLS_SYSTEM_H

#include <stdbool.h>

/* Has a Windows console show UTF-8 until the program ends. */
void use_utf8_console(void);

/* Whether both paths lead to one file, which exists. */
bool is_same_file(const char *a, const char *b);

#endif
