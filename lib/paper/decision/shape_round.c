/* The Euclidean disk. */
#include "paper/decision/shape.h"

#include "predicate/signs.h"

static kcl_ball breadth(const kcl_ball direction[2]) {
    return kcl_ball_sqrt(kcl_ball_dot(direction, direction));
}

static bool chord(kcl_real ends[2], const kcl_real p[2], kcl_size size, const kcl_real_line *line,
                  kcl_chord_hint hint) {
    if (!hint.tangent && !hint.zero) {
        return kcl_sign_disk_line(p, size.level, line->point, line->direction, ends) >= 0;
    }
    kcl_real middle = kcl_real_along(p, line->point, line->direction);
    if (hint.tangent) {
        ends[0] = ends[1] = hint.zero ? hint.zero : middle;
        return true;
    }
    const bool ahead = kcl_real_sign(middle) > 0;
    ends[ahead] = kcl_scale(middle, 2);
    ends[!ahead] = hint.zero;
    return true;
}

static kcl_real_contact tangent(const kcl_real p[2], int side, kcl_size size) {
    (void)size;
    return (kcl_real_contact){{p[0], p[1]}, side};
}

static kcl_overlap overlap(const kcl_real p[2], const kcl_real q[2], kcl_size size) {
    const int sign = kcl_real_compare(kcl_real_pair_radius2(p, q), size.level);
    if (sign == 0) {
        return KCL_OVERLAP_TOUCHING;
    }
    return sign < 0 ? KCL_OVERLAP_BINDING : KCL_OVERLAP_NONE;
}

static void crossings(kcl_real out[2][2], const kcl_real p[2], const kcl_real q[2], kcl_size size) {
    kcl_real offset = kcl_real_crossing_offset(p, q, size.level);
    kcl_real_crossing_at(out[0], p, q, offset);
    kcl_real_crossing_at(out[1], q, p, offset);
}

static size_t pair_levels(kcl_real out[], const kcl_real p[2], const kcl_real q[2]) {
    out[0] = kcl_real_pair_radius2(p, q);
    return 1;
}

/* Half of each height of the triangle, and its circumradius. */
static size_t triple_levels(kcl_real out[], const kcl_real p[2], const kcl_real q[2],
                            const kcl_real s[2]) {
    if (kcl_sign_orientation(p, q, s) == 0) {
        return 0;
    }
    kcl_real area2 = kcl_square(kcl_scale(kcl_real_orientation(p, q, s), 0.5));
    out[0] = kcl_div(area2, kcl_real_distance2(p, q));
    out[1] = kcl_div(area2, kcl_real_distance2(q, s));
    out[2] = kcl_div(area2, kcl_real_distance2(s, p));
    out[3] = kcl_real_circumradius2(p, q, s);
    return 4;
}

const kcl_shape kcl_round_shape = {.squared = true, .flat = false, KCL_SHAPE_OPERATIONS};
