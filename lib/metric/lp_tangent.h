/* The Lp module's tangent planes; metric.h has their contracts. */
#ifndef KCL_METRIC_LP_TANGENT_H
#define KCL_METRIC_LP_TANGENT_H

#include "metric/metric.h"

kcl_dd kcl_lp_tangent(const kcl_metric *metric, const kcl_dd d[2], kcl_ball gradient[2]);
double kcl_lp_rough_tangent(const kcl_metric *metric, const double d[2], double gradient[2]);
double kcl_lp_bend(const kcl_metric *metric, const double d[2], double range);

#endif
