/* libkcline: cover n points with k equal disks of least radius whose centers lie on one line,
 * or on a segment, a route or a set of sites.
 *
 * Unless a function says otherwise, these rules hold for it.
 *
 * Ownership: pointer arguments are borrowed for the call and must not be NULL; a function that
 * returns a status reports NULL as KCL_ERROR_ARGUMENT. GMP and MPFR outputs are initialised by the
 * caller, and an mpq_t input is canonical. A call that fails leaves its handles as they were.
 *
 * Cost: a constant number of operations on the numbers involved. Below, n counts the points.
 *
 * Threads: they share no state. Any number of threads may read one handle (a `const`
 * parameter) while no thread changes it.
 *
 * Stack: a call takes at most 96 KiB, for any arguments. Work that may need more runs on a thread
 * of the library's own unless the caller has 1 MiB left, as does Lp if P in lowest terms has a
 * numerator above 16. GMP's memory functions are then called on that thread. If none can start and
 * the stack is too small, the status is KCL_ERROR_MEMORY.
 *
 * The host: results do not depend on its rounding mode, traps, flush-to-zero, MPFR exponent range
 * or locale, and all of those are left as they were. Nothing prints, exits or aborts, except GMP
 * when it runs out of memory. */
#ifndef KCLINE_KCLINE_H
#define KCLINE_KCLINE_H

/* GMP and MPFR declare their functions on va_list, intmax_t and FILE only after these. */
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include <gmp.h>
#include <mpfr.h>

#ifndef KCL_API
#if defined(__GNUC__)
#define KCL_API __attribute__((visibility("default")))
#else
#define KCL_API
#endif
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Status ---- */

typedef enum kcl_status {
    KCL_OK = 0,
    KCL_ERROR_MEMORY,
    KCL_ERROR_ARGUMENT,   /* NULL, an index out of range or an unknown enumerator */
    KCL_ERROR_NOT_FINITE, /* NaN or infinity */
    KCL_ERROR_SYNTAX,     /* text that is no number */
    KCL_ERROR_ZERO_DENOMINATOR,
    KCL_ERROR_NUMBER_LIMIT, /* past KCL_MAX_NUMBER_DIGITS or KCL_MAX_EXPONENT */
    KCL_ERROR_TOO_MANY_POINTS,
    KCL_ERROR_NO_POINTS,
    KCL_ERROR_ZERO_K,
    KCL_ERROR_LINE,      /* a line through one point twice */
    KCL_ERROR_DIRECTION, /* the direction (0, 0) */
    KCL_ERROR_METRIC,    /* an unknown name, or P outside [1, KCL_MAX_P] */
    KCL_ERROR_NEGATIVE,  /* a negative radius, epsilon, tolerance, time limit or weight */
    KCL_ERROR_DIGITS,
    KCL_ERROR_PAPER_METRIC, /* never returned: every method takes every metric */
    KCL_ERROR_PAPER_SIZE,   /* the paper's algorithms might need more than KCL_PAPER_MEMORY_LIMIT */
    KCL_ERROR_METHOD,       /* the method does not apply to this question or kind of line */
    KCL_ERROR_UNDECIDED,    /* under Lp, a radius too close to the least one to tell them apart */
    KCL_ERROR_UNAVAILABLE,  /* the result does not hold what was asked of it */
    KCL_ERROR_STOPPED,      /* cancelled or out of time, where no partial answer has a meaning */
    KCL_ERROR_INTERNAL,     /* a self-check failed: a bug, reported instead of a wrong answer */
    KCL_ERROR_ROUTE,        /* no sites or no parts, an empty part, or sizes that do not add up */
    KCL_ERROR_WEIGHT_COUNT, /* not one weight for each point */
    KCL_ERROR_NEEDS_L2,     /* a route, sites, weights or outliers under another metric */
    KCL_ERROR_NEEDS_AUTO,   /* the same with another method than KCL_METHOD_AUTO */
    KCL_ERROR_NEEDS_PLACE,  /* weights or outliers with a free line or a direction */
    KCL_ERROR_NO_CERTIFICATE, /* for Lp, a segment, a route, sites, weights or outliers */
    KCL_ERROR_MISMATCH        /* a result that is not of the question given with it */
} kcl_status;

#define KCL_MAX_POINTS 4000000000u
#define KCL_MAX_NUMBER_DIGITS 10000 /* in number text; in each half of a fraction */
#define KCL_MAX_EXPONENT 10000      /* in number text, as written */
#define KCL_MAX_DIGITS 100000       /* of a radius */
#define KCL_MAX_P 1000
#define KCL_LP_DECISION_DIGITS 120 /* see kcl_decide */
/* In bytes, for the search of KCL_METHOD_PAPER with GMP's and MPFR's share, but not for the points
 * or the cover. It is held against an estimate for the worst input with as many points and as long
 * numbers, before any work. The length of exact numbers in it is measured, not proven. */
#define KCL_PAPER_MEMORY_LIMIT (UINT64_C(4) << 30)

/* A static sentence that names the cause, for any value. For KCL_ERROR_INTERNAL it names the
 * self-check that last failed on the calling thread. */
KCL_API const char *kcl_status_message(kcl_status status);

/* The library's version, as a static string. */
KCL_API const char *kcl_version(void);

/* The default number of threads, at least 1: the processors that the calling thread may run on, but
 * on Linux no more than the CPU quota of the process's control groups, rounded up. Each call reads
 * that anew from a few files. */
KCL_API size_t kcl_processor_count(void);

/* Reads exactly `length` bytes as a decimal with an optional exponent, a fraction such as 7/3, or
 * a hexadecimal float, each with an optional sign and no spaces. The value is exact: 0.1 is one
 * tenth. "nan", "inf" and "infinity" give KCL_ERROR_NOT_FINITE. The limits are checked first, in
 * linear time, and on any error `value` is unchanged. */
KCL_API kcl_status kcl_parse_number(mpq_ptr value, const char *text, size_t length);

/* ---- Points ---- */

/* Exact points in the order added; they may repeat, and the ways of adding them may be mixed. A
 * point takes 16 bytes while all coordinates are doubles, and otherwise 24. Only fractions, and
 * decimals of more than 21 digits or near the ends of the range of doubles, take more. Adding
 * takes amortised constant time for each point. */
typedef struct kcl_points kcl_points;

/* An empty set, owned by the caller; NULL when memory runs out. */
KCL_API kcl_points *kcl_points_new(void);
/* NULL is ignored, as by every kcl_*_free. */
KCL_API void kcl_points_free(kcl_points *points);

/* Copies `count` points; point i is (x[i * stride], y[i * stride]), so an array of
 * pairs is xy, xy + 1 and a stride of 2. One NaN or infinity refuses them all. The arrays may be
 * NULL if `count` is 0. From 2^18 points on, up to kcl_processor_count() threads share the work. */
KCL_API kcl_status kcl_points_add_doubles(kcl_points *points, const double *x, const double *y,
                                          size_t count, size_t stride);
/* The same, but the set may go on reading the caller's arrays, which must stay valid and unchanged
 * until it is freed. It never writes to them, and no other handle refers to them. Two columns (a
 * stride of 1) given to an empty set are not copied, and take no memory until more points are
 * added. Anything else is copied at present. After a failure the arrays are not in use. */
KCL_API kcl_status kcl_points_borrow_doubles(kcl_points *points, const double *x, const double *y,
                                             size_t count, size_t stride);
/* Copies one point, of any size. */
KCL_API kcl_status kcl_points_add_mpq(kcl_points *points, mpq_srcptr x, mpq_srcptr y);
/* Adds one point. Each text needs no NUL, and is read as by kcl_parse_number. */
KCL_API kcl_status kcl_points_add_text(kcl_points *points, const char *x, size_t x_length,
                                       const char *y, size_t y_length);
/* Copies `count` points for readers with a parser of their own: coordinate j, in the order
 * x0 y0 x1 y1 ..., is mantissas[j] * 10^exponents[j]. One exponent past KCL_MAX_EXPONENT
 * refuses them all. */
KCL_API kcl_status kcl_points_add_decimals(kcl_points *points, const int64_t *mantissas,
                                           const int16_t *exponents, size_t count);

/* 0 for NULL. */
KCL_API size_t kcl_points_count(const kcl_points *points);
/* Exactly what was added, counting from 0. */
KCL_API kcl_status kcl_points_get_mpq(const kcl_points *points, size_t index, mpq_ptr x, mpq_ptr y);
/* Within a few units in the last place; infinite or zero beyond the range of doubles. */
KCL_API kcl_status kcl_points_get_doubles(const kcl_points *points, size_t index, double xy[2]);

/* ---- Options ---- */

/* Setters copy their arguments, and refuse NaN and infinity. */
typedef struct kcl_options kcl_options;

typedef enum kcl_method {
    KCL_METHOD_AUTO,  /* the fast solver */
    KCL_METHOD_PAPER, /* the paper's algorithm for the case; with an epsilon, its approximation */
    KCL_METHOD_QUICK  /* the paper's constant-factor approximation, for a free line */
} kcl_method;

/* Called now and then, on the calling thread, with the bounds on the radius so far (`upper` is
 * infinite before the first cover). Returning false stops the run. It runs in the caller's own
 * floating-point state, and must return, without changing or freeing the run's arguments. */
typedef bool (*kcl_progress)(void *data, double lower, double upper);

/* The defaults: a free line, L2, KCL_METHOD_AUTO, exact, 15 digits, seed 0, one thread for each
 * processor, no time limit. Owned by the caller; NULL when memory runs out. */
KCL_API kcl_options *kcl_options_new(void);
KCL_API void kcl_options_free(kcl_options *options);

/* The centers lie on the line through two distinct points, on some line of a direction other than
 * zero, or on any line. Each of these, and of the next four, replaces the constraint set before.
 */
KCL_API kcl_status kcl_options_set_line(kcl_options *options, double x1, double y1, double x2,
                                        double y2);
KCL_API kcl_status kcl_options_set_line_mpq(kcl_options *options, mpq_srcptr x1, mpq_srcptr y1,
                                            mpq_srcptr x2, mpq_srcptr y2);
KCL_API kcl_status kcl_options_set_direction(kcl_options *options, double dx, double dy);
KCL_API kcl_status kcl_options_set_direction_mpq(kcl_options *options, mpq_srcptr dx,
                                                 mpq_srcptr dy);
KCL_API kcl_status kcl_options_set_free_line(kcl_options *options);

/* The centers lie on a closed segment, which may be a single point. */
KCL_API kcl_status kcl_options_set_segment(kcl_options *options, double x1, double y1, double x2,
                                           double y2);
KCL_API kcl_status kcl_options_set_segment_mpq(kcl_options *options, mpq_srcptr x1, mpq_srcptr y1,
                                               mpq_srcptr x2, mpq_srcptr y2);
/* The centers lie anywhere on `parts` polylines (L2 only). The first has the first sizes[0] of the
 * vertices, and so on. A part may be closed, cross or retrace any part, repeat a vertex, or be a
 * single vertex. */
KCL_API kcl_status kcl_options_set_route(kcl_options *options, const kcl_points *vertices,
                                         const size_t *sizes, size_t parts);
/* The centers lie at these points (L2 only). */
KCL_API kcl_status kcl_options_set_sites(kcl_options *options, const kcl_points *sites);

/* Weights and outliers go with a given line, a segment, a route or sites, under L2.
 *
 * A point of weight w >= 0 is covered when w times its distance is at most the radius. There is one
 * weight for each point; a count of 0 removes them, and the array may then be NULL. Each text ends
 * in a NUL, and is read as by kcl_parse_number. */
KCL_API kcl_status kcl_options_set_weights(kcl_options *options, const double *weights,
                                           size_t count);
KCL_API kcl_status kcl_options_set_weights_text(kcl_options *options, const char *const *weights,
                                                size_t count);
/* Up to so many points may stay uncovered, and the solver chooses which. */
KCL_API kcl_status kcl_options_set_outliers(kcl_options *options, size_t outliers);

/* "l2", "l1", "linf", or "l" and a decimal P >= 1, as in "l1.5". The ball is aligned with the
 * input's axes, whatever the line. A P of 1 or 2, however it is written, is L1 or L2. */
KCL_API kcl_status kcl_options_set_metric(kcl_options *options, const char *name);
/* Whether the method suits the question is checked when that is asked. */
KCL_API kcl_status kcl_options_set_method(kcl_options *options, kcl_method method);
/* A radius within 1 + epsilon of the least is enough; 0 asks for the least. Only kcl_solve reads
 * it: the other questions are always exact. */
KCL_API kcl_status kcl_options_set_epsilon(kcl_options *options, double epsilon);
KCL_API kcl_status kcl_options_set_epsilon_mpq(kcl_options *options, mpq_srcptr epsilon);
/* The enclosure's relative width is at most 10^-digits; 1 to KCL_MAX_DIGITS. */
KCL_API kcl_status kcl_options_set_digits(kcl_options *options, size_t digits);
/* Neither seed nor threads changes an exact radius. 0 threads means kcl_processor_count(). */
KCL_API kcl_status kcl_options_set_seed(kcl_options *options, uint64_t seed);
KCL_API kcl_status kcl_options_set_threads(kcl_options *options, size_t threads);
/* Wall-clock seconds for each call; 0 means no limit. */
KCL_API kcl_status kcl_options_set_time_limit(kcl_options *options, double seconds);
/* NULL removes the callback. `data` is kept, not copied; questions that share the options on
 * several threads call it from each. */
KCL_API kcl_status kcl_options_set_progress(kcl_options *options, kcl_progress callback,
                                            void *data);

/* ---- Questions ----
 * `options` may be NULL for the defaults. On KCL_OK the caller owns *result, which keeps no
 * reference to the arguments; otherwise *result is NULL. Every finite input is legal: repeated,
 * collinear or cocircular points, one point, k >= n, a radius of 0. Points and options may be
 * shared by threads. The same arguments give the same result, unless the run is stopped. */

typedef struct kcl_result kcl_result;

/* The least radius for at most k disks, with a cover that has been checked exactly. A stopped run
 * returns KCL_OK and a result whose outcome is KCL_OUTCOME_STOPPED; only if it is stopped while
 * still shifting or scaling over 10^5 coordinates that need GMP is there KCL_ERROR_STOPPED.
 *
 * The default method typically makes a few dozen passes over the points, and works exactly on a
 * small subset. The paper's take at worst O(n log^2 n) for a given line and O(n^2 log^2 n) for a
 * direction, and an expected O(n^4 log^2 n) for a free line; under Lp they add about 3.5 of their
 * decisions for each digit. KCL_METHOD_QUICK takes O(n log n). On a route or
 * sites the problem is NP-hard: paths are quick, but a dense network with many disks can take
 * exponential time, here and in the three questions below. */
KCL_API kcl_status kcl_solve(kcl_result **result, const kcl_points *points, size_t k,
                             const kcl_options *options);

/* Whether k closed disks of this radius suffice: the outcome is KCL_OUTCOME_FEASIBLE, with a
 * cover, or KCL_OUTCOME_INFEASIBLE. The cover's radius is the result's upper bound. It is `radius`,
 * except that it is slightly larger when `radius` is the least one and has no rational cover at
 * hand.
 *
 * It takes about as long as kcl_solve or less, and for a given line typically O(n log n). A stop
 * before the answer is known gives KCL_ERROR_STOPPED. Under Lp the precision rises as needed, up to
 * KCL_LP_DECISION_DIGITS or the digits of the options if those are more; a radius still too close
 * to the least one, with no cover at hand, gives KCL_ERROR_UNDECIDED. */
KCL_API kcl_status kcl_decide(kcl_result **result, const kcl_points *points, size_t k,
                              mpq_srcptr radius, const kcl_options *options);

/* As kcl_decide, with the fewest disks that suffice: kcl_result_center_count of them. The
 * outcome is infeasible if no number does, and the number is 0 if all points may be outliers. It
 * costs O(log n) decisions at most. */
KCL_API kcl_status kcl_count(kcl_result **result, const kcl_points *points, mpq_srcptr radius,
                             const kcl_options *options);

typedef enum kcl_verdict {
    KCL_VERDICT_OPTIMAL,
    KCL_VERDICT_SUBOPTIMAL,
    KCL_VERDICT_INVALID
} kcl_verdict;

/* Judges a claimed radius R, and `centers` unless NULL, against the least radius r. The relative
 * tolerance T (10^-9 if NULL) is applied exactly. The claim is invalid if R(1+T) < r, or if there
 * are more than k centers, they stray more than T*R from every admissible line (or from the
 * segment, route or sites), or disks of R(1+T) around them miss more points than may be outliers.
 * Otherwise it is suboptimal if R > r(1+T), and else optimal. *result is that of kcl_solve, with a
 * verdict and a reason.
 *
 * The centers may be in any order, and all distances are in the metric. Beyond kcl_solve it takes
 * about O((n + k) log k). Stops and ties under Lp are as for kcl_decide. */
KCL_API kcl_status kcl_verify(kcl_result **result, const kcl_points *points, size_t k,
                              mpq_srcptr radius, const kcl_points *centers, mpq_srcptr tolerance,
                              const kcl_options *options);

/* ---- Results ----
 * A result never changes. An index out of range gives KCL_ERROR_ARGUMENT where there is a status.
 */

typedef enum kcl_outcome {
    KCL_OUTCOME_OPTIMAL,     /* the least radius, exactly (L2, L1, Linf) */
    KCL_OUTCOME_ENCLOSED,    /* the least radius to the digits asked for (other Lp) */
    KCL_OUTCOME_APPROXIMATE, /* within 1 + epsilon, or the factor of KCL_METHOD_QUICK */
    KCL_OUTCOME_STOPPED,     /* the best bound so far, and the best cover that is quick to give */
    KCL_OUTCOME_FEASIBLE,
    KCL_OUTCOME_INFEASIBLE /* no line, no centers */
} kcl_outcome;

typedef enum kcl_counter {
    KCL_COUNTER_SIGNS_DOUBLE, /* signs settled by each of the three stages */
    KCL_COUNTER_SIGNS_MPFR,
    KCL_COUNTER_SIGNS_EXACT,
    KCL_COUNTER_DECISIONS, /* exact decisions; doc/contributing.md defines each counter */
    KCL_COUNTER_EVENTS,    /* events of the paper's sweeps */
    KCL_COUNTER_SAMPLED_VERTICES,
    KCL_COUNTER_ENUMERATED_VERTICES,
    KCL_COUNTER_LINES,      /* lines tried */
    KCL_COUNTER_PASSES,     /* passes over all the points */
    KCL_COUNTER_WORKING_SET /* points in the final working set */
} kcl_counter;

KCL_API void kcl_result_free(kcl_result *result);
KCL_API kcl_outcome kcl_result_outcome(const kcl_result *result);

/* "The radius" is the least radius when the outcome is optimal, and otherwise the upper bound. */

/* The radius, rounded up; infinite beyond the range of doubles. */
KCL_API double kcl_result_radius(const kcl_result *result);
/* The radius, correctly rounded to the precision of `radius` and the current exponent range. The
 * cost is that of a few evaluations of the polynomial at this precision. */
KCL_API kcl_status kcl_result_radius_mpfr(const kcl_result *result, mpfr_ptr radius,
                                          mpfr_rnd_t rounding);
/* The radius rounded up to the digits asked for, as text that the result owns and that
 * kcl_parse_number reads, within its limits. */
KCL_API const char *kcl_result_radius_text(const kcl_result *result);
/* Proven: lower <= the least radius <= upper, and the disks of radius `upper` cover every point
 * but the outliers. After kcl_decide or kcl_count, `lower` is 0; or, if there is no cover, both are
 * the radius asked about, and the least one is larger. */
KCL_API void kcl_result_enclosure(const kcl_result *result, mpq_ptr lower, mpq_ptr upper);
/* The degree, at most 16, of a square-free integer polynomial whose only root in the enclosure is
 * the least radius; 0 unless the outcome is optimal. */
KCL_API size_t kcl_result_degree(const kcl_result *result);
/* Of r^power; the leading one is positive. KCL_ERROR_UNAVAILABLE unless the outcome is optimal. */
KCL_API kcl_status kcl_result_coefficient(const kcl_result *result, size_t power,
                                          mpz_ptr coefficient);
/* The least radius squared; KCL_ERROR_UNAVAILABLE unless it is known and rational. */
KCL_API kcl_status kcl_result_radius_squared(const kcl_result *result, mpq_ptr squared);
/* Sets *order to the exact sign of a's radius minus b's: -1, 0 or 1. The results may be of
 * different points or metrics. Close or equal radii cost a greatest common divisor of their
 * polynomials. */
KCL_API kcl_status kcl_result_compare(const kcl_result *a, const kcl_result *b, int *order);

/* A point of the line and its direction; KCL_ERROR_UNAVAILABLE if there is no cover, and on a route
 * or sites. A given direction comes back as it was given, and a given line or segment as (x1, y1)
 * and (x2 - x1, y2 - y1), or (1, 0) if that is zero. The doubles, here and below, are rounded to
 * nearest. */
KCL_API kcl_status kcl_result_line(const kcl_result *result, double point[2], double direction[2]);
KCL_API kcl_status kcl_result_line_mpq(const kcl_result *result, mpq_ptr x, mpq_ptr y, mpq_ptr dx,
                                       mpq_ptr dy);
/* The centers lie exactly on the line, route or sites, in the order of those. There may be fewer
 * than k. Rounded to doubles they may miss a point by that rounding. */
KCL_API size_t kcl_result_center_count(const kcl_result *result);
KCL_API kcl_status kcl_result_center(const kcl_result *result, size_t index, double xy[2]);
KCL_API kcl_status kcl_result_center_mpq(const kcl_result *result, size_t index, mpq_ptr x,
                                         mpq_ptr y);
/* Where a center lies: its part, its segment in that part, and its Euclidean distance from the
 * part's start, rounded to nearest at the digits asked for, as text that the result owns. A site
 * counts as a part of one vertex, and a given segment as part 0. KCL_ERROR_UNAVAILABLE for other
 * constraints. */
KCL_API kcl_status kcl_result_place(const kcl_result *result, size_t index, size_t *part,
                                    size_t *segment, const char **along);
/* The index of a center that covers this point; SIZE_MAX for an outlier, or if there is no such
 * point or no cover. */
KCL_API size_t kcl_result_label(const kcl_result *result, size_t point);
/* In input order, and SIZE_MAX past the last: the outliers, which are exactly the points that the
 * disks of radius `upper` miss; or, where kcl_count finds no cover on a given line, segment, route
 * or sites, the points that no disk can reach. */
KCL_API size_t kcl_result_uncovered_count(const kcl_result *result);
KCL_API size_t kcl_result_uncovered(const kcl_result *result, size_t index);
/* The points whose disks are in contact at the optimum, in input order; SIZE_MAX past the last.
 * Alone they may have a smaller radius. There may be none unless the outcome is optimal. */
KCL_API size_t kcl_result_support_count(const kcl_result *result);
KCL_API size_t kcl_result_support(const kcl_result *result, size_t index);
/* 0 for an unknown counter. */
KCL_API uint64_t kcl_result_counter(const kcl_result *result, kcl_counter counter);

/* KCL_ERROR_UNAVAILABLE unless the result is of kcl_verify. The reason is a line of text that the
 * result owns; it counts points and centers from 0. */
KCL_API kcl_status kcl_result_verdict(const kcl_result *result, kcl_verdict *verdict,
                                      const char **reason);

/* ---- Certificates ---- */

typedef struct kcl_certificate kcl_certificate;

/* Proves both bounds of a result of kcl_solve or kcl_verify, in a form that can be checked without
 * this library: see doc/certificates.md. `points`, `k` and `options` are those that gave the
 * result. There are certificates for L2, L1 and Linf on a given line, a direction or a free line,
 * whatever the method and the outcome. On KCL_OK the caller owns *certificate; otherwise it is
 * NULL.
 *
 * After the default method it typically takes less time than the solve did. The time limit begins
 * anew, and a stop gives KCL_ERROR_STOPPED. */
KCL_API kcl_status kcl_certify(kcl_certificate **certificate, const kcl_result *result,
                               const kcl_points *points, size_t k, const kcl_options *options);
/* One JSON object and a line end, as text that the certificate owns. */
KCL_API const char *kcl_certificate_text(const kcl_certificate *certificate);
KCL_API void kcl_certificate_free(kcl_certificate *certificate);

#ifdef __cplusplus
}
#endif

#endif
