#include "api/route/brute.h"

#include <stdlib.h>
#include <string.h>

#include "api/route/set_cover.h"

enum {
    LP_BITS = 48
};

/* A coefficient for each power of t, the place on a segment from 0 to 1. */
typedef struct quadratic {
    mpq_t of[3];
} quadratic;

/* A point's cost on the segment is its one piece under L2, and the larger of two under L1 and Linf.
 * Those of point i come first, then those of i + 1. */
typedef struct segment {
    size_t from, to;
    size_t pieces_each;
    quadratic pieces[2 * MAX_CASE_POINTS];
} segment;

static void *checked(void *block) {
    if (!block) {
        abort();
    }
    return block;
}

static surd *add_row(brute *table) {
    const size_t n = table->problem->n;
    if ((table->count & (table->count + 1)) == 0) {
        table->costs = checked(realloc(table->costs, (2 * table->count + 1) * n * sizeof(surd)));
    }
    surd *row = table->costs + n * table->count++;
    for (size_t i = 0; i < n; i++) {
        surd_init(&row[i]);
    }
    return row;
}

static void add_place(brute *table, mpq_srcptr x, mpq_srcptr y) {
    surd *row = add_row(table);
    for (size_t i = 0; i < table->problem->n; i++) {
        cost_of_point(row[i].a, table->problem, i, x, y);
    }
}

static void evaluate(surd *value, const quadratic *piece, const surd *t) {
    surd_set_rational(value, piece->of[2]);
    surd_multiply_add(value, t, piece->of[1]);
    surd_multiply_add(value, t, piece->of[0]);
}

/* `cause` is a piece that makes t a candidate. */
static void add_candidate(brute *table, const segment *on, const surd *t, const quadratic *cause,
                          mpq_srcptr ceiling) {
    surd value;
    surd_init(&value);
    mpq_set_ui(value.a, 1, 1);
    bool wanted =
        table->problem->on == ON_LINE || (surd_sign(t) > 0 && surd_compare(t, &value) < 0);
    if (wanted && ceiling) {
        evaluate(&value, cause, t);
        wanted = surd_compare_rational(&value, ceiling) <= 0;
    }
    surd *row = wanted ? add_row(table) : NULL;
    for (size_t i = 0; row && i < table->problem->n * on->pieces_each; i++) {
        evaluate(&value, &on->pieces[i], t);
        if (surd_compare(&value, &row[i / on->pieces_each]) > 0) {
            surd_set(&row[i / on->pieces_each], &value);
        }
    }
    surd_clear(&value);
}

/* out = -q1 / (2 q2), where q2 is not 0. */
static void apex(mpq_ptr out, const quadratic *q) {
    mpq_div(out, q->of[1], q->of[2]);
    mpq_div_2exp(out, out, 1);
    mpq_neg(out, out);
}

static void add_crossings(brute *table, const segment *on, const quadratic *first,
                          const quadratic *second, mpq_srcptr ceiling) {
    quadratic gap;
    surd t;
    mpq_t middle, spread;
    surd_init(&t);
    mpq_inits(middle, spread, NULL);
    for (size_t power = 0; power < 3; power++) {
        mpq_init(gap.of[power]);
        mpq_sub(gap.of[power], first->of[power], second->of[power]);
    }
    if (mpq_sgn(gap.of[2]) != 0) {
        apex(middle, &gap);
        mpq_mul(spread, middle, middle);
        mpq_div(gap.of[0], gap.of[0], gap.of[2]);
        mpq_sub(spread, spread, gap.of[0]);
        for (int sign = -1; sign <= 1 && mpq_sgn(spread) >= 0; sign += 2) {
            surd_set_root(&t, middle, sign, spread);
            add_candidate(table, on, &t, first, ceiling);
        }
    } else if (mpq_sgn(gap.of[1]) != 0) {
        mpq_div(t.a, gap.of[0], gap.of[1]);
        mpq_neg(t.a, t.a);
        add_candidate(table, on, &t, first, ceiling);
    }
    surd_clear(&t);
    mpq_clears(middle, spread, gap.of[0], gap.of[1], gap.of[2], NULL);
}

/* Adds (start + t step)^2. */
static void add_square(quadratic *sum, mpq_srcptr start, mpq_srcptr step) {
    mpq_t term;
    mpq_init(term);
    for (size_t i = 0; i < 4; i++) {
        mpq_mul(term, i % 2 ? step : start, i / 2 ? step : start);
        mpq_add(sum->of[i % 2 + i / 2], sum->of[i % 2 + i / 2], term);
    }
    mpq_clear(term);
}

/* |x| + |y| is the larger of |x + y| and |x - y|. */
static void turn_diamond(mpq_t v[2]) {
    mpq_add(v[0], v[0], v[1]);
    mpq_mul_2exp(v[1], v[1], 1);
    mpq_sub(v[1], v[0], v[1]);
}

static void set_pieces(segment *on, const route_case *c, size_t point) {
    mpq_t start[2], step[2];
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_inits(start[axis], step[axis], NULL);
        mpq_sub(start[axis], c->vertices[on->from][axis], c->points[point][axis]);
        mpq_sub(step[axis], c->vertices[on->to][axis], c->vertices[on->from][axis]);
        mpq_mul(start[axis], start[axis], c->weights[point]);
        mpq_mul(step[axis], step[axis], c->weights[point]);
    }
    if (strcmp(c->metric, "l1") == 0) {
        turn_diamond(start);
        turn_diamond(step);
    }
    for (size_t axis = 0; axis < 2; axis++) {
        add_square(&on->pieces[point * on->pieces_each + axis % on->pieces_each], start[axis],
                   step[axis]);
        mpq_clears(start[axis], step[axis], NULL);
    }
}

static void add_segment(brute *table, size_t from, mpq_srcptr ceiling) {
    const route_case *c = table->problem;
    segment on = {.from = from, .to = from + 1, .pieces_each = strcmp(c->metric, "l2") ? 2 : 1};
    const size_t count = c->n * on.pieces_each;
    for (size_t i = 0; i < count; i++) {
        mpq_inits(on.pieces[i].of[0], on.pieces[i].of[1], on.pieces[i].of[2], NULL);
    }
    for (size_t i = 0; i < c->n; i++) {
        set_pieces(&on, c, i);
    }
    surd foot;
    surd_init(&foot);
    for (size_t i = 0; i < count; i++) {
        if (mpq_sgn(on.pieces[i].of[2]) != 0) {
            apex(foot.a, &on.pieces[i]);
            add_candidate(table, &on, &foot, &on.pieces[i], ceiling);
        }
        for (size_t j = 0; j < i; j++) {
            add_crossings(table, &on, &on.pieces[i], &on.pieces[j], ceiling);
        }
    }
    surd_clear(&foot);
    for (size_t i = 0; i < count; i++) {
        mpq_clears(on.pieces[i].of[0], on.pieces[i].of[1], on.pieces[i].of[2], NULL);
    }
}

/* Sets xy to the place step / 2^LP_BITS of the case's segment, and `cost` to the pair's larger. */
static void pair_cost(mpq_ptr cost, mpq_t xy[2], const route_case *c, const size_t pair[2],
                      uint64_t step) {
    mpq_t other;
    mpq_init(other);
    mpq_set_d(other, (double)step);
    mpq_div_2exp(other, other, LP_BITS);
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_sub(xy[axis], c->vertices[1][axis], c->vertices[0][axis]);
        mpq_mul(xy[axis], xy[axis], other);
        mpq_add(xy[axis], xy[axis], c->vertices[0][axis]);
    }
    cost_of_point(cost, c, pair[0], xy[0], xy[1]);
    cost_of_point(other, c, pair[1], xy[0], xy[1]);
    mpq_set(cost, mpq_cmp(cost, other) < 0 ? other : cost);
    mpq_clear(other);
}

/* The best place for two points, or for one given twice: bisection on a convex function's slope. */
static void add_lp_pair(brute *table, const size_t pair[2]) {
    mpq_t xy[2], before, after;
    mpq_inits(xy[0], xy[1], before, after, NULL);
    uint64_t step = 0;
    for (uint64_t bit = UINT64_C(1) << (LP_BITS - 1); bit > 0; bit /= 2) {
        pair_cost(before, xy, table->problem, pair, step + bit - 1);
        pair_cost(after, xy, table->problem, pair, step + bit);
        step += mpq_cmp(after, before) < 0 ? bit : 0;
    }
    pair_cost(after, xy, table->problem, pair, step);
    add_place(table, xy[0], xy[1]);
    mpq_clears(xy[0], xy[1], before, after, NULL);
}

void brute_init(brute *table, const route_case *c, mpq_srcptr ceiling) {
    *table = (brute){.problem = c};
    for (size_t i = 0; c->n > 0 && i < c->vertex_count; i++) {
        add_place(table, c->vertices[i][0], c->vertices[i][1]);
        if (segment_end(c, i) != i && has_exact_metric(c)) {
            add_segment(table, i, ceiling);
        }
    }
    for (size_t i = 0; !has_exact_metric(c) && i < c->n; i++) {
        for (size_t j = 0; j <= i; j++) {
            add_lp_pair(table, (const size_t[]){i, j});
        }
    }
}

void brute_init_for(brute *table, const route_case *c, const kcl_result *solved) {
    mpq_t lower, ceiling;
    mpq_inits(lower, ceiling, NULL);
    kcl_result_enclosure(solved, lower, ceiling);
    nudge(ceiling, ceiling, 1, 2);
    cost_of_radius(ceiling, c, ceiling);
    brute_init(table, c, c->n > MOST_SMALL_POINTS ? ceiling : NULL);
    mpq_clears(lower, ceiling, NULL);
}

void brute_clear(brute *table) {
    for (size_t i = 0; i < table->count * table->problem->n; i++) {
        surd_clear(&table->costs[i]);
    }
    free(table->costs);
}

/* For each candidate, a mask of the points in its disk. The caller frees them. */
static uint64_t *disks(const brute *table, const surd *cost, bool closed) {
    const size_t n = table->problem->n;
    uint64_t *sets = checked(calloc(table->count + 1, sizeof *sets));
    for (size_t i = 0; i < table->count * n; i++) {
        sets[i / n] |= (uint64_t)(surd_compare(&table->costs[i], cost) < (int)closed) << i % n;
    }
    return sets;
}

static uint64_t *rational_disks(const brute *table, mpq_srcptr cost, bool closed) {
    surd bound;
    surd_init(&bound);
    surd_set_rational(&bound, cost);
    uint64_t *sets = disks(table, &bound, closed);
    surd_clear(&bound);
    return sets;
}

static bool suffice(const brute *table, const uint64_t *sets, size_t k) {
    return set_cover_exists(sets, table->count, all_points(table->problem), k,
                            table->problem->outliers);
}

/* Unless all points may be outliers, the least cost is an entry of the table, whose largest is
 * enough. Only the entries between the bounds so far need a trial. */
void brute_least(surd *least, const brute *table) {
    const surd *enough = NULL;
    const surd *too_little = NULL;
    for (size_t i = 0; i < table->count * table->problem->n; i++) {
        const surd *cost = &table->costs[i];
        if ((!enough || surd_compare(cost, enough) < 0) &&
            (!too_little || surd_compare(cost, too_little) > 0)) {
            uint64_t *sets = disks(table, cost, true);
            *(suffice(table, sets, table->problem->k) ? &enough : &too_little) = cost;
            free(sets);
        }
    }
    if (enough && table->problem->outliers < table->problem->n) {
        surd_set(least, enough);
    } else {
        mpq_set_ui(least->a, 0, 1);
        mpq_set_ui(least->b, 0, 1);
    }
}

uint64_t brute_reached(const brute *table, mpq_srcptr cost) {
    uint64_t *sets = rational_disks(table, cost, true);
    uint64_t reached = 0;
    for (size_t i = 0; i < table->count; i++) {
        reached |= sets[i];
    }
    free(sets);
    return reached;
}

size_t brute_fewest(const brute *table, mpq_srcptr cost, bool closed) {
    uint64_t *sets = rational_disks(table, cost, closed);
    size_t k = 0;
    while (k <= table->problem->n && !suffice(table, sets, k)) {
        k++;
    }
    free(sets);
    return k <= table->problem->n ? k : SIZE_MAX;
}
