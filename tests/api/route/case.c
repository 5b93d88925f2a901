#include "api/route/case.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

void route_case_init(route_case *c) {
    *c = (route_case){.k = 1, .metric = "l2", .digits = 30};
    for (size_t i = 0; i < MAX_CASE_POINTS; i++) {
        mpq_inits(c->points[i][0], c->points[i][1], c->weights[i], NULL);
        mpq_set_ui(c->weights[i], 1, 1);
    }
    for (size_t i = 0; i < MAX_VERTICES; i++) {
        mpq_inits(c->vertices[i][0], c->vertices[i][1], NULL);
    }
}

void route_case_clear(route_case *c) {
    for (size_t i = 0; i < MAX_CASE_POINTS; i++) {
        mpq_clears(c->points[i][0], c->points[i][1], c->weights[i], NULL);
    }
    for (size_t i = 0; i < MAX_VERTICES; i++) {
        mpq_clears(c->vertices[i][0], c->vertices[i][1], NULL);
    }
}

static void duplicate(mpq_ptr out, mpq_srcptr value) {
    mpq_init(out);
    mpq_set(out, value);
}

void route_case_copy(route_case *out, const route_case *c) {
    route_case_clear(out);
    *out = *c;
    for (size_t i = 0; i < MAX_CASE_POINTS; i++) {
        duplicate(out->points[i][0], c->points[i][0]);
        duplicate(out->points[i][1], c->points[i][1]);
        duplicate(out->weights[i], c->weights[i]);
    }
    for (size_t i = 0; i < MAX_VERTICES; i++) {
        duplicate(out->vertices[i][0], c->vertices[i][0]);
        duplicate(out->vertices[i][1], c->vertices[i][1]);
    }
}

size_t segment_end(const route_case *c, size_t vertex) {
    return vertex + 1 < c->vertex_count && !c->starts_part[vertex + 1] ? vertex + 1 : vertex;
}

static void print_route_file(const route_case *c) {
    printf("# printf '%%s\\n'");
    for (size_t i = 0; i < c->vertex_count; i++) {
        const char *opening = c->on == ON_SITES ? " '" : " 'LINESTRING (";
        const char *closing = c->on == ON_SITES ? "'" : ")'";
        gmp_printf("%s%Qd %Qd%s", c->starts_part[i] ? opening : ", ", c->vertices[i][0],
                   c->vertices[i][1], segment_end(c, i) == i ? closing : "");
    }
    printf(" >places\n");
}

void route_case_print(const route_case *c) {
    static const char *const options[] = {"line", "segment", "route", "sites"};
    if (c->on >= ON_ROUTE) {
        print_route_file(c);
    }
    printf("# printf '%%s\\n' 'x y w'");
    for (size_t i = 0; i < c->n; i++) {
        gmp_printf(" '%Qd %Qd %Qd'", c->points[i][0], c->points[i][1], c->weights[i]);
    }
    printf(" | kcline solve -k %zu --%s=", c->k, options[c->on]);
    if (c->on >= ON_ROUTE) {
        printf("places");
    } else {
        gmp_printf("%Qd,%Qd,%Qd,%Qd", c->vertices[0][0], c->vertices[0][1], c->vertices[1][0],
                   c->vertices[1][1]);
    }
    if (c->outliers > 0) {
        printf(" --outliers %zu", c->outliers);
    }
    printf("%s --metric %s --method %s --digits %zu --seed %llu -\n",
           c->weighted ? " --weight w" : "", c->metric,
           c->method == KCL_METHOD_PAPER ? "paper" : "auto", c->digits,
           (unsigned long long)c->seed);
    fflush(stdout);
}

static void require(kcl_status status) {
    if (status != KCL_OK) {
        printf("Bail out! %s\n", kcl_status_message(status));
        exit(1);
    }
}

/* Doubles enter as such, since the library stores them in another way. */
static void add_point(kcl_points *points, const mpq_t xy[2]) {
    const double near[2] = {mpq_get_d(xy[0]), mpq_get_d(xy[1])};
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    mpq_set_d(x, isfinite(near[0]) ? near[0] : 0);
    mpq_set_d(y, isfinite(near[1]) ? near[1] : 0);
    require(mpq_equal(x, xy[0]) && mpq_equal(y, xy[1])
                ? kcl_points_add_doubles(points, near, near + 1, 1, 2)
                : kcl_points_add_mpq(points, xy[0], xy[1]));
    mpq_clears(x, y, NULL);
}

kcl_points *route_case_points(const route_case *c) {
    kcl_points *points = kcl_points_new();
    for (size_t i = 0; i < c->n; i++) {
        add_point(points, c->points[i]);
    }
    return points;
}

static kcl_status constrain(kcl_options *options, const route_case *c) {
    if (c->on == ON_LINE || c->on == ON_SEGMENT) {
        return (c->on == ON_LINE ? kcl_options_set_line_mpq : kcl_options_set_segment_mpq)(
            options, c->vertices[0][0], c->vertices[0][1], c->vertices[1][0], c->vertices[1][1]);
    }
    kcl_points *vertices = kcl_points_new();
    size_t sizes[MAX_VERTICES] = {0};
    size_t parts = 0;
    for (size_t i = 0; i < c->vertex_count; i++) {
        add_point(vertices, c->vertices[i]);
        sizes[parts]++;
        parts += segment_end(c, i) == i;
    }
    const kcl_status status = c->on == ON_SITES
                                  ? kcl_options_set_sites(options, vertices)
                                  : kcl_options_set_route(options, vertices, sizes, parts);
    kcl_points_free(vertices);
    return status;
}

/* As doubles if they all are such, and otherwise as text. */
static kcl_status weigh(kcl_options *options, const route_case *c) {
    double near[MAX_CASE_POINTS];
    char texts[MAX_CASE_POINTS][512];
    const char *starts[MAX_CASE_POINTS];
    bool all_doubles = true;
    mpq_t back;
    mpq_init(back);
    for (size_t i = 0; i < c->n; i++) {
        near[i] = mpq_get_d(c->weights[i]);
        mpq_set_d(back, isfinite(near[i]) ? near[i] : 0);
        all_doubles = all_doubles && mpq_equal(back, c->weights[i]);
        gmp_snprintf(texts[i], sizeof texts[i], "%Qd", c->weights[i]);
        starts[i] = texts[i];
    }
    mpq_clear(back);
    return all_doubles ? kcl_options_set_weights(options, near, c->n)
                       : kcl_options_set_weights_text(options, starts, c->n);
}

kcl_options *route_case_options(const route_case *c) {
    kcl_options *options = kcl_options_new();
    require(constrain(options, c));
    require(c->weighted ? weigh(options, c) : KCL_OK);
    require(kcl_options_set_outliers(options, c->outliers));
    require(kcl_options_set_metric(options, c->metric));
    require(kcl_options_set_method(options, c->method));
    require(kcl_options_set_digits(options, c->digits));
    require(kcl_options_set_seed(options, c->seed));
    require(kcl_options_set_threads(options, 1));
    /* Makes a hang a failure that names its case. */
    require(kcl_options_set_time_limit(options, 300));
    return options;
}

/* 0 for Linf. */
static unsigned long metric_power(const route_case *c) {
    return strtoul(c->metric + 1, NULL, 10);
}

bool has_exact_metric(const route_case *c) {
    return metric_power(c) <= 2;
}

void cost_of_radius(mpq_ptr cost, const route_case *c, mpq_srcptr radius) {
    const unsigned long power = has_exact_metric(c) ? 2 : metric_power(c);
    mpz_pow_ui(mpq_numref(cost), mpq_numref(radius), power);
    mpz_pow_ui(mpq_denref(cost), mpq_denref(radius), power);
}

void cost_of_point(mpq_ptr cost, const route_case *c, size_t point, mpq_srcptr x, mpq_srcptr y) {
    mpq_t d[2];
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_init(d[axis]);
        mpq_sub(d[axis], axis ? y : x, c->points[point][axis]);
        mpq_abs(d[axis], d[axis]);
        mpq_mul(d[axis], d[axis], c->weights[point]);
    }
    if (metric_power(c) == 0) {
        cost_of_radius(cost, c, d[mpq_cmp(d[0], d[1]) < 0]);
    } else if (metric_power(c) == 1) {
        mpq_add(cost, d[0], d[1]);
        cost_of_radius(cost, c, cost);
    } else {
        cost_of_radius(d[0], c, d[0]);
        cost_of_radius(d[1], c, d[1]);
        mpq_add(cost, d[0], d[1]);
    }
    mpq_clears(d[0], d[1], NULL);
}
