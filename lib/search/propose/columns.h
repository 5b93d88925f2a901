/* Points with their doubles side by side. Reading a few scattered points from the view takes two
 * cache misses for each, so those that are read often are copied out. */
#ifndef KCL_SEARCH_PROPOSE_COLUMNS_H
#define KCL_SEARCH_PROPOSE_COLUMNS_H

#include "problem/view.h"

typedef struct kcl_columns {
    size_t count;
    const double *x, *y;
    const uint32_t *points; /* their indices in the view; NULL if they are all of it */
    double *storage;
} kcl_columns;

static inline kcl_columns kcl_columns_of(const kcl_view *view) {
    return (kcl_columns){.count = view->count, .x = view->x, .y = view->y};
}

static inline uint32_t kcl_column_point(const kcl_columns *columns, size_t place) {
    return columns->points ? columns->points[place] : (uint32_t)place;
}

/* They become copies of these points, whose list they borrow; or empty on failure, as {0} is. */
void kcl_columns_fetch(kcl_context *context, kcl_columns *columns, const kcl_view *view,
                       const uint32_t *points, size_t count);
/* Leaves them empty. */
void kcl_columns_clear(kcl_columns *columns);

#endif
