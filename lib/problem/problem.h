/* What every solver is asked, in the coordinates of the view. */
#ifndef KCL_PROBLEM_PROBLEM_H
#define KCL_PROBLEM_PROBLEM_H

#include "problem/view.h"

/* L1 reaches the solvers as KCL_NORM_BOX on a turned view. */
typedef enum kcl_norm {
    KCL_NORM_L2,
    KCL_NORM_BOX,
    KCL_NORM_LP
} kcl_norm;

typedef enum kcl_constraint {
    KCL_GIVEN_LINE,
    KCL_GIVEN_DIRECTION,
    KCL_FREE_LINE
} kcl_constraint;

typedef struct kcl_line {
    mpq_t point[2], direction[2];
} kcl_line;

/* To the x-axis. */
void kcl_line_init(kcl_line *line);
void kcl_line_clear(kcl_line *line);
void kcl_line_set(kcl_line *out, const kcl_line *line);

/* The vector in the direction of (dx, dy) whose components are coprime integers times one power of
 * two, the larger in [1, 2): short for exact arithmetic, and in range for the filters. */
void kcl_tidy_direction(mpq_ptr dx, mpq_ptr dy);

/* It only borrows, so a solver may copy it and change a member to ask a related question. */
typedef struct kcl_problem {
    const kcl_view *view;
    size_t k; /* 1 to the number of points */
    kcl_norm norm;
    mpq_srcptr p; /* KCL_NORM_LP only */
    kcl_constraint constraint;
    const kcl_line *line; /* the given line, or one of the given direction; NULL when free */
    mpq_srcptr epsilon;   /* NULL for the least radius */
    size_t digits;
} kcl_problem;

#endif
