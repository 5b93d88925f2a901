/* What the setters of a line and of a segment share. */
#ifndef KCL_API_ENDS_H
#define KCL_API_ENDS_H

#include "base/detour.h"
#include "base/guard.h"
#include "number/rational.h"

typedef struct kcl_given_ends {
    kcl_options *options;
    mpq_srcptr x1, y1, x2, y2;
} kcl_given_ends;

static inline kcl_status kcl_set_ends(kcl_work *set, kcl_given_ends ends) {
    const uint64_t bits = kcl_rational_bits(ends.x1) + kcl_rational_bits(ends.y1) +
                          kcl_rational_bits(ends.x2) + kcl_rational_bits(ends.y2);
    kcl_guard guard;
    kcl_run_with(kcl_guard_enter(&guard), kcl_need_for(bits), set, &ends);
    return kcl_guard_leave(&guard);
}

#endif
