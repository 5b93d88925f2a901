#include "weights.h"

#include "reader.h"

#include <math.h>
#include <stdlib.h>

static bool take_weight(void *data, const layout *plan, size_t line, const span *cells) {
    weights *found = data;
    number_size size = {0};
    if (!number_list_add(&found->values, plan, line, "weight", cells[0], &size)) {
        return false;
    }
    if (size.sign > 0 && (!found->any_positive || size.order > found->order)) {
        found->any_positive = true;
        found->order = size.order;
    }
    return size.sign >= 0 || complain("%s: line %zu: weight = '%s': must not be negative",
                                      plan->name, line, excerpt_of(cells[0]).text);
}

kcl_points *read_weighted_points(const char *path, const read_settings *settings, weights *found) {
    *found = (weights){0};
    input_file file;
    if (!input_open(&file, path)) {
        return NULL;
    }
    kcl_points *points =
        read_rows(&file.in, file.name, settings, &(side_taker){take_weight, found});
    input_close(&file);
    return points;
}

void weights_clear(weights *found) {
    number_list_clear(&found->values);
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
