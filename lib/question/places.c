#include "question/places.h"

#include "number/digits.h"
#include "number/rational.h"
#include "route/scene.h"

enum {
    SPARE_BITS = 64
};

/* The walk along one part: bounds on its length up to `vertex`, which lies at `xy`. They are equal
 * while all its lengths are rational. */
typedef struct odometer {
    const kcl_polylines *route;
    mpfr_prec_t bits;
    size_t part, vertex;
    mpq_t xy[2], bounds[2];
} odometer;

/* Adds the distance from the walk's vertex to a point. */
static void add_distance(odometer *walk, mpq_t bounds[2], mpq_t to[2]) {
    mpq_t square, term;
    mpq_inits(square, term, NULL);
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_sub(term, to[axis], walk->xy[axis]);
        mpq_mul(term, term, term);
        mpq_add(square, square, term);
    }
    const bool rational = kcl_rational_sqrt(term, square);
    for (size_t side = 0; side < 2; side++) {
        if (!rational) {
            kcl_rational_sqrt_bound(term, square, walk->bits, side == 0 ? MPFR_RNDD : MPFR_RNDU);
        }
        mpq_add(bounds[side], walk->bounds[side], term);
    }
    mpq_clears(square, term, NULL);
}

static void walk_to(kcl_context *context, odometer *walk, const kcl_place *place) {
    const size_t start = kcl_part_start(walk->route, place->part);
    if (walk->part != place->part) {
        walk->part = place->part;
        walk->vertex = start;
        kcl_points_get(&walk->route->vertices, start, walk->xy[0], walk->xy[1]);
        mpq_set_ui(walk->bounds[0], 0, 1);
        mpq_set_ui(walk->bounds[1], 0, 1);
    }
    mpq_t next[2];
    mpq_inits(next[0], next[1], NULL);
    while (walk->vertex < start + place->segment && !kcl_given_up(context)) {
        kcl_points_get(&walk->route->vertices, ++walk->vertex, next[0], next[1]);
        add_distance(walk, walk->bounds, next);
        mpq_swap(walk->xy[0], next[0]);
        mpq_swap(walk->xy[1], next[1]);
    }
    mpq_clears(next[0], next[1], NULL);
}

/* Returns false if the bounds do not round alike. */
static bool write_along(kcl_context *context, odometer *walk, kcl_place *place, size_t digits) {
    mpq_t along[2];
    mpq_inits(along[0], along[1], NULL);
    walk_to(context, walk, place);
    add_distance(walk, along, place->xy);
    kcl_rational_round(along[0], along[0], digits, MPFR_RNDN);
    kcl_rational_round(along[1], along[1], digits, MPFR_RNDN);
    const bool certain = mpq_equal(along[0], along[1]);
    if (certain) {
        kcl_text_add_number(context, &place->along, along[0], digits, MPFR_RNDN);
    }
    mpq_clears(along[0], along[1], NULL);
    return certain;
}

/* A sum of lengths is irrational if one of them is, so enough bits decide its rounding. */
static void measure_places(kcl_context *context, const kcl_options *options, kcl_place *places,
                           size_t count) {
    odometer walk = {.route = &options->route, .part = SIZE_MAX};
    walk.bits = kcl_bits_beyond((long)options->digits) + SPARE_BITS;
    mpq_inits(walk.xy[0], walk.xy[1], walk.bounds[0], walk.bounds[1], NULL);
    for (size_t i = 0; i < count && !kcl_failed(context);) {
        if (write_along(context, &walk, &places[i], options->digits)) {
            i++;
        } else {
            walk.bits *= 2;
            walk.part = SIZE_MAX;
        }
    }
    mpq_clears(walk.xy[0], walk.xy[1], walk.bounds[0], walk.bounds[1], NULL);
}

/* `part` is that of the place before. */
static void locate_on_track(kcl_place *place, const kcl_question *question, size_t vertex,
                            mpq_srcptr position, size_t part) {
    const kcl_polylines *route = question->route;
    mpq_t share, step[2];
    mpq_inits(share, step[0], step[1], NULL);
    mpq_set(share, position);
    const size_t source = kcl_given_place(&question->problem.scene->track, vertex, share);
    while (kcl_part_start(route, part + 1) <= source) {
        part++;
    }
    const size_t start = kcl_part_start(route, part);
    const bool last = source + 1 == kcl_part_start(route, part + 1);
    place->part = part;
    place->segment = source - start - (last && source > start);
    kcl_points_get(&route->vertices, source, place->xy[0], place->xy[1]);
    kcl_points_get(&route->vertices, source + !last, step[0], step[1]);
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_sub(step[axis], step[axis], place->xy[axis]);
        mpq_mul(step[axis], step[axis], share);
        mpq_add(place->xy[axis], place->xy[axis], step[axis]);
    }
    mpq_clears(share, step[0], step[1], NULL);
}

static void locate_on_line(kcl_place *place, const kcl_question *question, const kcl_line *line,
                           mpq_srcptr position) {
    kcl_line_point(place->xy[0], place->xy[1], line, position);
    kcl_view_leave_point(&question->view, place->xy[0], place->xy[1]);
}

kcl_place *kcl_find_places(kcl_context *context, const kcl_question *question,
                           const kcl_answer *answer) {
    kcl_place *places = kcl_allocate(context, answer->center_count, sizeof *places);
    mpq_t spare;
    mpq_init(spare);
    for (size_t i = 0; places && i < answer->center_count; i++) {
        mpq_inits(places[i].xy[0], places[i].xy[1], NULL);
        if (answer->vertices) {
            locate_on_track(&places[i], question, answer->vertices[i], answer->positions[i],
                            i > 0 ? places[i - 1].part : 0);
        } else {
            locate_on_line(&places[i], question, &answer->line,
                           kcl_answer_position(answer, i, spare));
        }
    }
    mpq_clear(spare);
    if (places && question->options->domain != KCL_WHOLE_LINE) {
        measure_places(context, question->options, places, answer->center_count);
    }
    return places;
}

void kcl_free_places(kcl_place *places, size_t count) {
    for (size_t i = 0; places && i < count; i++) {
        mpq_clears(places[i].xy[0], places[i].xy[1], NULL);
        kcl_release(places[i].along.bytes);
    }
    kcl_release(places);
}
