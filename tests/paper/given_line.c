/* Theorems 1 and 2 against the sorted list of all candidate levels, where the longest chain of
 * disjoint intervals decides each. The models use plain rationals. */
#include "paper/line/given_line.h"
#include "paper/line/bracket.h"
#include "problem/fixture.h"

enum {
    MOST = 24,
    MOST_LEVELS = MOST * MOST
};

typedef struct model {
    fixture arrangement;
    kcl_line line;
    kcl_problem problem;
    mpq_t along[MOST], across[MOST], length2;
    mpq_t tangent;
    mpq_t meets[MOST][MOST]; /* the level from which i's interval no longer ends before j's */
} model;

static void raise_to(mpq_ptr value, mpq_srcptr other) {
    if (mpq_cmp(other, value) > 0) {
        mpq_set(value, other);
    }
}

/* The level of the hyperbolas' crossing, and whether it lies between the two points. */
static bool l2_crossing(const model *m, size_t i, size_t j, mpq_ptr level) {
    mpq_t gap, x;
    mpq_inits(gap, x, NULL);
    mpq_sub(gap, m->along[j], m->along[i]);
    mpq_mul(x, m->across[j], m->across[j]);
    mpq_mul(level, m->across[i], m->across[i]);
    mpq_sub(x, x, level);
    mpq_div(x, x, gap);
    mpq_add(x, x, gap);
    mpq_div_2exp(x, x, 1);
    const bool between = mpq_sgn(x) >= 0 && mpq_cmp(x, gap) <= 0;
    mpq_mul(x, x, x);
    mpq_add(level, level, x);
    mpq_div(level, level, m->length2);
    mpq_clears(gap, x, NULL);
    return between;
}

static void box_meeting(const model *m, size_t i, size_t j, mpq_ptr level) {
    mpq_t c[2], rates[2];
    mpq_inits(c[0], c[1], rates[0], rates[1], NULL);
    for (size_t pair = 0; pair < 4; pair++) {
        const size_t axes[2] = {pair / 2, pair % 2};
        if (mpq_sgn(m->line.direction[axes[0]]) * mpq_sgn(m->line.direction[axes[1]]) == 0) {
            continue;
        }
        for (size_t side = 0; side < 2; side++) {
            mpq_inv(rates[side], m->line.direction[axes[side]]);
            mpq_sub(c[side], m->arrangement.xy[side ? j : i][axes[side]],
                    m->line.point[axes[side]]);
            mpq_mul(c[side], c[side], rates[side]);
            mpq_abs(rates[side], rates[side]);
        }
        mpq_sub(c[0], c[1], c[0]);
        mpq_add(rates[0], rates[0], rates[1]);
        mpq_div(c[0], c[0], rates[0]);
        raise_to(level, c[0]);
    }
    mpq_clears(c[0], c[1], rates[0], rates[1], NULL);
}

static void measure_points(model *m) {
    mpq_t ahead[2], level, dual;
    mpq_inits(ahead[0], ahead[1], level, dual, m->length2, m->tangent, NULL);
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_add(ahead[axis], m->line.point[axis], m->line.direction[axis]);
        mpq_abs(level, m->line.direction[axis]);
        mpq_add(dual, dual, level);
    }
    fixture_product(m->length2, m->line.point, ahead, ahead, false);
    for (size_t i = 0; i < m->arrangement.count; i++) {
        mpq_inits(m->along[i], m->across[i], NULL);
        fixture_product(m->along[i], m->line.point, ahead, m->arrangement.xy[i], false);
        fixture_product(m->across[i], m->line.point, ahead, m->arrangement.xy[i], true);
        mpq_abs(level, m->across[i]);
        if (m->problem.norm == KCL_NORM_L2) {
            mpq_mul(level, level, level);
        }
        mpq_div(level, level, m->problem.norm == KCL_NORM_L2 ? m->length2 : dual);
        raise_to(m->tangent, level);
    }
    mpq_clears(ahead[0], ahead[1], level, dual, NULL);
}

static void model_init(model *m, uint64_t *state, shape_id shape, kcl_norm norm) {
    fixture_init(&m->arrangement, state, shape, (size_t)random_between(state, 1, MOST));
    kcl_line_init(&m->line);
    fixture_line(&m->arrangement, state, &m->line);
    const size_t n = m->arrangement.count;
    m->problem =
        (kcl_problem){.view = &m->arrangement.view, .norm = norm, .line = &m->line, .digits = 9};
    m->problem.k = (size_t)random_between(state, 1, random_between(state, 1, (long)n));
    measure_points(m);
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < n; j++) {
            mpq_init(m->meets[i][j]);
            if (norm == KCL_NORM_BOX) {
                box_meeting(m, i, j, m->meets[i][j]);
            } else if (mpq_cmp(m->along[i], m->along[j]) >= 0 ||
                       !l2_crossing(m, i, j, m->meets[i][j])) {
                mpq_set_ui(m->meets[i][j], 0, 1);
            }
        }
    }
}

static void model_clear(model *m) {
    for (size_t i = 0; i < m->arrangement.count; i++) {
        mpq_clears(m->along[i], m->across[i], NULL);
        for (size_t j = 0; j < m->arrangement.count; j++) {
            mpq_clear(m->meets[i][j]);
        }
    }
    mpq_clears(m->length2, m->tangent, NULL);
    kcl_line_clear(&m->line);
    fixture_clear(&m->arrangement);
}

/* The longest chain of disjoint intervals; 0 if one is empty. */
static size_t model_count(const model *m, mpq_srcptr level) {
    const size_t n = m->arrangement.count;
    size_t chains[MOST] = {0};
    size_t longest = 0;
    for (bool grew = mpq_cmp(level, m->tangent) >= 0; grew;) {
        grew = false;
        for (size_t j = 0; j < n; j++) {
            size_t length = 1;
            for (size_t i = 0; i < n; i++) {
                if (chains[i] >= length && mpq_cmp(m->meets[i][j], level) > 0) {
                    length = chains[i] + 1;
                }
            }
            grew |= length != chains[j];
            chains[j] = length;
            longest = length > longest ? length : longest;
        }
    }
    return longest;
}

static int compare_levels(const void *a, const void *b) {
    return mpq_cmp(*(const mpq_srcptr *)a, *(const mpq_srcptr *)b);
}

static mpq_srcptr model_least(const model *m) {
    mpq_srcptr levels[MOST_LEVELS + 1] = {m->tangent};
    size_t count = 1;
    for (size_t i = 0; i < m->arrangement.count * m->arrangement.count; i++) {
        levels[count] = m->meets[i / m->arrangement.count][i % m->arrangement.count];
        count += mpq_cmp(levels[count], m->tangent) > 0;
    }
    qsort(levels, count, sizeof(mpq_srcptr), compare_levels);
    size_t low = 0;
    for (size_t high = count - 1; low < high;) {
        const size_t middle = (low + high) / 2;
        if (model_count(m, levels[middle]) <= m->problem.k) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return levels[low];
}

static bool count_is_right(model *m, mpq_srcptr radius) {
    mpq_t level;
    mpq_init(level);
    mpq_set(level, radius);
    if (m->problem.norm == KCL_NORM_L2) {
        mpq_mul(level, level, level);
    }
    const bool right =
        kcl_paper_count_line(&m->arrangement.context, &m->problem, radius) == model_count(m, level);
    mpq_clear(level);
    return right;
}

static bool solution_is_right(model *m) {
    kcl_answer answer;
    kcl_answer_init(&answer);
    kcl_paper_solve_line(&m->arrangement.context, &m->problem, &answer);
    mpq_srcptr least = model_least(m);
    mpq_srcptr found = m->problem.norm == KCL_NORM_L2 ? answer.squared : answer.radius.low;
    bool right =
        answer.outcome == KCL_OUTCOME_OPTIMAL && answer.has_line && mpq_equal(found, least);
    if (mpq_equal(least, m->tangent)) {
        right &= answer.support_count == 1;
    } else {
        const uint32_t *pair = answer.support;
        right &= answer.support_count == 2 && (mpq_equal(m->meets[pair[0]][pair[1]], least) ||
                                               mpq_equal(m->meets[pair[1]][pair[0]], least));
    }
    right &= count_is_right(m, answer.lower) && count_is_right(m, answer.upper);
    kcl_answer_clear(&answer);
    return right && !kcl_failed(&m->arrangement.context);
}

static bool is_at_least(void *data, mpq_srcptr level) {
    return mpq_cmp(level, (mpq_srcptr)data) >= 0;
}

/* All crossings of the sites' hyperbolas above the tangent level, rising. */
static size_t list_crossings(const model *m, const kcl_sites *sites, mpq_t *pool, mpq_ptr *sorted) {
    size_t count = 0;
    for (size_t i = 0; i < sites->count; i++) {
        for (size_t j = i + 1; j < sites->count; j++) {
            l2_crossing(m, sites->items[i].point, sites->items[j].point, pool[count]);
            sorted[count] = pool[count];
            count += mpq_cmp(pool[count], m->tangent) > 0;
        }
    }
    qsort(sorted, count, sizeof(mpq_ptr), compare_levels);
    return count;
}

/* Between two crossings, the count is that of the list, and the search selects any one of them,
 * however soon it gives up sampling. */
static bool selection_is_right(model *m, uint64_t *state, mpq_t *pool, size_t tries) {
    kcl_sites sites;
    mpq_ptr sorted[MOST_LEVELS];
    bool right = kcl_sites_init(&m->arrangement.context, &sites, &m->problem);
    const size_t count = list_crossings(m, &sites, pool, sorted);
    if (count > 0) {
        const long top = random_between(state, 0, (long)count - 1);
        const long rank = random_between(state, 0, top);
        mpq_srcptr bottom = sorted[random_between(state, 0, rank)];
        kcl_bracket bracket = {.holds = is_at_least, .data = sorted[rank]};
        mpq_inits(bracket.low, bracket.high, NULL);
        mpq_set(bracket.low, mpq_equal(bottom, sorted[rank]) ? m->tangent : bottom);
        mpq_set(bracket.high, sorted[top]);
        uint64_t inside = 0;
        for (size_t i = 0; i < count; i++) {
            inside += mpq_cmp(sorted[i], bracket.low) > 0 && mpq_cmp(sorted[i], bracket.high) < 0;
        }
        right &= kcl_count_hyperbolas(&sites, &bracket) == inside;
        kcl_narrow_hyperbolas_trying(&sites, &bracket, tries);
        right &= mpq_equal(bracket.high, sorted[rank]) && !kcl_count_hyperbolas(&sites, &bracket);
        mpq_clears(bracket.low, bracket.high, NULL);
    }
    kcl_sites_clear(&sites);
    return right;
}

static void test_work_and_limits(uint64_t *state, kcl_norm norm, const char *name) {
    fixture s;
    fixture_init(&s, state, SHAPE_CORRIDOR, 3000);
    kcl_line line;
    kcl_line_init(&line);
    mpq_set_ui(line.direction[1], 3, 4);
    kcl_view_enter_direction(&s.view, line.direction[0], line.direction[1]);
    kcl_problem problem = {.view = &s.view, .k = 5, .norm = norm, .line = &line, .digits = 9};
    kcl_answer answer;
    kcl_answer_init(&answer);
    kcl_paper_solve_line(&s.context, &problem, &answer);
    const uint64_t *counters = s.context.counters;
    tap_ok(answer.outcome == KCL_OUTCOME_OPTIMAL && counters[KCL_COUNTER_DECISIONS] < 60 &&
               counters[KCL_COUNTER_SAMPLED_VERTICES] > 0 &&
               counters[KCL_COUNTER_SAMPLED_VERTICES] + counters[KCL_COUNTER_ENUMERATED_VERTICES] <
                   10 * s.count,
           "%s: a few dozen decisions, and a linear number of candidates", name);
    kcl_view huge = s.view;
    huge.count = 30000000;
    problem.view = &huge;
    kcl_paper_solve_line(&s.context, &problem, &answer);
    tap_ok(s.context.status == KCL_ERROR_PAPER_SIZE, "%s: too many points are refused", name);
    kcl_answer_clear(&answer);
    kcl_line_clear(&line);
    fixture_clear(&s);
}

int main(void) {
    static model m;
    static mpq_t pool[MOST_LEVELS];
    for (size_t i = 0; i < MOST_LEVELS; i++) {
        mpq_init(pool[i]);
    }
    uint64_t state = 4;
    for (size_t place = 0; place < FIXTURE_SHAPES; place++) {
        const shape_id shape = fixture_shapes[place];
        bool right[3] = {true, true, true};
        for (size_t round = 0; round < tap_rounds(60); round++) {
            model_init(&m, &state, shape, KCL_NORM_L2);
            right[0] &= selection_is_right(&m, &state, pool, round % 2 ? SIZE_MAX : 0);
            right[1] &= solution_is_right(&m);
            model_clear(&m);
            model_init(&m, &state, shape, KCL_NORM_BOX);
            right[2] &= solution_is_right(&m);
            model_clear(&m);
        }
        tap_ok(right[0], "slope selection agrees with sorting: %s", whole_shapes[shape].name);
        tap_ok(right[1], "Theorem 1: %s", whole_shapes[shape].name);
        tap_ok(right[2], "Theorem 2: %s", whole_shapes[shape].name);
    }
    test_work_and_limits(&state, KCL_NORM_L2, "Theorem 1");
    test_work_and_limits(&state, KCL_NORM_BOX, "Theorem 2");
    for (size_t i = 0; i < MOST_LEVELS; i++) {
        mpq_clear(pool[i]);
    }
    return tap_done();
}
