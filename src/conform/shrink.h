/* Makes one failed case simpler. */
#ifndef KCLINE_SHRINK_H
#define KCLINE_SHRINK_H

#include "judge.h"

typedef struct shrink_limits {
    size_t runs;    /* at least 1 */
    double slowest; /* seconds that a run has been seen to take, by which a hang is guessed */
} shrink_limits;

typedef struct shrinking {
    size_t cost; /* in runs, of which a hang counts as several; so it may pass the limit */
    bool found_simpler, was_cut_short;
} shrinking;

/* Replaces the case and its judgement by simpler ones of the same grade. */
shrinking shrink_case(const examiner *exam, const scratch *files, test_case *question,
                      judgement *failure, shrink_limits limits);

#endif
