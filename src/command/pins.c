#include "pins.h"

#include "dataset.h"

static bool choose_constraint(const arguments *words, pins *fixed) {
    static const struct {
        option_id option;
        constraint kind;
    } pinning[] = {{OPTION_LINE, ON_LINE},
                   {OPTION_DIRECTION, ON_DIRECTION},
                   {OPTION_SEGMENT, ON_SEGMENT},
                   {OPTION_ROUTE, ON_ROUTE}};
    /* One or two centers are always on a line: these are the smallest circle and the 2-center. */
    size_t asked = fixed->k == 1 || fixed->k == 2 ? ON_FREE_LINE : ON_ANY;
    if (!option_choice(words, OPTION_CONSTRAINT, &asked)) {
        return false;
    }
    fixed->kind = (constraint)asked;
    for (size_t i = 0; i < LENGTH_OF(pinning); i++) {
        if (!words->given[pinning[i].option]) {
            continue;
        }
        if (words->given[OPTION_CONSTRAINT] && asked != ON_ANY && asked != pinning[i].kind) {
            return complain("--constraint %s contradicts %s", words->given[OPTION_CONSTRAINT],
                            option_specs[pinning[i].option].name);
        }
        fixed->kind = pinning[i].kind;
        fixed->geometry = words->given[pinning[i].option];
    }
    return fixed->kind != ON_ROUTE || metric_is_euclidean(words) ||
           complain("%s does not combine with --metric %s; it needs l2",
                    fixed->geometry ? "--route" : "--constraint route", fixed->metric);
}

static bool read_pinned_route(const arguments *words, route *lines) {
    if (!*words->given[OPTION_ROUTE]) {
        return complain("--route needs a value: --route FILE");
    }
    dataset set = {0};
    bool fine = dataset_open(&set, words, DATASET_PLACES, &(read_settings){.threads = 1}) &&
                dataset_read(&set, false);
    if (fine && (set.is_map || dataset_hint(&set).degrees)) {
        complain("%s: warning: conform takes its coordinates as they stand, in a plane", set.name);
    }
    *lines = set.content.lines;
    set.content.lines = (route){0};
    dataset_clear(&set);
    return fine;
}

bool read_pins(const arguments *words, pins *fixed) {
    *fixed = (pins){.metric = words->given[OPTION_METRIC]};
    kcl_options *trial = require(kcl_options_new());
    bool fine = apply_geometry(words, trial);
    kcl_options_free(trial);
    return fine && option_size(words, OPTION_K, 1, SIZE_MAX, &fixed->k) &&
           option_integer(words, OPTION_SEED, 0, UINT64_MAX, &fixed->seed) &&
           choose_constraint(words, fixed) &&
           (!words->given[OPTION_ROUTE] || read_pinned_route(words, &fixed->lines));
}
