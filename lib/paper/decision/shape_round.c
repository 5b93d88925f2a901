/* The Euclidean disk. */
#include "paper/decision/shape.h"

#include "predicate/signs.h"

static kcl_ball breadth(const kcl_ball direction[2], kcl_size size) {
    (void)size;
    return kcl_ball_sqrt(kcl_ball_dot(direction, direction));
}

static kcl_real reach(const kcl_real direction[2], kcl_size size) {
    return kcl_sqrt(kcl_mul(size.level, kcl_real_dot(direction, direction)));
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

static int outside(const kcl_real point[2], const kcl_real p[2], kcl_size size) {
    return kcl_sign_distance_radius(point, p, size.level);
}

void kcl_direction_to_contact(kcl_real out[2], const kcl_real_contact *pivot,
                              const kcl_real_contact *contact, bool through, kcl_size size) {
    if (!through) {
        kcl_real_contact_direction(out, pivot, contact, size.level, size.radius);
        return;
    }
    out[0] = kcl_scale(kcl_sub(contact->point[1], pivot->point[1]), contact->side);
    out[1] = kcl_scale(kcl_sub(pivot->point[0], contact->point[0]), contact->side);
}

bool kcl_common_tangent(kcl_real_line *out, const kcl_real_contact *a, const kcl_real_contact *b,
                        kcl_size size) {
    if (a->side != b->side && kcl_real_sign(kcl_real_contact_span2(a, b, size.level)) < 0) {
        return false;
    }
    *out = (kcl_real_line){0};
    kcl_real_contact_direction(out->direction, a, b, size.level, size.radius);
    kcl_real_contact_point(out->point, a, b, out->direction, size.level, size.radius);
    return true;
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

const kcl_shape kcl_round_shape = {.squared = true, .outside = outside, KCL_EXACT_SHAPE_OPERATIONS};
