#include "search/optimize/within_tolerance.h"

#include "number/digits.h"
#include "number/rational.h"
#include "search/optimize/main_loop.h"

static bool close_enough(const kcl_solver *solver, mpq_srcptr tolerance) {
    mpq_t allowed;
    mpq_init(allowed);
    mpq_mul(allowed, solver->lower, tolerance);
    mpq_add(allowed, allowed, solver->lower);
    const bool close = solver->answer->has_line && mpq_cmp(solver->answer->upper, allowed) <= 0;
    mpq_clear(allowed);
    return close;
}

static void search_patches(kcl_loop *l) {
    kcl_loop_finish_patches(l);
    kcl_loop_confine_proof(l, NULL);
}

bool kcl_search_within(kcl_solver *solver, const uint32_t seeds[3], mpq_srcptr tolerance,
                       const kcl_fallback *fallback) {
    enum {
        WORTH_DESCENDING = 13,
        SPARE_BITS = 8
    };
    kcl_loop l;
    kcl_loop_begin(&l, solver, seeds, fallback, tolerance);
    const mpfr_prec_t bits = kcl_bits_beyond(1 - kcl_rational_log10(tolerance));
    const mpfr_prec_t descent_bits = bits > WORTH_DESCENDING ? bits + SPARE_BITS : 0;
    if (l.patches) {
        search_patches(&l);
    } else if (bits + SPARE_BITS > KCL_ROUGH_BITS) {
        kcl_loop_prove_roughly(&l);
    }
    mpq_t level;
    mpq_init(level);
    while (!kcl_loop_halted(&l)) {
        if (kcl_loop_turn_to_patches(&l)) {
            search_patches(&l);
        }
        if (kcl_loop_prove_within(&l, tolerance, descent_bits) == KCL_STALLED) {
            if (kcl_effort_is_spent(&solver->proposer)) {
                continue;
            }
            kcl_loop_fall_back_if_due(&l, NULL);
        }
        kcl_loop_cover_incumbent(&l, level);
        if (close_enough(solver, tolerance)) {
            break;
        }
        kcl_descent_reassess(&l.descent, l.incumbent);
    }
    mpq_clear(level);
    kcl_loop_clear(&l);
    return !kcl_failed(solver->setting.context) && close_enough(solver, tolerance);
}
