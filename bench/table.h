/* The Markdown table. Each row's title is given as to printf. */
#ifndef KCL_BENCH_TABLE_H
#define KCL_BENCH_TABLE_H

#include "measure.h"

#define TITLED(position) __attribute__((format(printf, position, (position) + 1)))

void table_start(const char *title);
size_t table_misses(void);

/* Met if our time is at most `seconds`. */
TITLED(3) void row_within(measurement ours, double seconds, const char *title, ...);
/* Met if our time is at most `factor` times the peer's. */
TITLED(5)
void row_beside(measurement ours, const char *peer_name, measurement peer, double factor,
                const char *title, ...);
/* Met if a figure drawn from `source` is at most `bound`. */
TITLED(5)
void row_figure(measurement source, double figure, const char *unit, double bound,
                const char *title, ...);
/* Met if an exponent drawn from `source` is at most `margin` above that of a named bound. */
TITLED(6)
void row_exponent(measurement source, double exponent, const char *bound_name, double bound,
                  double margin, const char *title, ...);
TITLED(2) void row_skipped(const char *reason, const char *title, ...);

/* `ours`, in trouble if its value is not the peer's to 9 digits: a wrong answer meets no target. */
measurement agreeing(measurement ours, measurement peer);

#endif
