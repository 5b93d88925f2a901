#include "systems.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

bool systems_open(systems *known, const arguments *words, const dataset sets[DATASET_TOTAL]) {
    const char *given = words->given[OPTION_CRS], *plane = words->given[OPTION_PLANE];
    bool on_ground = given != NULL;
    for (dataset_role role = 0; role < DATASET_TOTAL; role++) {
        on_ground = on_ground || sets[role].content.system;
    }
    if (!on_ground) {
        return true;
    }
    known->geodesy = load_geodesy(given ? "--crs" : "solving on the ground");
    if (!known->geodesy) {
        return false;
    }
    known->given = given ? known->geodesy->crs_new(given, "--crs", false) : NULL;
    if (given && !known->given) {
        return false;
    }
    known->plane = plane ? known->geodesy->crs_new(plane, "--plane", true) : NULL;
    return !plane || (known->plane &&
                      (!known->plane->geographic ||
                       complain("--plane: the system '%s' is geographic; give a projected one",
                                known->plane->name)));
}

void systems_clear(systems *known) {
    if (!known->geodesy) {
        return;
    }
    known->geodesy->crs_free(known->given);
    known->geodesy->crs_free(known->plane);
    for (size_t i = 0; i < known->other_count; i++) {
        known->geodesy->crs_free(known->others[i]);
    }
}

static const crs *defined_as(systems *known, const char *definition, const char *file) {
    for (size_t i = 0; i < known->other_count; i++) {
        if (strcmp(known->others[i]->definition, definition) == 0) {
            return known->others[i];
        }
    }
    crs *system = known->geodesy->crs_new(definition, file, false);
    if (system) {
        known->others[known->other_count++] = system;
    }
    return system;
}

static bool exceeds_degrees(const kcl_points *points) {
    for (size_t i = 0; i < kcl_points_count(points); i++) {
        double xy[2];
        (void)kcl_points_get_doubles(points, i, xy);
        if (fabs(xy[0]) > 360 || fabs(xy[1]) > 360) {
            return true;
        }
    }
    return false;
}

static const crs *choose_system(systems *known, const dataset *set, const crs *otherwise) {
    const crs *given = known->given;
    system_hint hint = dataset_hint(set);
    /* People write projected coordinates to GeoJSON, and nothing there says so. */
    bool mislabelled = set->content.system_implied && given && !given->geographic &&
                       exceeds_degrees(dataset_points(set));
    if (set->content.system && !mislabelled) {
        return defined_as(known, set->content.system, set->name);
    }
    if (hint.srid) {
        char *code = format_text("EPSG:%lu", hint.srid);
        const crs *system = defined_as(known, code, set->name);
        free(code);
        return system;
    }
    if (hint.degrees && !(given && given->geographic)) {
        return defined_as(known, "EPSG:4326", set->name);
    }
    if (otherwise && !hint.degrees) {
        return otherwise;
    }
    if (!given) {
        complain(
            "%s: it states no coordinate system%s, and another file does; give its system with "
            "--crs, as in --crs EPSG:4326 for longitude and latitude",
            set->name, set->is_map ? "" : " and has no columns of longitude and latitude");
    }
    known->given_is_used = true;
    return given;
}

const crs *system_of(systems *known, const dataset *set, const crs *otherwise) {
    if (dataset_hint(set).latitude_first) {
        complain("%s: on the ground x is always the longitude; swap the two columns in the option, "
                 "or mend the header if it names them the wrong way round",
                 set->name);
        return NULL;
    }
    const crs *system = choose_system(known, set, otherwise);
    if (system) {
        complain("%s: the coordinates are in %s", set->name,
                 excerpt_of(span_of(system->name)).text);
        known->given_is_used = known->given_is_used ||
                               (known->given && known->geodesy->crs_equal(system, known->given));
    }
    return system;
}
