#include "route/track.h"

#include "number/rational.h"
#include "route/part_order.h"

/* The view is not turned, so each axis enters it alone. */
static void fetch(const void *source, size_t slot, mpq_ptr value) {
    const kcl_track *track = source;
    kcl_points_exact(track->given, track->sources[slot / 2], slot % 2, value);
    if (track->view->storage) {
        mpq_sub(value, value, track->view->origin[slot % 2]);
        kcl_rational_scale10(value, value, -track->view->exponent);
    }
}

void kcl_vertex_reals(const kcl_track *track, kcl_arena *arena, size_t vertex, kcl_real xy[2]) {
    const bool exact = !track->view->storage && !track->given->tags;
    for (size_t axis = 0; axis < 2; axis++) {
        const double value = track->at[vertex][axis];
        xy[axis] =
            exact ? kcl_real_d(arena, value)
                  : kcl_real_lazy(arena, kcl_stored_ball(value), fetch, track, 2 * vertex + axis);
    }
}

void kcl_place_reals(const kcl_track *track, kcl_arena *arena, size_t vertex, kcl_real t,
                     kcl_real xy[2]) {
    kcl_vertex_reals(track, arena, vertex, xy);
    if (kcl_is_linked(track, vertex)) {
        kcl_real next[2];
        kcl_vertex_reals(track, arena, vertex + 1, next);
        for (size_t axis = 0; axis < 2; axis++) {
            xy[axis] = kcl_add(xy[axis], kcl_mul(t, kcl_sub(next[axis], xy[axis])));
        }
    }
}

static void append_leg(kcl_track *track, const kcl_polylines *lines, kcl_leg leg) {
    const size_t begin = kcl_part_start(lines, leg.part);
    const size_t end = kcl_part_start(lines, (size_t)leg.part + 1);
    const size_t first = track->count;
    for (size_t step = 0; step < end - begin; step++) {
        const size_t i = leg.reversed ? end - 1 - step : begin + step;
        if (i + 1 < end && kcl_points_equal(track->given, i, i + 1)) {
            continue;
        }
        if (track->count > first) {
            kcl_set_bit(track->linked, track->count - 1);
        }
        track->sources[track->count++] = (uint32_t)i;
    }
}

size_t kcl_given_place(const kcl_track *track, size_t vertex, mpq_ptr t) {
    if (mpq_sgn(t) == 0 || track->sources[vertex] < track->sources[vertex + 1]) {
        return track->sources[vertex];
    }
    mpz_sub(mpq_numref(t), mpq_denref(t), mpq_numref(t));
    return track->sources[vertex + 1];
}

static void enter_vertices(kcl_track *track) {
    mpq_t value;
    mpq_init(value);
    for (size_t slot = 0; slot < 2 * track->count; slot++) {
        double *to = &track->at[slot / 2][slot % 2];
        if (track->view->storage) {
            fetch(track, slot, value);
            *to = kcl_rational_double(value, MPFR_RNDN);
        } else {
            *to = track->given->axes[slot % 2][track->sources[slot / 2]];
        }
    }
    mpq_clear(value);
}

static void build_boxes(kcl_context *context, kcl_track *track) {
    for (track->leaves = 1; track->leaves * KCL_LEAF_VERTICES < track->count;) {
        track->leaves *= 2;
    }
    track->boxes = kcl_allocate(context, track->leaves, 2 * sizeof *track->boxes);
    if (!track->boxes) {
        return;
    }
    kcl_extent *leaves = track->boxes + track->leaves;
    for (size_t i = 0; i < track->leaves; i++) {
        leaves[i] = KCL_NO_EXTENT;
    }
    for (size_t vertex = 0; vertex < track->count; vertex++) {
        const kcl_extent box = kcl_vertex_box(track, vertex);
        kcl_extend(&leaves[vertex / KCL_LEAF_VERTICES], &box);
        if (vertex > 0 && kcl_is_linked(track, vertex - 1)) {
            kcl_extend(&leaves[(vertex - 1) / KCL_LEAF_VERTICES], &box);
        }
    }
    for (size_t i = track->leaves; --i > 0;) {
        track->boxes[i] = track->boxes[2 * i];
        kcl_extend(&track->boxes[i], &track->boxes[2 * i + 1]);
    }
}

void kcl_track_init(kcl_context *context, kcl_track *track, const kcl_view *view,
                    const kcl_polylines *lines) {
    const size_t most = lines->vertices.count;
    *track = (kcl_track){.view = view, .given = &lines->vertices};
    track->sources = kcl_allocate(context, most, sizeof *track->sources);
    track->at = kcl_allocate(context, most, sizeof *track->at);
    track->linked = kcl_allocate(context, most / 64 + 1, sizeof *track->linked);
    kcl_leg *order = kcl_order_parts(context, lines);
    if (track->sources && track->at && track->linked && order) {
        for (size_t i = 0; i < lines->part_count; i++) {
            append_leg(track, lines, order[i]);
        }
        enter_vertices(track);
        build_boxes(context, track);
    }
    kcl_release(order);
}

void kcl_track_clear(kcl_track *track) {
    kcl_release(track->sources);
    kcl_release((void *)track->at);
    kcl_release(track->linked);
    kcl_release(track->boxes);
}
