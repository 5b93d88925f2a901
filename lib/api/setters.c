/* The options' handle and its setters. */
#include <string.h>

#include "api/ends.h"
#include "base/guard.h"
#include "number/rational.h"
#include "question/options.h"

kcl_options *kcl_options_new(void) {
    kcl_options *options = kcl_new_handle(sizeof *options);
    if (options) {
        kcl_options_init(options);
    }
    return options;
}

void kcl_options_free(kcl_options *options) {
    if (options) {
        kcl_options_clear(options);
        kcl_release(options);
    }
}

/* Works on the bits alone, so the host's floating-point state plays no part. */
static kcl_status read_doubles(mpq_t *out, const double *values, size_t count) {
    const uint64_t exponent_bits = UINT64_C(0x7ff) << 52;
    for (size_t i = 0; i < count; i++) {
        uint64_t bits = 0;
        memcpy(&bits, &values[i], sizeof bits);
        if ((bits & exponent_bits) == exponent_bits) {
            return KCL_ERROR_NOT_FINITE;
        }
        kcl_rational_set_double(out[i], values[i]);
    }
    return KCL_OK;
}

typedef kcl_status (*two_point_setter)(kcl_options *options, mpq_srcptr x1, mpq_srcptr y1,
                                       mpq_srcptr x2, mpq_srcptr y2);

static kcl_status set_from_doubles(kcl_options *options, two_point_setter set,
                                   const double values[4]) {
    mpq_t q[4];
    mpq_inits(q[0], q[1], q[2], q[3], NULL);
    kcl_status status = read_doubles(q, values, 4);
    if (status == KCL_OK) {
        status = set(options, q[0], q[1], q[2], q[3]);
    }
    mpq_clears(q[0], q[1], q[2], q[3], NULL);
    return status;
}

kcl_status kcl_options_set_line(kcl_options *options, double x1, double y1, double x2, double y2) {
    return set_from_doubles(options, kcl_options_set_line_mpq, (const double[]){x1, y1, x2, y2});
}

kcl_status kcl_options_set_segment(kcl_options *options, double x1, double y1, double x2,
                                   double y2) {
    return set_from_doubles(options, kcl_options_set_segment_mpq, (const double[]){x1, y1, x2, y2});
}

static void set_line(kcl_context *context, void *data) {
    (void)context;
    const kcl_given_ends *ends = data;
    kcl_options_constrain(ends->options, KCL_GIVEN_LINE);
    kcl_line_through(&ends->options->line, ends->x1, ends->y1, ends->x2, ends->y2);
}

kcl_status kcl_options_set_line_mpq(kcl_options *options, mpq_srcptr x1, mpq_srcptr y1,
                                    mpq_srcptr x2, mpq_srcptr y2) {
    if (!options || !x1 || !y1 || !x2 || !y2) {
        return KCL_ERROR_ARGUMENT;
    }
    if (mpq_equal(x1, x2) && mpq_equal(y1, y2)) {
        return KCL_ERROR_LINE;
    }
    return kcl_set_ends(set_line, (kcl_given_ends){options, x1, y1, x2, y2});
}

kcl_status kcl_options_set_direction(kcl_options *options, double dx, double dy) {
    mpq_t q[2];
    mpq_inits(q[0], q[1], NULL);
    kcl_status status = read_doubles(q, (const double[]){dx, dy}, 2);
    if (status == KCL_OK) {
        status = kcl_options_set_direction_mpq(options, q[0], q[1]);
    }
    mpq_clears(q[0], q[1], NULL);
    return status;
}

kcl_status kcl_options_set_direction_mpq(kcl_options *options, mpq_srcptr dx, mpq_srcptr dy) {
    if (!options || !dx || !dy) {
        return KCL_ERROR_ARGUMENT;
    }
    if (mpq_sgn(dx) == 0 && mpq_sgn(dy) == 0) {
        return KCL_ERROR_DIRECTION;
    }
    kcl_options_constrain(options, KCL_GIVEN_DIRECTION);
    mpq_set(options->line.direction[0], dx);
    mpq_set(options->line.direction[1], dy);
    return KCL_OK;
}

kcl_status kcl_options_set_free_line(kcl_options *options) {
    if (!options) {
        return KCL_ERROR_ARGUMENT;
    }
    kcl_options_constrain(options, KCL_FREE_LINE);
    return KCL_OK;
}

static bool read_power(mpq_ptr p, const char *text) {
    const size_t length = strlen(text);
    return strspn(text, "0123456789.") == length && kcl_parse_number(p, text, length) == KCL_OK &&
           mpq_cmp_ui(p, 1, 1) >= 0 && mpq_cmp_ui(p, KCL_MAX_P, 1) <= 0;
}

kcl_status kcl_options_set_metric(kcl_options *options, const char *name) {
    if (!options || !name) {
        return KCL_ERROR_ARGUMENT;
    }
    mpq_t p;
    mpq_init(p);
    const bool infinite = strcmp(name, "linf") == 0;
    const bool known = infinite || (name[0] == 'l' && read_power(p, name + 1));
    if (known) {
        const kcl_norm round = mpq_cmp_ui(p, 2, 1) == 0 ? KCL_NORM_L2 : KCL_NORM_LP;
        options->turned = mpq_cmp_ui(p, 1, 1) == 0;
        options->norm = infinite || options->turned ? KCL_NORM_BOX : round;
        mpq_set(options->p, p);
    }
    mpq_clear(p);
    return known ? KCL_OK : KCL_ERROR_METRIC;
}

kcl_status kcl_options_set_method(kcl_options *options, kcl_method method) {
    if (!options || (unsigned)method > KCL_METHOD_QUICK) {
        return KCL_ERROR_ARGUMENT;
    }
    options->method = method;
    return KCL_OK;
}

kcl_status kcl_options_set_epsilon(kcl_options *options, double epsilon) {
    mpq_t q;
    mpq_init(q);
    kcl_status status = read_doubles(&q, &epsilon, 1);
    if (status == KCL_OK) {
        status = kcl_options_set_epsilon_mpq(options, q);
    }
    mpq_clear(q);
    return status;
}

kcl_status kcl_options_set_epsilon_mpq(kcl_options *options, mpq_srcptr epsilon) {
    if (!options || !epsilon) {
        return KCL_ERROR_ARGUMENT;
    }
    if (mpq_sgn(epsilon) < 0) {
        return KCL_ERROR_NEGATIVE;
    }
    mpq_set(options->epsilon, epsilon);
    return KCL_OK;
}

kcl_status kcl_options_set_digits(kcl_options *options, size_t digits) {
    if (!options) {
        return KCL_ERROR_ARGUMENT;
    }
    if (digits < 1 || digits > KCL_MAX_DIGITS) {
        return KCL_ERROR_DIGITS;
    }
    options->digits = digits;
    return KCL_OK;
}

kcl_status kcl_options_set_seed(kcl_options *options, uint64_t seed) {
    if (!options) {
        return KCL_ERROR_ARGUMENT;
    }
    options->seed = seed;
    return KCL_OK;
}

kcl_status kcl_options_set_threads(kcl_options *options, size_t threads) {
    if (!options) {
        return KCL_ERROR_ARGUMENT;
    }
    options->threads = threads;
    return KCL_OK;
}

kcl_status kcl_options_set_time_limit(kcl_options *options, double seconds) {
    if (!options) {
        return KCL_ERROR_ARGUMENT;
    }
    mpq_t q;
    mpq_init(q);
    kcl_status status = read_doubles(&q, &seconds, 1);
    if (status == KCL_OK && mpq_sgn(q) < 0) {
        status = KCL_ERROR_NEGATIVE;
    } else if (status == KCL_OK) {
        options->time_limit = seconds;
    }
    mpq_clear(q);
    return status;
}

kcl_status kcl_options_set_progress(kcl_options *options, kcl_progress callback, void *data) {
    if (!options) {
        return KCL_ERROR_ARGUMENT;
    }
    options->progress = callback;
    options->progress_data = data;
    return KCL_OK;
}
