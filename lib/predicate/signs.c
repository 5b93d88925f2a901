#include "predicate/signs.h"

/* The numbers that a predicate builds, to be dropped once it has its sign. */
typedef struct scope {
    kcl_arena *arena;
    size_t mark;
} scope;

static scope enter(kcl_real operand) {
    kcl_arena *arena = kcl_real_arena(operand);
    return (scope){arena, kcl_arena_mark(arena)};
}

static int leave(scope temporaries, int sign) {
    kcl_arena_rollback(temporaries.arena, temporaries.mark);
    return sign;
}

int kcl_sign_orientation(const kcl_real a[2], const kcl_real b[2], const kcl_real c[2]) {
    const scope temporaries = enter(a[0]);
    return leave(temporaries, kcl_real_sign(kcl_real_orientation(a, b, c)));
}

int kcl_sign_in_circle(const kcl_real_circle *circle, const kcl_real p[2]) {
    const scope temporaries = enter(p[0]);
    return leave(temporaries, kcl_real_sign(kcl_real_in_circle(circle, p)));
}

int kcl_sign_distances(const kcl_real a[2], const kcl_real b[2], const kcl_real c[2],
                       const kcl_real e[2]) {
    const scope temporaries = enter(a[0]);
    return leave(temporaries, kcl_real_compare(kcl_real_distance2(a, b), kcl_real_distance2(c, e)));
}

int kcl_sign_distance_radius(const kcl_real a[2], const kcl_real b[2], kcl_real r2) {
    const scope temporaries = enter(a[0]);
    return leave(temporaries, kcl_real_compare(kcl_real_distance2(a, b), r2));
}

int kcl_sign_disk_line_at(kcl_real middle, kcl_real height, kcl_real r2, kcl_real length2,
                          kcl_real ends[2]) {
    const scope temporaries = enter(height);
    kcl_real half2 = kcl_real_half_chord2_at(height, r2, length2);
    const int sign = kcl_real_sign(half2);
    if (!ends) {
        return leave(temporaries, sign);
    }
    kcl_real half = sign > 0 ? kcl_sqrt(half2) : NULL;
    ends[0] = sign > 0 ? kcl_sub(middle, half) : middle;
    ends[1] = sign > 0 ? kcl_add(middle, half) : middle;
    return sign;
}

int kcl_sign_disk_line(const kcl_real p[2], kcl_real r2, const kcl_real o[2], const kcl_real d[2],
                       kcl_real ends[2]) {
    const scope temporaries = enter(p[0]);
    kcl_real way[2];
    kcl_real_vector(way, o, p);
    const int sign = kcl_sign_disk_line_at(ends ? kcl_real_dot(d, way) : NULL,
                                           kcl_real_cross(d, way), r2, kcl_real_dot(d, d), ends);
    return ends ? sign : leave(temporaries, sign);
}

int kcl_sign_chord_ends(const kcl_real p[2], int p_end, const kcl_real q[2], int q_end, kcl_real r2,
                        const kcl_real o[2], const kcl_real d[2]) {
    const scope temporaries = enter(p[0]);
    return leave(temporaries, kcl_real_compare(kcl_real_chord_end(p, p_end, r2, o, d),
                                               kcl_real_chord_end(q, q_end, r2, o, d)));
}

int kcl_sign_bisectors(const kcl_real a[2], const kcl_real b[2], const kcl_real p[2],
                       const kcl_real q[2], const kcl_real o[2], const kcl_real d[2]) {
    const scope temporaries = enter(a[0]);
    return leave(temporaries,
                 kcl_real_compare(kcl_real_bisector(a, b, o, d), kcl_real_bisector(p, q, o, d)));
}

int kcl_sign_hyperbolas(const kcl_real a[2], const kcl_real b[2], const kcl_real p[2],
                        const kcl_real q[2], const kcl_real o[2], const kcl_real d[2]) {
    const scope temporaries = enter(a[0]);
    return leave(temporaries, kcl_real_compare(kcl_real_hyperbola_radius2(a, b, o, d),
                                               kcl_real_hyperbola_radius2(p, q, o, d)));
}

int kcl_sign_along(const kcl_real a[2], const kcl_real b[2], const kcl_real d[2]) {
    const scope temporaries = enter(a[0]);
    return leave(temporaries, kcl_real_sign(kcl_real_along(a, b, d)));
}

int kcl_sign_side(const kcl_real p[2], const kcl_real o[2], const kcl_real d[2]) {
    const scope temporaries = enter(p[0]);
    return leave(temporaries, kcl_real_sign(kcl_real_across(p, o, d)));
}

int kcl_sign_collinearity(const kcl_real_contact *a, const kcl_real_contact *b,
                          const kcl_real_contact *c, kcl_real r2) {
    const scope temporaries = enter(a->point[0]);
    return leave(temporaries, kcl_real_sign(kcl_real_collinearity(a, b, c, r2)));
}

int kcl_sign_contact_side(const kcl_real_contact *a, const kcl_real_contact *b,
                          const kcl_real_contact *c, kcl_real r2) {
    const int greater = kcl_sign_collinearity(a, b, c, r2);
    if (a->side == b->side && a->side == c->side) {
        return greater;
    }
    const scope temporaries = enter(a->point[0]);
    const int turn = greater >= 0 ? kcl_sign_orientation(a->point, b->point, c->point) : 0;
    const int lean = greater <= 0 ? kcl_real_sign(kcl_real_contact_lean(a, b, c)) : 0;
    /* Terms of one size either agree or cancel. If the span or r is zero, so is lean or turn. */
    return leave(temporaries, greater != 0 ? turn + lean : (turn == lean) * turn);
}

/* 1 for an angle in [0, pi), -1 for the rest, and 0 for the vector zero. */
static int half_turn(const kcl_real u[2]) {
    const int sign = kcl_real_sign(u[1]);
    return sign != 0 ? sign : kcl_real_sign(u[0]);
}

int kcl_sign_around(const kcl_real u[2], const kcl_real v[2], kcl_period period) {
    const int u_half = half_turn(u);
    const int v_half = half_turn(v);
    if (u_half == 0 || v_half == 0) {
        return (u_half != 0) - (v_half != 0);
    }
    if (u_half != v_half && period == KCL_WHOLE_TURN) {
        return v_half;
    }
    const scope temporaries = enter(u[0]);
    return leave(temporaries, u_half * v_half * kcl_real_sign(kcl_real_cross(v, u)));
}
