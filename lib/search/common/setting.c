#include "search/common/setting.h"

#include "number/rational.h"

/* A proposed radius has met some tens of roundings, each of u times the largest coordinate. The
 * noise is 256u of that, and never zero. It is an estimate, on which no proof rests. */
static const double noise_share = 0x1p-45;
static const double least_noise = 0x1p-200;
/* Doubles are asked only for radii that they see to 14 bits, and whose squares do not overflow. */
static const double least_signal = 0x1p14;
static const double greatest_radius = 0x1p300;

void kcl_setting_init(kcl_setting *setting, kcl_context *context, const kcl_problem *problem) {
    *setting =
        (kcl_setting){.context = context,
                      .problem = problem,
                      .view = problem->view,
                      .metric = kcl_metric_of(context, problem),
                      .arena = kcl_arena_new(context, NULL),
                      .precision = kcl_fine_precision(problem->digits),
                      .noise = kcl_view_magnitude(problem->view) * noise_share + least_noise};
}

void kcl_setting_clear(kcl_setting *setting) {
    kcl_arena_free(setting->arena);
}

bool kcl_resolves(const kcl_setting *setting, double radius) {
    return radius > least_signal * setting->noise && radius < greatest_radius;
}

kcl_disk kcl_setting_disk(const kcl_setting *setting, mpq_srcptr level, mpfr_prec_t precision,
                          kcl_bias bias) {
    return kcl_disk_at(&setting->metric, setting->arena, kcl_real_q(setting->arena, level),
                       precision, bias);
}

kcl_projection kcl_projection_on(const kcl_setting *setting, const kcl_chart_line *line) {
    return kcl_projection_of(&setting->metric, setting->view, line->chart,
                             kcl_rational_ball(line->slope).value,
                             kcl_rational_double(line->intercept, MPFR_RNDN));
}
