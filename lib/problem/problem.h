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
/* From the first point, with the vector to the second as its direction. */
void kcl_line_through(kcl_line *out, mpq_srcptr x1, mpq_srcptr y1, mpq_srcptr x2, mpq_srcptr y2);
/* The length of the longest of its four numbers. */
uint64_t kcl_line_bits(const kcl_line *line);
/* point + position * direction. */
void kcl_line_point(mpq_ptr x, mpq_ptr y, const kcl_line *line, mpq_srcptr position);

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
    /* At most one of these two is set, and the solvers for lines know of neither. A span is the
     * segment of the given line from its point to point + direction, which may be zero. */
    const kcl_line *span;
    struct kcl_scene *scene; /* a route, sites, weights or outliers */
} kcl_problem;

/* The same question under the box norm, whose least radius no Lp radius is below. */
static inline kcl_problem kcl_problem_with_boxes(const kcl_problem *problem) {
    kcl_problem boxed = *problem;
    boxed.norm = KCL_NORM_BOX;
    boxed.p = NULL;
    return boxed;
}

#endif
