/* Which rows hold which columns, listed both ways, and the parts of that which are left. */
#ifndef KCL_HITTING_INCIDENCE_H
#define KCL_HITTING_INCIDENCE_H

#include "hitting/attempt.h"

/* The rows, each with its columns, or the reverse. Those of item i are members[starts[i]] to
 * members[starts[i + 1] - 1], rising. */
typedef struct kcl_lists {
    size_t count;
    size_t *starts;
    uint32_t *members;
    uint32_t *names; /* each item's index in the whole from which this was taken */
    bool *removed;   /* what the next restriction leaves out */
} kcl_lists;

/* {0} may be cleared. */
typedef struct kcl_incidence {
    kcl_lists rows, columns;
} kcl_incidence;

static inline size_t kcl_list_size(const kcl_lists *lists, size_t item) {
    return lists->starts[item + 1] - lists->starts[item];
}

static inline size_t kcl_incidence_size(const kcl_incidence *incidence) {
    return incidence->rows.starts[incidence->rows.count] + incidence->rows.count +
           incidence->columns.count;
}

/* Both return false on failure or when the work runs out; clear `out` in every case. */
bool kcl_incidence_of(kcl_incidence *out, kcl_attempt *attempt, const kcl_run_table *table);
/* Leaves out what is removed. The names are indices in `whole`. */
bool kcl_restrict(kcl_incidence *out, kcl_attempt *attempt, const kcl_incidence *whole);
void kcl_incidence_clear(kcl_incidence *incidence);

/* Gives the items of a restriction the names that they have in the whole. */
void kcl_inherit_names(kcl_lists *part, const kcl_lists *whole);
/* Restricts in place, and keeps the names that the items had. */
bool kcl_shrink(kcl_incidence *incidence, kcl_attempt *attempt);

#endif
