#include "search/optimize/collinear.h"

#include "cover/cover.h"
#include "search/line/marks.h"
#include "search/optimize/special_cases.h"

/* The distance between two marks, or the mean of two such, in halves as a mark is. Sums and
 * differences of the halves are exact. */
typedef struct length {
    double high, low;
    kcl_link link;
} length;

static length length_between(const kcl_marks *marks, size_t from, size_t to) {
    const kcl_entry *a = &marks->entries[from];
    const kcl_entry *b = &marks->entries[to];
    return (length){b->key - a->key, b->value - a->value, {a->index, b->index}};
}

static bool is_longer(length a, length b) {
    return a.high - b.high > b.low - a.low;
}

/* The last mark within `most` of this one. */
static size_t last_within(const kcl_marks *marks, size_t from, length most) {
    size_t last = from;
    size_t step = 1;
    for (; step < marks->count - last && !is_longer(length_between(marks, from, last + step), most);
         step *= 2) {
        last += step;
    }
    while ((step /= 2) > 0) {
        if (step < marks->count - last &&
            !is_longer(length_between(marks, from, last + step), most)) {
            last += step;
        }
    }
    return last;
}

/* The greedy intervals of at most this length. If k suffice, bounds[1] becomes the longest of them.
 * Otherwise k + 1 start at least bounds[0] apart, and no shorter intervals hold two of those. */
static size_t count_intervals(const kcl_marks *marks, size_t k, length most, length bounds[2]) {
    length longest = length_between(marks, 0, 0);
    length nearest = bounds[1];
    for (size_t from = 0, count = 1; count <= k; ++count) {
        const size_t last = last_within(marks, from, most);
        const length used = length_between(marks, from, last);
        longest = is_longer(used, longest) ? used : longest;
        if (last + 1 == marks->count) {
            bounds[1] = longest;
            return count;
        }
        const length step = length_between(marks, from, last + 1);
        nearest = is_longer(nearest, step) ? step : nearest;
        from = last + 1;
    }
    bounds[0] = nearest;
    return k + 1;
}

static length least_length(const kcl_marks *marks, size_t k) {
    length bounds[2] = {length_between(marks, 0, 0), length_between(marks, 0, marks->count - 1)};
    for (length tried = bounds[0]; is_longer(bounds[1], bounds[0]);) {
        count_intervals(marks, k, tried, bounds);
        tried.high = (bounds[0].high + bounds[1].high) / 2;
        tried.low = (bounds[0].low + bounds[1].low) / 2;
    }
    return bounds[1];
}

static void place_middles(const kcl_setting *setting, const kcl_marks *marks, length least,
                          const kcl_chart_line *line, kcl_answer *trial) {
    length bounds[2] = {least, least};
    const size_t count = count_intervals(marks, setting->problem->k, least, bounds);
    mpq_t half_unit;
    mpq_init(half_unit);
    mpq_set_ui(half_unit, 1, 1); /* equal points have none */
    if (mpq_sgn(marks->unit) > 0) {
        mpq_div_2exp(half_unit, marks->unit, 1);
    }
    kcl_answer_reset_packed(setting->context, trial, line, marks->origin, half_unit, count);
    for (size_t from = 0, center = 0; center < trial->center_count; ++center) {
        const size_t last = last_within(marks, from, least);
        trial->packed[center][0] = marks->entries[from].key + marks->entries[last].key;
        trial->packed[center][1] = marks->entries[from].value + marks->entries[last].value;
        from = last + 1;
    }
    mpq_clear(half_unit);
}

/* An inexact metric's level of a link proves nothing, but half the link against a disk does. Leaves
 * the lower bound in `level`. */
static bool enclose_radius(const kcl_setting *setting, kcl_link link, mpq_ptr level,
                           kcl_answer *trial) {
    mpq_t half[2], other[2];
    mpq_inits(half[0], half[1], other[0], other[1], NULL);
    kcl_view_get(setting->view, link.first, half[0], half[1]);
    kcl_view_get(setting->view, link.second, other[0], other[1]);
    for (size_t axis = 0; axis < 2; ++axis) {
        mpq_sub(half[axis], half[axis], other[axis]);
        mpq_div_2exp(half[axis], half[axis], 1);
    }
    kcl_radius_just_above(setting, trial->upper, level);
    kcl_nudge(level, level, -1, kcl_level_bits(setting));
    kcl_context *context = setting->context;
    const bool proven =
        kcl_within(context, setting->problem, half[0], half[1], trial->upper) == KCL_FIT_YES &&
        (mpq_sgn(level) == 0 ||
         kcl_within(context, setting->problem, half[0], half[1], level) == KCL_FIT_NO);
    mpq_clears(half[0], half[1], other[0], other[1], NULL);
    return proven;
}

static bool answer_marks(kcl_solver *solver, const kcl_chart_line *line, const kcl_marks *marks) {
    const kcl_setting *setting = &solver->setting;
    const length least = least_length(marks, setting->problem->k);
    kcl_answer trial;
    kcl_algebraic exact;
    mpq_t level;
    kcl_answer_init(&trial);
    kcl_algebraic_init(&exact);
    mpq_init(level);
    kcl_link_level(setting, line, least.link, setting->precision, level);
    bool proven = setting->metric.module->exact;
    if (proven) {
        kcl_algebraic_set_q(&exact, level);
        kcl_answer_set_exact(setting->context, &trial, setting->problem, &exact);
    } else {
        proven = enclose_radius(setting, least.link, level, &trial);
    }
    if (proven && !kcl_failed(setting->context)) {
        kcl_answer_add_support(&trial, least.link.first);
        kcl_answer_add_support(&trial, least.link.second);
        place_middles(setting, marks, least, line, &trial);
        kcl_offer_answer(setting->context, solver->answer, &trial);
        kcl_raise_lower(solver, level);
    }
    mpq_clear(level);
    kcl_algebraic_clear(&exact);
    kcl_answer_clear(&trial);
    return proven && !kcl_failed(setting->context);
}

bool kcl_solve_collinear(kcl_solver *solver) {
    const kcl_setting *setting = &solver->setting;
    kcl_chart_line line;
    kcl_chart_line_init(&line);
    kcl_line_to_hold_all(setting, &line);
    kcl_marks marks;
    const bool finished = kcl_marks_init(setting->context, &marks, setting->view, &line) &&
                          answer_marks(solver, &line, &marks);
    kcl_marks_clear(&marks);
    kcl_chart_line_clear(&line);
    return finished;
}
