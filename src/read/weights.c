#include "weights.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static void note_size(weights *found, number_size size) {
    if (size.sign > 0 && (!found->any_positive || size.order > found->order)) {
        found->any_positive = true;
        found->order = size.order;
    }
}

bool weights_add_cell(weights *found, const layout *plan, size_t line, span cell) {
    number_size size = {0};
    if (!number_list_add(&found->values, plan, line, "weight", cell, &size)) {
        return false;
    }
    note_size(found, size);
    return size.sign >= 0 || complain("%s: line %zu: weight = '%s': must not be negative",
                                      plan->name, line, excerpt_of(cell).text);
}

void weights_add_double(weights *found, double weight) {
    note_size(found, number_list_add_double(&found->values, weight));
}

kcl_status weights_add_text(weights *found, span text) {
    number_size size = {0};
    kcl_status status = number_list_add_text(&found->values, text, &size);
    note_size(found, size);
    return status == KCL_OK && size.sign < 0 ? KCL_ERROR_NEGATIVE : status;
}

void weights_clear(weights *found) {
    number_list_clear(&found->values);
}

double *weights_as_doubles(const weights *found) {
    const number_list *values = &found->values;
    double *doubles = allocate(values->count, sizeof *doubles);
    mpq_t exact;
    mpq_init(exact);
    for (size_t i = 0; i < values->count; i++) {
        doubles[i] = values->doubles[i];
        if (isnan(doubles[i])) {
            (void)kcl_parse_number(exact, number_text(values, i), strlen(number_text(values, i)));
            doubles[i] = fmax(mpq_get_d(exact), DBL_MIN);
        }
    }
    mpq_clear(exact);
    return doubles;
}

kcl_status set_weights(kcl_options *options, const weights *found) {
    const number_list *values = &found->values;
    size_t doubles = 0;
    while (doubles < values->count && !isnan(values->doubles[doubles])) {
        doubles++;
    }
    if (doubles == values->count) {
        return kcl_options_set_weights(options, values->doubles, values->count);
    }
    const char **texts = allocate(values->count, sizeof *texts);
    for (size_t i = 0; i < values->count; i++) {
        texts[i] = number_text(values, i);
    }
    kcl_status status = kcl_options_set_weights_text(options, texts, values->count);
    free(texts);
    return status;
}
