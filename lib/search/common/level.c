#include "search/common/level.h"

#include "number/rational.h"

void kcl_rated_line_init(kcl_rated_line *rated) {
    kcl_chart_line_init(&rated->line);
    mpq_init(rated->level);
}

void kcl_rated_line_clear(kcl_rated_line *rated) {
    kcl_chart_line_clear(&rated->line);
    mpq_clear(rated->level);
}

void kcl_rated_line_set(kcl_rated_line *rated, const kcl_chart_line *line, mpq_srcptr level) {
    kcl_chart_line_set(&rated->line, line);
    mpq_set(rated->level, level);
}

double kcl_rough_radius(const kcl_setting *setting, mpq_srcptr level) {
    return kcl_radius_of_level(&setting->metric, kcl_rational_double(level, MPFR_RNDN));
}

void kcl_set_level(const kcl_setting *setting, mpq_ptr level, double radius) {
    kcl_rational_set_double(level, kcl_lesser(radius, KCL_GREATEST_PROPOSAL));
    kcl_level_of_radius(&setting->metric, level, level);
}

void kcl_radius_bound(const kcl_setting *setting, mpq_ptr radius, mpq_srcptr level,
                      mpfr_prec_t bits, mpfr_rnd_t rounding) {
    if (!setting->metric.module->squared_level) {
        mpq_set(radius, level);
    } else if (!kcl_rational_sqrt(radius, level)) {
        kcl_rational_sqrt_bound(radius, level, bits + 2, rounding);
    }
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
    mpfr_init2(middle, kcl_rational_magnitude(high) - kcl_rational_magnitude(work) + SPARE_BITS);
    if (kcl_rational_magnitude(high) - kcl_rational_magnitude(low) > FAR_APART) {
        mpfr_set_ui_2exp(
            middle, 1, (kcl_rational_magnitude(high) + kcl_rational_magnitude(low)) / 2, MPFR_RNDN);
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
