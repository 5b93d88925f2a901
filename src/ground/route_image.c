#include "route_image.h"

#include "scale.h"

#include <stdlib.h>
#include <string.h>

typedef struct walk {
    const plane *flat;
    const located *vertices;
    normal origin;
    double reach;
    route_image *image; /* NULL to seek the nearest place, by which `reach` then shrinks */
    bool in_part;       /* the image's last part ends where the walk stands */
    double longest_piece;
} walk;

static double chord_to_origin(const walk *state, const double position[2]) {
    normal direction = normal_at(position);
    return squared_chord(&state->origin, &direction);
}

static void keep(walk *state, const double position[2], vertex_source place) {
    route_image *image = state->image;
    if (image->count == image->capacity) {
        image->capacity = 2 * image->capacity + 1024;
        image->positions = reallocate(image->positions, image->capacity, 2 * sizeof(double));
        image->sources = reallocate(image->sources, image->capacity, sizeof *image->sources);
    }
    memcpy(image->positions + 2 * image->count, position, 2 * sizeof *position);
    image->sources[image->count++] = place;
    if (!state->in_part) {
        route_add_part(&image->shape, 0);
    }
    image->shape.sizes[image->shape.parts - 1]++;
    state->in_part = true;
}

/* Whether anything within a piece's length of the position is to be kept. */
static bool visit(walk *state, const double position[2]) {
    double chord = chord_to_origin(state, position);
    if (!state->image) {
        state->reach = fmin(state->reach, greatest_distance(chord));
        return false;
    }
    if (least_distance(chord) > state->reach + PIECE_LENGTH) {
        state->in_part = false;
        return false;
    }
    state->image->radius = fmax(state->image->radius, greatest_distance(chord) + PIECE_LENGTH);
    return true;
}

/* Returns the edge's length. */
static double walk_edge(walk *state, vertex_source start) {
    const geodesy_module *geodesy = state->flat->geodesy;
    const double *from = state->vertices->positions + 2 * start.vertex, *to = from + 2;
    geodesic edge = geodesy->between(from, to);
    if (least_distance(chord_to_origin(state, from)) + least_distance(chord_to_origin(state, to)) >
        2 * state->reach + edge.length) {
        state->in_part = false;
        return edge.length;
    }
    size_t pieces = 1 + (size_t)(edge.length / PIECE_LENGTH);
    double here[2] = {from[0], from[1]}, piece = edge.length / (double)pieces;
    state->longest_piece = fmax(state->longest_piece, piece);
    vertex_source place = start;
    for (size_t i = 1; i <= pieces; i++) {
        bool kept = visit(state, here);
        if (kept && !state->in_part) {
            keep(state, here, place);
        }
        place.along = start.along + piece * (double)i;
        place.vertex = i == pieces ? start.vertex + 1 : SIZE_MAX;
        place.segment += i == pieces;
        if (i == pieces) {
            memcpy(here, to, sizeof here);
        } else {
            (void)geodesy->travel(from, (geodesic){piece * (double)i, edge.azimuth}, here);
        }
        if (kept) {
            keep(state, here, place);
        }
    }
    return edge.length;
}

static void walk_route(walk *state, const route *parts) {
    size_t count = parts->parts ? parts->parts : state->vertices->count;
    for (size_t part = 0, first = 0; part < count; part++) {
        size_t size = parts->parts ? parts->sizes[part] : 1;
        vertex_source place = {part, 0, first, 0};
        state->in_part = false;
        if (size == 1 && visit(state, state->vertices->positions + 2 * first)) {
            keep(state, state->vertices->positions + 2 * first, place);
        }
        for (; place.segment + 1 < size; place.segment++, place.vertex++) {
            place.along += walk_edge(state, place);
        }
        first += size;
    }
}

double distance_to_route(const plane *flat, const located *vertices, const route *parts) {
    walk state = {flat, vertices, normal_at(flat->origin), INFINITY, NULL, false, 0};
    walk_route(&state, &(route){0}); /* the vertices alone rule out most edges */
    if (parts->parts > 0) {
        walk_route(&state, parts);
    }
    return state.reach;
}

/* So short an arc is nearly a parabola, which strays farthest at its middle. */
static double measured_sag(const route_image *image, const plane *flat) {
    double *middles = allocate(image->count, 2 * sizeof *middles), sag = 0;
    for (size_t i = 0; i + 1 < image->count; i++) {
        const double *from = image->positions + 2 * i;
        geodesic way = flat->geodesy->between(from, from + 2);
        (void)flat->geodesy->travel(from, (geodesic){way.length / 2, way.azimuth}, middles + 2 * i);
    }
    plane_project(flat, middles, image->count - 1);
    for (size_t part = 0; part < image->shape.parts; part++) {
        size_t first = image->first_vertices[part];
        for (size_t i = first; i + 1 < first + image->shape.sizes[part]; i++) {
            double a[2], b[2];
            (void)kcl_points_get_doubles(image->shape.vertices, i, a);
            (void)kcl_points_get_doubles(image->shape.vertices, i + 1, b);
            sag = fmax(sag, hypot(middles[2 * i] - (a[0] + b[0]) / 2,
                                  middles[2 * i + 1] - (a[1] + b[1]) / 2));
        }
    }
    free(middles);
    return 2 * sag;
}

/* The vertices that were read keep their own coordinates. */
static bool restore_vertices(route_image *image, const located *vertices) {
    kcl_points *restored = require(kcl_points_new());
    kcl_status status = KCL_OK;
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    for (size_t i = 0; status == KCL_OK && i < image->count; i++) {
        size_t vertex = image->sources[i].vertex;
        (void)kcl_points_get_mpq(vertex == SIZE_MAX ? image->shape.vertices : vertices->points,
                                 vertex == SIZE_MAX ? i : vertex, x, y);
        status = kcl_points_add_mpq(restored, x, y);
    }
    mpq_clears(x, y, NULL);
    kcl_points_free(image->shape.vertices);
    image->shape.vertices = restored;
    return status == KCL_OK || complain("%s: %s", vertices->name, kcl_status_message(status));
}

bool project_route(route_image *image, const plane *flat, const located *vertices,
                   const route *parts, double reach) {
    walk state = {flat, vertices, normal_at(flat->origin), reach, image, false, 0};
    walk_route(&state, parts);
    image->shape.vertices = plane_points_at(flat, image->positions, image->count, vertices->name);
    if (!image->shape.vertices ||
        (is_in_plane(flat, vertices) && !restore_vertices(image, vertices))) {
        return false;
    }
    image->first_vertices = allocate(image->shape.parts, sizeof *image->first_vertices);
    for (size_t part = 1; part < image->shape.parts; part++) {
        image->first_vertices[part] =
            image->first_vertices[part - 1] + image->shape.sizes[part - 1];
    }
    if (parts->parts == 0) {
        image->shape.parts = 0;
    } else {
        image->sag = flat->given ? measured_sag(image, flat)
                                 : greatest_sag(state.longest_piece, image->radius);
    }
    return true;
}

void route_image_clear(route_image *image) {
    route_clear(&image->shape);
    free(image->positions);
    free(image->sources);
    free(image->first_vertices);
}
