/* Exact geometric predicates under L2, on doubles and on rationals: the tests that the
 * paper's algorithms call for, for those who write their own sweeps.
 *
 * A point is {x, y}. A line is a point `o` and a direction `d` of any length. All circles of one
 * call have the radius `r`. "A against B" is the sign of A - B. A negative radius or the direction
 * (0, 0) gives KCL_SIGN_UNDEFINED. Unless `stage` is NULL, *stage says what decided.
 *
 * Arguments are borrowed, and rationals are canonical. There is no set-up and no shared state, so
 * any number of threads may call at once. Answers do not depend on the rounding mode, on
 * flush-to-zero or on MPFR's exponent range, and a call leaves all of these as they were. It raises
 * no floating-point exception, except that kcl_orientation and kcl_in_circle may raise "inexact".
 *
 * A call that KCL_STAGE_DOUBLE decides takes constant time and allocates nothing. Any other takes a
 * bounded number of operations on integers that are a few times as long as the arguments. */
#ifndef KCLINE_PREDICATES_H
#define KCLINE_PREDICATES_H

#include <kcline/kcline.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The last three are no signs, so compare with an enumerator where they can occur. */
typedef enum kcl_sign {
    KCL_SIGN_NEGATIVE = -1,
    KCL_SIGN_ZERO = 0,
    KCL_SIGN_POSITIVE = 1,
    KCL_SIGN_UNDEFINED,  /* the question is about something that does not exist */
    KCL_SIGN_NOT_FINITE, /* an argument is NaN or infinite, whatever the others are */
    KCL_SIGN_NO_MEMORY
} kcl_sign;

typedef enum kcl_stage {
    KCL_STAGE_NONE,   /* with KCL_SIGN_NOT_FINITE and KCL_SIGN_NO_MEMORY */
    KCL_STAGE_DOUBLE, /* doubles with a proven error bound; never for zero */
    KCL_STAGE_MPFR,   /* intervals of higher precision; never for zero */
    KCL_STAGE_EXACT
} kcl_stage;

/* In the line's direction. */
typedef enum kcl_chord_end {
    KCL_CHORD_FIRST = -1,
    KCL_CHORD_LAST = 1
} kcl_chord_end;

/* Positive if a, b, c turn left, negative if they turn right, and zero if they are collinear or two
 * are equal. */
KCL_API kcl_sign kcl_orientation(const double a[2], const double b[2], const double c[2],
                                 kcl_stage *stage);
KCL_API kcl_sign kcl_orientation_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2],
                                     const mpq_srcptr c[2], kcl_stage *stage);

/* If a, b, c turn left: positive if p is inside their circle, zero on it, negative outside. If they
 * turn right, the opposite. Collinear a, b, c have their line as the circle: the sign is still that
 * of the usual determinant, and zero if p is on the line or any two of the points are equal. */
KCL_API kcl_sign kcl_in_circle(const double a[2], const double b[2], const double c[2],
                               const double p[2], kcl_stage *stage);
KCL_API kcl_sign kcl_in_circle_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2],
                                   const mpq_srcptr c[2], const mpq_srcptr p[2], kcl_stage *stage);

/* The distance from a to b against that from p to q. */
KCL_API kcl_sign kcl_compare_distances(const double a[2], const double b[2], const double p[2],
                                       const double q[2], kcl_stage *stage);
KCL_API kcl_sign kcl_compare_distances_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2],
                                           const mpq_srcptr p[2], const mpq_srcptr q[2],
                                           kcl_stage *stage);

/* The distance from a to b against r. */
KCL_API kcl_sign kcl_compare_distance_radius(const double a[2], const double b[2], double r,
                                             kcl_stage *stage);
KCL_API kcl_sign kcl_compare_distance_radius_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2],
                                                 mpq_srcptr r, kcl_stage *stage);

/* Positive if the disk around p cuts a chord from the line, zero if it touches the line, and
 * negative if it misses. */
KCL_API kcl_sign kcl_disk_line(const double p[2], double r, const double o[2], const double d[2],
                               kcl_stage *stage);
KCL_API kcl_sign kcl_disk_line_mpq(const mpq_srcptr p[2], mpq_srcptr r, const mpq_srcptr o[2],
                                   const mpq_srcptr d[2], kcl_stage *stage);

/* Along the line, an end of the chord of p's circle against an end of q's. A tangent circle has two
 * equal ends. Undefined if a circle misses the line, or an end is no enumerator. */
KCL_API kcl_sign kcl_compare_chord_ends(const double p[2], kcl_chord_end p_end, const double q[2],
                                        kcl_chord_end q_end, double r, const double o[2],
                                        const double d[2], kcl_stage *stage);
KCL_API kcl_sign kcl_compare_chord_ends_mpq(const mpq_srcptr p[2], kcl_chord_end p_end,
                                            const mpq_srcptr q[2], kcl_chord_end q_end,
                                            mpq_srcptr r, const mpq_srcptr o[2],
                                            const mpq_srcptr d[2], kcl_stage *stage);

/* Along the line, its point that is as far from a as from b, against that for p and q. Undefined if
 * a pair is equal or square to the line, and so has no single such point. */
KCL_API kcl_sign kcl_compare_bisectors(const double a[2], const double b[2], const double p[2],
                                       const double q[2], const double o[2], const double d[2],
                                       kcl_stage *stage);
KCL_API kcl_sign kcl_compare_bisectors_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2],
                                           const mpq_srcptr p[2], const mpq_srcptr q[2],
                                           const mpq_srcptr o[2], const mpq_srcptr d[2],
                                           kcl_stage *stage);

/* The distance from a point, plotted along the line, is a hyperbola. This is the height at which
 * those of a and b cross, against that for p and q. kcl_compare_bisectors orders the same crossings
 * along the line, and is undefined in the same cases. */
KCL_API kcl_sign kcl_compare_hyperbolas(const double a[2], const double b[2], const double p[2],
                                        const double q[2], const double o[2], const double d[2],
                                        kcl_stage *stage);
KCL_API kcl_sign kcl_compare_hyperbolas_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2],
                                            const mpq_srcptr p[2], const mpq_srcptr q[2],
                                            const mpq_srcptr o[2], const mpq_srcptr d[2],
                                            kcl_stage *stage);

/* "The crossing of p and q" is the common point of their circles to the left of the way from p to
 * q; swap them for the other. Tangent circles have one point, which serves for both. The answer is
 * undefined if p equals q or the circles are apart. */

/* The crossing of a and b against that of p and q, along the direction d. */
KCL_API kcl_sign kcl_compare_crossings_along(const double a[2], const double b[2],
                                             const double p[2], const double q[2], double r,
                                             const double d[2], kcl_stage *stage);
KCL_API kcl_sign kcl_compare_crossings_along_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2],
                                                 const mpq_srcptr p[2], const mpq_srcptr q[2],
                                                 mpq_srcptr r, const mpq_srcptr d[2],
                                                 kcl_stage *stage);

/* The same two crossings by their angle around o, counterclockwise from the x-axis in [0, 2 pi). A
 * crossing at o itself comes before every other. */
KCL_API kcl_sign kcl_compare_crossings_around(const double a[2], const double b[2],
                                              const double p[2], const double q[2], double r,
                                              const double o[2], kcl_stage *stage);
KCL_API kcl_sign kcl_compare_crossings_around_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2],
                                                  const mpq_srcptr p[2], const mpq_srcptr q[2],
                                                  mpq_srcptr r, const mpq_srcptr o[2],
                                                  kcl_stage *stage);

/* Positive if the crossing of p and q is to the left of the line, and zero if it is on it. */
KCL_API kcl_sign kcl_crossing_side(const double p[2], const double q[2], double r,
                                   const double o[2], const double d[2], kcl_stage *stage);
KCL_API kcl_sign kcl_crossing_side_mpq(const mpq_srcptr p[2], const mpq_srcptr q[2], mpq_srcptr r,
                                       const mpq_srcptr o[2], const mpq_srcptr d[2],
                                       kcl_stage *stage);

#ifdef __cplusplus
}
#endif

#endif
