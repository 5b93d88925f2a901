/* The predicates, each in two forms, with the conventions of formula_template.h.
 *
 * kcl_filter_NAME works on balls, allocates nothing and counts nothing. kcl_sign_NAME is exact,
 * counts the stage that settled it, and leaves nothing in the arena. "x against y" is the sign of
 * x - y. A point may be a crossing of two circles, from kcl_ball_crossing or kcl_real_crossing.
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

/* Positive if p is inside the circle through a, b, c, which turn left. */
int kcl_sign_in_circle(const kcl_real a[2], const kcl_real b[2], const kcl_real c[2],
                       const kcl_real p[2]);
static inline kcl_filtered kcl_filter_in_circle(const kcl_ball a[2], const kcl_ball b[2],
                                                const kcl_ball c[2], const kcl_ball p[2]) {
    return kcl_ball_sign(kcl_ball_in_circle(a, b, c, p));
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

/* Positive if the disk around p cuts the line, zero if it touches, negative if it misses. */
int kcl_sign_disk_line(const kcl_real p[2], kcl_real r2, const kcl_real o[2], const kcl_real d[2]);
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

/* Positive if the line with contact a and then b must move left to have contact c. */
int kcl_sign_contact_side(const kcl_real_contact *a, const kcl_real_contact *b,
                          const kcl_real_contact *c, kcl_real r2, kcl_real r);
static inline kcl_filtered kcl_filter_contact_side(const kcl_ball_contact *a,
                                                   const kcl_ball_contact *b,
                                                   const kcl_ball_contact *c, kcl_ball r2,
                                                   kcl_ball r) {
    return kcl_ball_sign(kcl_ball_contact_side(a, b, c, r2, r));
}

/* The angle of a - o against that of b - o, both in [0, 2 pi) from the x-axis. The point o itself
 * comes before every other. */
int kcl_sign_around(const kcl_real a[2], const kcl_real b[2], const kcl_real o[2]);
static inline kcl_filtered kcl_filter_around(const kcl_ball a[2], const kcl_ball b[2],
                                             const kcl_ball o[2]) {
    const kcl_filtered a_above = kcl_ball_compare(a[1], o[1]);
    const kcl_filtered b_above = kcl_ball_compare(b[1], o[1]);
    if (a_above == KCL_FILTERED_UNCERTAIN || b_above == KCL_FILTERED_UNCERTAIN) {
        return KCL_FILTERED_UNCERTAIN;
    }
    return a_above == b_above ? kcl_filter_orientation(o, b, a) : b_above;
}

#endif
