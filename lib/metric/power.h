/* Proven bounds on powers in doubles. The C library's pow comes with no guarantee. */
#ifndef KCL_METRIC_POWER_H
#define KCL_METRIC_POWER_H

/* Bounds on base^Y for base >= 0 and every positive Y that rounds to `exponent`. */
double kcl_power_below(double base, double exponent);
double kcl_power_above(double base, double exponent);

#endif
