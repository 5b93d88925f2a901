/* Small problems for tests of the public API, and checks that share no code with the library. */
#ifndef KCL_TESTS_API_CASES_H
#define KCL_TESTS_API_CASES_H

#include <kcline/kcline.h>

#ifndef MAX_CASE_POINTS
#define MAX_CASE_POINTS 64
#endif

typedef enum line_kind {
    GIVEN_LINE,
    GIVEN_DIRECTION,
    FREE_LINE,
    KIND_COUNT
} line_kind;

typedef enum family {
    SCATTERED,
    LATTICE,
    COCIRCULAR,
    MIRRORED,
    CORRIDOR,
    NUDGED, /* a lattice, cocircular or mirrored set, moved by amounts from 10^-9 to 10^-30 */
    FAMILY_COUNT
} family;

extern const char *const kind_names[KIND_COUNT];
extern const char *const family_names[FAMILY_COUNT];
extern const char *const exact_metrics[3];

typedef struct test_case {
    size_t n, k;
    mpq_t points[MAX_CASE_POINTS][2];
    const char *metric;
    line_kind kind;
    mpq_t through[2], direction[2];

    kcl_method method;
    const char *epsilon; /* NULL for none */
    size_t digits, threads;
    uint64_t seed;
} test_case;

/* No points, k = 1, a free line, L2, the default method and 30 digits. */
void case_init(test_case *c);
void case_clear(test_case *c);
void case_copy(test_case *out, const test_case *c);
/* From "x y x y ...". */
void case_read_points(test_case *c, const char *text);
/* Sets n points of the family, a k and a line; the kind of line stays. */
void case_generate(test_case *c, family from, size_t n, uint64_t *state);
/* Prints, as a TAP comment, the command that repeats the case. Returns false. */
bool case_failed(const test_case *c, const char *what);

/* The caller frees these. */
kcl_points *case_points(const test_case *c);
kcl_options *case_options(const test_case *c);

/* Each checks the cover, and solve the enclosure and polynomial too. On an error or a failed check
 * they print the case and return NULL. */
kcl_result *case_solve(const test_case *c);
kcl_result *case_decide(const test_case *c, mpq_srcptr radius);
kcl_result *case_count(const test_case *c, mpq_srcptr radius);

/* What is wrong with the result of kcl_solve, or NULL. */
const char *solution_fault(const test_case *c, const kcl_result *result);
/* Whether both exist and have the same radius. */
bool same_radius(const kcl_result *a, const kcl_result *b);
/* Whether they agree in everything but their counters. */
bool same_output(const kcl_result *a, const kcl_result *b, size_t n);

/* For valid text. */
void set_number(mpq_ptr out, const char *text);
/* out = value * (1 + sign * 10^-digits) */
void nudge(mpq_ptr out, mpq_srcptr value, int sign, unsigned long digits);

#endif
