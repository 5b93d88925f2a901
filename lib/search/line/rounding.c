#include "search/line/rounding.h"

#include "number/rational.h"
#include "problem/pass.h"

static void round_real(mpq_ptr out, kcl_real value, mpq_srcptr width, bool keep) {
    if (keep && kcl_real_rational(out, value)) {
        return;
    }
    mpq_t high;
    mpq_init(high);
    kcl_real_bounds(out, high, value, width);
    mpq_sub(out, out, width);
    mpq_add(high, high, width);
    kcl_rational_short_decimal(out, out, high);
    mpq_clear(high);
}

void kcl_round_line(const kcl_setting *setting, kcl_chart_line *line, const kcl_section *section,
                    mpq_srcptr distance, bool keep) {
    /* Rounding moves a number by two widths at most. A center is within the radius of a point, and
     * no least radius of a movable line exceeds three times their magnitude. */
    mpq_t width;
    mpq_t lever;
    mpq_inits(width, lever, NULL);
    mpq_div_2exp(width, distance, 2);
    line->chart = section->chart;
    round_real(line->intercept, section->intercept, width, keep);
    kcl_rational_set_double(lever, 16 * kcl_view_magnitude(setting->view) + KCL_BALL_FLOOR);
    mpq_div(width, width, lever);
    round_real(line->slope, section->slope, width, keep || !kcl_line_is_free(setting));
    kcl_keep_to_chart(line->slope);
    mpq_clears(width, lever, NULL);
}
