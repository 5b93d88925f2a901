#include "inputs.h"

static bool accepted(const char *option, kcl_status status) {
    return status == KCL_OK || complain("%s: %s", option, kcl_status_message(status));
}

static void warn_of_degrees(const char *name) {
    complain("%s: warning: degrees are solved as plane coordinates; for distances on the "
             "ground, give --crs EPSG:4326",
             name);
}

bool read_point_file(const char *path, const read_settings *reading, point_list *found) {
    input_file file;
    *found = (point_list){0};
    if (!input_open(&file, path)) {
        return false;
    }
    bool fine = read_point_list(&file, reading, found);
    input_close(&file);
    return fine;
}

static const char *name_of(const char *path) {
    return span_is(span_of(path), "-") ? "standard input" : path;
}

static bool read_planar_points(const char *path, const read_settings *reading, point_list *found) {
    bool fine = read_point_file(path, reading, found);
    if (fine && found->system.degrees) {
        warn_of_degrees(name_of(path));
    }
    return fine;
}

static bool read_place_file(const char *path,
                            bool (*read)(input_file *, const read_settings *, route *),
                            const read_settings *reading, route *places) {
    input_file file;
    if (!input_open(&file, path)) {
        return false;
    }
    bool fine = read(&file, reading, places);
    if (fine && places->system.degrees) {
        warn_of_degrees(file.name);
    }
    input_close(&file);
    return fine;
}

static bool read_places(route *places, const arguments *words, read_settings reading,
                        kcl_options *options) {
    reading.columns = words->given[OPTION_ROUTE_COLUMNS];
    if (words->given[OPTION_ROUTE]) {
        return read_place_file(words->given[OPTION_ROUTE], read_route, &reading, places) &&
               accepted("--route", kcl_options_set_route(options, places->vertices, places->sizes,
                                                         places->parts));
    }
    if (words->given[OPTION_SITES]) {
        return read_place_file(words->given[OPTION_SITES], read_sites, &reading, places) &&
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
    bool fine =
        read_planar_points(path, reading, &files->points) &&
        (!reading->weight || accepted("--weight", set_weights(options, &files->points.weights))) &&
        read_places(&files->places, words, *reading, options) &&
        (!centers || read_planar_points(centers, &(read_settings){.threads = reading->threads},
                                        &files->centers));
    answer->points = files->points.points;
    answer->places = &files->places;
    answer->weights = reading->weight ? &files->points.weights : NULL;
    answer->read_seconds = seconds_now() - started;
    return fine;
}

void inputs_clear(inputs *files) {
    point_list_clear(&files->points);
    point_list_clear(&files->centers);
    route_clear(&files->places);
}
