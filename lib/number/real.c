/* The interval stage, and the way of a sign through the three stages. */
#include "number/arena.h"
#include "number/rational.h"

enum {
    FIRST_PRECISION = 128,
    /* Exact work on integers this short costs no more than one round of intervals. */
    CHEAP_BITS = 1536,
    /* The variable multiplies the exact cost by about its degree. */
    VARIABLE_FACTOR = 8,
    /* Intervals go on until they have this fraction of the exact integers' length. */
    PRECISION_DIVISOR = 16,
    MOST_PRECISION = 1 << 20
};

static const kcl_interval *enclosure(kcl_real node, mpfr_prec_t precision);

static bool enclose_leaf(kcl_interval *out, kcl_real node) {
    kcl_arena *arena = node->arena;
    if (node->ball.error == 0) {
        mpfr_set_d(out->low, node->ball.value, MPFR_RNDD);
        mpfr_set(out->high, out->low, MPFR_RNDU);
    } else if (node->operation == KCL_NODE_VARIABLE) {
        kcl_algebraic_refine(arena->context, &arena->variable, mpfr_get_prec(out->low));
        kcl_interval_set_bounds(out, arena->variable.low, arena->variable.high);
    } else {
        mpq_srcptr value = kcl_node_rational(node);
        if (!value) {
            return false;
        }
        kcl_interval_set_q(out, value);
    }
    return true;
}

static void enclose_opaque(kcl_interval *out, kcl_real node) {
    kcl_real operands[KCL_MOST_OPERANDS] = {0};
    size_t count = 0;
    for (kcl_real link = node->from.opaque.operands; link; link = link->from.operands[1]) {
        operands[count++] = link->from.operands[0];
    }
    const bool bounded = isfinite(node->ball.value) && isfinite(node->ball.error);
    mpfr_set_d(out->low, bounded ? kcl_ball_lower(node->ball) : -INFINITY, MPFR_RNDD);
    mpfr_set_d(out->high, bounded ? kcl_ball_upper(node->ball) : INFINITY, MPFR_RNDU);
    node->from.opaque.enclose(out, node->from.opaque.data, operands);
}

static bool enclose_afresh(kcl_interval *out, kcl_real node) {
    if (node->ball.error == 0 || node->has_rational || node->operation <= KCL_NODE_VARIABLE) {
        return enclose_leaf(out, node);
    }
    if (node->operation == KCL_NODE_OPAQUE) {
        enclose_opaque(out, node);
        return true;
    }
    const kcl_interval *a = enclosure(node->from.operands[0], mpfr_get_prec(out->low));
    const kcl_interval *b = a ? enclosure(node->from.operands[1], mpfr_get_prec(out->low)) : NULL;
    if (!b) {
        return false;
    }
    switch (node->operation) {
    case KCL_NODE_NEG:
        kcl_interval_neg(out, a);
        break;
    case KCL_NODE_SQRT:
        kcl_interval_sqrt(out, a);
        break;
    case KCL_NODE_ADD:
        kcl_interval_add(out, a, b);
        break;
    case KCL_NODE_SUB:
        kcl_interval_sub(out, a, b);
        break;
    case KCL_NODE_MUL:
        kcl_interval_mul(out, a, b);
        break;
    default:
        kcl_interval_div(out, a, b);
    }
    return true;
}

/* Cached, at this precision (a double's at least) or above; NULL on failure. */
static const kcl_interval *enclosure(kcl_real node, mpfr_prec_t precision) {
    kcl_cache *cache = kcl_node_cache(node);
    if (!cache) {
        return NULL;
    }
    kcl_interval *interval = &cache->interval;
    if (node->has_interval && mpfr_get_prec(interval->low) >= precision) {
        return interval;
    }
    if (!cache->interval_initialised) {
        kcl_interval_init(interval, precision);
        cache->interval_initialised = true;
    } else if (mpfr_get_prec(interval->low) != precision) {
        mpfr_set_prec(interval->low, precision);
        mpfr_set_prec(interval->high, precision);
    }
    node->has_interval = enclose_afresh(interval, node);
    return node->has_interval ? interval : NULL;
}

/* The highest precision worth trying before exact work; zero for none. Each root doubles the
 * length of the exact integers. */
static float precision_limit(kcl_real a) {
    if (kcl_node_is_opaque(a)) {
        return (float)a->arena->patience;
    }
    const bool algebraic = a->has_variable && !a->arena->variable_is_rational;
    const float length = a->bits * (float)(UINT64_C(1) << __builtin_popcount(a->roots));
    if (!algebraic && length <= CHEAP_BITS) {
        return 0;
    }
    const float limit = length * (algebraic ? VARIABLE_FACTOR : 1) / PRECISION_DIVISOR;
    return fminf(fmaxf(limit, FIRST_PRECISION), MOST_PRECISION);
}

static int uncertain_sign(kcl_real a) {
    kcl_context *context = a->arena->context;
    if (!a->has_rational && !kcl_node_is_opaque(a) && !context->skips_double_doubles) {
        const kcl_filtered sign = kcl_ball_sign(kcl_dd_ball(kcl_node_dd(a)));
        if (kcl_settled(context, sign)) {
            return sign;
        }
    }
    const float limit = a->has_rational ? 0 : precision_limit(a);
    for (mpfr_prec_t precision = FIRST_PRECISION; (float)precision <= limit; precision *= 4) {
        const kcl_interval *interval = enclosure(a, precision);
        if (!interval) {
            return 0;
        }
        const kcl_filtered sign = kcl_interval_sign(interval);
        if (sign != KCL_FILTERED_UNCERTAIN) {
            context->counters[KCL_COUNTER_SIGNS_MPFR]++;
            return sign;
        }
    }
    context->counters[KCL_COUNTER_SIGNS_EXACT]++;
    return kcl_node_exact_sign(a);
}

int kcl_real_sign(kcl_real a) {
    if (!a) {
        return 0;
    }
    kcl_context *context = a->arena->context;
    const kcl_filtered sign = kcl_ball_sign(a->ball);
    if (kcl_settled(context, sign)) {
        return sign;
    }
    if (a->ball.error == 0) {
        context->counters[KCL_COUNTER_SIGNS_EXACT]++;
        return 0;
    }
    return kcl_failed(context) ? 0 : uncertain_sign(a);
}

int kcl_real_compare(kcl_real a, kcl_real b) {
    if (!a || !b || a == b) {
        return 0;
    }
    const kcl_filtered filtered = kcl_ball_compare(a->ball, b->ball);
    if (kcl_settled(a->arena->context, filtered)) {
        return filtered;
    }
    const size_t mark = kcl_arena_mark(a->arena);
    const int sign = kcl_real_sign(kcl_sub(a, b));
    kcl_arena_rollback(a->arena, mark);
    return sign;
}

void kcl_real_enclose(kcl_interval *out, kcl_real a) {
    const mpfr_prec_t wanted = mpfr_get_prec(out->low);
    const kcl_interval *interval =
        a ? enclosure(a, wanted > FIRST_PRECISION ? wanted : FIRST_PRECISION) : NULL;
    if (interval) {
        kcl_interval_set(out, interval);
    } else {
        mpfr_set_inf(out->low, -1);
        mpfr_set_inf(out->high, 1);
    }
}

/* Rational bounds from the ball (precision 0) or an interval; false if there are none yet. */
static bool bounds_at(mpq_ptr low, mpq_ptr high, kcl_real a, mpfr_prec_t precision) {
    if (precision == 0) {
        const double lower = a->ball.error == 0 ? a->ball.value : kcl_ball_lower(a->ball);
        const double upper = a->ball.error == 0 ? a->ball.value : kcl_ball_upper(a->ball);
        if (!isfinite(lower) || !isfinite(upper)) {
            return false;
        }
        kcl_rational_set_double(low, lower);
        kcl_rational_set_double(high, upper);
        return true;
    }
    const kcl_interval *interval = enclosure(a, precision);
    if (interval && mpfr_number_p(interval->low) && mpfr_number_p(interval->high)) {
        mpfr_get_q(low, interval->low);
        mpfr_get_q(high, interval->high);
        return true;
    }
    /* A divisor of zero would never be bounded away from it: this fails the context instead. */
    if ((float)precision > precision_limit(a)) {
        kcl_node_exact_sign(a);
    }
    return false;
}

static mpfr_prec_t next_precision(mpfr_prec_t precision) {
    return precision == 0 ? FIRST_PRECISION : 2 * precision;
}

void kcl_real_bounds(mpq_ptr low, mpq_ptr high, kcl_real a, mpq_srcptr width) {
    mpq_t lower;
    mpq_t upper;
    mpq_t gap;
    mpq_inits(lower, upper, gap, NULL);
    if (a && mpq_sgn(width) <= 0) {
        KCL_FAIL_CHECK(a->arena->context, "bounds were asked for with no width");
    }
    for (mpfr_prec_t precision = 0; a && !kcl_failed(a->arena->context);
         precision = next_precision(precision)) {
        if (bounds_at(lower, upper, a, precision)) {
            mpq_sub(gap, upper, lower);
            if (mpq_cmp(gap, width) <= 0) {
                break;
            }
        }
    }
    mpq_swap(low, lower);
    mpq_swap(high, upper);
    mpq_clears(lower, upper, gap, NULL);
}

/* Whether the gap between [ends[0], ends[1]] and [ends[2], ends[3]] is most of their whole span. */
static bool well_apart(mpq_t ends[4]) {
    mpq_t gap;
    mpq_t blur;
    mpq_inits(gap, blur, NULL);
    mpq_sub(gap, ends[2], ends[1]);
    mpq_sub(blur, ends[3], ends[0]);
    mpq_sub(blur, blur, gap);
    mpq_mul_2exp(blur, blur, 2);
    const bool apart = mpq_cmp(blur, gap) < 0;
    mpq_clears(gap, blur, NULL);
    return apart;
}

void kcl_real_between(mpq_ptr out, kcl_real a, kcl_real b) {
    mpq_set_ui(out, 0, 1);
    if (!a || !b) {
        return;
    }
    kcl_context *context = a->arena->context;
    if (kcl_real_compare(a, b) >= 0) {
        KCL_FAIL_CHECK(context, "a number was asked for between two that are not in order");
    }
    mpq_t ends[4];
    mpq_inits(ends[0], ends[1], ends[2], ends[3], NULL);
    for (mpfr_prec_t precision = 0; !kcl_failed(context); precision = next_precision(precision)) {
        if (bounds_at(ends[0], ends[1], a, precision) &&
            bounds_at(ends[2], ends[3], b, precision) && well_apart(ends)) {
            kcl_rational_middle(out, ends[1], ends[2]);
            break;
        }
    }
    mpq_clears(ends[0], ends[1], ends[2], ends[3], NULL);
}

kcl_real kcl_between(kcl_real a, kcl_real b) {
    mpq_t value;
    mpq_init(value);
    kcl_real_between(value, a, b);
    kcl_real between = kcl_real_q(kcl_real_arena(a), value);
    mpq_clear(value);
    return between;
}
