/* Numbers that are given by an equation. */
#ifndef KCL_NUMBER_IMPLICIT_H
#define KCL_NUMBER_IMPLICIT_H

#include "number/real.h"

/* value(data, x, operands) has one zero for x in [low, high]. It is negative before, and positive
 * after. `value` takes no sign, and what it builds is dropped again. */
typedef struct kcl_equation {
    kcl_real (*value)(const void *data, kcl_real x, const kcl_real operands[]);
    const void *data;
    double low, high; /* at most 8 in magnitude */
} kcl_equation;

/* That zero, as an opaque number, which borrows the equation. Secants propose its enclosures, and
 * the signs at their ends prove them. */
kcl_real kcl_real_solve(const kcl_equation *equation, const kcl_real operands[], size_t count);

#endif
