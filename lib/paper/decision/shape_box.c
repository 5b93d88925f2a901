/* The axis-parallel square. A rising line enters it by the left or the bottom side, and touches it
 * at the upper left or the lower right corner. So every contact is a point that moves with r along
 * a diagonal, and every candidate radius is rational. */
#include "paper/decision/shape.h"

static kcl_real magnitude(kcl_real a) {
    return kcl_real_sign(a) < 0 ? kcl_neg(a) : a;
}

static kcl_ball breadth(const kcl_ball direction[2], kcl_size size) {
    (void)size;
    return kcl_ball_add(kcl_ball_abs(direction[0]), kcl_ball_abs(direction[1]));
}

static kcl_real reach(const kcl_real direction[2], kcl_size size) {
    return kcl_mul(size.radius, kcl_add(direction[0], direction[1]));
}

/* Each pair of opposite sides cuts a range from the line, and the chord is what they share. */
static bool chord(kcl_real ends[2], const kcl_real p[2], kcl_size size, const kcl_real_line *line,
                  kcl_chord_hint hint) {
    kcl_real offset[2];
    kcl_real_vector(offset, line->point, p);
    kcl_real first[2];
    kcl_real last[2];
    for (size_t axis = 0; axis < 2; axis++) {
        kcl_real other = line->direction[1 - axis];
        first[axis] = kcl_sub(offset[axis], size.radius);
        last[axis] = kcl_add(offset[axis], size.radius);
        if (kcl_real_sign(other) == 0) {
            ends[0] = first[axis];
            ends[1] = last[axis];
            return hint.tangent || kcl_real_compare(magnitude(offset[1 - axis]), size.radius) <= 0;
        }
        first[axis] = kcl_mul(first[axis], other);
        last[axis] = kcl_mul(last[axis], other);
    }
    ends[0] = first[kcl_real_compare(first[1], first[0]) > 0];
    ends[1] = hint.tangent ? ends[0] : last[kcl_real_compare(last[1], last[0]) < 0];
    return kcl_real_compare(ends[0], ends[1]) <= 0;
}

static kcl_real moved(kcl_real coordinate, int sign, kcl_size size) {
    return sign > 0 ? kcl_add(coordinate, size.radius) : kcl_sub(coordinate, size.radius);
}

static kcl_real_contact tangent(const kcl_real p[2], int side, kcl_size size) {
    return (kcl_real_contact){{moved(p[0], side, size), moved(p[1], -side, size)}, 0};
}

/* Squares that are level along an axis share sides and cross only at their own corners. */
static kcl_overlap overlap(const kcl_real p[2], const kcl_real q[2], kcl_size size) {
    int slope = 1;
    bool touching = true;
    for (size_t axis = 0; axis < 2; axis++) {
        kcl_real half = kcl_scale(kcl_sub(q[axis], p[axis]), 0.5);
        const int sign = kcl_real_sign(half);
        const int apart = kcl_real_compare(sign < 0 ? kcl_neg(half) : half, size.radius);
        if (sign == 0 || apart > 0) {
            return KCL_OVERLAP_NONE;
        }
        slope *= sign;
        touching = touching && apart == 0;
    }
    if (touching) {
        return slope > 0 ? KCL_OVERLAP_TOUCHING : KCL_OVERLAP_NONE;
    }
    return slope > 0 ? KCL_OVERLAP_BINDING : KCL_OVERLAP_LOOSE;
}

static void crossings(kcl_real out[2][2], const kcl_real p[2], const kcl_real q[2], kcl_size size) {
    for (size_t axis = 0; axis < 2; axis++) {
        const int sign = kcl_real_compare(q[axis], p[axis]);
        out[axis][axis] = moved(p[axis], sign, size);
        out[1 - axis][axis] = moved(q[axis], -sign, size);
    }
}

static size_t pair_levels(kcl_real out[], const kcl_real p[2], const kcl_real q[2]) {
    size_t count = 0;
    for (size_t axis = 0; axis < 2; axis++) {
        const int sign = kcl_real_compare(q[axis], p[axis]);
        if (sign != 0) {
            out[count++] = kcl_scale(kcl_sub(q[axis], p[axis]), 0.5 * sign);
        }
    }
    return count;
}

static kcl_real taxicab_distance(const kcl_real p[2], const kcl_real q[2]) {
    return kcl_add(magnitude(kcl_sub(p[0], q[0])), magnitude(kcl_sub(p[1], q[1])));
}

/* Half of each height of the triangle. */
static size_t triple_levels(kcl_real out[], const kcl_real p[2], const kcl_real q[2],
                            const kcl_real s[2]) {
    kcl_real orientation = kcl_real_orientation(p, q, s);
    const int sign = kcl_real_sign(orientation);
    if (sign == 0) {
        return 0;
    }
    kcl_real area = kcl_scale(orientation, 0.5 * sign);
    out[0] = kcl_div(area, taxicab_distance(p, q));
    out[1] = kcl_div(area, taxicab_distance(q, s));
    out[2] = kcl_div(area, taxicab_distance(s, p));
    return 3;
}

const kcl_shape kcl_box_shape = {.squared = false, .flat = true, KCL_EXACT_SHAPE_OPERATIONS};
