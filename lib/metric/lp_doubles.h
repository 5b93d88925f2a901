/* The Lp module's proposals and filters; metric.h has their contracts. */
#ifndef KCL_METRIC_LP_DOUBLES_H
#define KCL_METRIC_LP_DOUBLES_H

#include "metric/metric.h"

kcl_slant kcl_lp_slant(const kcl_metric *metric, double slope);
double kcl_lp_length(const kcl_metric *metric, double dx, double dy);
void kcl_lp_chords(const kcl_metric *metric, const kcl_slant *slant, double radius, size_t count,
                   const double *rise, double *left, double *right);
void kcl_lp_surely_inside(const kcl_metric *metric, double radius, size_t count, const double *dx,
                          const double *dy, unsigned char *inside);
kcl_filtered kcl_lp_within_filter(const kcl_metric *metric, kcl_ball level, const kcl_ball d[2]);
kcl_filtered kcl_lp_chord_filter(const kcl_metric *metric, kcl_ball level, kcl_ball slope,
                                 kcl_ball rise, kcl_ball ends[2]);

#endif
