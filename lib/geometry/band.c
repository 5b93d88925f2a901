#include "geometry/band.h"

#include "problem/comparer.h"
#include "problem/norm.h"

void kcl_band_init(kcl_band *band) {
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_inits(band->direction[axis], band->start[axis], band->way[axis], NULL);
    }
    mpq_init(band->area);
}

void kcl_band_clear(kcl_band *band) {
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_clears(band->direction[axis], band->start[axis], band->way[axis], NULL);
    }
    mpq_clear(band->area);
}

void kcl_way_between(const kcl_view *view, uint32_t from, uint32_t to, mpq_t way[2]) {
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    kcl_view_get(view, from, x, y);
    kcl_view_get(view, to, way[0], way[1]);
    mpq_sub(way[0], way[0], x);
    mpq_sub(way[1], way[1], y);
    mpq_clears(x, y, NULL);
}

static void span(kcl_band *band, const kcl_view *view, uint32_t first, uint32_t second) {
    kcl_view_get(view, first, band->start[0], band->start[1]);
    kcl_way_between(view, first, second, band->way);
    mpq_t term;
    mpq_init(term);
    mpq_mul(band->area, band->direction[0], band->way[1]);
    mpq_mul(term, band->direction[1], band->way[0]);
    mpq_sub(band->area, band->area, term);
    mpq_clear(term);
}

void kcl_band_narrowest(kcl_context *context, kcl_band *band, const kcl_hull *hull,
                        const kcl_problem *problem, uint32_t support[3]) {
    support[0] = support[2] = hull->vertices[0];
    support[1] = hull->vertices[hull->count - 1];
    if (hull->count > 2) {
        kcl_hull_width(context, hull, problem, support);
    }
    kcl_way_between(problem->view, support[0], support[1], band->direction);
    if (support[0] == support[1]) {
        mpq_set_ui(band->direction[0], 1, 1);
    }
    span(band, problem->view, support[0], support[2]);
}

static void find_extremes(const kcl_comparer *comparer, const kcl_hull *hull,
                          const kcl_real normal[2], uint32_t extremes[2]) {
    for (size_t i = 1; i < hull->count && !kcl_halted_at(comparer->context, i); i++) {
        for (size_t side = 0; side < 2; side++) {
            if (kcl_comparer_along(comparer, hull->vertices[i], extremes[side], normal) ==
                (side ? 1 : -1)) {
                extremes[side] = hull->vertices[i];
            }
        }
    }
}

void kcl_band_fit(kcl_context *context, kcl_band *band, const kcl_hull *hull,
                  const kcl_view *view) {
    uint32_t extremes[2] = {hull->vertices[0], hull->vertices[0]};
    kcl_comparer comparer;
    if (kcl_comparer_init(context, &comparer, view)) {
        /* `way` is free until the extremes are known. */
        mpq_neg(band->way[0], band->direction[1]);
        mpq_set(band->way[1], band->direction[0]);
        kcl_tidy_direction(band->way[0], band->way[1]);
        const kcl_real normal[2] = {kcl_real_q(comparer.arena, band->way[0]),
                                    kcl_real_q(comparer.arena, band->way[1])};
        find_extremes(&comparer, hull, normal, extremes);
    }
    kcl_comparer_clear(&comparer);
    span(band, view, extremes[0], extremes[1]);
}

void kcl_band_width(mpq_ptr out, const kcl_band *band, const kcl_problem *problem,
                    mpfr_rnd_t rounding) {
    kcl_norm_dual_bound(out, problem, band->direction[0], band->direction[1],
                        rounding == MPFR_RNDD ? MPFR_RNDU : MPFR_RNDD);
    mpq_div(out, band->area, out);
}

void kcl_band_line(kcl_line *line, const kcl_band *band, mpq_srcptr share) {
    for (size_t axis = 0; axis < 2; axis++) {
        if (share) {
            mpq_mul(line->point[axis], band->way[axis], share);
        } else {
            mpq_div_2exp(line->point[axis], band->way[axis], 1);
        }
        mpq_add(line->point[axis], line->point[axis], band->start[axis]);
        mpq_set(line->direction[axis], band->direction[axis]);
    }
}
