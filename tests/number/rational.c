/* Conversions and roundings of rationals, against MPFR and against searches. */
#include "number/rational.h"
#include "number/samples.h"

#include <float.h>

static uint64_t seed = 1;
static mpq_t x, y, got, scratch;

static double reference_double(mpq_srcptr value, mpfr_rnd_t rounding) {
    /* Rounding to odd first makes the second rounding the correct one. */
    MPFR_DECL_INIT(odd, 200);
    if (mpfr_set_q(odd, value, MPFR_RNDZ) != 0 && mpfr_min_prec(odd) < 200) {
        (mpq_sgn(value) > 0 ? mpfr_nextabove : mpfr_nextbelow)(odd);
    }
    return mpfr_get_d(odd, rounding);
}

static bool converts(mpq_srcptr value) {
    static const mpfr_rnd_t modes[] = {MPFR_RNDN, MPFR_RNDD, MPFR_RNDU, MPFR_RNDZ, MPFR_RNDA};
    MPFR_DECL_INIT(close, 400);
    mpfr_set_q(close, value, MPFR_RNDN);
    const kcl_ball ball = kcl_rational_ball(value);
    bool right = ball_holds(ball, close) && ball.error <= fabs(ball.value) * 0x1p-51 + 0x1p-499;
    for (size_t i = 0; i < sizeof modes / sizeof *modes; i++) {
        right = right && kcl_rational_double(value, modes[i]) == reference_double(value, modes[i]);
    }
    return right;
}

static void test_doubles(void) {
    static const double edges[] = {0, DBL_TRUE_MIN, DBL_MIN, DBL_MAX, -DBL_MAX, 1, 0x1p53};
    bool exact = true;
    bool rounded = true;
    for (size_t i = 0; i < tap_rounds(4000); i++) {
        const double value = i < sizeof edges / sizeof *edges ? edges[i] : sample_double(&seed);
        kcl_rational_set_double(x, value);
        mpq_set_d(y, value);
        exact = exact && mpq_equal(x, y);
        mpq_set_d(y, nextafter(value, 0));
        mpq_sub(y, x, y);
        mpq_div_2exp(y, y, 1);
        mpq_add(scratch, x, y);
        mpq_sub(y, x, y);
        rounded = rounded && converts(x) && converts(y) && converts(scratch);
        sample_rational(&seed, x, 150);
        kcl_rational_scale2(x, x, random_between(&seed, -1200, 1200));
        rounded = rounded && converts(x);
    }
    tap_ok(exact, "doubles convert exactly");
    tap_ok(rounded, "ties, subnormals and overflow round correctly and lie in their balls");
}

static bool is(const char *expected) {
    mpq_set_str(scratch, expected, 10);
    mpq_canonicalize(scratch);
    return mpq_equal(got, scratch) != 0;
}

static bool rounds_to(const char *value, size_t digits, mpfr_rnd_t rounding, const char *expected) {
    mpq_set_str(got, value, 10);
    kcl_rational_round(got, got, digits, rounding);
    return is(expected);
}

static void test_decimals(void) {
    tap_ok(rounds_to("2/3", 3, MPFR_RNDD, "666/1000") &&
               rounds_to("2/3", 3, MPFR_RNDU, "667/1000") &&
               rounds_to("-2/3", 1, MPFR_RNDD, "-7/10") &&
               rounds_to("9995", 3, MPFR_RNDN, "10000") && rounds_to("125", 2, MPFR_RNDN, "120") &&
               rounds_to("1000", 1, MPFR_RNDU, "1000") && rounds_to("0", 5, MPFR_RNDU, "0"),
           "rounding to significant digits");
    bool right = true;
    for (long exponent = -60; exponent <= 60; exponent++) {
        mpq_set_si(x, -1, 1);
        kcl_rational_scale10(x, x, exponent);
        mpq_set_ui(y, 999999, 1000000);
        mpq_mul(y, y, x);
        right = right && kcl_rational_log10(x) == exponent && kcl_rational_log10(y) == exponent - 1;
    }
    tap_ok(right, "log10 at and just below powers of ten");
}

static bool is_shortest_decimal(long low, long high, long value) {
    for (long power = 100000; power >= 1; power /= 10) {
        long best = -1;
        for (long m = low; m <= high; m++) {
            if (m % power == 0 && (best < 0 || labs(2 * m - low - high) < best)) {
                best = labs(2 * m - low - high);
            }
        }
        if (best >= 0) {
            return value % power == 0 && labs(2 * value - low - high) == best;
        }
    }
    return false;
}

static bool is_inside(void) {
    return mpq_cmp(x, got) <= 0 && mpq_cmp(got, y) <= 0;
}

static void test_short_numbers(void) {
    bool decimal = true;
    bool simplest = true;
    bool middle = true;
    for (size_t i = 0; i < tap_rounds(2000); i++) {
        const long low = random_between(&seed, -3000, 3000);
        const long high = low + random_between(&seed, 0, i % 2 ? 12 : 300);
        mpq_set_si(x, low, 1);
        mpq_set_si(y, high, 1);
        kcl_rational_short_decimal(got, x, y);
        decimal =
            decimal && is_inside() && is_shortest_decimal(low, high, mpz_get_si(mpq_numref(got)));

        const long unit = random_between(&seed, 1, 1000);
        mpq_set_si(scratch, unit, 1);
        mpq_div(x, x, scratch);
        mpq_div(y, y, scratch);
        kcl_rational_simplest(got, x, y);
        long least = 1;
        while (ceil((double)(low * least) / (double)unit) * (double)unit > (double)(high * least)) {
            least++;
        }
        simplest = simplest && is_inside() && mpz_cmp_si(mpq_denref(got), least) == 0;

        if (low < high) {
            kcl_rational_middle(got, x, y);
            const double offset = mpq_get_d(got) * (double)unit - (double)(low + high) / 2;
            middle = middle && fabs(offset) <= (double)(high - low) / 8 &&
                     mpz_popcount(mpq_denref(got)) == 1;
        }
    }
    tap_ok(decimal, "the shortest decimal agrees with a search");
    tap_ok(simplest, "the simplest fraction agrees with a search");
    tap_ok(middle, "the middle is dyadic and near the middle");
}

static bool has_root(const char *value) {
    mpq_set_str(x, value, 10);
    return kcl_rational_sqrt(got, x);
}

int main(void) {
    mpq_inits(x, y, got, scratch, NULL);
    test_doubles();
    test_decimals();
    test_short_numbers();
    tap_ok(has_root("49/9") && is("7/3") && has_root("0") && is("0") && !has_root("4/3") &&
               !has_root("-4"),
           "rational square roots");
    mpq_clears(x, y, got, scratch, NULL);
    return tap_done();
}
