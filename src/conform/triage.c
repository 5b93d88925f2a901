#include "triage.h"

/* For each unit of effort. With 300 cases that is 540 runs, under two minutes at 0.2 s each. */
enum {
    RUNS_IN_ALL = 240,
    RUNS_FOR_ONE = 80,
    MOST_RUNS_FOR_ONE = 400 /* whatever the effort */
};

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

size_t triage_grant(triage *choice, size_t index, constraint kind, grade mark) {
    const size_t budget = RUNS_IN_ALL * choice->effort;
    if (choice->effort == 0) {
        (void)printf("#   not shrunk: --shrink is 0\n");
        return 0;
    }
    if (choice->kinds[mark][kind].count == choice->effort) {
        (void)printf("#   not shrunk: it fails in the same way as case %zu\n",
                     choice->kinds[mark][kind].latest + 1);
        return 0;
    }
    if (choice->spent >= budget) {
        (void)printf("#   not shrunk: the runs for shrinking are spent\n");
        return 0;
    }
    choice->kinds[mark][kind].count++;
    choice->kinds[mark][kind].latest = index;
    return smaller(budget - choice->spent,
                   smaller(RUNS_FOR_ONE * choice->effort, MOST_RUNS_FOR_ONE));
}

void triage_settle(triage *choice, shrinking done) {
    choice->spent += done.cost;
    if (done.found_simpler) {
        (void)printf("#   shrunk%s\n", done.was_cut_short ? " as far as its runs allowed" : "");
    } else {
        (void)printf("#   not shrunk: no simpler case was found to fail in the same way\n");
    }
}
