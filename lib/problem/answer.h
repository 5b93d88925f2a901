/* What every solver answers, in the coordinates of the view. */
#ifndef KCL_PROBLEM_ANSWER_H
#define KCL_PROBLEM_ANSWER_H

#include "problem/chart.h"

enum {
    KCL_MAX_SUPPORT = 8
};

/* What a check's pass found, so that the last check of the same centers needs none. It is a fact
 * about doubles, whatever becomes of the answer: unless a point is doubtful, its computed distance
 * from at[label] is below the radius. {0} is none. */
typedef struct kcl_clearance {
    const kcl_view *view;
    const kcl_metric_module *module;
    double radius;
    size_t center_count;
    double (*at)[2];
    uint32_t *labels;
    uint64_t *doubtful;
} kcl_clearance;

void kcl_clearance_clear(kcl_clearance *clearance);

/* A solver sets the outcome to optimal, enclosed or approximate when it finishes. When stopped, it
 * leaves the best that it has: `lower` at least, and a line with its `upper` if it found one. */
typedef struct kcl_answer {
    kcl_outcome outcome;
    /* lower <= the least radius <= upper. When approximate, upper <= (1 + epsilon) * the least. */
    mpq_t lower, upper;
    kcl_algebraic radius; /* r itself, when optimal */
    mpq_t squared;
    bool has_squared; /* when optimal: r^2 is the rational `squared` */

    /* k disks of radius `upper` on this line cover the points. Solvers may leave the centers to
     * kcl_place_centers. They are point + positions[i] * direction, in rising order. */
    bool has_line;
    kcl_line line;
    size_t center_count;
    mpq_t *positions;
    /* Or they are *packed*: there are no `positions`, and each is the sum of two whole doubles.
     * That takes a sixth of the memory, and no allocation. kcl_answer_position reads both forms. */
    double (*packed)[2];
    /* With a scene there is no line: a center is the track's place (vertices[i], positions[i]). */
    uint32_t *vertices;

    /* The points whose disks are in contact at the optimum: distinct, rising. */
    size_t support_count;
    uint32_t support[KCL_MAX_SUPPORT];
    /* The default solver's working set, with which a certificate begins. */
    size_t decider_count;
    uint32_t *deciders;
    kcl_clearance clearance;
} kcl_answer;

/* To a stopped answer with no line and a lower bound of zero. */
void kcl_answer_init(kcl_answer *answer);
void kcl_answer_clear(kcl_answer *answer);
void kcl_answer_swap(kcl_answer *a, kcl_answer *b);
/* Replaces the positions by `count` zeros; false on failure. */
bool kcl_answer_reset_centers(kcl_context *context, kcl_answer *answer, size_t count);
/* Gives the answer this line and `count` packed positions, of which the one j is at the chart's x =
 * origin + j * unit, for a positive unit. False on failure. */
bool kcl_answer_reset_packed(kcl_context *context, kcl_answer *answer, const kcl_chart_line *line,
                             mpq_srcptr origin, mpq_srcptr unit, size_t count);
/* Makes packed positions plain ones; false on failure. */
bool kcl_answer_unpack(kcl_context *context, kcl_answer *answer);
/* The answer's own number, or `spare`. */
mpq_srcptr kcl_answer_position(const kcl_answer *answer, size_t index, mpq_ptr spare);
/* About its length. */
uint64_t kcl_answer_position_bits(const kcl_answer *answer, size_t index);
/* Turns the line's direction around, and keeps the centers. */
void kcl_answer_reverse(kcl_answer *answer);
void kcl_answer_swap_centers(kcl_answer *a, kcl_answer *b);
/* Ignores a repeated point, and any past KCL_MAX_SUPPORT. */
void kcl_answer_add_support(kcl_answer *answer, uint32_t point);

/* Records the least radius, given as r^2 under L2 and as r under the box norm, and makes the answer
 * optimal. `lower` and `upper` become decimals of at least digits + 1 places that isolate r in its
 * polynomial, with lower <= r < upper (both zero if r is). The solver then supplies a line that
 * works at `upper`: an optimal one, if it has a rational one at hand. Earlier centers are dropped.
 */
void kcl_answer_set_exact(kcl_context *context, kcl_answer *answer, const kcl_problem *problem,
                          kcl_algebraic *level);

/* Rounds a radius to `digits` significant digits, correctly. If it is rational, its enclosure must
 * already be that one point, as kcl_answer_set_exact leaves it. */
void kcl_round_radius(kcl_context *context, mpq_ptr out, kcl_algebraic *radius, size_t digits,
                      mpfr_rnd_t rounding);

#endif
