/* Width and diameter, by rotating calipers. */
#include "geometry/hull.h"

#include "number/rational.h"
#include "problem/comparer.h"
#include "problem/norm.h"

/* An edge of the hull, and the first vertex that is farthest from it. */
typedef struct caliper {
    uint32_t points[3];
} caliper;

static uint32_t vertex(const kcl_hull *hull, size_t place) {
    return hull->vertices[place < hull->count ? place : place % hull->count];
}

/* One for each edge; NULL when the context halts. */
static caliper *rotate(const kcl_comparer *comparer, const kcl_hull *hull) {
    caliper *calipers = kcl_allocate(comparer->context, hull->count, sizeof *calipers);
    for (size_t i = 0, far = 1; calipers && i < hull->count; i++) {
        if (kcl_halted_at(comparer->context, i)) {
            break;
        }
        const uint32_t a = vertex(hull, i);
        const uint32_t b = vertex(hull, i + 1);
        far = far > i + 2 ? far : i + 2;
        while (far < i + hull->count &&
               kcl_comparer_turn(comparer, a, b, vertex(hull, far), vertex(hull, far + 1)) > 0) {
            far++;
        }
        calipers[i] = (caliper){{a, b, vertex(hull, far)}};
    }
    if (kcl_halted(comparer->context)) {
        kcl_release(calipers);
        return NULL;
    }
    return calipers;
}

/* ---- Width ---- */

typedef struct gauge {
    kcl_comparer comparer;
    const kcl_problem *problem;
    double q;           /* Lp: the dual exponent, roughly */
    kcl_ball edge[2];   /* Lp: the edge last enclosed, scaled to a larger component of 1 */
    kcl_ball edge_dual; /* and its dual length */
} gauge;

/* Returns the width times the edge's dual length. */
static kcl_ball measure(const kcl_view *view, const caliper *at, kcl_ball edge[2]) {
    kcl_ball xy[3][2];
    for (size_t i = 0; i < 3; i++) {
        kcl_view_balls(view, at->points[i], xy[i]);
    }
    kcl_ball_vector(edge, xy[0], xy[1]);
    edge[0] = kcl_ball_abs(edge[0]);
    edge[1] = kcl_ball_abs(edge[1]);
    return kcl_ball_orientation(xy[0], xy[1], xy[2]);
}

/* Under Lp this is an upper bound only, by the triangle inequality with a multiple of the edge last
 * enclosed. Edges turn slowly, so it is often enough. */
static kcl_ball dual_length(const gauge *g, const kcl_ball edge[2]) {
    if (g->problem->norm == KCL_NORM_L2) {
        return kcl_ball_sqrt(kcl_ball_dot(edge, edge));
    }
    if (g->problem->norm == KCL_NORM_BOX) {
        return kcl_ball_add(edge[0], edge[1]);
    }
    const double larger = fmax(edge[0].value, edge[1].value);
    kcl_ball length = kcl_ball_scale(g->edge_dual, larger);
    for (size_t axis = 0; axis < 2; axis++) {
        const kcl_ball rest = kcl_ball_sub(edge[axis], kcl_ball_scale(g->edge[axis], larger));
        length = kcl_ball_add(length, kcl_ball_abs(rest));
    }
    return length;
}

/* Encloses the width; under Lp, a lower bound on it. */
static kcl_ball width_ball(const gauge *g, const caliper *at) {
    kcl_ball edge[2];
    const kcl_ball area = measure(g->comparer.view, at, edge);
    return kcl_ball_div(area, dual_length(g, edge));
}

static double estimate_width(const gauge *g, const caliper *at) {
    if (g->problem->norm != KCL_NORM_LP) {
        const double width = width_ball(g, at).value;
        return width > 0 ? width : INFINITY;
    }
    kcl_ball edge[2];
    const double area = measure(g->comparer.view, at, edge).value;
    const double larger = fmax(edge[0].value, edge[1].value);
    const double ratio = fmin(edge[0].value, edge[1].value) / larger;
    return area / (larger * pow(1 + pow(ratio, g->q), 1 / g->q));
}

/* A starting point only: with a good one, the bounds settle most other edges. */
static size_t propose_narrowest(const gauge *g, const caliper *calipers, size_t count) {
    size_t best = 0;
    double least = INFINITY;
    for (size_t i = 0; i < count && !kcl_halted_at(g->comparer.context, i); i++) {
        const double width = estimate_width(g, &calipers[i]);
        if (width < least) {
            least = width;
            best = i;
        }
    }
    return best;
}

/* Rises with the width: its square under L2, and itself under the box norm. */
static kcl_real exact_width(const gauge *g, const caliper *at) {
    kcl_real xy[3][2];
    kcl_real edge[2];
    kcl_comparer_reals(&g->comparer, at->points, 3, xy);
    kcl_real_vector(edge, xy[0], xy[1]);
    if (g->problem->norm == KCL_NORM_L2) {
        return kcl_real_tangent_radius2(xy[2], xy[0], edge);
    }
    kcl_real parts[2];
    for (size_t axis = 0; axis < 2; axis++) {
        const int sign = kcl_comparer_axis(&g->comparer, at->points[1], at->points[0], axis);
        parts[axis] = kcl_scale(edge[axis], sign);
    }
    return kcl_div(kcl_real_across(xy[2], xy[0], edge), kcl_add(parts[0], parts[1]));
}

static size_t narrowest_exact(const gauge *g, const caliper *calipers, size_t count, size_t best) {
    kcl_context *context = g->comparer.context;
    kcl_ball least = width_ball(g, &calipers[best]);
    kcl_real exact = exact_width(g, &calipers[best]);
    for (size_t i = 0; i < count && !kcl_halted_at(context, i); i++) {
        const kcl_ball width = width_ball(g, &calipers[i]);
        int sign = kcl_ball_compare(width, least);
        if (!kcl_settled(context, (kcl_filtered)sign)) {
            if (i == best || kcl_halted(context)) {
                continue;
            }
            const size_t mark = kcl_arena_mark(g->comparer.arena);
            sign = kcl_real_compare(exact_width(g, &calipers[i]), exact);
            kcl_arena_rollback(g->comparer.arena, mark);
        }
        if (sign < 0) {
            kcl_arena_rollback(g->comparer.arena, 0);
            best = i;
            least = width;
            exact = exact_width(g, &calipers[i]);
        }
    }
    return best;
}

static void enclose_width(gauge *g, kcl_interval *width, const caliper *at) {
    mpq_t xy[3][2], larger;
    mpq_init(larger);
    for (size_t i = 0; i < 3; i++) {
        mpq_inits(xy[i][0], xy[i][1], NULL);
        kcl_view_get(g->comparer.view, at->points[i], xy[i][0], xy[i][1]);
    }
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_sub(xy[1][axis], xy[1][axis], xy[0][axis]);
        mpq_sub(xy[2][axis], xy[2][axis], xy[0][axis]);
        mpq_abs(xy[0][axis], xy[1][axis]);
    }
    mpq_set(larger, xy[0][mpq_cmp(xy[0][1], xy[0][0]) > 0]);
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_div(xy[1][axis], xy[1][axis], larger);
        mpq_mul(xy[2][1 - axis], xy[2][1 - axis], xy[1][axis]);
        g->edge[axis] = kcl_ball_abs(kcl_rational_ball(xy[1][axis]));
    }
    mpq_sub(xy[2][0], xy[2][1], xy[2][0]);
    kcl_interval dual;
    kcl_interval_init(&dual, mpfr_get_prec(width->low));
    kcl_norm_dual_length(&dual, g->problem, xy[1][0], xy[1][1]);
    g->edge_dual = kcl_interval_ball(&dual);
    kcl_interval_set_q(width, xy[2][0]);
    kcl_interval_div(width, width, &dual);
    kcl_interval_clear(&dual);
    for (size_t i = 0; i < 3; i++) {
        mpq_clears(xy[i][0], xy[i][1], NULL);
    }
    mpq_clear(larger);
}

static size_t narrowest_enclosed(gauge *g, const caliper *calipers, size_t count, size_t best) {
    kcl_interval least, width;
    kcl_interval_init(&least, kcl_norm_precision(g->problem));
    kcl_interval_init(&width, kcl_norm_precision(g->problem));
    enclose_width(g, &least, &calipers[best]);
    kcl_ball bar = kcl_interval_ball(&least);
    for (size_t i = 0; i < count && !kcl_halted(g->comparer.context); i++) {
        if (i == best ||
            kcl_ball_compare(width_ball(g, &calipers[i]), bar) == KCL_FILTERED_POSITIVE) {
            continue;
        }
        enclose_width(g, &width, &calipers[i]);
        if (mpfr_less_p(width.low, least.low)) {
            kcl_interval_set(&least, &width);
            bar = kcl_interval_ball(&least);
            best = i;
        }
    }
    kcl_interval_clear(&least);
    kcl_interval_clear(&width);
    return best;
}

void kcl_hull_width(kcl_context *context, const kcl_hull *hull, const kcl_problem *problem,
                    uint32_t support[3]) {
    gauge g = {.problem = problem};
    if (problem->norm == KCL_NORM_LP) {
        g.q = 1 + 1 / (kcl_rational_double(problem->p, MPFR_RNDU) - 1);
    }
    caliper found = {{0}};
    const bool ready = kcl_comparer_init(context, &g.comparer, problem->view);
    caliper *calipers = ready ? rotate(&g.comparer, hull) : NULL;
    if (calipers) {
        const size_t start = propose_narrowest(&g, calipers, hull->count);
        found = calipers[problem->norm == KCL_NORM_LP
                             ? narrowest_enclosed(&g, calipers, hull->count, start)
                             : narrowest_exact(&g, calipers, hull->count, start)];
    }
    for (size_t i = 0; i < 3; i++) {
        support[i] = found.points[i];
    }
    kcl_release(calipers);
    kcl_comparer_clear(&g.comparer);
}

/* ---- Diameter ---- */

void kcl_hull_diameter(kcl_context *context, const kcl_hull *hull, const kcl_view *view,
                       uint32_t pair[2]) {
    pair[0] = hull->count > 0 ? vertex(hull, 0) : 0;
    pair[1] = hull->count > 0 ? vertex(hull, 1) : 0;
    if (hull->count < 3) {
        return;
    }
    kcl_comparer comparer;
    caliper *calipers =
        kcl_comparer_init(context, &comparer, view) ? rotate(&comparer, hull) : NULL;
    /* Turn the parallel lines through a farthest pair until one of them lies along an edge: it is
     * the edge that starts at its point, and the other point is the first farthest from that. */
    for (size_t i = 0; calipers && i < hull->count && !kcl_halted_at(context, i); i++) {
        const uint32_t *points = calipers[i].points;
        if (kcl_comparer_distances(&comparer, points[0], points[2], pair[0], pair[1]) > 0) {
            pair[0] = points[0];
            pair[1] = points[2];
        }
    }
    kcl_release(calipers);
    kcl_comparer_clear(&comparer);
}
