#include "paper/line/bracket.h"

bool kcl_bracket_try(kcl_context *context, kcl_bracket *bracket, kcl_real level) {
    mpq_t value;
    mpq_init(value);
    if (!kcl_real_rational(value, level)) {
        KCL_FAIL_CHECK(context, "paper: a level tried on a given line is not rational");
    }
    const bool holds = !kcl_halted(context) && bracket->holds(bracket->data, value);
    if (!kcl_halted(context)) {
        mpq_swap(holds ? bracket->high : bracket->low, value);
    }
    mpq_clear(value);
    return holds;
}

void kcl_bracket_narrow(kcl_bracket *bracket, const kcl_order *order, kcl_keyed *candidates,
                        size_t count, kcl_real (*level)(void *data, const kcl_keyed *candidate)) {
    while (count > 0) {
        const kcl_range equal = kcl_order_select(order, candidates, count, count / 2);
        if (kcl_halted(order->context)) {
            return;
        }
        if (kcl_bracket_try(order->context, bracket, level(order->data, &candidates[count / 2]))) {
            count = equal.begin;
        } else {
            candidates += equal.end;
            count -= equal.end;
        }
    }
}
