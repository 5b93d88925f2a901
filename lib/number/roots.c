/* Real root isolation. A few bisections under Descartes' rule part ordinary roots. Clusters are
 * parted at the derivative's roots instead, which converge quadratically however close they lie. */
#include "number/algebraic.h"
#include "number/rational.h"

enum {
    BISECTIONS = 10
};

void kcl_algebraic_list_clear(kcl_algebraic_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        kcl_algebraic_clear(&list->items[i]);
    }
    kcl_release(list->items);
    *list = (kcl_algebraic_list){0};
}

/* `p` is not read if low = high. */
static void append(kcl_context *context, kcl_algebraic_list *roots, const kcl_polynomial *p,
                   mpq_srcptr low, mpq_srcptr high) {
    kcl_algebraic *items =
        kcl_reserve(context, roots->items, &roots->capacity, roots->count + 1, sizeof *items);
    if (!items) {
        return;
    }
    roots->items = items;
    kcl_algebraic *root = &items[roots->count++];
    kcl_algebraic_init(root);
    kcl_algebraic_set_q(root, low);
    if (mpq_equal(low, high)) {
        return;
    }
    if (p->length == 2) {
        mpz_neg(mpq_numref(root->low), p->coefficients[0]);
        mpz_set(mpq_denref(root->low), p->coefficients[1]);
        mpq_canonicalize(root->low);
        mpq_set(root->high, root->low);
        return;
    }
    kcl_polynomial_set(context, &root->polynomial, p);
    mpq_set(root->high, kcl_failed(context) ? low : high);
}

/* Replaces p(x) by p(x + offset). */
static void shift(kcl_context *context, kcl_polynomial *p, mpz_srcptr offset) {
    for (size_t done = 1; done < p->length && !kcl_given_up(context); done++) {
        for (size_t i = p->length - 1; i >= done; i--) {
            mpz_addmul(p->coefficients[i - 1], p->coefficients[i], offset);
        }
    }
}

/* Descartes' bound on the roots in (low, high): it exceeds their number by an even amount. */
static size_t root_bound(kcl_context *context, const kcl_polynomial *p, mpq_srcptr low,
                         mpq_srcptr high) {
    kcl_polynomial q = {0};
    kcl_polynomial_set(context, &q, p);
    mpz_t one;
    mpq_t width;
    mpz_init_set_ui(one, 1);
    mpq_init(width);
    /* Maps (low, high) to (0, 1), and that to the positive numbers. */
    kcl_polynomial_stretch(&q, one, mpq_denref(low));
    shift(context, &q, mpq_numref(low));
    mpq_set_z(width, mpq_denref(low));
    mpq_mul(width, width, high);
    mpz_submul(mpq_numref(width), mpq_numref(low), mpq_denref(width));
    kcl_polynomial_stretch(&q, mpq_numref(width), mpq_denref(width));
    for (size_t i = 0; i < q.length / 2; i++) {
        mpz_swap(q.coefficients[i], q.coefficients[q.length - 1 - i]);
    }
    shift(context, &q, one);
    size_t changes = 0;
    int last = 0;
    for (size_t i = 0; i < q.length; i++) {
        const int sign = mpz_sgn(q.coefficients[i]);
        changes += sign * last < 0;
        last = sign != 0 ? sign : last;
    }
    mpq_clear(width);
    mpz_clear(one);
    kcl_polynomial_clear(&q);
    return changes;
}

/* Between two turning points p is monotone, and around each it keeps one sign. */
static void isolate_by_turns(kcl_context *context, kcl_algebraic_list *roots,
                             const kcl_polynomial *p, mpq_srcptr low, mpq_srcptr high) {
    kcl_polynomial slope = {0};
    kcl_algebraic_list turns = {0};
    kcl_polynomial_derivative(context, &slope, p);
    kcl_polynomial_roots(context, &turns, &slope, low, high);
    mpq_srcptr start = low;
    int start_sign = kcl_polynomial_sign(p, low);
    for (size_t i = 0; i < turns.count && !kcl_failed(context); i++) {
        kcl_algebraic *turn = &turns.items[i];
        const int sign = kcl_algebraic_sign(context, p, turn);
        if (sign * start_sign < 0) {
            append(context, roots, p, start, turn->low);
        }
        start = turn->high;
        start_sign = sign;
    }
    if (!kcl_failed(context) && kcl_polynomial_sign(p, high) != start_sign) {
        append(context, roots, p, start, high);
    }
    kcl_algebraic_list_clear(&turns);
    kcl_polynomial_clear(&slope);
}

/* For a square-free p that is not zero at either end. */
static void isolate(kcl_context *context, kcl_algebraic_list *roots, const kcl_polynomial *p,
                    mpq_srcptr low, mpq_srcptr high, int bisections) {
    const size_t bound = kcl_failed(context) ? 0 : root_bound(context, p, low, high);
    if (bound <= 1) {
        if (bound == 1) {
            append(context, roots, p, low, high);
        }
        return;
    }
    mpq_t middle;
    mpq_init(middle);
    kcl_rational_middle(middle, low, high);
    if (bisections > 0 && kcl_polynomial_sign(p, middle) != 0) {
        isolate(context, roots, p, low, middle, bisections - 1);
        isolate(context, roots, p, middle, high, bisections - 1);
    } else {
        isolate_by_turns(context, roots, p, low, high);
    }
    mpq_clear(middle);
}

static void remove_root(kcl_context *context, kcl_polynomial *p, mpq_srcptr root) {
    kcl_polynomial factor = {0};
    kcl_polynomial_set_coefficient(context, &factor, 1, mpq_denref(root));
    if (factor.length == 2) {
        mpz_neg(factor.coefficients[0], mpq_numref(root));
        kcl_polynomial_divide(context, p, p, &factor);
    }
    kcl_polynomial_clear(&factor);
}

void kcl_polynomial_roots(kcl_context *context, kcl_algebraic_list *roots, const kcl_polynomial *p,
                          mpq_srcptr low, mpq_srcptr high) {
    const int order = mpq_cmp(low, high);
    if (p->length <= 1 || order > 0 || kcl_failed(context)) {
        return;
    }
    const bool at_low = kcl_polynomial_sign(p, low) == 0;
    const bool at_high = order < 0 && kcl_polynomial_sign(p, high) == 0;
    if (at_low) {
        append(context, roots, p, low, low);
    }
    if (order < 0 && root_bound(context, p, low, high) > 0) {
        kcl_polynomial simple = {0};
        kcl_polynomial_set(context, &simple, p);
        kcl_polynomial_make_square_free(context, &simple);
        if (at_low) {
            remove_root(context, &simple, low);
        }
        if (at_high) {
            remove_root(context, &simple, high);
        }
        isolate(context, roots, &simple, low, high, BISECTIONS);
        kcl_polynomial_clear(&simple);
    }
    if (at_high) {
        append(context, roots, p, high, high);
    }
}
