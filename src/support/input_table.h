/* The form of the table behind inputs.h. */
#ifndef TMU_SRC_SUPPORT_INPUT_TABLE_H
#define TMU_SRC_SUPPORT_INPUT_TABLE_H

#include "inputs.h"

typedef enum stance {
    HONOURED,
    LACKED,
    LACKED_UNLESS_ZERO, /* a struct with eight bytes of members, whose zeros ask for nothing */
    IDLE                /* it does not bear on sampling */
} stance;

typedef struct input {
    stance stance;
    uint32_t value; /* of a struct, its sType */
    const char *name;
    const char *advice; /* ends a refusal; or NULL */
} input;

typedef struct input_list {
    const char *type; /* in vk.xml: the enum, or the struct whose chain this is */
    const input *rows;
    size_t count;
    VkResult refusal;
} input_list;

/* By tmu_input_place. */
extern const input_list tmu_input_table[];

#endif
