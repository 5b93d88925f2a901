/* Exact reals, against plain MPFR evaluation of the same random expressions. */
#include "number/arena.h"
#include "number/rational.h"
#include "number/samples.h"

enum {
    NODES = 22,
    PRECISION = 4000,
    /* The operands are too small to come this near to zero without being zero. */
    ZERO_EXPONENT = -3000
};

typedef struct graph {
    kcl_arena *arena;
    size_t count;
    kcl_real reals[NODES];
    mpfr_t values[NODES];
    int degrees[NODES]; /* kept low, for ZERO_EXPONENT to hold */
    int roots_left;
} graph;

static uint64_t seed = 4;
static kcl_context context;
static mpq_t low, high, scratch;
static mpfr_t difference;

static int snapped_sign(mpfr_ptr value) {
    if (!mpfr_zero_p(value) && mpfr_get_exp(value) < ZERO_EXPONENT) {
        mpfr_set_zero(value, 1);
    }
    return kcl_sign_of(mpfr_sgn(value));
}

static void fetch_third(const void *source, size_t index, mpq_ptr value) {
    (void)source;
    mpq_set_ui(value, index, 3);
    mpq_canonicalize(value);
}

static void add_leaf(graph *g) {
    const size_t i = g->count++;
    const long n = random_between(&seed, 0, 9);
    const long kind = random_between(&seed, 0, 5);
    fetch_third(NULL, (size_t)(kind < 4 ? 3 * n : n), scratch);
    if (kind == 5 && n % 2) {
        /* Nudged, so that differences are tiny without being zero. */
        mpq_set_ui(low, 1, 1);
        kcl_rational_scale2(low, low, -70);
        mpq_add(scratch, scratch, low);
    }
    g->reals[i] = kind < 4    ? kcl_real_d(g->arena, (double)n)
                  : kind == 5 ? kcl_real_q(g->arena, scratch)
                              : kcl_real_lazy(g->arena, kcl_rational_ball(scratch), fetch_third,
                                              NULL, (size_t)n);
    mpfr_set_q(g->values[i], scratch, MPFR_RNDN);
    g->degrees[i] = 1;
}

static void add_operation(graph *g) {
    const size_t a = kcl_splitmix(&seed) % g->count;
    const size_t b = kcl_splitmix(&seed) % g->count;
    const long kind = random_between(&seed, 0, 5);
    mpfr_ptr value = g->values[g->count];
    kcl_real real = NULL;
    int degree = g->degrees[a] + g->degrees[b];
    if (kind >= 4 && g->roots_left > 0 && mpfr_sgn(g->values[a]) >= 0) {
        g->roots_left--;
        degree = g->degrees[a];
        real = kcl_sqrt(g->reals[a]);
        mpfr_sqrt(value, g->values[a], MPFR_RNDN);
    } else if (degree > 8 || (kind == 3 && mpfr_zero_p(g->values[b]))) {
        degree = g->degrees[a];
        real = kcl_neg(g->reals[a]);
        mpfr_neg(value, g->values[a], MPFR_RNDN);
    } else {
        static kcl_real (*const exact[])(kcl_real, kcl_real) = {kcl_add, kcl_sub, kcl_mul, kcl_div};
        static int (*const rounded[])(mpfr_ptr, mpfr_srcptr, mpfr_srcptr,
                                      mpfr_rnd_t) = {mpfr_add, mpfr_sub, mpfr_mul, mpfr_div};
        real = exact[kind % 4](g->reals[a], g->reals[b]);
        rounded[kind % 4](value, g->values[a], g->values[b], MPFR_RNDN);
    }
    snapped_sign(value);
    g->degrees[g->count] = degree;
    g->reals[g->count++] = real;
}

/* Whether the value, which has been rounded, can be the number between `low` and `high`. */
static bool is_bounded(mpfr_srcptr value) {
    mpfr_sub_q(difference, value, low, MPFR_RNDN);
    const bool above = snapped_sign(difference) >= 0;
    mpfr_sub_q(difference, value, high, MPFR_RNDN);
    return above && snapped_sign(difference) <= 0;
}

static bool check_pair(graph *g, size_t a, size_t b) {
    mpfr_sub(difference, g->values[a], g->values[b], MPFR_RNDN);
    const int order = snapped_sign(difference);
    if (kcl_real_compare(g->reals[a], g->reals[b]) != order) {
        return false;
    }
    if (order >= 0 || random_between(&seed, 0, 7) > 0) {
        return true;
    }
    kcl_real_between(scratch, g->reals[a], g->reals[b]);
    return mpfr_cmp_q(g->values[a], scratch) < 0 && mpfr_cmp_q(g->values[b], scratch) > 0;
}

/* (x + y)(x - y) + y^2 - x^2 is zero, and a nudge far below any interval decides its sign. */
static bool check_identity(graph *g, kcl_real x, kcl_real y) {
    const size_t mark = kcl_arena_mark(g->arena);
    kcl_real product = kcl_mul(kcl_add(x, y), kcl_sub(x, y));
    kcl_real zero = kcl_sub(kcl_add(product, kcl_square(y)), kcl_square(x));
    const int nudge = (int)random_between(&seed, -1, 1);
    kcl_real tiny = kcl_real_d(g->arena, ldexp(nudge, kcl_splitmix(&seed) & 1 ? -80 : -1000));
    const bool right = kcl_real_sign(kcl_add(zero, tiny)) == nudge;
    kcl_arena_rollback(g->arena, mark);
    return right;
}

static bool dd_holds(kcl_dd dd, mpfr_srcptr value) {
    mpfr_t tail;
    mpfr_init2(tail, PRECISION);
    mpfr_sub_d(tail, value, dd.head, MPFR_RNDN);
    snapped_sign(tail);
    const bool holds = ball_holds(dd.tail, tail);
    mpfr_clear(tail);
    return holds;
}

static bool check_values(graph *g, size_t i) {
    mpq_set_ui(scratch, 1, 1);
    kcl_rational_scale2(scratch, scratch, -random_between(&seed, 0, 300));
    kcl_real_bounds(low, high, g->reals[i], scratch);
    bool right = is_bounded(g->values[i]);
    mpq_sub(high, high, low);
    right = right && mpq_cmp(high, scratch) <= 0;
    if (kcl_real_rational(low, g->reals[i])) {
        mpq_set(high, low);
        right = right && is_bounded(g->values[i]);
    }
    return right;
}

/* The norm of x - x(v) vanishes at v; the constant is x with its variable frozen. */
static bool check_norm(graph *g, size_t i) {
    kcl_polynomial norm = {0};
    bool right = true;
    if (kcl_real_rational(scratch, g->reals[i])) {
        kcl_real moved = kcl_sub(g->reals[i], kcl_real_q(g->arena, scratch));
        kcl_real_rational(low, g->reals[0]);
        /* A root of a square keeps the zero isolated on one side at least, even if x is constant.
         */
        kcl_real step = kcl_sub(g->reals[0], kcl_real_q(g->arena, low));
        kcl_real_norm(&norm, kcl_add(moved, kcl_add(kcl_sqrt(kcl_square(step)), step)));
        right = norm.length > 0 && kcl_polynomial_sign(&norm, low) == 0;
    }
    kcl_polynomial_clear(&norm);
    return right;
}

static void test_graphs(const char *name, const kcl_algebraic *variable, mpfr_srcptr value) {
    graph g = {.arena = kcl_arena_new(&context, variable)};
    for (size_t i = 0; i < NODES; i++) {
        mpfr_init2(g.values[i], PRECISION);
    }
    bool signs = true;
    bool values = true;
    for (size_t round = 0; round < tap_rounds(150); round++) {
        kcl_arena_rollback(g.arena, 0);
        g.reals[0] = kcl_real_variable(g.arena);
        mpfr_set(g.values[0], value, MPFR_RNDN);
        g.degrees[0] = 1;
        g.count = 1;
        g.roots_left = 4;
        while (g.count < NODES) {
            (g.count < 5 ? add_leaf : add_operation)(&g);
        }
        for (size_t i = 0; i < NODES; i++) {
            for (size_t j = 0; j < i; j++) {
                signs = signs && check_pair(&g, i, j);
            }
            signs = signs && kcl_real_sign(g.reals[i]) == snapped_sign(g.values[i]) &&
                    check_identity(&g, g.reals[i], g.reals[kcl_splitmix(&seed) % NODES]);
            values = values && ball_holds(kcl_real_ball(g.reals[i]), g.values[i]) &&
                     dd_holds(kcl_node_dd(g.reals[i]), g.values[i]) && check_values(&g, i) &&
                     (!kcl_algebraic_is_point(variable) || check_norm(&g, i));
        }
    }
    tap_ok(signs && !kcl_failed(&context), "%s: signs and comparisons", name);
    tap_ok(values && !kcl_failed(&context),
           "%s: balls, double-doubles, bounds, rationals and norms", name);
    for (size_t i = 0; i < NODES; i++) {
        mpfr_clear(g.values[i]);
    }
    kcl_arena_free(g.arena);
}

static void set_polynomial(kcl_polynomial *p, const long *coefficients, size_t length) {
    p->length = 0;
    for (size_t i = 0; i < length; i++) {
        mpq_set_si(scratch, coefficients[i], 1);
        kcl_polynomial_set_coefficient(&context, p, i, mpq_numref(scratch));
    }
}

static void test_variables(void) {
    kcl_algebraic variable;
    kcl_algebraic_init(&variable);
    mpfr_t value;
    mpfr_init2(value, PRECISION);
    mpq_set_ui(scratch, 9, 4);
    kcl_algebraic_set_q(&variable, scratch);
    mpfr_set_q(value, scratch, MPFR_RNDN);
    test_graphs("a rational variable", &variable, value);

    set_polynomial(&variable.polynomial, (const long[]){10, 0, -7, 0, 1}, 5);
    mpq_set_ui(variable.low, 1, 1);
    mpq_set_ui(variable.high, 2, 1);
    mpfr_sqrt_ui(value, 2, MPFR_RNDN);
    test_graphs("sqrt 2 as a root of (x^2 - 2)(x^2 - 5)", &variable, value);
    mpfr_clear(value);
    kcl_algebraic_clear(&variable);
}

static bool norm_is(kcl_real a, const long *coefficients, size_t length) {
    kcl_polynomial norm = {0};
    kcl_polynomial expected = {0};
    kcl_real_norm(&norm, a);
    set_polynomial(&expected, coefficients, length);
    const bool equal = kcl_polynomial_equal(&norm, &expected);
    kcl_polynomial_clear(&norm);
    kcl_polynomial_clear(&expected);
    return equal;
}

/* The double nearest to sqrt 2 is above it, and 1/3 is above its double. */
static void test_near_tie(void) {
    kcl_arena *arena = kcl_arena_new(&context, NULL);
    memset(context.counters, 0, sizeof context.counters);
    mpq_set_ui(scratch, 1, 3);
    tap_ok(kcl_real_compare(kcl_sqrt(kcl_real_d(arena, 2)), kcl_real_d(arena, M_SQRT2)) < 0 &&
               kcl_real_compare(kcl_real_q(arena, scratch), kcl_real_d(arena, 1.0 / 3)) > 0 &&
               context.counters[KCL_COUNTER_SIGNS_DOUBLE] == 2,
           "double-doubles tell a number from its double");
    kcl_arena_free(arena);
}

static void test_known_values(void) {
    kcl_arena *arena = kcl_arena_new(&context, NULL);
    kcl_real x = kcl_real_variable(arena);
    kcl_real two = kcl_real_d(arena, 2);
    kcl_real roots = kcl_add(kcl_sqrt(two), kcl_sqrt(kcl_real_d(arena, 3)));
    kcl_real nested = kcl_sqrt(kcl_add(kcl_real_d(arena, 5), kcl_sqrt(kcl_real_d(arena, 24))));
    tap_ok(kcl_real_compare(roots, nested) == 0, "sqrt 2 + sqrt 3 = sqrt(5 + sqrt 24)");
    tap_ok(norm_is(kcl_sub(x, roots), (const long[]){1, 0, -10, 0, 1}, 5), "its norm");
    kcl_real twice = kcl_sub(kcl_sqrt(kcl_scale(kcl_sub(x, two), 4)), kcl_sqrt(kcl_sub(x, two)));
    tap_ok(norm_is(kcl_sub(twice, kcl_sqrt(kcl_sub(x, two))), (const long[]){-2, 1}, 2) &&
               norm_is(kcl_sub(x, x), (const long[]){1}, 1),
           "conjugates that always vanish are left out of the norm");
    kcl_real_between(scratch, kcl_sqrt(two), kcl_real_d(arena, 1.4142135624));
    tap_ok(kcl_rational_ball(scratch).error == 0, "a double lies between distant numbers");
    tap_ok(kcl_real_rational(scratch, kcl_div(kcl_sqrt(kcl_real_d(arena, 6.25)), two)) &&
               mpq_cmp_ui(scratch, 5, 4) == 0 && !kcl_real_rational(scratch, roots),
           "roots of squares are rational");
    tap_ok(kcl_real_sign(kcl_sqrt(kcl_add(NULL, x))) == 0 && !kcl_failed(&context),
           "a missing number has the sign zero");
    kcl_real_bounds(low, high, kcl_div(two, kcl_sub(roots, nested)), scratch);
    tap_ok(context.status == KCL_ERROR_INTERNAL, "a division by zero fails, and ends");
    kcl_arena_free(arena);
}

int main(void) {
    kcl_context_init(&context);
    mpq_inits(low, high, scratch, NULL);
    mpfr_init2(difference, 64);
    context.skips_double_doubles = true;
    test_variables();
    context.skips_double_doubles = false;
    memset(context.counters, 0, sizeof context.counters);
    test_variables();
    tap_ok(context.counters[KCL_COUNTER_SIGNS_DOUBLE] > 0 &&
               context.counters[KCL_COUNTER_SIGNS_MPFR] > 0 &&
               context.counters[KCL_COUNTER_SIGNS_EXACT] > 0,
           "every stage has settled signs");
    test_near_tie();
    test_known_values();
    mpfr_clear(difference);
    mpq_clears(low, high, scratch, NULL);
    return tap_done();
}
