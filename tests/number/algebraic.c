/* Algebraic numbers, on polynomials built from known roots c +- sqrt(s). */
#include "number/rational.h"
#include "number/samples.h"

enum {
    MOST_FACTORS = 4,
    PRECISION = 12000
};

typedef struct known {
    kcl_polynomial p;
    size_t count;
    mpfr_t roots[2 * MOST_FACTORS]; /* distinct, rising */
    bool rational[2 * MOST_FACTORS];
} known;

static uint64_t seed = 3;
static kcl_context context;
static mpq_t low, high, center, square, scratch;

static void add_root(known *k, int side, bool rational) {
    mpfr_ptr root = k->roots[k->count];
    mpfr_init2(root, PRECISION);
    if (rational) {
        kcl_rational_sqrt(scratch, square);
        (side < 0 ? mpq_sub : mpq_add)(scratch, center, scratch);
        mpfr_set_q(root, scratch, MPFR_RNDN);
    } else {
        mpfr_set_q(root, square, MPFR_RNDN);
        mpfr_sqrt(root, root, MPFR_RNDN);
        mpfr_mul_si(root, root, side, MPFR_RNDN);
        mpfr_add_q(root, root, center, MPFR_RNDN);
    }
    bool wanted = mpfr_cmp_q(root, low) >= 0 && mpfr_cmp_q(root, high) <= 0;
    for (size_t i = 0; i < k->count; i++) {
        wanted = wanted && !mpfr_equal_p(root, k->roots[i]);
    }
    if (!wanted) {
        mpfr_clear(root);
        return;
    }
    size_t i = k->count++;
    for (; i > 0 && mpfr_less_p(k->roots[i], k->roots[i - 1]); i--) {
        mpfr_swap(k->roots[i], k->roots[i - 1]);
        k->rational[i] = k->rational[i - 1];
    }
    k->rational[i] = rational;
}

/* Multiplies by (x - center)^2 - square. */
static void add_factor(known *k) {
    kcl_polynomial factor = {0};
    kcl_polynomial product = {0};
    mpz_t value;
    mpz_init(value);
    mpq_mul(scratch, center, center);
    mpq_sub(scratch, scratch, square);
    mpz_mul(value, mpq_numref(scratch), mpq_denref(center));
    kcl_polynomial_set_coefficient(&context, &factor, 0, value);
    mpz_mul(value, mpq_denref(scratch), mpq_numref(center));
    mpz_mul_si(value, value, -2);
    kcl_polynomial_set_coefficient(&context, &factor, 1, value);
    mpz_mul(value, mpq_denref(scratch), mpq_denref(center));
    kcl_polynomial_set_coefficient(&context, &factor, 2, value);
    kcl_polynomial_mul(&context, &product, &k->p, &factor);
    kcl_polynomial_set(&context, &k->p, k->p.length == 0 ? &factor : &product);
    if (mpq_sgn(square) >= 0) {
        add_root(k, -1, kcl_rational_sqrt(scratch, square));
        add_root(k, 1, kcl_rational_sqrt(scratch, square));
    }
    mpz_clear(value);
    kcl_polynomial_clear(&factor);
    kcl_polynomial_clear(&product);
}

/* With a `cluster` of c, the factors' centers are 10^-c apart. */
static void sample_known(known *k, long bits, long cluster) {
    *k = (known){0};
    mpq_set_si(low, random_between(&seed, -9, 0), 1);
    mpq_set_si(high, random_between(&seed, 0, 9), 1);
    for (long i = 0, factors = random_between(&seed, 2, MOST_FACTORS); i < factors; i++) {
        if (i > 0 && cluster > 0) {
            mpq_set_si(scratch, random_between(&seed, 0, 2), 1);
            kcl_rational_scale10(scratch, scratch, -cluster);
            mpq_add(center, center, scratch);
        } else if (i == 0 || random_between(&seed, 0, 5) > 0) {
            sample_rational(&seed, center, bits);
            sample_rational(&seed, square, bits);
            if (bits > 9) {
                kcl_rational_scale2(center, center, -kcl_rational_magnitude(center));
                kcl_rational_scale2(square, square, -kcl_rational_magnitude(square));
            }
            if (random_between(&seed, 0, 2) == 0) {
                mpq_mul(square, square, square);
            }
        }
        add_factor(k);
    }
}

static bool encloses(const kcl_algebraic *x, mpfr_srcptr value) {
    if (kcl_algebraic_is_point(x)) {
        MPFR_DECL_INIT(difference, 32);
        mpfr_sub_q(difference, value, x->low, MPFR_RNDN);
        return mpfr_zero_p(difference) || mpfr_get_exp(difference) < -PRECISION / 2;
    }
    return mpfr_cmp_q(value, x->low) > 0 && mpfr_cmp_q(value, x->high) < 0 &&
           kcl_polynomial_sign(&x->polynomial, x->low) *
                   kcl_polynomial_sign(&x->polynomial, x->high) <
               0;
}

static bool refines(kcl_algebraic *x, mpfr_srcptr value) {
    const long bits = random_between(&seed, 1, 500);
    kcl_algebraic_refine(&context, x, bits);
    mpq_sub(scratch, x->high, x->low);
    kcl_rational_scale2(scratch, scratch, bits);
    mpq_abs(center, mpq_sgn(x->low) > 0 ? x->low : x->high);
    return encloses(x, value) && mpq_cmp(scratch, center) <= 0;
}

/* The root of 4 x / 9 is two thirds of x's. */
static bool scales_and_roots(const kcl_algebraic *x, mpfr_ptr value) {
    kcl_algebraic a, b;
    kcl_algebraic_init(&a);
    kcl_algebraic_init(&b);
    kcl_algebraic_set(&context, &a, x);
    kcl_algebraic_sqrt(&context, &b, &a);
    mpfr_sqrt(value, value, MPFR_RNDN);
    bool right = encloses(&b, value);
    mpq_set_ui(scratch, 4, 9);
    kcl_algebraic_scale(&context, &a, scratch);
    kcl_algebraic_sqrt(&context, &a, &a);
    mpq_set_ui(scratch, 2, 3);
    kcl_algebraic_scale(&context, &b, scratch);
    right = right && kcl_algebraic_compare(&context, &a, &b) == 0;
    kcl_algebraic_clear(&a);
    kcl_algebraic_clear(&b);
    return right;
}

/* The same roots from a multiple of the polynomial compare as equal, and others in order. */
static bool compares(const known *k, kcl_algebraic_list *roots) {
    kcl_polynomial other = {0};
    kcl_polynomial factor = {0};
    kcl_algebraic_list again = {0};
    mpq_set_ui(scratch, 1000, 1);
    kcl_polynomial_set_coefficient(&context, &factor, 0, mpq_numref(scratch));
    kcl_polynomial_set_coefficient(&context, &factor, 1, mpq_denref(scratch));
    kcl_polynomial_mul(&context, &other, &k->p, &factor);
    kcl_polynomial_roots(&context, &again, &other, low, high);
    bool right = again.count == roots->count;
    for (size_t i = 0; right && i < roots->count; i++) {
        kcl_algebraic *x = &again.items[i];
        right = kcl_algebraic_compare(&context, &roots->items[i], x) == 0;
        if (right && i > 0) {
            kcl_algebraic *before = &roots->items[i - 1];
            kcl_algebraic_between(&context, scratch, before, x);
            right = kcl_algebraic_compare(&context, x, before) == 1 &&
                    mpfr_cmp_q(k->roots[i - 1], scratch) < 0 &&
                    mpfr_cmp_q(k->roots[i], scratch) > 0 &&
                    kcl_algebraic_compare_q(&context, before, scratch) == -1;
        }
        right = right && kcl_algebraic_sign(&context, &k->p, x) == 0 &&
                kcl_algebraic_sign(&context, &factor, x) == 1 && encloses(x, k->roots[i]);
    }
    kcl_algebraic_list_clear(&again);
    kcl_polynomial_clear(&other);
    kcl_polynomial_clear(&factor);
    return right;
}

static void test_family(const char *name, size_t rounds, long bits, long cluster) {
    bool isolated = true;
    bool ordered = true;
    bool used = true;
    size_t total = 0;
    for (size_t round = 0; round < tap_rounds(rounds); round++) {
        known k;
        kcl_algebraic_list roots = {0};
        sample_known(&k, bits, cluster);
        kcl_polynomial_roots(&context, &roots, &k.p, low, high);
        isolated = isolated && roots.count == k.count;
        ordered = ordered && isolated && compares(&k, &roots);
        for (size_t i = 0; i < k.count; i++) {
            kcl_algebraic *x = isolated ? &roots.items[i] : NULL;
            isolated = isolated && encloses(x, k.roots[i]);
            used = used && isolated && refines(x, k.roots[i]) &&
                   kcl_algebraic_is_rational(&context, x) == k.rational[i] &&
                   (mpfr_sgn(k.roots[i]) < 0 || scales_and_roots(x, k.roots[i]));
            mpfr_clear(k.roots[i]);
        }
        total += k.count;
        kcl_algebraic_list_clear(&roots);
        kcl_polynomial_clear(&k.p);
    }
    tap_ok(isolated && total > 0, "%s: %zu roots are isolated", name, total);
    tap_ok(ordered, "%s: comparison, signs and rationals in between", name);
    tap_ok(used && !kcl_failed(&context), "%s: refinement, rationality, scaling and roots", name);
}

int main(void) {
    kcl_context_init(&context);
    mpq_inits(low, high, center, square, scratch, NULL);
    test_family("small, repeated and at the ends", 400, 3, 0);
    test_family("long coefficients", 20, 500, 0);
    test_family("1e-12 apart", 50, 4, 12);
    test_family("1e-800 apart", 4, 10, 800);
    mpq_clears(low, high, center, square, scratch, NULL);
    return tap_done();
}
