/* Rational levels. A level is r^2 under L2 and r otherwise; see metric/metric.h. */
#ifndef KCL_SEARCH_COMMON_LEVEL_H
#define KCL_SEARCH_COMMON_LEVEL_H

#include "search/common/setting.h"

/* Radii in doubles stay below this, so that their squares are finite. */
#define KCL_GREATEST_PROPOSAL 0x1p400

/* A line, and a level at which it is believed to work. Only a checked cover is ever relied on. */
typedef struct kcl_rated_line {
    kcl_chart_line line;
    mpq_t level;
} kcl_rated_line;

/* To the x-axis, at level zero. */
void kcl_rated_line_init(kcl_rated_line *rated);
void kcl_rated_line_clear(kcl_rated_line *rated);
void kcl_rated_line_set(kcl_rated_line *rated, const kcl_chart_line *line, mpq_srcptr level);

/* The radius of a level, roughly, and exactly the level of such a radius. */
double kcl_rough_radius(const kcl_setting *setting, mpq_srcptr level);
void kcl_set_level(const kcl_setting *setting, mpq_ptr level, double radius);
/* A rational within a relative 2^-bits of a level's radius, on the side of `rounding`. */
void kcl_radius_bound(const kcl_setting *setting, mpq_ptr radius, mpq_srcptr level,
                      mpfr_prec_t bits, mpfr_rnd_t rounding);
/* For 0 < low < high: a short number near the middle of their exponents while those are far apart,
 * and otherwise of their values. */
void kcl_level_between(mpq_ptr out, mpq_srcptr low, mpq_srcptr high);
/* out = value * (1 + sign * 2^-bits). */
void kcl_nudge(mpq_ptr out, mpq_srcptr value, int sign, mpfr_prec_t bits);

#endif
