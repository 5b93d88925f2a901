#include "geojson.h"

#include "../ground/outline.h"
#include "json_text.h"

#include <stdlib.h>

/* Leaves the properties open. */
static void begin_feature(collection *map, const report *answer, const char *kind) {
    (void)fprintf(map->out, "%s\n{\"type\": \"Feature\", \"properties\": {\"kind\": \"%s\"",
                  map->features++ ? "," : "", kind);
    if (answer->in_range) {
        (void)fprintf(map->out, ", \"k\": %zu", answer->k);
    }
}

static void begin_geometry(FILE *out, const char *multi, const char *type) {
    (void)fprintf(out, "}, \"geometry\": {\"type\": \"%s%s\", \"coordinates\": ", multi, type);
}

/* To a hundredth of a millimetre, and never -0. */
static double rounded(double degrees) {
    return round(degrees * 1e10) / 1e10 + 0.0;
}

/* Ends the feature. */
static void put_outline(FILE *out, const outline *shape, bool polygon) {
    bool multi = shape->pieces > 1;
    begin_geometry(out, multi ? "Multi" : "", polygon ? "Polygon" : "LineString");
    put_text(out, multi ? "[" : "");
    for (size_t piece = 0, i = 0; piece < shape->pieces; piece++) {
        (void)fprintf(out, "%s%s", piece ? "," : "", polygon ? "[[" : "[");
        for (size_t first = i; i < shape->ends[piece]; i++) {
            (void)fprintf(out, "%s[%.13g,%.13g]", i > first ? "," : "",
                          rounded(shape->positions[2 * i]), rounded(shape->positions[2 * i + 1]));
        }
        put_text(out, polygon ? "]]" : "]");
    }
    put_text(out, multi ? "]}}" : "}}");
}

static void put_disk_properties(FILE *out, const report *answer, const printed_cover *cover,
                                size_t index, size_t points) {
    (void)fprintf(out, ", \"center\": %zu, \"points\": %zu, \"radius\": ", index, points);
    put_exact(out, cover->radius);
    if (answer->weights) {
        (void)fprintf(out, ", \"reach\": %.3f",
                      ceil(answer->on_ground->centers[index].reach * 1e3) / 1e3);
    }
    place where = place_of(answer, index);
    if (answer->constraint == CONSTRAINT_SITES) {
        (void)fprintf(out, ", \"site\": %zu", where.part);
    } else if (has_places(answer)) {
        (void)fprintf(out, ", \"part\": %zu, \"segment\": %zu, \"along\": ", where.part,
                      where.segment);
        put_along(out, answer, &where);
    }
}

/* The unit ball of another metric reaches this far. */
static double widest_radius(const report *answer) {
    double p = strtod(answer->metric + 1, NULL);
    return answer->on_ground->scale.most * (p > 2 ? pow(2, 0.5 - 1 / p) : 1);
}

static void add_disks(collection *map, const report *answer, const printed_cover *cover,
                      const size_t *sizes) {
    const ground_cover *measured = answer->on_ground;
    for (size_t i = 0; i < measured->count && !ferror(map->out); i++) {
        const ground_center *center = &measured->centers[i];
        const double position[2] = {mpq_get_d(center->position[0]), mpq_get_d(center->position[1])};
        double radius = answer->weights ? center->reach : mpq_get_d(cover->radius);
        outline disk = {0};
        if (answer->euclidean || radius * widest_radius(answer) > WIDEST_DISK) {
            outline_disk(&disk, answer->ground->flat.geodesy, position,
                         answer->euclidean ? radius : INFINITY);
        } else {
            outline_ball(&disk, &answer->ground->flat, position, radius,
                         strtod(answer->metric + 1, NULL));
        }
        begin_feature(map, answer, "disk");
        put_disk_properties(map->out, answer, cover, i, sizes[i]);
        put_outline(map->out, &disk, true);
        outline_clear(&disk);
    }
}

static void add_centers(collection *map, const report *answer, const printed_cover *cover,
                        const size_t *sizes) {
    for (size_t i = 0; i < answer->on_ground->count && !ferror(map->out); i++) {
        const ground_center *center = &answer->on_ground->centers[i];
        begin_feature(map, answer, "center");
        put_disk_properties(map->out, answer, cover, i, sizes[i]);
        begin_geometry(map->out, "", "Point");
        put_text(map->out, "[");
        put_pair(map->out, center->position[0], ",", center->position[1]);
        put_text(map->out, "]}}");
    }
}

/* Clears the outline. */
static void add_line(collection *map, const report *answer, outline *line, size_t part) {
    if (line->pieces > 0) {
        begin_feature(map, answer, "line");
        if (answer->constraint == CONSTRAINT_ROUTE) {
            (void)fprintf(map->out, ", \"part\": %zu", part);
        }
        put_outline(map->out, line, false);
    }
    outline_clear(line);
}

static void add_route(collection *map, const report *answer) {
    const route_image *image = &answer->ground->image;
    for (size_t part = 0; part < image->shape.parts && !ferror(map->out); part++) {
        size_t first = image->first_vertices[part];
        outline line = {0};
        outline_line(&line, image->positions + 2 * first, image->shape.sizes[part]);
        add_line(map, answer, &line, image->sources[first].part);
    }
}

/* A whole line is drawn as far as its disks reach. */
static void add_straight_line(collection *map, const report *answer, double radius) {
    double ends[4], point[2], direction[2];
    if (answer->constraint == CONSTRAINT_SEGMENT) {
        (void)kcl_points_get_doubles(answer->places->vertices, 0, ends);
        (void)kcl_points_get_doubles(answer->places->vertices, 1, ends + 2);
    } else if (kcl_result_center(answer->result, 0, ends) == KCL_OK) {
        (void)kcl_result_center(answer->result, answer->on_ground->count - 1, ends + 2);
        (void)kcl_result_line(answer->result, point, direction);
        double slant = atan2(direction[1], direction[0]);
        const double heading[2] = {cos(slant), sin(slant)};
        double more = copysign(fmin(radius, WIDEST_DISK),
                               (ends[2] - ends[0]) * heading[0] + (ends[3] - ends[1]) * heading[1]);
        for (size_t axis = 0; axis < 2; axis++) {
            ends[axis] -= more * heading[axis];
            ends[2 + axis] += more * heading[axis];
        }
    } else {
        return;
    }
    outline line = {0};
    outline_plane_segment(&line, &answer->ground->flat, ends, ends + 2);
    add_line(map, answer, &line, 0);
}

static void add_point(collection *map, const report *answer, size_t index, bool in_support) {
    size_t label = kcl_result_label(answer->result, index);
    const double *position = answer->ground->points.positions + 2 * index;
    begin_feature(map, answer, "point");
    (void)fprintf(map->out, ", \"point\": %zu", index);
    if (answer->names) {
        put_string_member(map->out, ", ", "name", name_at(answer->names, index));
    }
    if (label == SIZE_MAX) {
        put_text(map->out, ", \"center\": null");
    } else {
        (void)fprintf(map->out, ", \"center\": %zu", label);
    }
    (void)fprintf(map->out, ", \"support\": %s", in_support ? "true" : "false");
    begin_geometry(map->out, "", "Point");
    (void)fprintf(map->out, "[%.15g,%.15g]}}", position[0], position[1]);
}

/* Without a cover, the points out of reach. */
static void add_points(collection *map, const report *answer) {
    size_t count = has_cover(answer) ? kcl_points_count(answer->points) : uncovered_count(answer);
    for (size_t i = 0, next = 0; i < count && !ferror(map->out); i++) {
        size_t index = has_cover(answer) ? i : kcl_result_uncovered(answer->result, i);
        bool in_support = kcl_result_support(answer->result, next) == index;
        next += in_support;
        add_point(map, answer, index, in_support);
    }
}

static void add_cover(collection *map, const report *answer) {
    printed_cover cover;
    printed_cover_init(&cover, answer, false);
    size_t *sizes = cluster_sizes(answer);
    add_centers(map, answer, &cover, sizes);
    add_disks(map, answer, &cover, sizes);
    if (answer->constraint != CONSTRAINT_ROUTE && answer->constraint != CONSTRAINT_SITES) {
        double radius = answer->weights ? 0 : mpq_get_d(cover.radius);
        for (size_t i = 0; i < answer->on_ground->count; i++) {
            radius = fmax(radius, answer->on_ground->centers[i].reach);
        }
        add_straight_line(map, answer, radius);
    }
    free(sizes);
    printed_cover_clear(&cover);
}

/* A foreign member, with what no feature can say. */
static void put_summary(FILE *out, const report *answer) {
    put_string_member(out, "\n\"kcline\": {", "status", status_name(answer->result));
    if (answer->command == COMMAND_VERIFY) {
        const char *reason = NULL;
        put_string_member(out, ", ", "verdict", verdict_name(answer->result, &reason));
        put_string_member(out, ", ", "reason", reason);
    }
    put_text(out, ", \"lower\": ");
    put_exact(out, answer->on_ground->lower);
    if (has_cover(answer)) {
        put_text(out, ", \"upper\": ");
        put_exact(out, answer->on_ground->upper);
    }
    put_string_member(out, ", ", "plane", answer->ground->flat.definition);
    put_text(out, "},");
}

void collection_add(collection *map, const report *answer) {
    if (map->answers++ == 0) {
        put_text(map->out, "{\"type\": \"FeatureCollection\",");
        if (!answer->in_range) {
            put_summary(map->out, answer);
        }
        put_text(map->out, "\n\"features\": [");
    }
    if (has_cover(answer)) {
        add_cover(map, answer);
    }
    if (answer->constraint == CONSTRAINT_ROUTE && map->answers == 1) {
        report once = *answer;
        once.in_range = false;
        add_route(map, &once);
    }
    if (answer->labels) {
        add_points(map, answer);
    }
}

void collection_end(const collection *map) {
    put_text(map->out, map->answers > 0 ? "\n]}\n" : "");
}
