/* The disk of the gauge that stands in for Lp. Its contacts are opaque numbers, so the sites must
 * be in general position: no sign taken here or in the sweeps may be zero. */
#include "paper/decision/gauge.h"
#include "paper/decision/shape.h"

/* (to - from) / r. */
static void in_radii(kcl_real out[2], const kcl_real from[2], const kcl_real to[2], kcl_size size) {
    kcl_real_vector(out, from, to);
    out[0] = kcl_div(out[0], size.radius);
    out[1] = kcl_div(out[1], size.radius);
}

static void shifted(kcl_real out[2], const kcl_real p[2], kcl_real factor, const kcl_real v[2]) {
    out[0] = kcl_add(p[0], kcl_mul(factor, v[0]));
    out[1] = kcl_add(p[1], kcl_mul(factor, v[1]));
}

static int against_radii(const kcl_real a[2], const kcl_real b[2], double radii, kcl_size size) {
    kcl_real v[2];
    kcl_real_vector(v, a, b);
    return kcl_real_compare(kcl_gauge_length(size.gauge, v), kcl_scale(size.radius, radii));
}

static kcl_ball breadth(const kcl_ball direction[2], kcl_size size) {
    return kcl_gauge_dual_bound(size.gauge, direction);
}

static kcl_real reach(const kcl_real direction[2], kcl_size size) {
    kcl_real top[2];
    kcl_gauge_parallel(size.gauge, top, direction);
    return kcl_mul(size.radius, kcl_real_cross(direction, top));
}

static void prepare(kcl_real_line *line, kcl_size size) {
    kcl_gauge_parallel(size.gauge, line->lean, line->direction);
}

/* The line's nearest point to p lies along the lean, and each end is found from there. */
static bool chord(kcl_real ends[2], const kcl_real p[2], kcl_size size, const kcl_real_line *line,
                  kcl_chord_hint hint) {
    const kcl_real *d = line->direction;
    kcl_real distance = kcl_div(kcl_real_across(line->point, p, d), kcl_real_cross(d, line->lean));
    kcl_real nearest[2];
    shifted(nearest, p, distance, line->lean);
    kcl_real middle = kcl_div(kcl_real_along(nearest, line->point, d), kcl_real_dot(d, d));
    ends[0] = ends[1] = hint.zero ? hint.zero : middle;
    if (hint.tangent) {
        return true;
    }
    if (!hint.zero && kcl_real_compare(kcl_square(distance), kcl_square(size.radius)) > 0) {
        return false;
    }
    kcl_real depth = kcl_div(distance, size.radius);
    const kcl_real inside[2] = {kcl_mul(depth, line->lean[0]), kcl_mul(depth, line->lean[1])};
    const int ahead = hint.zero ? kcl_real_sign(middle) : 0;
    if (ahead <= 0) {
        const kcl_real back[2] = {kcl_neg(d[0]), kcl_neg(d[1])};
        ends[0] = kcl_sub(middle, kcl_mul(size.radius, kcl_gauge_exit(size.gauge, inside, back)));
    }
    if (ahead >= 0) {
        ends[1] = kcl_add(middle, kcl_mul(size.radius, kcl_gauge_exit(size.gauge, inside, d)));
    }
    return true;
}

static kcl_real_contact tangent(const kcl_real p[2], int side, kcl_size size) {
    (void)size;
    return (kcl_real_contact){{p[0], p[1]}, side};
}

static int outside(const kcl_real point[2], const kcl_real p[2], kcl_size size) {
    return against_radii(p, point, 1, size);
}

static void normal(kcl_real out[2], const kcl_real point[2], const kcl_real p[2], kcl_size size) {
    kcl_real v[2];
    kcl_real_vector(v, p, point);
    kcl_gauge_normal(size.gauge, out, v);
}

/* The tangent on the right is the mirror image of the one on the left from the mirrored pivot. */
static void aim(kcl_real out[2], const kcl_real_contact *pivot, const kcl_real_contact *contact,
                bool through, kcl_size size) {
    kcl_real v[2];
    if (through) {
        normal(v, pivot->point, contact->point, size);
        out[0] = kcl_scale(v[1], -contact->side);
        out[1] = kcl_scale(v[0], contact->side);
        return;
    }
    in_radii(v, contact->point, pivot->point, size);
    v[1] = kcl_scale(v[1], contact->side);
    kcl_real touch[2];
    kcl_gauge_tangent(size.gauge, touch, v);
    out[0] = kcl_sub(touch[0], v[0]);
    out[1] = kcl_scale(kcl_sub(touch[1], v[1]), contact->side);
}

/* An outer one is parallel to the way between the centers, and an inner one passes its middle. */
static bool bitangent(kcl_real_line *out, const kcl_real_contact *a, const kcl_real_contact *b,
                      kcl_size size) {
    if (a->side == b->side) {
        kcl_real top[2];
        kcl_real_vector(out->direction, a->point, b->point);
        kcl_gauge_parallel(size.gauge, top, out->direction);
        shifted(out->point, a->point, kcl_scale(size.radius, -a->side), top);
        return true;
    }
    if (against_radii(a->point, b->point, 2, size) < 0) {
        return false;
    }
    for (size_t axis = 0; axis < 2; axis++) {
        out->point[axis] = kcl_scale(kcl_add(a->point[axis], b->point[axis]), 0.5);
    }
    aim(out->direction, &(kcl_real_contact){{out->point[0], out->point[1]}, 0}, b, false, size);
    return true;
}

static kcl_overlap overlap(const kcl_real p[2], const kcl_real q[2], kcl_size size) {
    return against_radii(p, q, 2, size) < 0 ? KCL_OVERLAP_BINDING : KCL_OVERLAP_NONE;
}

static void crossings(kcl_real out[2][2], const kcl_real p[2], const kcl_real q[2], kcl_size size) {
    kcl_real v[2];
    kcl_real offset[2];
    in_radii(v, p, q, size);
    kcl_gauge_crossing(size.gauge, offset, v);
    shifted(out[0], p, size.radius, offset);
    shifted(out[1], q, kcl_neg(size.radius), offset);
}

const kcl_shape kcl_lp_shape = {KCL_SHAPE_OPERATIONS, .prepare = prepare, .outside = outside,
                                .normal = normal,     .aim = aim,         .bitangent = bitangent};
