/* solve -k A:B */
#ifndef KCLINE_RANGE_H
#define KCLINE_RANGE_H

#include "../write/report.h"

/* Solves and writes for every k from problem->k to `last_k`. */
exit_code solve_range(const arguments *words, kcl_options *options, const report *problem,
                      size_t last_k);

#endif
