/* The predicates, each in two forms, with the conventions of formula_template.h.
 *
 * kcl_filter_NAME works on balls, allocates nothing and counts nothing. kcl_sign_NAME is exact,
 * counts the stage that settled it, and leaves nothing in the arena but its outputs. "x against y"
 * is the sign of x - y. A point may be a crossing of two circles, from kcl_ball_crossing or
 * kcl_real_crossing.
 *
 * Candidate radii are compared as the numbers that the *_radius2 formulas give, by kcl_ball_compare
 * and kcl_real_compare, and as roots of kcl_real_norm by kcl_algebraic_compare. */
#ifndef KCL_PREDICATE_SIGNS_H
#define KCL_PREDICATE_SIGNS_H

#include "predicate/formulas.h"

/* Positive if a, b, c turn left. */
int kcl_sign_orientation(const kcl_real a[2], const kcl_real b[2], const kcl_real c[2]);
static inline kcl_filtered kcl_filter_orientation(const kcl_ball a[2], const kcl_ball b[2],
                                                  const kcl_ball c[2]) {
    return kcl_ball_sign(kcl_ball_orientation(a, b, c));
}

/* The sign of the circle's weight if p is inside it, and zero if p is on it. */
int kcl_sign_in_circle(const kcl_real_circle *circle, const kcl_real p[2]);
static inline kcl_filtered kcl_filter_in_circle(const kcl_ball_circle *circle,
                                                const kcl_ball p[2]) {
    return kcl_ball_sign(kcl_ball_in_circle(circle, p));
}

/* |a - b| against |c - e|. */
int kcl_sign_distances(const kcl_real a[2], const kcl_real b[2], const kcl_real c[2],
                       const kcl_real e[2]);
static inline kcl_filtered kcl_filter_distances(const kcl_ball a[2], const kcl_ball b[2],
                                                const kcl_ball c[2], const kcl_ball e[2]) {
    return kcl_ball_compare(kcl_ball_distance2(a, b), kcl_ball_distance2(c, e));
}

/* |a - b| against r. */
int kcl_sign_distance_radius(const kcl_real a[2], const kcl_real b[2], kcl_real r2);
static inline kcl_filtered kcl_filter_distance_radius(const kcl_ball a[2], const kcl_ball b[2],
                                                      kcl_ball r2) {
    return kcl_ball_compare(kcl_ball_distance2(a, b), r2);
}

/* Positive if the disk around p cuts the line, zero if it touches, negative if it misses. Unless
 * NULL, `ends` gets the positions of the chord's ends, which stay in the arena; without a chord,
 * both are that of the nearest point. */
int kcl_sign_disk_line(const kcl_real p[2], kcl_real r2, const kcl_real o[2], const kcl_real d[2],
                       kcl_real ends[2]);
/* The same for a caller that has `along` and `across` of p, and d.d. */
int kcl_sign_disk_line_at(kcl_real middle, kcl_real height, kcl_real r2, kcl_real length2,
                          kcl_real ends[2]);
static inline kcl_filtered kcl_filter_disk_line(const kcl_ball p[2], kcl_ball r2,
                                                const kcl_ball o[2], const kcl_ball d[2]) {
    return kcl_ball_sign(kcl_ball_half_chord2(p, r2, o, d));
}

/* An end (-1 the first, +1 the last) of p's chord against one of q's. Both disks meet the line. */
int kcl_sign_chord_ends(const kcl_real p[2], int p_end, const kcl_real q[2], int q_end, kcl_real r2,
                        const kcl_real o[2], const kcl_real d[2]);
static inline kcl_filtered kcl_filter_chord_ends(const kcl_ball p[2], int p_end,
                                                 const kcl_ball q[2], int q_end, kcl_ball r2,
                                                 const kcl_ball o[2], const kcl_ball d[2]) {
    return kcl_ball_compare(kcl_ball_chord_end(p, p_end, r2, o, d),
                            kcl_ball_chord_end(q, q_end, r2, o, d));
}

/* Where the bisector of a and b crosses the line, against where that of p and q does. Neither
 * is parallel to it. */
int kcl_sign_bisectors(const kcl_real a[2], const kcl_real b[2], const kcl_real p[2],
                       const kcl_real q[2], const kcl_real o[2], const kcl_real d[2]);
static inline kcl_filtered kcl_filter_bisectors(const kcl_ball a[2], const kcl_ball b[2],
                                                const kcl_ball p[2], const kcl_ball q[2],
                                                const kcl_ball o[2], const kcl_ball d[2]) {
    return kcl_ball_compare(kcl_ball_bisector(a, b, o, d), kcl_ball_bisector(p, q, o, d));
}

/* The same two crossings, by the radius at which they happen. */
int kcl_sign_hyperbolas(const kcl_real a[2], const kcl_real b[2], const kcl_real p[2],
                        const kcl_real q[2], const kcl_real o[2], const kcl_real d[2]);
static inline kcl_filtered kcl_filter_hyperbolas(const kcl_ball a[2], const kcl_ball b[2],
                                                 const kcl_ball p[2], const kcl_ball q[2],
                                                 const kcl_ball o[2], const kcl_ball d[2]) {
    return kcl_ball_compare(kcl_ball_hyperbola_radius2(a, b, o, d),
                            kcl_ball_hyperbola_radius2(p, q, o, d));
}

/* Point a against point b along the direction d. */
int kcl_sign_along(const kcl_real a[2], const kcl_real b[2], const kcl_real d[2]);
static inline kcl_filtered kcl_filter_along(const kcl_ball a[2], const kcl_ball b[2],
                                            const kcl_ball d[2]) {
    return kcl_ball_sign(kcl_ball_along(a, b, d));
}

/* Positive if p is to the left of the line. */
int kcl_sign_side(const kcl_real p[2], const kcl_real o[2], const kcl_real d[2]);
static inline kcl_filtered kcl_filter_side(const kcl_ball p[2], const kcl_ball o[2],
                                           const kcl_ball d[2]) {
    return kcl_ball_sign(kcl_ball_across(p, o, d));
}

/* Zero if some line has all three contacts; see the formula. */
int kcl_sign_collinearity(const kcl_real_contact *a, const kcl_real_contact *b,
                          const kcl_real_contact *c, kcl_real r2);
static inline kcl_filtered kcl_filter_collinearity(const kcl_ball_contact *a,
                                                   const kcl_ball_contact *b,
                                                   const kcl_ball_contact *c, kcl_ball r2) {
    return kcl_ball_sign(kcl_ball_collinearity(a, b, c, r2));
}

/* Positive if the line with contact a and then b, which exists, must move left to have contact c.
 * The collinearity tells which term of kcl_real_contact_lean's sum decides. */
int kcl_sign_contact_side(const kcl_real_contact *a, const kcl_real_contact *b,
                          const kcl_real_contact *c, kcl_real r2);
static inline kcl_filtered kcl_filter_contact_side(const kcl_ball_contact *a,
                                                   const kcl_ball_contact *b,
                                                   const kcl_ball_contact *c, kcl_ball r2) {
    const kcl_filtered greater = kcl_filter_collinearity(a, b, c, r2);
    if (greater == KCL_FILTERED_UNCERTAIN || (a->side == b->side && a->side == c->side)) {
        return greater;
    }
    return greater == KCL_FILTERED_POSITIVE ? kcl_filter_orientation(a->point, b->point, c->point)
                                            : kcl_ball_sign(kcl_ball_contact_lean(a, b, c));
}

/* After how much of a turn angles repeat: lines have a half turn, and rays a whole one. */
typedef enum kcl_period {
    KCL_HALF_TURN,
    KCL_WHOLE_TURN
} kcl_period;

/* The angle of the vector u against that of v, from the x-axis and within the period. The vector
 * zero comes before every other. */
int kcl_sign_around(const kcl_real u[2], const kcl_real v[2], kcl_period period);
static inline kcl_filtered kcl_filter_around(const kcl_ball u[2], const kcl_ball v[2],
                                             kcl_period period) {
    const kcl_filtered u_above = kcl_ball_sign(u[1]);
    const kcl_filtered v_above = kcl_ball_sign(v[1]);
    if (u_above == KCL_FILTERED_UNCERTAIN || v_above == KCL_FILTERED_UNCERTAIN) {
        return KCL_FILTERED_UNCERTAIN;
    }
    if (u_above == v_above) {
        return kcl_ball_sign(kcl_ball_cross(v, u));
    }
    return period == KCL_WHOLE_TURN ? v_above : kcl_ball_sign(kcl_ball_cross(u, v));
}

#endif
