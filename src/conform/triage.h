/* Chooses the failures to shrink, and shares the runs among them. Two failures are of one kind if
 * they have the same grade and the same kind of constraint. No clock has a say in the choice. */
#ifndef KCLINE_TRIAGE_H
#define KCLINE_TRIAGE_H

#include "shrink.h"

typedef struct triage {
    size_t effort; /* the value of --shrink */
    size_t spent;
    struct {
        size_t count, latest; /* of those chosen, and the index of the last */
    } kinds[FAILING_GRADES][ON_ANY];
} triage;

/* The runs that this failure may take. If there are none, says why in a TAP comment. */
size_t triage_grant(triage *choice, size_t index, constraint kind, grade mark);
/* Counts the runs that were taken, and says in a TAP comment what came of them. */
void triage_settle(triage *choice, shrinking done);

#endif
