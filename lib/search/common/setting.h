/* What stays fixed during one search, and how far its doubles can see. */
#ifndef KCL_SEARCH_COMMON_SETTING_H
#define KCL_SEARCH_COMMON_SETTING_H

#include "problem/pass.h"

/* Numbers refer to `metric`, so a setting is not moved. */
typedef struct kcl_setting {
    kcl_context *context;
    const kcl_problem *problem;
    const kcl_view *view;
    kcl_metric metric;
    kcl_arena *arena;      /* scratch: whoever makes numbers in it rolls them back */
    mpfr_prec_t precision; /* of an inexact metric, where doubles do not suffice */
    double noise;          /* differences of radii below this are not put to the doubles */
} kcl_setting;

void kcl_setting_init(kcl_setting *setting, kcl_context *context, const kcl_problem *problem);
void kcl_setting_clear(kcl_setting *setting);

/* Whether doubles see differences that are small beside this radius. It only chooses a method. */
bool kcl_resolves(const kcl_setting *setting, double radius);

static inline bool kcl_line_is_free(const kcl_setting *setting) {
    return setting->problem->constraint == KCL_FREE_LINE;
}

/* An inexact metric's level is right to a relative 2^-kcl_level_bits. */
static inline mpfr_prec_t kcl_level_bits(const kcl_setting *setting) {
    return setting->precision - 2 * (mpfr_prec_t)KCL_GUARD_BITS;
}

/* The disk of a rational level, in the setting's arena. */
kcl_disk kcl_setting_disk(const kcl_setting *setting, mpq_srcptr level, mpfr_prec_t precision,
                          kcl_bias bias);

/* The line in doubles. */
kcl_projection kcl_projection_on(const kcl_setting *setting, const kcl_chart_line *line);

#endif
