#include "api/cases.h"

#include <string.h>
#include <time.h>

#include "generator/whole_shapes.h"
#include "tap.h"

const char *const kind_names[] = {"given line", "given direction", "free line"};
const char *const family_names[] = {"scattered", "lattice",  "cocircular",
                                    "mirrored",  "corridor", "nudged"};
const char *const exact_metrics[] = {"l2", "l1", "linf"};

void case_init(test_case *c) {
    *c = (test_case){.k = 1, .metric = "l2", .kind = FREE_LINE, .digits = 30, .threads = 1};
    for (size_t i = 0; i < MAX_CASE_POINTS; i++) {
        mpq_inits(c->points[i][0], c->points[i][1], NULL);
    }
    mpq_inits(c->through[0], c->through[1], c->direction[0], c->direction[1], NULL);
    mpq_set_ui(c->direction[0], 1, 1);
}

void case_clear(test_case *c) {
    for (size_t i = 0; i < MAX_CASE_POINTS; i++) {
        mpq_clears(c->points[i][0], c->points[i][1], NULL);
    }
    mpq_clears(c->through[0], c->through[1], c->direction[0], c->direction[1], NULL);
}

static void duplicate(mpq_t out[2], const mpq_t pair[2]) {
    mpq_inits(out[0], out[1], NULL);
    mpq_set(out[0], pair[0]);
    mpq_set(out[1], pair[1]);
}

void case_copy(test_case *out, const test_case *c) {
    case_clear(out);
    *out = *c;
    for (size_t i = 0; i < MAX_CASE_POINTS; i++) {
        duplicate(out->points[i], c->points[i]);
    }
    duplicate(out->through, c->through);
    duplicate(out->direction, c->direction);
}

static void require(kcl_status status) {
    if (status != KCL_OK) {
        printf("Bail out! %s\n", kcl_status_message(status));
        exit(1);
    }
}

void set_number(mpq_ptr out, const char *text) {
    require(kcl_parse_number(out, text, strlen(text)));
}

void nudge(mpq_ptr out, mpq_srcptr value, int sign, unsigned long digits) {
    mpq_t factor;
    mpq_init(factor);
    mpz_ui_pow_ui(mpq_denref(factor), 10, digits);
    mpz_set_si(mpq_numref(factor), sign);
    mpz_add(mpq_numref(factor), mpq_numref(factor), mpq_denref(factor));
    mpq_canonicalize(factor);
    mpq_mul(out, value, factor);
    mpq_clear(factor);
}

void case_read_points(test_case *c, const char *text) {
    size_t count = 0;
    for (; *(text += strspn(text, " \n")) != '\0' && count / 2 < MAX_CASE_POINTS; count++) {
        const size_t length = strcspn(text, " \n");
        require(kcl_parse_number(c->points[count / 2][count % 2], text, length));
        text += length;
    }
    c->n = count / 2;
}

static generator source_of(family from, long size, uint64_t *state) {
    const uint64_t seed = kcl_splitmix(state);
    switch (from) {
    case LATTICE:
        return start_shape(SHAPE_LATTICE, (uint64_t)((2 * size + 1) * (2 * size + 1)), seed);
    case COCIRCULAR:
        return start_shape(SHAPE_COCIRCULAR, 32, seed);
    case MIRRORED:
        return start_shape(SHAPE_MIRRORED, (uint64_t)size, seed);
    default:
        return start_shape(SHAPE_UNIFORM, 1, seed);
    }
}

/* Near the origin, and with repeats. Mirrored points come in pairs about one axis. */
static void draw_point(int64_t xy[2], generator *source, family from, int64_t index, long size,
                       uint64_t *state) {
    const int64_t pair = index / 2;
    if (from == MIRRORED) {
        source->index =
            4 * pair + (size % 2 ? 2 * (index % 2) + pair % 2 : 2 * (pair % 2) + index % 2);
    } else {
        source->index = random_between(state, 0, source->n - 1);
    }
    next_whole_point(source, xy);
    for (size_t axis = 0; axis < 2; axis++) {
        if (source->shape == SHAPE_UNIFORM) {
            xy[axis] = xy[axis] / 32 - size;
        } else if (from == LATTICE) {
            xy[axis] -= size;
        }
    }
    xy[1] = from == CORRIDOR ? xy[0] / 3 + xy[1] / 12 : xy[1];
}

static void shake(test_case *c, uint64_t *state) {
    mpq_t step;
    mpq_init(step);
    const unsigned long digits = (unsigned long)random_between(state, 9, 30);
    for (size_t slot = 0; slot < 2 * c->n; slot++) {
        mpz_set_si(mpq_numref(step), random_between(state, -1, 1));
        mpz_ui_pow_ui(mpq_denref(step), 10, digits);
        mpq_canonicalize(step);
        mpq_add(c->points[slot / 2][slot % 2], c->points[slot / 2][slot % 2], step);
    }
    mpq_clear(step);
}

void case_generate(test_case *c, family from, size_t n, uint64_t *state) {
    const family base = from == NUDGED ? (family)random_between(state, LATTICE, MIRRORED) : from;
    const bool generic = base == SCATTERED || base == CORRIDOR;
    const long size = generic ? 1000 : random_between(state, 1, 4) * (base == MIRRORED ? 3 : 1);
    generator source = source_of(base, size, state);
    c->n = n;
    for (size_t i = 0; i < n; i++) {
        int64_t xy[2];
        draw_point(xy, &source, base, (int64_t)i, size, state);
        mpq_set_si(c->points[i][0], xy[0], 1);
        mpq_set_si(c->points[i][1], xy[1], 1);
    }
    if (from == NUDGED) {
        shake(c, state);
    }
    c->k =
        (size_t)random_between(state, 1, random_between(state, 0, 3) == 0 && n > 0 ? (long)n : 4);
    const long spread = generic ? 40 : random_between(state, 1, 3);
    do {
        for (size_t axis = 0; axis < 2; axis++) {
            mpq_set_si(c->through[axis], random_between(state, -size, size) / 3, 1);
            mpq_set_si(c->direction[axis], random_between(state, -spread, spread), 1);
        }
    } while (mpq_sgn(c->direction[0]) == 0 && mpq_sgn(c->direction[1]) == 0);
}

bool case_failed(const test_case *c, const char *what) {
    static const char *const methods[] = {"auto", "paper", "quick"};
    printf("# %s: printf '%%s %%s\\n'", what);
    for (size_t i = 0; i < c->n; i++) {
        gmp_printf(" %Qd %Qd", c->points[i][0], c->points[i][1]);
    }
    printf(" | kcline solve -k %zu --metric %s --method %s --digits %zu --seed %llu", c->k,
           c->metric, methods[c->method], c->digits, (unsigned long long)c->seed);
    if (c->kind == GIVEN_LINE) {
        mpq_t x;
        mpq_t y;
        mpq_inits(x, y, NULL);
        mpq_add(x, c->through[0], c->direction[0]);
        mpq_add(y, c->through[1], c->direction[1]);
        gmp_printf(" --line=%Qd,%Qd,%Qd,%Qd", c->through[0], c->through[1], x, y);
        mpq_clears(x, y, NULL);
    } else if (c->kind == GIVEN_DIRECTION) {
        gmp_printf(" --direction=%Qd,%Qd", c->direction[0], c->direction[1]);
    }
    printf("%s%s -\n", c->epsilon ? " --epsilon " : "", c->epsilon ? c->epsilon : "");
    (void)fflush(stdout);
    return false;
}

kcl_points *case_points(const test_case *c) {
    kcl_points *points = kcl_points_new();
    for (size_t i = 0; i < c->n; i++) {
        require(kcl_points_add_mpq(points, c->points[i][0], c->points[i][1]));
    }
    return points;
}

/* Makes a hang a failure that names its case. Processor time, so that a busy machine is no hang. */
static bool is_not_hanging(void *start, double lower, double upper) {
    (void)lower;
    (void)upper;
    return (clock() - *(clock_t *)start) / CLOCKS_PER_SEC < 60;
}

kcl_options *case_options(const test_case *c) {
    kcl_options *options = kcl_options_new();
    mpq_t x;
    mpq_t y;
    mpq_inits(x, y, NULL);
    if (c->kind == GIVEN_LINE) {
        mpq_add(x, c->through[0], c->direction[0]);
        mpq_add(y, c->through[1], c->direction[1]);
        require(kcl_options_set_line_mpq(options, c->through[0], c->through[1], x, y));
    } else if (c->kind == GIVEN_DIRECTION) {
        require(kcl_options_set_direction_mpq(options, c->direction[0], c->direction[1]));
    }
    set_number(x, c->epsilon ? c->epsilon : "0");
    require(kcl_options_set_epsilon_mpq(options, x));
    require(kcl_options_set_metric(options, c->metric));
    require(kcl_options_set_method(options, c->method));
    require(kcl_options_set_digits(options, c->digits));
    require(kcl_options_set_threads(options, c->threads));
    require(kcl_options_set_seed(options, c->seed));
    static clock_t start;
    start = clock();
    require(kcl_options_set_progress(options, is_not_hanging, &start));
    mpq_clears(x, y, NULL);
    return options;
}
