#include "cover/memo.h"

typedef struct kcl_memo_slot slot;

static size_t slots_used(const kcl_memo *memo) {
    return memo->misses < KCL_MEMO_SLOTS ? memo->misses : KCL_MEMO_SLOTS;
}

void kcl_memo_clear(kcl_memo *memo) {
    for (size_t i = 0; i < slots_used(memo); ++i) {
        mpq_clears(memo->slots[i].rise, memo->slots[i].ends[0], memo->slots[i].ends[1], NULL);
    }
}

/* The metric's operands and results are all rational, so only a failure leaves one unset. */
static const slot *find_slot(kcl_memo *memo, const kcl_section *section, kcl_real rise,
                             mpq_ptr exact) {
    kcl_real_rational(exact, rise);
    for (size_t i = 0; i < slots_used(memo); ++i) {
        if (mpq_equal(memo->slots[i].rise, exact)) {
            return &memo->slots[i];
        }
    }
    slot *fresh = &memo->slots[memo->misses % KCL_MEMO_SLOTS];
    if (memo->misses++ < KCL_MEMO_SLOTS) {
        mpq_inits(fresh->rise, fresh->ends[0], fresh->ends[1], NULL);
    }
    mpq_swap(fresh->rise, exact);
    kcl_real ends[2] = {NULL, NULL};
    fresh->sign = section->disk.metric->module->chord(&section->disk, section->slope, rise, ends);
    for (size_t end = 0; end < 2 && fresh->sign >= 0; ++end) {
        kcl_real_rational(fresh->ends[end], ends[end]);
    }
    return fresh;
}

int kcl_memo_chord(kcl_memo *memo, const kcl_section *section, size_t point, kcl_real ends[2]) {
    if (section->disk.metric->module->exact) {
        return kcl_section_chord(section, point, ends);
    }
    kcl_real x = NULL;
    mpq_t spare;
    mpq_init(spare);
    const slot *found = find_slot(memo, section, kcl_section_rise(section, point, &x), spare);
    mpq_clear(spare);
    for (size_t end = 0; end < 2; ++end) {
        ends[end] =
            found->sign < 0 ? NULL : kcl_add(x, kcl_real_q(section->disk.arena, found->ends[end]));
    }
    return found->sign;
}
