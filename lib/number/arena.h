/* The inside of real.h: a number is a node of an expression graph. */
#ifndef KCL_NUMBER_ARENA_H
#define KCL_NUMBER_ARENA_H

#include "number/double_double.h"
#include "number/real.h"
#include "number/tower.h"

typedef enum kcl_operation {
    KCL_NODE_CONSTANT, /* its ball is exact, or its rational is cached */
    KCL_NODE_LAZY,
    KCL_NODE_VARIABLE,
    KCL_NODE_NEG,
    KCL_NODE_SQRT,
    KCL_NODE_ADD,
    KCL_NODE_SUB,
    KCL_NODE_MUL,
    KCL_NODE_DIV,
    KCL_NODE_OPAQUE,
    KCL_NODE_LIST /* no number: an operand of an opaque node, and the list of the later ones */
} kcl_operation;

/* A denominator of NULL stands for one. */
typedef struct kcl_fraction {
    const kcl_term *numerator, *denominator;
} kcl_fraction;

/* What the later stages know of a node. It belongs to the node's place in the arena, and so
 * outlives a rollback; the node's flags say which parts are current. */
typedef struct kcl_cache {
    mpq_t rational;
    kcl_interval interval;
    bool interval_initialised;
    uint64_t visit; /* the exact evaluation to which `fraction` belongs */
    kcl_fraction fraction;
} kcl_cache;

struct kcl_node {
    kcl_ball ball; /* an error of zero makes it the exact value */
    kcl_arena *arena;
    union {
        kcl_real operands[2];
        struct {
            kcl_fetch fetch;
            const void *source;
            size_t index;
        } lazy;
        struct {
            kcl_encloser enclose;
            const void *data;
            kcl_real operands;
        } opaque;
    } from;
    kcl_dd dd;
    kcl_cache *cache;
    /* These two only estimate the cost of exact work: one bit, perhaps shared, for each root in the
     * expression, and the length of its integers. The top bit is KCL_OPAQUE_BIT. */
    uint32_t roots;
    float bits;
    kcl_operation operation;
    bool has_variable, has_dd, has_rational, has_interval;
};

/* A root that the current exact evaluation has met. */
typedef struct kcl_known_root {
    kcl_fraction square, root;
} kcl_known_root;

struct kcl_arena {
    kcl_context *context;
    kcl_pool nodes;
    unsigned root_serial;
    kcl_algebraic variable;
    kcl_ball variable_ball;
    bool variable_is_rational;
    mpfr_prec_t patience;

    kcl_tower tower;
    uint64_t visit;
    bool variable_is_unknown; /* while a norm is taken */
    size_t known_count, known_capacity;
    kcl_known_root *known;
};

/* NULL on failure. */
kcl_cache *kcl_node_new_cache(kcl_real a);
static inline kcl_cache *kcl_node_cache(kcl_real a) {
    return a->cache ? a->cache : kcl_node_new_cache(a);
}

#define KCL_OPAQUE_BIT (UINT32_C(1) << 31)

static inline bool kcl_node_is_opaque(kcl_real a) {
    return (a->roots & KCL_OPAQUE_BIT) != 0;
}

/* Whether a is rational by the way it was built. */
static inline bool kcl_node_is_plain(kcl_real a) {
    const kcl_arena *arena = a->arena;
    return a->roots == 0 &&
           (!a->has_variable || (arena->variable_is_rational && !arena->variable_is_unknown));
}

/* Cached; without a bound on failure. */
kcl_dd kcl_node_dd(kcl_real a);
/* The value of a plain number, cached; NULL on failure. */
mpq_srcptr kcl_node_rational(kcl_real a);
/* The exact stage. It fails the context on a division by zero, the root of a negative number, or an
 * opaque one. */
int kcl_node_exact_sign(kcl_real a);

#endif
