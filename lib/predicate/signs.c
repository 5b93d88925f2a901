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

int kcl_sign_in_circle(const kcl_real a[2], const kcl_real b[2], const kcl_real c[2],
                       const kcl_real p[2]) {
    const scope temporaries = enter(a[0]);
    return leave(temporaries, kcl_real_sign(kcl_real_in_circle(a, b, c, p)));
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

int kcl_sign_disk_line(const kcl_real p[2], kcl_real r2, const kcl_real o[2], const kcl_real d[2]) {
    const scope temporaries = enter(p[0]);
    return leave(temporaries, kcl_real_sign(kcl_real_half_chord2(p, r2, o, d)));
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
                          const kcl_real_contact *c, kcl_real r2, kcl_real r) {
    const scope temporaries = enter(a->point[0]);
    return leave(temporaries, kcl_real_sign(kcl_real_contact_side(a, b, c, r2, r)));
}

/* 0 for o itself, 1 for an angle in [0, pi), and 2 for the rest. */
static int half_turn(const kcl_real p[2], const kcl_real o[2]) {
    int sign = kcl_real_compare(p[1], o[1]);
    if (sign == 0) {
        sign = kcl_real_compare(p[0], o[0]);
    }
    return sign < 0 ? 2 : sign;
}

int kcl_sign_around(const kcl_real a[2], const kcl_real b[2], const kcl_real o[2]) {
    const int a_half = half_turn(a, o);
    const int b_half = half_turn(b, o);
    if (a_half != b_half) {
        return a_half < b_half ? -1 : 1;
    }
    return kcl_sign_orientation(o, b, a);
}
