/* Building numbers: a place in the pool and a ball for each. */
#include "number/arena.h"

#include "number/rational.h"

#include <string.h>

enum {
    BALL_BITS = 56,
    MANTISSA_BITS = 53
};

static kcl_ball variable_ball(kcl_context *context, kcl_algebraic *variable) {
    if (kcl_algebraic_is_point(variable)) {
        return kcl_rational_ball(variable->low);
    }
    kcl_algebraic_refine(context, variable, BALL_BITS);
    const kcl_ball low = kcl_rational_ball(variable->low);
    /* The enclosure adds under 2^-56 of its ends, far less than the rounding that this allows. */
    return kcl_ball_bound(low.value, low.error * KCL_BOUND_SLACK);
}

kcl_arena *kcl_arena_new(kcl_context *context, const kcl_algebraic *variable) {
    kcl_arena *arena = kcl_allocate(context, 1, sizeof *arena);
    if (!arena) {
        return NULL;
    }
    arena->context = context;
    arena->tower.context = context;
    kcl_algebraic_init(&arena->variable);
    if (variable) {
        kcl_algebraic_set(context, &arena->variable, variable);
    }
    arena->variable_is_rational = kcl_algebraic_is_rational(context, &arena->variable);
    arena->variable_ball =
        variable ? variable_ball(context, &arena->variable) : (kcl_ball){0, INFINITY};
    return arena;
}

static void clear_node(void *item) {
    kcl_cache *cache = ((kcl_real)item)->cache;
    if (cache) {
        mpq_clear(cache->rational);
        if (cache->interval_initialised) {
            kcl_interval_clear(&cache->interval);
        }
        kcl_release(cache);
    }
}

void kcl_arena_free(kcl_arena *arena) {
    if (arena) {
        kcl_pool_clear(&arena->nodes, sizeof(struct kcl_node), clear_node);
        kcl_tower_clear(&arena->tower);
        kcl_algebraic_clear(&arena->variable);
        kcl_release(arena->known);
        kcl_release(arena);
    }
}

kcl_context *kcl_arena_context(const kcl_arena *arena) {
    return arena->context;
}

void kcl_arena_set_patience(kcl_arena *arena, mpfr_prec_t bits) {
    if (arena) {
        arena->patience = bits;
    }
}

size_t kcl_arena_mark(const kcl_arena *arena) {
    return arena ? arena->nodes.count : 0;
}

void kcl_arena_rollback(kcl_arena *arena, size_t mark) {
    if (arena && mark < arena->nodes.count) {
        arena->nodes.count = mark;
    }
}

kcl_cache *kcl_node_new_cache(kcl_real a) {
    a->cache = kcl_allocate(a->arena->context, 1, sizeof *a->cache);
    if (a->cache) {
        mpq_init(a->cache->rational);
    }
    return a->cache;
}

static inline kcl_real new_node(kcl_arena *arena, kcl_operation operation, kcl_ball ball,
                                float bits) {
    kcl_real node = arena ? kcl_pool_push(arena->context, &arena->nodes, sizeof *node) : NULL;
    if (node) {
        node->ball = ball;
        node->arena = arena;
        node->roots = 0;
        node->bits = bits;
        node->operation = operation;
        node->has_variable = false;
        node->has_dd = false;
        node->has_rational = false;
        node->has_interval = false;
    }
    return node;
}

static inline uint64_t bits_of(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

/* About the length of the integers in a fraction of this value. */
static inline float double_length(double value) {
    const int exponent = (int)(bits_of(value) >> 52 & 0x7ff) - 1023;
    return value == 0 ? 1 : (float)(MANTISSA_BITS + (exponent < 0 ? -exponent : exponent));
}

static float rational_length(mpq_srcptr value) {
    const size_t above = mpz_size(mpq_numref(value));
    const size_t below = mpz_size(mpq_denref(value));
    return (float)((above > below ? above : below) * GMP_NUMB_BITS);
}

kcl_real kcl_real_variable(kcl_arena *arena) {
    if (!arena) {
        return NULL;
    }
    /* An irrational variable stays a symbol, however long its enclosure has become. */
    const float bits =
        arena->variable_is_rational ? rational_length(arena->variable.low) : MANTISSA_BITS;
    kcl_real node = new_node(arena, KCL_NODE_VARIABLE, arena->variable_ball, bits);
    if (node) {
        node->has_variable = true;
    }
    return node;
}

kcl_real kcl_real_q(kcl_arena *arena, mpq_srcptr value) {
    const kcl_ball ball = kcl_rational_ball(value);
    kcl_real node = new_node(arena, KCL_NODE_CONSTANT, ball, rational_length(value));
    if (!node || ball.error == 0) {
        return node;
    }
    if (!kcl_node_cache(node)) {
        return NULL;
    }
    mpq_set(node->cache->rational, value);
    node->has_rational = true;
    return node;
}

kcl_real kcl_real_d(kcl_arena *arena, double value) {
    return new_node(arena, KCL_NODE_CONSTANT, kcl_ball_exact(value), double_length(value));
}

kcl_real kcl_real_lazy(kcl_arena *arena, kcl_ball ball, kcl_fetch fetch, const void *source,
                       size_t index) {
    kcl_real node = new_node(arena, KCL_NODE_LAZY, ball, double_length(ball.value));
    if (node) {
        node->from.lazy.fetch = fetch;
        node->from.lazy.source = source;
        node->from.lazy.index = index;
    }
    return node;
}

kcl_real kcl_real_opaque(kcl_ball ball, kcl_encloser enclose, const void *data,
                         const kcl_real operands[], size_t count) {
    kcl_real list = NULL;
    while (count-- > 0) {
        kcl_real link = new_node(kcl_real_arena(operands[count]), KCL_NODE_LIST, ball, 0);
        if (!link) {
            return NULL;
        }
        link->from.operands[0] = operands[count];
        link->from.operands[1] = list;
        list = link;
    }
    kcl_real node = new_node(kcl_real_arena(list), KCL_NODE_OPAQUE, ball, 0);
    if (node) {
        node->from.opaque.enclose = enclose;
        node->from.opaque.data = data;
        node->from.opaque.operands = list;
        node->roots = KCL_OPAQUE_BIT;
    }
    return node;
}

static inline kcl_real combine(kcl_operation operation, kcl_real a, kcl_real b, kcl_ball ball,
                               float bits) {
    kcl_real node = new_node(a->arena, operation, ball, bits);
    if (node) {
        node->from.operands[0] = a;
        node->from.operands[1] = b;
        node->roots = a->roots | b->roots;
        node->has_variable = a->has_variable || b->has_variable;
    }
    return node;
}

/* Keeps an exact sum exact, so that ties among small integers need no GMP. Taking the larger
 * operand from a rounded sum is exact, so one of the two tests sees any rounding or overflow. */
static inline kcl_ball sum_ball(kcl_ball a, kcl_ball b) {
    const double sum = a.value + b.value;
    if (a.error + b.error == 0 && sum - a.value == b.value && sum - b.value == a.value) {
        return kcl_ball_exact(sum);
    }
    return kcl_ball_add(a, b);
}

/* From the leading bit to the last that is set; more than that for a subnormal. */
static inline int significant_bits(double value) {
    return MANTISSA_BITS - __builtin_ctzll(bits_of(value) | UINT64_C(1) << 52);
}

/* Normal doubles span 2^+-1022, so a product within this has neither underflowed nor overflowed. */
static const double normal_range = 0x1p1000;

static inline kcl_ball product_ball(kcl_ball a, kcl_ball b) {
    if (a.error + b.error == 0) {
        const double product = a.value * b.value;
        const int a_bits = significant_bits(a.value);
        const int b_bits = significant_bits(b.value);
        const bool fits = a_bits + b_bits <= MANTISSA_BITS || a_bits == 1 || b_bits == 1;
        if ((fits && fabs(product) > 1 / normal_range && fabs(product) < normal_range) ||
            a.value == 0 || b.value == 0) {
            return kcl_ball_exact(product);
        }
    }
    return kcl_ball_mul(a, b);
}

static inline float longer(kcl_real a, kcl_real b) {
    return (a->bits > b->bits ? a->bits : b->bits) + 1;
}

kcl_real kcl_neg(kcl_real a) {
    return a ? combine(KCL_NODE_NEG, a, a, kcl_ball_neg(a->ball), a->bits) : NULL;
}

kcl_real kcl_add(kcl_real a, kcl_real b) {
    return a && b ? combine(KCL_NODE_ADD, a, b, sum_ball(a->ball, b->ball), longer(a, b)) : NULL;
}

kcl_real kcl_sub(kcl_real a, kcl_real b) {
    if (!a || !b) {
        return NULL;
    }
    return combine(KCL_NODE_SUB, a, b, sum_ball(a->ball, kcl_ball_neg(b->ball)), longer(a, b));
}

kcl_real kcl_mul(kcl_real a, kcl_real b) {
    if (!a || !b) {
        return NULL;
    }
    return combine(KCL_NODE_MUL, a, b, product_ball(a->ball, b->ball), a->bits + b->bits);
}

kcl_real kcl_square(kcl_real a) {
    return kcl_mul(a, a);
}

kcl_real kcl_scale(kcl_real a, double factor) {
    if (!a || factor == 1) {
        return a;
    }
    const float bits = (float)significant_bits(factor);
    return kcl_mul(a, new_node(a->arena, KCL_NODE_CONSTANT, kcl_ball_exact(factor), bits));
}

kcl_real kcl_div(kcl_real a, kcl_real b) {
    if (!a || !b) {
        return NULL;
    }
    return combine(KCL_NODE_DIV, a, b, kcl_ball_div(a->ball, b->ball), a->bits + b->bits);
}

kcl_real kcl_sqrt(kcl_real a) {
    kcl_real node = a ? combine(KCL_NODE_SQRT, a, a, kcl_ball_sqrt(a->ball), a->bits / 2) : NULL;
    if (node) {
        node->roots |= UINT32_C(1) << a->arena->root_serial++ % 31;
    }
    return node;
}

kcl_arena *kcl_real_arena(kcl_real a) {
    return a ? a->arena : NULL;
}

kcl_ball kcl_real_ball(kcl_real a) {
    return a ? a->ball : (kcl_ball){0, INFINITY};
}
