/* Reads points with the weights in one of their columns. */
#ifndef KCLINE_WEIGHTS_H
#define KCLINE_WEIGHTS_H

#include "number_list.h"

typedef struct weights {
    number_list values;
    bool any_positive;
    long order; /* every weight is at most 10^order */
} weights;

/* As read_points, with the column settings->weight. The caller clears `found` in any case. */
kcl_points *read_weighted_points(const char *path, const read_settings *settings, weights *found);
void weights_clear(weights *found);

kcl_status set_weights(kcl_options *options, const weights *found);

static inline bool weight_is_zero(const weights *found, size_t index) {
    return found->values.doubles[index] == 0;
}

#endif
