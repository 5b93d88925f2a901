#include "inputs.h"

#include <stdlib.h>

static bool locate_set(inputs *files, dataset_role role, const char *noun, located *where) {
    const dataset *set = &files->sets[role];
    if (!set->name) {
        return true;
    }
    const crs *otherwise = role == DATASET_CENTERS ? files->problem.points.system : NULL;
    *where = (located){.name = set->name, .noun = noun, .points = dataset_points(set)};
    where->system = system_of(&files->known, set, otherwise);
    return where->system && locate(where, files->known.geodesy, set->settings.threads);
}

static bool locate_all(inputs *files, const arguments *words) {
    ground *problem = &files->problem;
    if (!locate_set(files, DATASET_POINTS, "point", &problem->points) ||
        !locate_set(files, DATASET_PLACES, words->given[OPTION_ROUTE] ? "vertex" : "site",
                    &problem->places) ||
        !locate_set(files, DATASET_CENTERS, "center", &problem->claimed)) {
        return false;
    }
    if (files->known.given && !files->known.given_is_used) {
        complain("warning: --crs is not used, as every file tells its own system");
    }
    if (!files->ends.vertices) {
        return true;
    }
    problem->places = (located){.name = words->given[OPTION_LINE] ? "--line" : "--segment",
                                .noun = "point",
                                .system = problem->points.system,
                                .points = files->ends.vertices};
    return locate(&problem->places, files->known.geodesy, 1);
}

bool read_inputs(inputs *files, const arguments *words, const read_settings *reading) {
    bool fine = true;
    for (dataset_role role = 0; fine && role < DATASET_TOTAL; role++) {
        fine = dataset_open(&files->sets[role], words, role, reading);
    }
    fine = fine && systems_open(&files->known, words, files->sets);
    for (dataset_role role = 0; fine && role < DATASET_TOTAL; role++) {
        fine = dataset_read(&files->sets[role], prefers_degrees(&files->known));
    }
    option_id two_points = words->given[OPTION_LINE] ? OPTION_LINE : OPTION_SEGMENT;
    if (fine && words->given[two_points]) {
        files->ends.vertices = require(kcl_points_new());
        route_add_part(&files->ends, 2);
        fine = option_points(words, two_points, files->ends.vertices);
    }
    return fine && (!is_on_ground(files) || locate_all(files, words));
}

static void warn_of_plane_coordinates(const inputs *files) {
    for (dataset_role role = 0; role < DATASET_TOTAL; role++) {
        const dataset *set = &files->sets[role];
        if (dataset_hint(set).degrees) {
            complain("%s: warning: degrees are solved as plane coordinates; for distances on the "
                     "ground, give --crs EPSG:4326",
                     set->name);
        } else if (set->is_map) {
            complain("%s: warning: it states no system, so its coordinates are solved as they "
                     "stand; for distances on the ground, give --crs",
                     set->name);
        }
    }
}

static bool accepted(const char *option, kcl_status status) {
    return status == KCL_OK || complain("%s: %s", option, kcl_status_message(status));
}

static bool set_places(kcl_options *options, constraint_kind kind, const route *places) {
    if (kind == CONSTRAINT_ROUTE) {
        return accepted("--route", kcl_options_set_route(options, places->vertices, places->sizes,
                                                         places->parts));
    }
    if (kind == CONSTRAINT_SITES) {
        return accepted("--sites", kcl_options_set_sites(options, places->vertices));
    }
    if (kind != CONSTRAINT_LINE && kind != CONSTRAINT_SEGMENT) {
        return true;
    }
    mpq_t v[4];
    mpq_inits(v[0], v[1], v[2], v[3], NULL);
    (void)kcl_points_get_mpq(places->vertices, 0, v[0], v[1]);
    (void)kcl_points_get_mpq(places->vertices, 1, v[2], v[3]);
    bool fine =
        kind == CONSTRAINT_LINE
            ? accepted("--line", kcl_options_set_line_mpq(options, v[0], v[1], v[2], v[3]))
            : accepted("--segment", kcl_options_set_segment_mpq(options, v[0], v[1], v[2], v[3]));
    mpq_clears(v[0], v[1], v[2], v[3], NULL);
    return fine;
}

static bool move_into_plane(inputs *files, report *answer) {
    static const ground_constraint constraints[CONSTRAINT_TOTAL] = {
        [CONSTRAINT_FREE] = GROUND_FREE,    [CONSTRAINT_DIRECTION] = GROUND_DIRECTION,
        [CONSTRAINT_LINE] = GROUND_LINE,    [CONSTRAINT_SEGMENT] = GROUND_SEGMENT,
        [CONSTRAINT_ROUTE] = GROUND_PLACES, [CONSTRAINT_SITES] = GROUND_PLACES};
    ground *problem = &files->problem;
    problem->flat = (plane){.geodesy = files->known.geodesy,
                            .threads = files->sets[DATASET_POINTS].settings.threads,
                            .given = files->known.plane};
    problem->constraint = constraints[answer->constraint];
    problem->parts = answer->places;
    problem->weights = files->weights =
        answer->weights ? weights_as_doubles(answer->weights) : NULL;
    problem->most_outliers = answer->most_outliers;
    if (!ground_project(problem)) {
        return false;
    }
    answer->ground = problem;
    answer->points = problem->plane_points;
    answer->places = &problem->image.shape;
    files->centers = problem->plane_claimed;
    return true;
}

bool pose_problem(inputs *files, const arguments *words, kcl_options *options, report *answer) {
    const point_list *points = &files->sets[DATASET_POINTS].content.points;
    answer->points = points->points;
    answer->names = words->given[OPTION_ID] ? &points->names : NULL;
    answer->weights = words->given[OPTION_WEIGHT] ? &points->weights : NULL;
    answer->places = answer->given_places =
        files->ends.vertices ? &files->ends : &files->sets[DATASET_PLACES].content.lines;
    files->centers = dataset_points(&files->sets[DATASET_CENTERS]);
    if (!is_on_ground(files)) {
        warn_of_plane_coordinates(files);
    }
    return (!is_on_ground(files) || move_into_plane(files, answer)) &&
           (!answer->weights || accepted("--weight", set_weights(options, answer->weights))) &&
           set_places(options, answer->constraint, answer->places);
}

void inputs_clear(inputs *files) {
    ground_clear(&files->problem);
    free(files->weights);
    systems_clear(&files->known);
    route_clear(&files->ends);
    for (dataset_role role = 0; role < DATASET_TOTAL; role++) {
        dataset_clear(&files->sets[role]);
    }
}
