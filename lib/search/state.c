#include "search/state.h"

#include "number/rational.h"

void kcl_search_init(kcl_search *search, kcl_context *context, const kcl_problem *problem,
                     kcl_answer *answer) {
    *search = (kcl_search){.context = context,
                           .problem = problem,
                           .view = problem->view,
                           .metric = kcl_metric_of(context, problem),
                           .arena = kcl_arena_new(context, NULL),
                           .precision = kcl_fine_precision(problem->digits),
                           .noise = kcl_view_magnitude(problem->view) * 0x1p-45 + 0x1p-200,
                           .subset = {.context = context, .view = problem->view},
                           .vicinity = {.context = context, .view = problem->view},
                           .scout = {.view = problem->view, .k = problem->k},
                           .sketch = {.radius = INFINITY},
                           .answer = answer};
    search->scout.metric = &search->metric;
    kcl_chart_line_init(&search->best.line);
    kcl_chart_line_init(&search->sketch.line);
    mpq_inits(search->best.level, search->lower, NULL);
}

void kcl_search_clear(kcl_search *search) {
    mpq_clears(search->best.level, search->lower, NULL);
    kcl_chart_line_clear(&search->sketch.line);
    kcl_chart_line_clear(&search->best.line);
    kcl_release(search->sketch.centers);
    kcl_release(search->chain.points);
    kcl_piercing_clear(&search->piercing);
    kcl_sieve_clear(&search->sieve);
    kcl_scout_clear(&search->scout);
    kcl_shortlist_clear(&search->shortlist);
    kcl_vicinity_clear(&search->vicinity);
    kcl_subset_clear(&search->subset);
    kcl_arena_free(search->arena);
}

double kcl_rough_radius(const kcl_search *search, mpq_srcptr level) {
    const double rough = kcl_rational_double(level, MPFR_RNDN);
    return search->metric.module->squared_level ? sqrt(rough) : rough;
}

void kcl_set_level(const kcl_search *search, mpq_ptr level, double radius) {
    kcl_rational_set_double(level, radius < 0x1p400 ? radius : 0x1p400);
    kcl_level_of_radius(&search->metric, level, level);
}

void kcl_radius_bound(const kcl_search *search, mpq_ptr radius, mpq_srcptr level, mpfr_prec_t bits,
                      mpfr_rnd_t rounding) {
    if (!search->metric.module->squared_level) {
        mpq_set(radius, level);
    } else if (!kcl_rational_sqrt(radius, level)) {
        mpfr_t root;
        mpfr_init2(root, bits + 2);
        mpfr_set_q(root, level, rounding);
        mpfr_sqrt(root, root, rounding);
        mpfr_get_q(radius, root);
        mpfr_clear(root);
    }
}

static long rough_log2(mpq_srcptr value) {
    return (long)mpz_sizeinbase(mpq_numref(value), 2) - (long)mpz_sizeinbase(mpq_denref(value), 2);
}

void kcl_level_between(mpq_ptr out, mpq_srcptr low, mpq_srcptr high) {
    enum {
        FAR_APART = 5,
        SPARE_BITS = 8
    };
    mpq_t work;
    mpfr_t middle;
    mpq_init(work);
    mpq_sub(work, high, low);
    mpfr_init2(middle, rough_log2(high) - rough_log2(work) + SPARE_BITS);
    if (rough_log2(high) - rough_log2(low) > FAR_APART) {
        mpfr_set_ui_2exp(middle, 1, (rough_log2(high) + rough_log2(low)) / 2, MPFR_RNDN);
    } else {
        mpq_add(work, high, low);
        mpfr_set_q(middle, work, MPFR_RNDN);
        mpfr_div_2ui(middle, middle, 1, MPFR_RNDN);
    }
    mpfr_get_q(out, middle);
    mpfr_clear(middle);
    mpq_clear(work);
}

void kcl_nudge(mpq_ptr out, mpq_srcptr value, int sign, mpfr_prec_t bits) {
    mpq_t step;
    mpq_init(step);
    mpq_div_2exp(step, value, (mp_bitcnt_t)bits);
    (sign > 0 ? mpq_add : mpq_sub)(out, value, step);
    mpq_clear(step);
}

void kcl_raise_lower(kcl_search *search, mpq_srcptr level) {
    mpq_t radius;
    mpq_init(radius);
    kcl_radius_bound(search, radius, level, search->precision, MPFR_RNDD);
    if (mpq_cmp(radius, search->lower) > 0) {
        mpq_swap(radius, search->lower);
        search->context->lower = kcl_rational_double(search->lower, MPFR_RNDD);
    }
    mpq_clear(radius);
}

void kcl_set_best(kcl_search *search, const kcl_chart_line *line, mpq_srcptr level) {
    kcl_chart_line_set(&search->best.line, line);
    mpq_set(search->best.level, level);
}

kcl_disk kcl_search_disk(kcl_search *search, mpq_srcptr level, mpfr_prec_t precision,
                         kcl_bias bias) {
    return kcl_disk_at(&search->metric, search->arena, kcl_real_q(search->arena, level), precision,
                       bias);
}

bool kcl_reset_chain(kcl_search *search, size_t count) {
    kcl_chain *chain = &search->chain;
    uint32_t *points =
        kcl_reserve(search->context, chain->points, &chain->capacity, count + 1, sizeof *points);
    chain->points = points ? points : chain->points;
    chain->count = points ? count : 0;
    return points != NULL;
}

bool kcl_pierce_subset(kcl_search *search, const kcl_section *section, bool open) {
    const kcl_point_list set = kcl_working_set(search);
    const kcl_pierce_task task = {set.points, set.count, search->problem->k, open, true};
    ++search->context->counters[KCL_COUNTER_DECISIONS];
    if (kcl_pierce(&search->piercing, section, &task)) {
        return true;
    }
    kcl_reset_chain(search, search->piercing.count);
    for (size_t i = 0; i < search->chain.count; ++i) {
        search->chain.points[i] = search->piercing.clusters[i].points[1];
        if (search->scope == KCL_SCOPE_ALL) {
            kcl_subset_add(&search->subset, search->chain.points[i]);
        }
    }
    return false;
}
