/* Exact geometric predicates under L2, on doubles and on rationals: the tests that the
 * paper's algorithms call for, for those who write their own sweeps.
 *
 * A point is {x, y}. A line is a point `o` and a direction `d` of any length. All circles of one
 * call have the radius `r`. "A against B" is the sign of A - B. A negative radius or the direction
 * (0, 0) gives KCL_SIGN_UNDEFINED. Unless `stage` is NULL, *stage says what decided.
 *
 * The radii that matter are rarely rational, but often their squares are, as for every least radius
 * on a given line. A function with _r2 in its name takes that square, which must not be negative.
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

/* The distance from a to b against r. With 2r, or 4 r2, it is negative if the circles around a and
 * b overlap, and zero if they touch. */
KCL_API kcl_sign kcl_compare_distance_radius(const double a[2], const double b[2], double r,
                                             kcl_stage *stage);
KCL_API kcl_sign kcl_compare_distance_radius_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2],
                                                 mpq_srcptr r, kcl_stage *stage);
KCL_API kcl_sign kcl_compare_distance_radius_r2(const double a[2], const double b[2], double r2,
                                                kcl_stage *stage);
KCL_API kcl_sign kcl_compare_distance_radius_r2_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2],
                                                    mpq_srcptr r2, kcl_stage *stage);

/* Positive if the disk around p cuts a chord from the line, zero if it touches the line, and
 * negative if it misses. */
KCL_API kcl_sign kcl_disk_line(const double p[2], double r, const double o[2], const double d[2],
                               kcl_stage *stage);
KCL_API kcl_sign kcl_disk_line_mpq(const mpq_srcptr p[2], mpq_srcptr r, const mpq_srcptr o[2],
                                   const mpq_srcptr d[2], kcl_stage *stage);
KCL_API kcl_sign kcl_disk_line_r2(const double p[2], double r2, const double o[2],
                                  const double d[2], kcl_stage *stage);
KCL_API kcl_sign kcl_disk_line_r2_mpq(const mpq_srcptr p[2], mpq_srcptr r2, const mpq_srcptr o[2],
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
KCL_API kcl_sign kcl_compare_chord_ends_r2(const double p[2], kcl_chord_end p_end,
                                           const double q[2], kcl_chord_end q_end, double r2,
                                           const double o[2], const double d[2], kcl_stage *stage);
KCL_API kcl_sign kcl_compare_chord_ends_r2_mpq(const mpq_srcptr p[2], kcl_chord_end p_end,
                                               const mpq_srcptr q[2], kcl_chord_end q_end,
                                               mpq_srcptr r2, const mpq_srcptr o[2],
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
KCL_API kcl_sign kcl_compare_crossings_along_r2(const double a[2], const double b[2],
                                                const double p[2], const double q[2], double r2,
                                                const double d[2], kcl_stage *stage);
KCL_API kcl_sign kcl_compare_crossings_along_r2_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2],
                                                    const mpq_srcptr p[2], const mpq_srcptr q[2],
                                                    mpq_srcptr r2, const mpq_srcptr d[2],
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
KCL_API kcl_sign kcl_compare_crossings_around_r2(const double a[2], const double b[2],
                                                 const double p[2], const double q[2], double r2,
                                                 const double o[2], kcl_stage *stage);
KCL_API kcl_sign kcl_compare_crossings_around_r2_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2],
                                                     const mpq_srcptr p[2], const mpq_srcptr q[2],
                                                     mpq_srcptr r2, const mpq_srcptr o[2],
                                                     kcl_stage *stage);

/* Positive if the crossing of p and q is to the left of the line, and zero if it is on it. */
KCL_API kcl_sign kcl_crossing_side(const double p[2], const double q[2], double r,
                                   const double o[2], const double d[2], kcl_stage *stage);
KCL_API kcl_sign kcl_crossing_side_mpq(const mpq_srcptr p[2], const mpq_srcptr q[2], mpq_srcptr r,
                                       const mpq_srcptr o[2], const mpq_srcptr d[2],
                                       kcl_stage *stage);
KCL_API kcl_sign kcl_crossing_side_r2(const double p[2], const double q[2], double r2,
                                      const double o[2], const double d[2], kcl_stage *stage);
KCL_API kcl_sign kcl_crossing_side_r2_mpq(const mpq_srcptr p[2], const mpq_srcptr q[2],
                                          mpq_srcptr r2, const mpq_srcptr o[2],
                                          const mpq_srcptr d[2], kcl_stage *stage);

/* ---- Lines that rest on circles ----
 * The lines at which the paper's sweeps stop are seldom rational. These predicates name one by two
 * contacts: "the line of a and b" is the directed line that has contact a and then, not before it,
 * contact b. They take the radius only as r2.
 *
 * The answer is undefined if a kind is no enumerator, a crossing does not exist, a direction is
 * (0, 0), or a and b have no single line. That is so if
 *   - a is a direction;
 *   - neither is, and both have the same place (a crossing, a point, or a tangent's center);
 *   - one is a tangent, and the other a crossing or a point strictly inside its circle; or
 *   - they are tangents on opposite sides, and their centers are less than 2r apart.
 * A crossing or a point on a tangent's circle has a line with it, and so have tangents on opposite
 * sides of circles that touch. */

typedef enum kcl_contact_kind {
    KCL_CONTACT_RIGHT = -1,   /* the line touches the circle around p, and has p on its right */
    KCL_CONTACT_CROSSING = 0, /* it passes through the crossing of p and q */
    KCL_CONTACT_LEFT = 1,     /* it touches the circle around p, and has p on its left */
    KCL_CONTACT_POINT = 2,    /* it passes through p */
    KCL_CONTACT_DIRECTION = 3 /* it has the direction p */
} kcl_contact_kind;

/* Only a crossing's q is read. */
typedef struct kcl_line_contact {
    kcl_contact_kind kind;
    double p[2], q[2];
} kcl_line_contact;

typedef struct kcl_line_contact_mpq {
    kcl_contact_kind kind;
    mpq_srcptr p[2], q[2];
} kcl_line_contact_mpq;

/* Zero if the line of a and b has contact c too: the three are collinear. Positive if it would have
 * to move to its left for that, and negative if to its right. If c is a direction: positive if it
 * points to the left of the line, and zero if it is parallel, either way.
 *
 * With a direction for b, this orders crossings and tangents across it. The line meets the disk
 * around p unless its KCL_CONTACT_LEFT is positive or its KCL_CONTACT_RIGHT negative. */
KCL_API kcl_sign kcl_contact_side_r2(const kcl_line_contact *a, const kcl_line_contact *b,
                                     const kcl_line_contact *c, double r2, kcl_stage *stage);
KCL_API kcl_sign kcl_contact_side_r2_mpq(const kcl_line_contact_mpq *a,
                                         const kcl_line_contact_mpq *b,
                                         const kcl_line_contact_mpq *c, mpq_srcptr r2,
                                         kcl_stage *stage);

/* The line of a and b against that of a and c, by their angles from the x-axis in [0, pi): opposite
 * directions are equal. This is the order in which a line that turns about a crossing or a point
 * meets other contacts. Both lines must exist. */
KCL_API kcl_sign kcl_compare_contacts_around_r2(const kcl_line_contact *a,
                                                const kcl_line_contact *b,
                                                const kcl_line_contact *c, double r2,
                                                kcl_stage *stage);
KCL_API kcl_sign kcl_compare_contacts_around_r2_mpq(const kcl_line_contact_mpq *a,
                                                    const kcl_line_contact_mpq *b,
                                                    const kcl_line_contact_mpq *c, mpq_srcptr r2,
                                                    kcl_stage *stage);

/* Along the line of a and b, the point where it has contact a against its nearest point to p. If a
 * is a crossing on p's circle: negative if it is the first end of that chord, positive if it is the
 * last, and zero if the line is tangent there. */
KCL_API kcl_sign kcl_contact_along_r2(const kcl_line_contact *a, const kcl_line_contact *b,
                                      const double p[2], double r2, kcl_stage *stage);
KCL_API kcl_sign kcl_contact_along_r2_mpq(const kcl_line_contact_mpq *a,
                                          const kcl_line_contact_mpq *b, const mpq_srcptr p[2],
                                          mpq_srcptr r2, kcl_stage *stage);

/* As kcl_compare_chord_ends, along the line of a and b. */
KCL_API kcl_sign kcl_compare_contact_chords_r2(const kcl_line_contact *a, const kcl_line_contact *b,
                                               const double p[2], kcl_chord_end p_end,
                                               const double q[2], kcl_chord_end q_end, double r2,
                                               kcl_stage *stage);
KCL_API kcl_sign kcl_compare_contact_chords_r2_mpq(const kcl_line_contact_mpq *a,
                                                   const kcl_line_contact_mpq *b,
                                                   const mpq_srcptr p[2], kcl_chord_end p_end,
                                                   const mpq_srcptr q[2], kcl_chord_end q_end,
                                                   mpq_srcptr r2, kcl_stage *stage);

#ifdef __cplusplus
}
#endif

#endif
