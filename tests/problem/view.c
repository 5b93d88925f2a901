/* The point set returns exactly what it was given, and a view keeps the promises of view.h. */
#include "problem/view.h"

#include <string.h>

#include "number/rational.h"
#include "problem/points.h"
#include "tap.h"

enum {
    COUNT = 40,
    TEXT_SIZE = 80
};

typedef enum form {
    AS_DOUBLES,
    AS_DECIMALS,
    AS_TEXT,
    AS_FRACTIONS,
    MIXED
} form;

/* Coordinates are (a common offset + a part of their own) * 10^exponent. */
typedef struct sample {
    kcl_context context;
    kcl_points points;
    mpq_t values[COUNT][2];
    mpz_t offsets[2];
    long own_digits, exponent, scatter;
} sample;

static void random_whole(mpz_ptr out, long digits, uint64_t *state) {
    mpz_set_ui(out, 0);
    const bool nines = random_between(state, 0, 9) == 0;
    for (long i = 0; i < digits; i++) {
        mpz_mul_ui(out, out, 10);
        mpz_add_ui(out, out, nines ? 9 : (unsigned long)random_between(state, 0, 9));
    }
    mpz_mul_si(out, out, 2 * random_between(state, 0, 1) - 1);
}

static void add_point(sample *s, mpq_t xy[2], form as, uint64_t *state) {
    char texts[2][TEXT_SIZE];
    int64_t mantissas[2];
    int16_t exponents[2];
    double nearest[2];
    bool fits = true;
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_set_ui(xy[axis], 0, 1);
        random_whole(mpq_numref(xy[axis]), s->own_digits, state);
        mpz_add(mpq_numref(xy[axis]), mpq_numref(xy[axis]), s->offsets[axis]);
        exponents[axis] = (int16_t)(s->exponent + random_between(state, -s->scatter, s->scatter));
        gmp_snprintf(texts[axis], TEXT_SIZE, "%Qde%d", xy[axis], exponents[axis]);
        mantissas[axis] = mpz_get_si(mpq_numref(xy[axis]));
        fits = fits && mpz_fits_slong_p(mpq_numref(xy[axis]));
        kcl_rational_scale10(xy[axis], xy[axis], exponents[axis]);
        nearest[axis] = kcl_rational_double(xy[axis], MPFR_RNDN);
    }
    if (as == AS_DOUBLES && isfinite(nearest[0]) && isfinite(nearest[1])) {
        mpq_set_d(xy[0], nearest[0]);
        mpq_set_d(xy[1], nearest[1]);
        kcl_points_append_doubles(&s->context, &s->points, nearest, nearest + 1, 1, 2);
    } else if (as == AS_DECIMALS && fits) {
        kcl_points_append_decimals(&s->context, &s->points, mantissas, exponents, 1);
    } else if (as == AS_FRACTIONS) {
        kcl_points_append_mpq(&s->context, &s->points, xy[0], xy[1]);
    } else {
        kcl_points_append_text(&s->context, &s->points, (const char *[]){texts[0], texts[1]},
                               (const size_t[]){strlen(texts[0]), strlen(texts[1])});
    }
}

static void fill(sample *s, uint64_t *state) {
    static const long exponents[] = {0, 0, -3, -12, -22, 9, 280, -287, -330, 400, -400};
    s->exponent = exponents[random_between(state, 0, 10)];
    s->scatter = random_between(state, 0, 4) == 0 ? random_between(state, 1, 600) : 0;
    s->own_digits = random_between(state, 0, random_between(state, 0, 1) ? 3 : 24);
    for (size_t axis = 0; axis < 2; axis++) {
        random_whole(s->offsets[axis], random_between(state, -8, 26), state);
    }
    const form as = (form)random_between(state, 0, MIXED);
    kcl_points_init(&s->points);
    for (long i = 0, count = random_between(state, 1, COUNT); i < count; i++) {
        add_point(s, s->values[i], as == MIXED ? (form)random_between(state, 0, MIXED - 1) : as,
                  state);
    }
}

static bool same_point(const sample *s, size_t index, mpq_srcptr x, mpq_srcptr y) {
    return mpq_equal(s->values[index][0], x) && mpq_equal(s->values[index][1], y);
}

static bool is_close(const kcl_view *view, size_t index, size_t axis, mpq_srcptr exact) {
    const double value = axis == 0 ? view->x[index] : view->y[index];
    const double allowed = view->error * (fabs(view->x[index]) + fabs(view->y[index])) +
                           (view->error > 0 ? KCL_BALL_FLOOR : 0);
    if (!isfinite(allowed) || value < view->low[axis] || value > view->high[axis]) {
        return false;
    }
    mpq_t error;
    mpq_init(error);
    mpq_set_d(error, value);
    mpq_sub(error, error, exact);
    const bool close = fabs(kcl_rational_double(error, MPFR_RNDA)) <= allowed;
    mpq_clear(error);
    return close;
}

typedef struct faults {
    size_t value, bound, box, equality;
} faults;

static void check_view(const sample *s, const kcl_view *view, faults *found) {
    mpq_t x;
    mpq_t y;
    mpq_inits(x, y, NULL);
    bool all_equal = true;
    for (size_t i = 0; i < view->count; i++) {
        kcl_view_get(view, i, x, y);
        found->bound += !is_close(view, i, 0, x) || !is_close(view, i, 1, y);
        kcl_view_leave_point(view, x, y);
        found->value += !same_point(s, i, x, y);
        all_equal = all_equal && same_point(s, 0, x, y);
        for (size_t j = 0; j < i; j++) {
            found->equality += kcl_view_equal(view, i, j) != same_point(s, j, x, y);
        }
    }
    const double side = fmax(view->high[0] - view->low[0], view->high[1] - view->low[1]);
    const double largest =
        fmax(fmax(view->high[0], view->high[1]), fmax(-view->low[0], -view->low[1]));
    found->box += !all_equal && !(side >= 0x1p-40 && side <= 0x1p40 && side >= 0x1p-20 * largest);
    found->bound += view->error > 0x1p-49;
    mpq_clears(x, y, NULL);
}

int main(void) {
    static sample s;
    kcl_context_init(&s.context);
    mpz_inits(s.offsets[0], s.offsets[1], NULL);
    for (size_t i = 0; i < COUNT; i++) {
        mpq_inits(s.values[i][0], s.values[i][1], NULL);
    }
    faults found = {0};
    size_t borrowed = 0;
    size_t exact_copies = 0;
    uint64_t state = 1;
    for (size_t round = 0; round < tap_rounds(3000); round++) {
        fill(&s, &state);
        kcl_view view;
        kcl_view_init(&s.context, &view, &s.points, round % 3 == 0);
        check_view(&s, &view, &found);
        borrowed += !view.storage;
        exact_copies += view.storage && view.error == 0;
        kcl_view_clear(&view);
        kcl_points_clear(&s.points);
    }
    tap_ok(!kcl_failed(&s.context) && found.value == 0, "every coordinate comes back exactly");
    tap_ok(found.bound == 0, "the doubles lie in the box and within their error bound");
    tap_ok(found.box == 0, "the box is of moderate size and near the origin");
    tap_ok(found.equality == 0, "equal points are told from unequal ones");
    tap_ok(borrowed > 50 && exact_copies > 50, "%zu views borrow, and %zu copies are exact",
           borrowed, exact_copies);
    mpz_clears(s.offsets[0], s.offsets[1], NULL);
    for (size_t i = 0; i < COUNT; i++) {
        mpq_clears(s.values[i][0], s.values[i][1], NULL);
    }
    return tap_done();
}
