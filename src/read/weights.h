/* The points' weights, exactly. */
#ifndef KCLINE_WEIGHTS_H
#define KCLINE_WEIGHTS_H

#include "number_list.h"

typedef struct weights {
    number_list values;
    bool any_positive;
    long order; /* every weight is at most 10^order */
} weights;

/* From a table. False after a complaint. */
bool weights_add_cell(weights *found, const layout *plan, size_t line, span cell);
/* The weight is finite and not negative. */
void weights_add_double(weights *found, double weight);
/* As the library spells numbers. After a failure the list is fit only to be cleared. */
kcl_status weights_add_text(weights *found, span text);
void weights_clear(weights *found);

/* Each rounded toward zero, but never to it. The caller frees them. */
double *weights_as_doubles(const weights *found);

kcl_status set_weights(kcl_options *options, const weights *found);

static inline bool weight_is_zero(const weights *found, size_t index) {
    return found->values.doubles[index] == 0;
}

#endif
