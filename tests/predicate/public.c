/* The public predicates against the oracle. Each call starts as an exact tie on a small lattice,
 * which is turned, moved and scaled to any exponent, and then often nudged. */
#include "../../src/predicate.h"
#include "number/samples.h"
#include "predicate/oracle.h"

#include <fenv.h>
#include <float.h>

enum {
    CALLS_FOR_EACH_TIE = 20
};

typedef struct tally {
    size_t wrong, zeros, undefined;
    size_t stages[KCL_STAGE_EXACT + 1];
} tally;

static uint64_t seed = 5;
static mpq_t exact[PREDICATE_MOST_OPERANDS], scratch;
static mpq_srcptr rationals[PREDICATE_MOST_OPERANDS];

static int expected_sign(const oracle *o, const double *row) {
    for (size_t i = 0; o->layout[i]; i++) {
        mpq_set_d(exact[i], row[i]);
    }
    return oracle_sign(o, rationals);
}

static bool is_choice(char letter) {
    return letter == 'e' || letter == 'k';
}

/* Whether this coordinate is of a contact that is a direction. */
static bool is_heading(const char *layout, const double *row, size_t i) {
    const size_t back = layout[i] == 'x' ? 1 : 2;
    return i >= back && layout[i - back] == 'k' && row[i - back] == KCL_CONTACT_DIRECTION;
}

/* Half of the ties keep all their points apart, so that they are no ties by repetition alone. */
static bool repeats_a_point(const char *layout, const double *row) {
    for (size_t i = 0; layout[i]; i++) {
        for (size_t j = 0; j < i; j++) {
            if (layout[i] == 'x' && layout[j] == 'x' && row[i] == row[j] &&
                row[i + 1] == row[j + 1]) {
                return true;
            }
        }
    }
    return false;
}

/* One in five is any lattice call instead, since many of those are on the edge of the domain. */
static void sample_tie(const oracle *o, double *row) {
    const bool any = random_between(&seed, 0, 4) == 0;
    const bool contacts = strchr(o->layout, 'k');
    const bool distinct = (kcl_splitmix(&seed) & 1) && !contacts;
    const long reach = random_between(&seed, 1, contacts ? 2 : 4);
    do {
        for (size_t i = 0; o->layout[i]; i++) {
            row[i] = (double)random_between(&seed, -reach, reach);
            if (o->layout[i] == 'e') {
                row[i] = kcl_splitmix(&seed) & 1 ? 1 : -1;
            } else if (o->layout[i] == 'r') {
                row[i] = (double)random_between(&seed, -1, 10) / 2;
            } else if (o->layout[i] == 's') {
                row[i] = (double)random_between(&seed, -1, 8 * reach) / 2;
            } else if (o->layout[i] == 'k') {
                row[i] = (double)random_between(&seed, KCL_CONTACT_RIGHT, KCL_CONTACT_DIRECTION);
            }
        }
    } while (!any && ((distinct && repeats_a_point(o->layout, row)) || expected_sign(o, row) != 0));
}

static double sample_size(long most_bits) {
    return (double)(kcl_splitmix(&seed) >> 1 >> (63 - random_between(&seed, 0, most_bits)));
}

/* Multiplying by (a + b i)^2 keeps a tie, radius included, until the doubles have to round. */
static void transform(const char *layout, const double *tie, double *row) {
    const int power = strchr(layout, 's') ? 2 : 1;
    const long bits = (kcl_splitmix(&seed) & 1 ? 22 : 30) / power;
    const double a = sample_size(bits) + 1;
    const double b = random_between(&seed, 0, 2) ? sample_size(bits) : 0;
    const double shift[2] = {kcl_splitmix(&seed) & 1 ? sample_size(2 * bits) : 0,
                             kcl_splitmix(&seed) & 1 ? -sample_size(2 * bits) : 0};
    const bool ordinary = kcl_splitmix(&seed) & 1;
    const int exponent =
        (int)(ordinary ? random_between(&seed, -140, 130) : random_between(&seed, -1080, 1023)) /
        power;
    for (size_t i = 0; layout[i]; i++) {
        double value = tie[i] * (a * a + b * b);
        if (strchr("xu", layout[i])) {
            value = tie[i] * (a * a - b * b) - tie[i + 1] * 2 * a * b;
        } else if (strchr("yv", layout[i])) {
            value = tie[i] * (a * a - b * b) + tie[i - 1] * 2 * a * b;
        } else if (layout[i] == 's') {
            value = ldexp(value * (a * a + b * b), exponent);
        }
        if (strchr("xy", layout[i]) && !is_heading(layout, tie, i)) {
            value += shift[layout[i] == 'y'];
        }
        row[i] =
            is_choice(layout[i]) ? tie[i] : fmin(fmax(ldexp(value, exponent), -DBL_MAX), DBL_MAX);
    }
}

static double nudged(double value) {
    switch (random_between(&seed, 0, 7)) {
    case 0:
        return sample_double(&seed);
    case 1:
    case 2:
        return value == 0 ? ldexp(sample_size(53), (int)random_between(&seed, -170, 0))
                          : value - ldexp(value, (int)-random_between(&seed, 20, 52));
    default:
        return nextafter(value, kcl_splitmix(&seed) & 1 ? DBL_MAX : -DBL_MAX);
    }
}

static void record(tally *t, int expected, kcl_sign sign, kcl_stage stage) {
    const bool wrong = (int)sign != expected || stage == KCL_STAGE_NONE ||
                       (sign == KCL_SIGN_ZERO && stage != KCL_STAGE_EXACT);
    if (wrong && t->wrong++ == 0) {
        printf("# expected %d, got %d at stage %d:", expected, (int)sign, (int)stage);
        for (size_t i = 0; i < PREDICATE_MOST_OPERANDS; i++) {
            gmp_printf(" %Qd", exact[i]);
        }
        printf("\n");
    }
    t->zeros += expected == 0;
    t->undefined += expected == ORACLE_UNDEFINED;
    t->stages[stage]++;
}

static void check_doubles(size_t which, const double *row, tally *t) {
    static const int modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    const int expected = expected_sign(&oracles[which], row);
    kcl_stage stage = KCL_STAGE_NONE;
    fesetround(modes[random_between(&seed, 0, 3)]);
    const kcl_sign sign = predicate_calls[which].on_doubles(row, &stage);
    fesetround(FE_TONEAREST);
    record(t, expected, sign, stage);
}

/* The row that was last checked, in a unit that no double holds, and perhaps nudged again. */
static void check_rationals(size_t which, tally *t) {
    const char *layout = oracles[which].layout;
    mpq_set_ui(scratch, 1, 2 * (unsigned long)random_between(&seed, 0, 500) + 1);
    for (size_t i = 0; layout[i]; i++) {
        for (int power = layout[i] == 's' ? 2 : !is_choice(layout[i]); power > 0; power--) {
            mpq_mul(exact[i], exact[i], scratch);
        }
    }
    const size_t i = kcl_splitmix(&seed) % strlen(layout);
    if (!is_choice(layout[i]) && random_between(&seed, 0, 3) == 0) {
        mpq_div_2exp(scratch, exact[i], (mp_bitcnt_t)random_between(&seed, 40, 400));
        mpq_add(exact[i], exact[i], scratch);
    }
    kcl_stage stage = KCL_STAGE_NONE;
    const kcl_sign sign = predicate_calls[which].on_rationals(rationals, &stage);
    record(t, oracle_sign(&oracles[which], rationals), sign, stage);
}

static void report(const char *name, const char *form, const tally *t) {
    const size_t *stages = t->stages;
    tap_ok(t->wrong == 0 && t->zeros > 0 && stages[KCL_STAGE_DOUBLE] > 0 &&
               stages[KCL_STAGE_MPFR] > 0 && stages[KCL_STAGE_EXACT] > t->zeros,
           "%s on %s: %zu wrong; %zu zero, %zu undefined; stages %zu, %zu, %zu", name, form,
           t->wrong, t->zeros, t->undefined, stages[KCL_STAGE_DOUBLE], stages[KCL_STAGE_MPFR],
           stages[KCL_STAGE_EXACT]);
}

static void test_predicate(size_t which) {
    const oracle *o = &oracles[which];
    tally on_doubles = {0};
    tally on_rationals = {0};
    double tie[PREDICATE_MOST_OPERANDS] = {0};
    double row[PREDICATE_MOST_OPERANDS] = {0};
    /* A form for r^2 shares all but one step with that for r, and contacts are slow. */
    const size_t share = strchr(o->layout, 's') ? 10 : 1;
    for (size_t call = 0; call < tap_rounds(2000 / share); call++) {
        if (call % (share > 1 ? 5 : CALLS_FOR_EACH_TIE) == 0) {
            sample_tie(o, tie);
        }
        transform(o->layout, tie, row);
        for (long nudges = random_between(&seed, 0, 2); nudges > 0; nudges--) {
            const size_t i = kcl_splitmix(&seed) % strlen(o->layout);
            row[i] = is_choice(o->layout[i]) ? row[i] : nudged(row[i]);
        }
        check_doubles(which, row, &on_doubles);
        check_rationals(which, &on_rationals);
    }
    report(o->name, "doubles", &on_doubles);
    report(o->name, "rationals", &on_rationals);
}

/* Every choice of kinds, on four points of a small lattice: circles then share crossings, touch, or
 * pass through points, and most ties are irrational. */
static void test_kinds(size_t which) {
    const oracle *o = &oracles[which];
    tally t = {0};
    double row[PREDICATE_MOST_OPERANDS] = {0};
    for (size_t call = 0; call < tap_rounds(1000); call++) {
        double points[4][2];
        for (size_t i = 0; i < 8; i++) {
            points[i / 2][i % 2] = (double)random_between(&seed, -1, 2);
        }
        size_t kinds = call;
        for (size_t i = 0; o->layout[i]; i++) {
            if (o->layout[i] == 'k') {
                row[i] = (double)(kinds % 5) + KCL_CONTACT_RIGHT;
                kinds /= 5;
            } else if (o->layout[i] == 'x') {
                memcpy(row + i, points[random_between(&seed, 0, 3)], sizeof *points);
            } else if (o->layout[i] == 'e') {
                row[i] = kcl_splitmix(&seed) & 1 ? 1 : -1;
            } else if (o->layout[i] == 's') {
                row[i] = (double)random_between(&seed, 0, 12) / 4;
            }
        }
        check_doubles(which, row, &t);
    }
    tap_ok(t.wrong == 0 && t.zeros > 0 && t.undefined > 0 && t.stages[KCL_STAGE_DOUBLE] > 0,
           "%s for all kinds: %zu wrong; %zu zero, %zu undefined", o->name, t.wrong, t.zeros,
           t.undefined);
}

/* Only a crossing's q is read. */
static bool ignores_unused_points(void) {
    const kcl_line_contact a = {KCL_CONTACT_LEFT, {0, 0}, {NAN, NAN}};
    const kcl_line_contact b = {KCL_CONTACT_DIRECTION, {1, 0}, {INFINITY, 0}};
    mpq_set_ui(exact[0], 0, 1);
    mpq_set_ui(exact[1], 1, 1);
    const kcl_line_contact_mpq c = {KCL_CONTACT_POINT, {exact[0], exact[0]}, {NULL, NULL}};
    const kcl_line_contact_mpq d = {KCL_CONTACT_DIRECTION, {exact[1], exact[0]}, {NULL, NULL}};
    return kcl_contact_side_r2(&a, &b, &a, 2, NULL) == KCL_SIGN_ZERO &&
           kcl_contact_side_r2_mpq(&c, &d, &c, exact[1], NULL) == KCL_SIGN_ZERO;
}

static bool refuses_non_finite(size_t which) {
    static const double bad[] = {NAN, INFINITY, -INFINITY};
    const char *layout = oracles[which].layout;
    bool refused = true;
    for (size_t i = 0; layout[i]; i++) {
        double row[PREDICATE_MOST_OPERANDS] = {1, 2, 1, 4, 3, 1, 7, 5, 9, 2, 1, 3};
        for (size_t j = 0; layout[j]; j++) {
            row[j] = layout[j] == 'k' ? KCL_CONTACT_CROSSING : row[j];
        }
        row[i] = bad[random_between(&seed, 0, 2)];
        kcl_stage stage = KCL_STAGE_DOUBLE;
        const kcl_sign sign = predicate_calls[which].on_doubles(row, &stage);
        refused = refused &&
                  (is_choice(layout[i]) ? sign == KCL_SIGN_UNDEFINED
                                        : sign == KCL_SIGN_NOT_FINITE && stage == KCL_STAGE_NONE) &&
                  predicate_calls[which].on_doubles(row, NULL) == sign;
    }
    return refused;
}

/* Orientation and in-circle of points that share one coordinate, if `value` is put in `place`. */
static bool level_gives(size_t axis, size_t place, double value, kcl_sign expected) {
    double v[8];
    for (size_t i = 0; i < 8; i++) {
        v[i] = i % 2 == axis ? 1e300 : (double)(i * i);
        v[i] = i == place || (place == 8 && i % 2 == axis) ? value : v[i];
    }
    kcl_stage stages[2] = {KCL_STAGE_DOUBLE, KCL_STAGE_DOUBLE};
    const kcl_sign turn = kcl_orientation(v, v + 2, v + 4, &stages[0]);
    const kcl_sign inside = kcl_in_circle(v, v + 2, v + 4, v + 6, &stages[1]);
    const kcl_stage stage = expected == KCL_SIGN_ZERO ? KCL_STAGE_EXACT : KCL_STAGE_NONE;
    return inside == expected && stages[1] == stage &&
           (place == 6 || place == 7 || (turn == expected && stages[0] == stage));
}

/* Place 8 is the shared coordinate of all four points. */
static bool level_points_are_checked(void) {
    bool right = true;
    for (size_t axis = 0; axis < 2; axis++) {
        for (size_t place = 0; place <= 8; place++) {
            right = right && level_gives(axis, place, NAN, KCL_SIGN_NOT_FINITE) &&
                    level_gives(axis, place, -INFINITY, KCL_SIGN_NOT_FINITE) &&
                    ((place < 8 && place % 2 == axis) ||
                     level_gives(axis, place, -DBL_MAX, KCL_SIGN_ZERO));
        }
    }
    return right;
}

int main(void) {
    mpq_init(scratch);
    for (size_t i = 0; i < PREDICATE_MOST_OPERANDS; i++) {
        mpq_init(exact[i]);
        rationals[i] = exact[i];
    }
    bool refused = true;
    for (size_t which = 0; which < PREDICATE_TOTAL; which++) {
        test_predicate(which);
        if (strchr(oracles[which].layout, 'k')) {
            test_kinds(which);
        }
        refused = refused && refuses_non_finite(which);
    }
    tap_ok(refused,
           "NaN and infinity are named in every place, and a bad end or kind is undefined");
    tap_ok(level_points_are_checked(), "points on a parallel to an axis tie only if finite");
    tap_ok(ignores_unused_points(),
           "the second point of a contact that is no crossing is not read");
    for (size_t i = 0; i < PREDICATE_MOST_OPERANDS; i++) {
        mpq_clear(exact[i]);
    }
    mpq_clear(scratch);
    oracle_clear();
    return tap_done();
}
