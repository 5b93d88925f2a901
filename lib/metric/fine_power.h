/* Powers in double-doubles, for a p whose numerator is small enough to multiply out. */
#ifndef KCL_METRIC_FINE_POWER_H
#define KCL_METRIC_FINE_POWER_H

#include "metric/metric.h"

/* p as a fraction, or all zero if it is too long. */
typedef struct kcl_short_exponent {
    unsigned above, below;
    double rough;
} kcl_short_exponent;

kcl_short_exponent kcl_short_exponent_of(const kcl_metric *metric);
/* |x|^p, for a p that is not too long. */
kcl_dd kcl_fine_power(const kcl_short_exponent *p, kcl_dd x);

#endif
