/* Coordinate systems and geodesics, through PROJ. */
#include "../../support/parallel.h"
#include "../geodesy.h"

#include <geodesic.h>
#include <math.h>
#include <proj.h>
#include <proj_experimental.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

struct crs_objects {
    PJ_CONTEXT *context;
    PJ *horizontal; /* with x as the longitude or easting */
    PJ *to_wgs84;
};

static PJ_CONTEXT *offline_context(void) {
    PJ_CONTEXT *context = require(proj_context_create());
    (void)proj_context_set_enable_network(context, 0);
    proj_context_use_proj4_init_rules(context, 1); /* for +init=epsg:4326 */
    (void)proj_log_level(context, PJ_LOG_NONE);
    return context;
}

/* Frees `old`. */
static PJ *replace(PJ *old, PJ *successor) {
    proj_destroy(old);
    return successor;
}

static PJ *parse(PJ_CONTEXT *context, const char *definition) {
    span text = span_trim(span_of(definition));
    unsigned long long code = 0;
    bool parameters = span_starts(text, "+") || span_starts(text, "proj=");
    char *spelled =
        format_text("%s%.*s%s", span_to_count(text, &code) ? "EPSG:" : "", (int)span_length(text),
                    text.begin, parameters && !span_contains(text, "type=crs") ? " +type=crs" : "");
    PJ *object = proj_create(context, spelled);
    free(spelled);
    return object;
}

static const char *skip_punctuation(const char *text) {
    while (*text && !is_letter(*text) && !is_digit(*text)) {
        text++;
    }
    return text;
}

/* PROJ takes a bare word for any name that contains it: "foo" is Amersfoort. */
static bool is_guess(const char *definition, const char *name) {
    unsigned long long code = 0;
    if (strpbrk(definition, ":=[{") || span_to_count(span_trim(span_of(definition)), &code)) {
        return false;
    }
    for (;; definition++, name++) {
        definition = skip_punctuation(definition);
        name = skip_punctuation(name);
        if (!*name || lower_case(*definition) != lower_case(*name)) {
            return *name || *definition;
        }
    }
}

/* One that is given by its parameters goes by those. */
static const char *name_of(const PJ *object, const char *definition) {
    const char *name = proj_get_name(object);
    bool unnamed = !name || strcmp(name, "unknown") == 0;
    return !unnamed ? name : strpbrk(definition, "[{") ? "a system without a name" : definition;
}

/* Sets the system's kind and unit; false if it is neither geographic nor projected. */
static bool classify(crs *system) {
    PJ_CONTEXT *context = system->objects->context;
    PJ *base = proj_clone(context, system->objects->horizontal);
    if (base && proj_get_type(base) == PJ_TYPE_BOUND_CRS) {
        base = replace(base, proj_get_source_crs(context, base));
    }
    PJ_TYPE type = base ? proj_get_type(base) : PJ_TYPE_UNKNOWN;
    system->geographic = type == PJ_TYPE_GEOGRAPHIC_2D_CRS || type == PJ_TYPE_GEOGRAPHIC_3D_CRS;
    PJ *axes = system->geographic || type == PJ_TYPE_PROJECTED_CRS
                   ? proj_crs_get_coordinate_system(context, base)
                   : NULL;
    bool known = axes && proj_cs_get_axis_info(context, axes, 0, NULL, NULL, NULL, &system->unit,
                                               NULL, NULL, NULL);
    if (known && system->geographic) {
        const double scale = 1e12; /* files write the degree to 15 digits or so */
        system->unit = round(system->unit * 180 / M_PI * scale) / scale;
    }
    proj_destroy(axes);
    proj_destroy(base);
    return known;
}

static bool change_to_metres(crs *system) {
    static const char *const one_line[] = {"MULTILINE=NO", NULL};
    struct crs_objects *own = system->objects;
    own->horizontal =
        replace(own->horizontal, proj_crs_alter_cs_linear_unit(own->context, own->horizontal,
                                                               "metre", 1, "EPSG", "9001"));
    const char *text =
        own->horizontal ? proj_as_wkt(own->context, own->horizontal, PJ_WKT2_2019, one_line) : NULL;
    if (text) {
        free(system->definition);
        system->definition = format_text("%s", text);
        system->unit = 1;
    }
    return text != NULL;
}

static bool connect_to_wgs84(crs *system) {
    struct crs_objects *own = system->objects;
    PJ *wgs84 = proj_create(own->context, "OGC:CRS84");
    PJ *operation =
        wgs84 ? proj_create_crs_to_crs_from_pj(own->context, own->horizontal, wgs84, NULL, NULL)
              : NULL;
    system->wgs84 =
        operation && proj_is_equivalent_to_with_ctx(own->context, own->horizontal, wgs84,
                                                    PJ_COMP_EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS);
    own->to_wgs84 = operation;
    proj_destroy(wgs84);
    return operation != NULL;
}

static bool set_up(crs *system, const char *source, bool in_metres) {
    struct crs_objects *own = system->objects;
    if (!proj_context_get_database_path(own->context)) {
        return complain("%s: PROJ cannot find its database, proj.db; install proj-data", source);
    }
    own->horizontal = parse(own->context, system->definition);
    excerpt given = excerpt_of(span_of(system->definition));
    if (!own->horizontal || !proj_is_crs(own->horizontal)) {
        return complain("%s: '%s' is no coordinate system that PROJ knows; try a code such as "
                        "EPSG:4326",
                        source, given.text);
    }
    system->name = format_text("%s", name_of(own->horizontal, system->definition));
    if (is_guess(system->definition, system->name)) {
        return complain("%s: '%s' is no coordinate system that PROJ knows; did you mean '%s'?",
                        source, given.text, system->name);
    }
    if (proj_get_type(own->horizontal) == PJ_TYPE_COMPOUND_CRS) {
        own->horizontal =
            replace(own->horizontal, proj_crs_get_sub_crs(own->context, own->horizontal, 0));
    }
    if (!own->horizontal || !classify(system)) {
        return complain("%s: the system '%s' is neither geographic nor projected", source,
                        system->name);
    }
    bool fine = !in_metres || system->geographic || system->unit == 1 || change_to_metres(system);
    if (fine) {
        own->horizontal = replace(own->horizontal,
                                  proj_normalize_for_visualization(own->context, own->horizontal));
    }
    return (fine && own->horizontal && connect_to_wgs84(system)) ||
           complain("%s: PROJ finds no way from the system '%s' to WGS 84", source, system->name);
}

static void crs_free(crs *system) {
    if (!system) {
        return;
    }
    proj_destroy(system->objects->to_wgs84);
    proj_destroy(system->objects->horizontal);
    proj_context_destroy(system->objects->context);
    free(system->objects);
    free(system->definition);
    free(system->name);
    free(system);
}

static crs *crs_new(const char *definition, const char *source, bool in_metres) {
    crs *system = allocate(1, sizeof *system);
    system->definition = format_text("%s", definition);
    system->objects = allocate(1, sizeof *system->objects);
    system->objects->context = offline_context();
    if (set_up(system, source, in_metres)) {
        return system;
    }
    crs_free(system);
    return NULL;
}

static bool crs_equal(const crs *a, const crs *b) {
    return proj_is_equivalent_to_with_ctx(a->objects->context, a->objects->horizontal,
                                          b->objects->horizontal, PJ_COMP_EQUIVALENT);
}

/* ---- Moving coordinates ---- */

typedef struct move {
    PJ *operation;
    PJ_DIRECTION direction;
    double *xy;
    size_t count;
    pthread_mutex_t lock; /* guards the operation while threads share it */
} move;

/* An operation has state, so each thread uses a copy. */
static void move_range(void *data, size_t begin, size_t end) {
    move *job = data;
    PJ_CONTEXT *context = end - begin < job->count ? offline_context() : NULL;
    pthread_mutex_lock(&job->lock);
    PJ *copy = context ? proj_clone(context, job->operation) : NULL;
    if (copy) {
        pthread_mutex_unlock(&job->lock);
    }
    double *xy = job->xy + 2 * begin;
    (void)proj_trans_generic(copy ? copy : job->operation, job->direction, xy, 2 * sizeof *xy,
                             end - begin, xy + 1, 2 * sizeof *xy, end - begin, NULL, 0, 0, NULL, 0,
                             0);
    if (!copy) {
        pthread_mutex_unlock(&job->lock);
    }
    proj_destroy(copy);
    if (context) {
        proj_context_destroy(context);
    }
}

static void move_all(const crs *system, PJ_DIRECTION direction, double *xy, size_t count,
                     size_t threads) {
    move job = {system->objects->to_wgs84, direction, NULL, count, PTHREAD_MUTEX_INITIALIZER};
    job.xy = xy;
    if (!system->wgs84) {
        run_in_parallel(move_range, &job, count, threads);
    }
}

static void to_positions(const crs *system, double *xy, size_t count, size_t threads) {
    move_all(system, PJ_FWD, xy, count, threads);
}

static void from_positions(const crs *system, double *xy, size_t count, size_t threads) {
    move_all(system, PJ_INV, xy, count, threads);
}

/* ---- Geodesics ---- */

static struct geod_geodesic ellipsoid;

__attribute__((constructor)) static void define_ellipsoid(void) {
    geod_init(&ellipsoid, 6378137, 1 / 298.257223563);
}

static geodesic between(const double from[2], const double to[2]) {
    geodesic way = {0};
    geod_inverse(&ellipsoid, from[1], from[0], to[1], to[0], &way.length, &way.azimuth, NULL);
    return way;
}

static void to_polar(const double from[2], double *positions, size_t count) {
    for (double *pair = positions; pair < positions + 2 * count; pair += 2) {
        geodesic way = between(from, pair);
        pair[0] = way.length;
        pair[1] = way.azimuth;
    }
}

static double travel(const double from[2], geodesic way, double to[2]) {
    double azimuth = 0;
    geod_direct(&ellipsoid, from[1], from[0], way.azimuth, way.length, &to[1], &to[0], &azimuth);
    /* Rounded as the back azimuth is, which is all that pyproj tells the Python package. A last bit
     * here can move a center that has room to spare, and the two should agree. */
    return azimuth - copysign(180, azimuth) + copysign(180, azimuth);
}

MODULE_EXPORT const geodesy_module kcline_proj = {MODULE_INTERFACE, crs_new,      crs_free,
                                                  crs_equal,        to_positions, from_positions,
                                                  between,          to_polar,     travel};
