#include "search/common/budget.h"

enum {
    /* The fallback's time grows with the fourth or the second power of these. */
    MOST_FOR_FREE_LINE = 48,
    MOST_FOR_DIRECTION = 1024
};

bool kcl_budget_is_spent(const kcl_budget *budget, kcl_constraint constraint, uint64_t count,
                         uint64_t lines_tried) {
    const bool is_free = constraint == KCL_FREE_LINE;
    const kcl_fallback *fallback = budget->fallback;
    if (!fallback || count > (is_free ? MOST_FOR_FREE_LINE : MOST_FOR_DIRECTION)) {
        return false;
    }
    const uint64_t steps = is_free ? count * count * count * count : count * count;
    return lines_tried - budget->lines_before >
           fallback->spare_lines + steps * fallback->lines_per_step;
}
