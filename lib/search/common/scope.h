/* The points to which a question about one line is put. */
#ifndef KCL_SEARCH_COMMON_SCOPE_H
#define KCL_SEARCH_COMMON_SCOPE_H

#include "search/common/working_set.h"

typedef enum kcl_scope_kind {
    KCL_SCOPE_WORKING_SET,
    KCL_SCOPE_VICINITY,
    KCL_SCOPE_ALL
} kcl_scope_kind;

/* It borrows its list, and is void once that has grown. Users may change the list's order. */
typedef struct kcl_scope {
    kcl_scope_kind kind;
    size_t count;
    uint32_t *points;           /* NULL for all */
    kcl_working_set *collector; /* for all points: the chains found there join this */
} kcl_scope;

static inline kcl_scope kcl_scope_of(const kcl_working_set *set) {
    return (kcl_scope){KCL_SCOPE_WORKING_SET, set->count, set->points, NULL};
}

/* The rounds on the working set since the last on all points. {0} before the first. */
typedef struct kcl_rounds {
    uint64_t count, points;
} kcl_rounds;

/* Where points tie, each miss can shift all later centers, and rounds would go on until nearly all
 * points had joined. So once they have cost about as much as one on all points, that comes next. It
 * finds a line's own least level, which bounds no other line's. */
kcl_scope kcl_next_round(kcl_working_set *set, kcl_rounds *rounds);
/* The same for the cover of one line, where a working set that holds a good share of the points
 * saves nothing. */
kcl_scope kcl_next_cover(kcl_working_set *set, kcl_rounds *rounds);

#endif
