#include "predicate/surds.h"

#include <stdlib.h>

/* NULL is zero. */
struct surd_node {
    unsigned root; /* its latest, counted from 1; 0 for an integer */
    surd low, high, radicand;
    mpz_t value;
    struct surd_node *older;
};

static struct surd_node *newest;
static unsigned roots;

static struct surd_node *fresh(void) {
    struct surd_node *made = calloc(1, sizeof *made);
    if (!made) {
        abort();
    }
    mpz_init(made->value);
    made->older = newest;
    newest = made;
    return made;
}

static surd unless_zero(surd integer) {
    return mpz_sgn(integer->value) == 0 ? NULL : integer;
}

static surd joined(surd low, surd high, unsigned root, surd radicand) {
    if (!high) {
        return low;
    }
    struct surd_node *made = fresh();
    made->root = root;
    made->low = low;
    made->high = high;
    made->radicand = radicand;
    return made;
}

surd surd_of(mpz_srcptr value) {
    struct surd_node *made = fresh();
    mpz_set(made->value, value);
    return unless_zero(made);
}

surd surd_small(long value) {
    struct surd_node *made = fresh();
    mpz_set_si(made->value, value);
    return unless_zero(made);
}

surd surd_add(surd a, surd b) {
    if (!a || !b) {
        return a ? a : b;
    }
    if (a->root < b->root) {
        return surd_add(b, a);
    }
    if (a->root > b->root) {
        return joined(surd_add(a->low, b), a->high, a->root, a->radicand);
    }
    if (a->root > 0) {
        return joined(surd_add(a->low, b->low), surd_add(a->high, b->high), a->root, a->radicand);
    }
    struct surd_node *sum = fresh();
    mpz_add(sum->value, a->value, b->value);
    return unless_zero(sum);
}

surd surd_sub(surd a, surd b) {
    return surd_add(a, surd_mul(b, surd_small(-1)));
}

surd surd_mul(surd a, surd b) {
    if (!a || !b) {
        return NULL;
    }
    if (a->root < b->root) {
        return surd_mul(b, a);
    }
    if (a->root > b->root) {
        return joined(surd_mul(a->low, b), surd_mul(a->high, b), a->root, a->radicand);
    }
    if (a->root > 0) {
        return joined(
            surd_add(surd_mul(a->low, b->low), surd_mul(surd_mul(a->high, b->high), a->radicand)),
            surd_add(surd_mul(a->low, b->high), surd_mul(a->high, b->low)), a->root, a->radicand);
    }
    struct surd_node *product = fresh();
    mpz_mul(product->value, a->value, b->value);
    return product;
}

surd surd_sqrt(surd a) {
    return surd_sign(a) == 0 ? NULL : joined(NULL, surd_small(1), ++roots, a);
}

int surd_sign(surd a) {
    if (!a || a->root == 0) {
        return a ? mpz_sgn(a->value) : 0;
    }
    const int low = surd_sign(a->low);
    const int high = surd_sign(a->high);
    if (low * high >= 0) {
        return low != 0 ? low : high;
    }
    return low * surd_sign(surd_sub(surd_mul(a->low, a->low),
                                    surd_mul(surd_mul(a->high, a->high), a->radicand)));
}

void surds_clear(void) {
    while (newest) {
        struct surd_node *older = newest->older;
        mpz_clear(newest->value);
        free(newest);
        newest = older;
    }
    roots = 0;
}
