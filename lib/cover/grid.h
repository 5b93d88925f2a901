/* Centers in bulk, at x = origin + j * unit in a chart, for whole numbers j. */
#ifndef KCL_COVER_GRID_H
#define KCL_COVER_GRID_H

#include "cover/whole.h"
#include "problem/answer.h"
#include "problem/chart.h"

typedef struct kcl_grid {
    kcl_answer *answer;
    bool falling;
    kcl_whole_line map; /* its first coordinate at j is the position */
    mpq_t j, position;
} kcl_grid;

/* For an answer that has its line, and room for its centers. */
void kcl_grid_init(kcl_grid *grid, kcl_answer *answer, kcl_chart chart, mpq_srcptr origin,
                   mpq_srcptr unit);
void kcl_grid_clear(kcl_grid *grid);
/* Centers count by rising x, and j is the sum of two whole doubles. */
void kcl_grid_place(kcl_grid *grid, size_t center, double high, double low);

#endif
