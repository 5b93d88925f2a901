#include "inputs.h"

static bool accepted(const char *option, kcl_status status) {
    return status == KCL_OK || complain("%s: %s", option, kcl_status_message(status));
}

static bool read_places(route *places, const arguments *words, size_t threads,
                        kcl_options *options) {
    const char *columns = words->given[OPTION_ROUTE_COLUMNS];
    if (words->given[OPTION_ROUTE]) {
        return read_route(words->given[OPTION_ROUTE], columns, threads, places) &&
               accepted("--route", kcl_options_set_route(options, places->vertices, places->sizes,
                                                         places->parts));
    }
    if (words->given[OPTION_SITES]) {
        return read_sites(words->given[OPTION_SITES], columns, threads, places) &&
               accepted("--sites", kcl_options_set_sites(options, places->vertices));
    }
    if (words->given[OPTION_SEGMENT]) {
        places->vertices = require(kcl_points_new());
        route_add_part(places, 2);
        return option_segment(words, places->vertices);
    }
    return true;
}

bool read_inputs(inputs *files, const arguments *words, const read_settings *reading,
                 kcl_options *options, report *answer) {
    const char *path = words->operands[0], *centers = words->given[OPTION_CENTERS];
    double started = seconds_now();
    files->points = reading->weight ? read_weighted_points(path, reading, &files->weights)
                                    : read_points(path, reading);
    bool fine = files->points &&
                (!reading->weight || accepted("--weight", set_weights(options, &files->weights))) &&
                read_places(&files->places, words, reading->threads, options);
    if (fine && centers) {
        files->centers = read_points(centers, &(read_settings){.threads = reading->threads});
        fine = files->centers != NULL;
    }
    answer->points = files->points;
    answer->places = &files->places;
    answer->weights = reading->weight ? &files->weights : NULL;
    answer->read_seconds = seconds_now() - started;
    return fine;
}

void inputs_clear(inputs *files) {
    kcl_points_free(files->points);
    kcl_points_free(files->centers);
    route_clear(&files->places);
    weights_clear(&files->weights);
}
