/* Looks inputs up in their table, and words the refusals. */
#include "chain.h"
#include "error.h"
#include "input_table.h"

#include <stdbool.h>
#include <string.h>

static const input *find(const input_list *list, uint32_t value)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->rows[i].value == value)
            return &list->rows[i];
    return NULL;
}

static const char *advice_of(const input *row)
{
    return row->advice ? row->advice : "";
}

VkResult tmu_check_value(tmu_input_place place, int32_t value, const char *field, const char *vuid)
{
    const input_list *list = &tmu_input_table[place];
    const input *row = find(list, (uint32_t)value);
    if (!row && vuid)
        return TMU_INVALID("%s is %d, which is no %s (%s)", field, value, list->type, vuid);
    if (row && row->stance == LACKED)
        return TMU_FAIL(list->refusal, "%s is %d, %s, which tmu lacks%s", field, value, row->name, advice_of(row));
    return VK_SUCCESS;
}

VkResult tmu_check_flags(tmu_input_place place, VkFlags flags, const char *field, const char *vuid)
{
    const input_list *list = &tmu_input_table[place];
    for (VkFlags rest = flags; rest; rest &= rest - 1) {
        const VkFlags bit = rest & (0 - rest);
        const input *row = find(list, bit);
        if (!row && vuid)
            return TMU_INVALID("%s has the bit 0x%x, which is no %s (%s)", field, bit, list->type, vuid);
        if (row && row->stance == LACKED)
            return TMU_FAIL(list->refusal, "%s has %s, which tmu lacks%s", field, row->name, advice_of(row));
    }
    return VK_SUCCESS;
}

static bool asks_for_something(const void *link)
{
    uint64_t members = 0;
    memcpy(&members, (const uint8_t *)link + sizeof(VkBaseInStructure), sizeof members);
    return members != 0;
}

VkResult tmu_check_structs(tmu_input_place place, const void *chain, const char *field)
{
    const input_list *list = &tmu_input_table[place];
    TMU_TRY(tmu_chain_check(chain, field));
    for (VkBaseInStructure head; chain; chain = head.pNext) {
        memcpy(&head, chain, sizeof head);
        const input *row = find(list, (uint32_t)head.sType);
        if (row && (row->stance == LACKED || (row->stance == LACKED_UNLESS_ZERO && asks_for_something(chain))))
            return TMU_FAIL(list->refusal, "%s holds a %s, which tmu lacks%s", field, row->name, advice_of(row));
    }
    return VK_SUCCESS;
}
