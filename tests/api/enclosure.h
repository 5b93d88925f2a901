/* Two answers to one question cannot both be right unless their bounds overlap. */
#ifndef KCL_TESTS_API_ENCLOSURE_H
#define KCL_TESTS_API_ENCLOSURE_H

#include <kcline/kcline.h>

static inline bool enclosures_meet(const kcl_result *a, const kcl_result *b) {
    mpq_t a_lower, a_upper, b_lower, b_upper;
    mpq_inits(a_lower, a_upper, b_lower, b_upper, NULL);
    kcl_result_enclosure(a, a_lower, a_upper);
    kcl_result_enclosure(b, b_lower, b_upper);
    const bool meet = mpq_cmp(a_lower, b_upper) <= 0 && mpq_cmp(b_lower, a_upper) <= 0;
    mpq_clears(a_lower, a_upper, b_lower, b_upper, NULL);
    return meet;
}

#endif
