/* Exact real numbers, built lazily from rationals and one algebraic number by + - * / and square
 * roots. Building a number computes only its ball. A sign is settled by that ball or by
 * double-doubles, else by MPFR intervals, else exactly in the tower of its square roots; the stage
 * that settles it is counted.
 *
 * Numbers live in their arena until it is freed or rolled back past them. NULL stands for a number
 * that could not be allocated: every function accepts it, and its sign is zero. Evaluation recurses
 * as deep as the expression is nested. Where it meets a divisor of zero or a negative radicand, it
 * fails the context with KCL_ERROR_INTERNAL. */
#ifndef KCL_NUMBER_REAL_H
#define KCL_NUMBER_REAL_H

#include "number/algebraic.h"
#include "number/interval.h"

typedef struct kcl_arena kcl_arena;
typedef struct kcl_node *kcl_real;

/* `variable`, which is copied, is the value of kcl_real_variable; NULL if that is not used, or only
 * by kcl_real_norm. */
kcl_arena *kcl_arena_new(kcl_context *context, const kcl_algebraic *variable);
void kcl_arena_free(kcl_arena *arena);
kcl_context *kcl_arena_context(const kcl_arena *arena);
/* Rolling back drops the numbers made since the mark, and keeps their memory for reuse. */
size_t kcl_arena_mark(const kcl_arena *arena);
void kcl_arena_rollback(kcl_arena *arena, size_t mark);

kcl_real kcl_real_variable(kcl_arena *arena);
kcl_real kcl_real_q(kcl_arena *arena, mpq_srcptr value);
/* A finite double, exactly. */
kcl_real kcl_real_d(kcl_arena *arena, double value);
/* A rational within `ball` that is fetched only if the ball does not suffice. */
typedef void (*kcl_fetch)(const void *source, size_t index, mpq_ptr value);
kcl_real kcl_real_lazy(kcl_arena *arena, kcl_ball ball, kcl_fetch fetch, const void *source,
                       size_t index);

/* A number within `ball` that is known only by enclosures, as is any that is built from it. Such an
 * *opaque* number is never found to be rational or zero: a sign that is still open at the arena's
 * patience fails the context. `enclose` receives `out` as the ball, at the precision that is
 * wanted, and writes any enclosure. There are 1 to KCL_MOST_OPERANDS operands. */
enum {
    KCL_MOST_OPERANDS = 4
};
typedef void (*kcl_encloser)(kcl_interval *out, const void *data, const kcl_real operands[]);
kcl_real kcl_real_opaque(kcl_ball ball, kcl_encloser enclose, const void *data,
                         const kcl_real operands[], size_t count);
/* The most bits that are spent on an opaque number; none until this is called. */
void kcl_arena_set_patience(kcl_arena *arena, mpfr_prec_t bits);

kcl_real kcl_neg(kcl_real a);
kcl_real kcl_add(kcl_real a, kcl_real b);
kcl_real kcl_sub(kcl_real a, kcl_real b);
kcl_real kcl_mul(kcl_real a, kcl_real b);
kcl_real kcl_square(kcl_real a);
/* For a finite factor. */
kcl_real kcl_scale(kcl_real a, double factor);
/* For b other than zero. */
kcl_real kcl_div(kcl_real a, kcl_real b);
/* For a >= 0. Exact cost grows fourfold or more with each distinct root, so reuse the result. */
kcl_real kcl_sqrt(kcl_real a);

/* Whether a filter has answered, in which case its stage is counted. */
static inline bool kcl_settled(kcl_context *context, kcl_filtered sign) {
    context->counters[KCL_COUNTER_SIGNS_DOUBLE] += sign != KCL_FILTERED_UNCERTAIN;
    return sign != KCL_FILTERED_UNCERTAIN;
}

int kcl_real_sign(kcl_real a);
/* The sign of a - b. Leaves nothing in the arena; a number equals itself at no cost. */
int kcl_real_compare(kcl_real a, kcl_real b);

/* NULL for NULL; the functions that take an arena accept that too. */
kcl_arena *kcl_real_arena(kcl_real a);
kcl_ball kcl_real_ball(kcl_real a);
/* Encloses a, working at the precision of `out` or above; cancellation may leave it wider. */
void kcl_real_enclose(kcl_interval *out, kcl_real a);
/* Rational bounds, at most `width` (positive) apart. */
void kcl_real_bounds(mpq_ptr low, mpq_ptr high, kcl_real a, mpq_srcptr width);
/* For a < b: a rational strictly between them and near the middle, with few bits: a double where
 * doubles are dense enough. */
void kcl_real_between(mpq_ptr out, kcl_real a, kcl_real b);
/* The same rational, as a number in their arena. */
kcl_real kcl_between(kcl_real a, kcl_real b);
/* Sets `out` and returns true if a is built from rationals (a rational variable is one) and roots
 * of their squares alone. */
bool kcl_real_rational(mpq_ptr out, kcl_real a);

/* Clears the roots from the numerator of a, taking the variable as unknown whatever its value. The
 * result is primitive and not zero, and vanishes wherever a is defined and has an isolated zero. It
 * is the product of a's conjugates, over only the roots that occur; where one of those vanishes for
 * every value of the variable, the polynomials of its parts take its place. */
void kcl_real_norm(kcl_polynomial *out, kcl_real a);

#endif
