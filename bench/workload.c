#include "workload.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "baseline.h"
#include "generator/route_shapes.h"

const char *const kind_titles[LINE_KINDS] = {"Given line", "Given direction", "Free line"};

bool workload_is_turned(const workload *work) {
    return work->turn || (work->kind != GIVEN_LINE && family_named(work->family)->turned);
}

kcl_points *workload_points(const workload *work) {
    return family_point_set(family_named(work->family), work->n, workload_is_turned(work));
}

double *workload_doubles(const workload *work) {
    point *points = family_points(family_named(work->family), work->n, workload_is_turned(work));
    if (work->intake != BORROWED) {
        return &points->x;
    }
    double *columns = allocate(work->n, 2 * sizeof *columns);
    for (size_t i = 0; i < work->n; i++) {
        columns[i] = points[i].x;
        columns[work->n + i] = points[i].y;
    }
    free(points);
    return columns;
}

kcl_points *workload_intake(const workload *work, const double *doubles) {
    kcl_points *points = kcl_points_new();
    require(work->intake == BORROWED
                ? kcl_points_borrow_doubles(points, doubles, doubles + work->n, work->n, 1)
                : kcl_points_add_doubles(points, doubles, doubles + 1, work->n, 2));
    return points;
}

static void set_winding_route(kcl_options *options, size_t count) {
    kcl_points *vertices = kcl_points_new();
    for (size_t i = 0; i < count; i++) {
        const point at = route_shapes[ROUTE_WINDING].vertex(i, count, 0).at;
        require(kcl_points_add_doubles(vertices, &at.x, &at.y, 1, 1));
    }
    require(kcl_options_set_route(options, vertices, &count, 1));
    kcl_points_free(vertices);
}

kcl_options *workload_options(const workload *work) {
    const double dx = workload_is_turned(work) ? 4 : 1;
    const double dy = workload_is_turned(work) ? 3 : 0;
    kcl_options *options = kcl_options_new();
    if (work->vertices > 0) {
        set_winding_route(options, work->vertices);
    } else if (work->kind == GIVEN_LINE) {
        require(kcl_options_set_line(options, 0, 0, dx, dy));
    } else if (work->kind == GIVEN_DIRECTION) {
        require(kcl_options_set_direction(options, dx, dy));
    }
    require(kcl_options_set_metric(options, work->metric ? work->metric : "l2"));
    require(kcl_options_set_method(options, work->method));
    require(kcl_options_set_epsilon(options, work->epsilon));
    require(kcl_options_set_time_limit(options, work->limit));
    require(kcl_options_set_threads(options, work->threads));
    return options;
}

measurement time_certificate(measurement solved, const kcl_result *result, const kcl_points *points,
                             size_t k, const kcl_options *options) {
    kcl_certificate *certificate = NULL;
    const double start = kcl_now();
    const kcl_status status = kcl_certify(&certificate, result, points, k, options);
    solved.seconds += kcl_now() - start;
    if (status != KCL_OK) {
        return troubled(kcl_status_message(status));
    }
    solved.value = (double)strlen(kcl_certificate_text(certificate));
    kcl_certificate_free(certificate);
    return solved;
}

typedef struct question {
    kcl_points *points;
    size_t k;
    kcl_options *options;
    bool certify;
} question;

static measurement solve_once(const void *data) {
    const question *asked = data;
    kcl_result *result = NULL;
    const clock_t ticks = clock();
    const double start = kcl_now();
    const kcl_status status = kcl_solve(&result, asked->points, asked->k, asked->options);
    measurement taken = {.seconds = kcl_now() - start,
                         .cpu_seconds = (double)(clock() - ticks) / CLOCKS_PER_SEC};
    if (status != KCL_OK) {
        return troubled(kcl_status_message(status));
    }
    taken.value = kcl_result_radius(result);
    taken.sampled = kcl_result_counter(result, KCL_COUNTER_SAMPLED_VERTICES) > 0;
    taken.listed = kcl_result_counter(result, KCL_COUNTER_ENUMERATED_VERTICES) > 0;
    if (kcl_result_outcome(result) == KCL_OUTCOME_STOPPED) {
        snprintf(taken.trouble, sizeof taken.trouble, "stopped at %.1f s", taken.seconds);
    } else if (asked->certify) {
        taken = time_certificate(taken, result, asked->points, asked->k, asked->options);
    }
    kcl_result_free(result);
    return taken;
}

static measurement solve_repeatedly(const void *data) {
    const workload *work = data;
    const question asked = {workload_points(work), work->k, workload_options(work), work->certify};
    const measurement median = work->once ? solve_once(&asked) : median_run(solve_once, &asked);
    kcl_options_free(asked.options);
    kcl_points_free(asked.points);
    return median;
}

typedef struct raw_question {
    const workload *work;
    double *doubles;
    kcl_options *options;
} raw_question;

static measurement take_in_and_solve(const void *data) {
    const raw_question *raw = data;
    const double start = kcl_now();
    kcl_points *points = workload_intake(raw->work, raw->doubles);
    const double intake_seconds = kcl_now() - start;
    measurement taken =
        solve_once(&(question){points, raw->work->k, raw->options, raw->work->certify});
    taken.seconds += intake_seconds;
    kcl_points_free(points);
    return taken;
}

static measurement take_in_repeatedly(const void *data) {
    const raw_question raw = {data, workload_doubles(data), workload_options(data)};
    const measurement median = median_run(take_in_and_solve, &raw);
    kcl_options_free(raw.options);
    free(raw.doubles);
    return median;
}

measurement time_library(workload work) {
    work.limit = work.limit > 0 ? work.limit : 60;
    return isolated(work.intake == BEFOREHAND ? solve_repeatedly : take_in_repeatedly, &work,
                    RUNS * work.limit + 20);
}

static measurement baseline_once(const void *data) {
    const workload *work = data;
    point *points = family_points(family_named(work->family), work->n, false);
    const double start = kcl_now();
    measurement taken = {.value = baseline_radius(points, work->n, work->k)};
    taken.seconds = kcl_now() - start;
    free(points);
    return taken;
}

static measurement baseline_repeatedly(const void *data) {
    return median_run(baseline_once, data);
}

measurement time_baseline(workload work) {
    return isolated(baseline_repeatedly, &work, 120);
}
