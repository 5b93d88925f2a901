#include <string.h>

#include "api/route/checks.h"

enum {
    LENGTH_BITS = 512
};

/* The vertex at which this segment of this part starts, or SIZE_MAX if there is no such segment.
 * A part of one vertex has the segment 0. */
static size_t segment_start(const route_case *c, size_t part, size_t segment) {
    size_t first = 0;
    for (size_t i = 0; i < c->vertex_count && part > 0; i++) {
        part -= segment_end(c, i) == i;
        first = i + 1;
    }
    for (size_t i = first; i < c->vertex_count; i++) {
        const bool last = segment_end(c, i) == i;
        if (last || i - first == segment) {
            return i - first == segment && (!last || segment == 0) ? i : SIZE_MAX;
        }
    }
    return SIZE_MAX;
}

/* Whether (x, y) = from + t (to - from) for some t, which is then set; 0 if from is to. */
static bool find_parameter(mpq_ptr t, const mpq_t from[2], const mpq_t to[2], mpq_srcptr x,
                           mpq_srcptr y) {
    mpq_t step;
    mpq_init(step);
    const size_t along = mpq_equal(from[0], to[0]) != 0;
    mpq_sub(step, to[along], from[along]);
    mpq_set_ui(t, 0, 1);
    if (mpq_sgn(step) != 0) {
        mpq_sub(t, along ? y : x, from[along]);
        mpq_div(t, t, step);
    }
    bool found = true;
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_sub(step, to[axis], from[axis]);
        mpq_mul(step, step, t);
        mpq_add(step, step, from[axis]);
        found = found && mpq_equal(step, axis ? y : x);
    }
    mpq_clear(step);
    return found;
}

/* A bound, on the side of `way`, of the length from the part's start to t on this segment. */
static void bound_length(mpq_ptr bound, const route_case *c, size_t start, size_t segment,
                         mpq_srcptr t, mpfr_rnd_t way) {
    mpfr_t length;
    mpq_t d[2];
    mpfr_init2(length, LENGTH_BITS);
    mpq_inits(d[0], d[1], NULL);
    mpq_set_ui(bound, 0, 1);
    for (size_t i = start - segment; i <= start; i++) {
        for (size_t axis = 0; axis < 2; axis++) {
            mpq_sub(d[axis], c->vertices[segment_end(c, i)][axis], c->vertices[i][axis]);
            mpq_mul(d[axis], d[axis], d[axis]);
        }
        mpq_add(d[0], d[0], d[1]);
        mpfr_set_q(length, d[0], way);
        mpfr_sqrt(length, length, way);
        mpfr_get_q(d[0], length);
        if (i == start) {
            mpq_mul(d[0], d[0], t);
        }
        mpq_add(bound, bound, d[0]);
    }
    mpq_clears(d[0], d[1], NULL);
    mpfr_clear(length);
}

/* The value of the last of so many significant digits of a positive number. */
static void last_digit(mpq_ptr unit, mpq_srcptr value, size_t digits) {
    mpfr_t near;
    mpfr_exp_t exponent = 0;
    char text[8];
    mpfr_init2(near, LENGTH_BITS);
    mpfr_set_q(near, value, MPFR_RNDU);
    mpfr_get_str(text, &exponent, 10, 2, near, MPFR_RNDZ);
    mpfr_clear(near);
    const long power = exponent - (long)digits;
    mpq_set_ui(unit, 1, 1);
    mpz_ui_pow_ui(power < 0 ? mpq_denref(unit) : mpq_numref(unit), 10,
                  (unsigned long)(power < 0 ? -power : power));
}

static bool is_rounded_length(const char *text, const route_case *c, size_t start, size_t segment,
                              mpq_srcptr t) {
    mpq_t given, low, high, unit, multiple;
    mpq_inits(given, low, high, unit, multiple, NULL);
    bound_length(low, c, start, segment, t, MPFR_RNDD);
    bound_length(high, c, start, segment, t, MPFR_RNDU);
    bool right = kcl_parse_number(given, text, strlen(text)) == KCL_OK;
    if (mpq_sgn(high) > 0) {
        last_digit(unit, high, c->digits);
        mpq_div(multiple, given, unit);
        right = right && mpz_cmp_ui(mpq_denref(multiple), 1) == 0;
    }
    mpq_div_2exp(unit, unit, 1);
    mpq_sub(low, low, unit);
    mpq_add(high, high, unit);
    right = right && mpq_cmp(low, given) <= 0 && mpq_cmp(given, high) <= 0;
    mpq_clears(given, low, high, unit, multiple, NULL);
    return right;
}

/* Sets the center's place: its segment's first vertex, and t on that segment. */
static const char *place_fault(size_t *start, mpq_ptr t, const route_case *c,
                               const kcl_result *result, size_t index) {
    size_t part = 0;
    size_t segment = 0;
    const char *along = NULL;
    if (kcl_result_place(result, index, &part, &segment, &along) !=
        (c->on == ON_LINE ? KCL_ERROR_UNAVAILABLE : KCL_OK)) {
        return "the wrong status for a place";
    }
    *start = c->on == ON_LINE ? 0 : segment_start(c, part, segment);
    if (*start == SIZE_MAX) {
        return "a place on no segment";
    }
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    kcl_result_center_mpq(result, index, x, y);
    const bool on_line =
        find_parameter(t, c->vertices[*start], c->vertices[segment_end(c, *start)], x, y);
    mpq_clears(x, y, NULL);
    if (!on_line || (c->on != ON_LINE && (mpq_sgn(t) < 0 || mpq_cmp_ui(t, 1, 1) > 0))) {
        return "a center is not on the segment of its place";
    }
    return c->on == ON_LINE || is_rounded_length(along, c, *start, segment, t)
               ? NULL
               : "the distance along the part is wrong";
}

static bool has_the_given_line(const route_case *c, const kcl_result *result) {
    mpq_t start[2], step[2];
    mpq_inits(start[0], start[1], step[0], step[1], NULL);
    const kcl_status status = kcl_result_line_mpq(result, start[0], start[1], step[0], step[1]);
    bool right = status == (c->on >= ON_ROUTE ? KCL_ERROR_UNAVAILABLE : KCL_OK);
    if (c->on < ON_ROUTE && mpq_equal(c->vertices[0][0], c->vertices[1][0]) &&
        mpq_equal(c->vertices[0][1], c->vertices[1][1])) {
        right = right && mpq_cmp_ui(step[0], 1, 1) == 0;
        mpq_set_ui(step[0], 0, 1);
    }
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_add(step[axis], step[axis], start[axis]);
        right = right && (c->on >= ON_ROUTE || (mpq_equal(start[axis], c->vertices[0][axis]) &&
                                                mpq_equal(step[axis], c->vertices[1][axis])));
        mpq_clears(start[axis], step[axis], NULL);
    }
    return right;
}

const char *places_fault(const route_case *c, const kcl_result *result) {
    const char *fault = has_the_given_line(c, result) ? NULL : "not the line that was given";
    size_t last_start = 0;
    mpq_t t, last_t;
    mpq_inits(t, last_t, NULL);
    for (size_t i = 0; !fault && i < kcl_result_center_count(result); i++) {
        size_t start = 0;
        fault = place_fault(&start, t, c, result, i);
        if (!fault && i > 0 &&
            (start < last_start || (start == last_start && mpq_cmp(t, last_t) <= 0))) {
            fault = "the centers are out of order";
        }
        last_start = start;
        mpq_swap(t, last_t);
    }
    mpq_clears(t, last_t, NULL);
    return fault;
}
