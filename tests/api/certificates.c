/* What kcl_certify refuses. tests/certificate checks the proofs that it gives. */
#include <string.h>

#include "api/cases.h"
#include "tap.h"

static const char corners[] = "0 0  6 0  0 8  6 8  3 4";

/* Certifies the result for this case, which need not be its own. */
static kcl_status certify(const kcl_result *result, const test_case *c,
                          kcl_status (*change)(kcl_options *options)) {
    kcl_points *points = case_points(c);
    kcl_options *options = case_options(c);
    kcl_certificate *certificate = (kcl_certificate *)&points; /* it must be overwritten */
    kcl_status status = change ? change(options) : KCL_OK;
    if (status == KCL_OK) {
        status = kcl_certify(&certificate, result, points, c->k, options);
        status = (status == KCL_OK) == (certificate != NULL) ? status : KCL_ERROR_INTERNAL;
    }
    if (status == KCL_OK) {
        kcl_certificate_free(certificate);
    }
    kcl_options_free(options);
    kcl_points_free(points);
    return status;
}

static kcl_status under_l3(kcl_options *options) {
    return kcl_options_set_metric(options, "l3");
}

static kcl_status under_linf(kcl_options *options) {
    return kcl_options_set_metric(options, "linf");
}

static kcl_status under_l1(kcl_options *options) {
    return kcl_options_set_metric(options, "l1");
}

static kcl_status on_segment(kcl_options *options) {
    return kcl_options_set_segment(options, 0, 4, 6, 4);
}

static kcl_status on_x_axis(kcl_options *options) {
    return kcl_options_set_line(options, 0, 0, 1, 0);
}

static kcl_status with_outlier(kcl_options *options) {
    return kcl_options_set_outliers(options, 1);
}

static kcl_status with_weights(kcl_options *options) {
    return kcl_options_set_weights(options, (const double[]){1, 1, 1, 1, 1}, 5);
}

static void test_other_options(const kcl_result *result, const test_case *c) {
    tap_ok(certify(result, c, NULL) == KCL_OK, "a result has a certificate");
    tap_ok(certify(result, c, under_l3) == KCL_ERROR_NO_CERTIFICATE &&
               certify(result, c, on_segment) == KCL_ERROR_NO_CERTIFICATE &&
               certify(result, c, with_outlier) == KCL_ERROR_NO_CERTIFICATE &&
               certify(result, c, with_weights) == KCL_ERROR_NO_CERTIFICATE,
           "Lp, segments, outliers and weights have none");
    tap_ok(certify(result, c, under_l1) == KCL_ERROR_MISMATCH,
           "under a metric with smaller disks, the cover does not hold");
    tap_ok(certify(result, c, under_linf) == KCL_ERROR_MISMATCH,
           "under one with larger disks, the lower bound does not");
    tap_ok(certify(result, c, on_x_axis) == KCL_ERROR_MISMATCH, "nor do centers on another line");
}

/* The cover holds in each of these, so only the proof can tell. */
static void test_easier_questions(test_case *c) {
    for (c->kind = 0; c->kind < KIND_COUNT; c->kind++) {
        case_read_points(c, corners);
        c->k = 1;
        kcl_result *result = case_solve(c);
        c->k = 2;
        const kcl_status more_disks = certify(result, c, NULL);
        c->k = 1;
        case_read_points(c, "1 1  5 1  1 7  5 7  3 4");
        tap_ok(result && more_disks == KCL_ERROR_MISMATCH &&
                   certify(result, c, NULL) == KCL_ERROR_MISMATCH,
               "%s: no proof for more disks, or for closer points", kind_names[c->kind]);
        kcl_result_free(result);
    }
}

static void test_arguments(const kcl_result *result, test_case *c) {
    kcl_points *points = case_points(c);
    kcl_certificate *certificate = NULL;
    tap_ok(kcl_certify(NULL, result, points, 1, NULL) == KCL_ERROR_ARGUMENT &&
               kcl_certify(&certificate, NULL, points, 1, NULL) == KCL_ERROR_ARGUMENT &&
               kcl_certify(&certificate, result, NULL, 1, NULL) == KCL_ERROR_ARGUMENT &&
               kcl_certify(&certificate, result, points, 0, NULL) == KCL_ERROR_MISMATCH,
           "NULL and a k of 0 are refused");
    tap_ok(kcl_certify(&certificate, result, points, 1, NULL) == KCL_OK &&
               strstr(kcl_certificate_text(certificate),
                      "\"lower\": \"4.999999999999999\",\n\"upper\": \"5\"") != NULL,
           "without options, a rational radius is proven to a unit in the 16th digit");
    kcl_certificate_free(certificate);
    kcl_certificate_free(NULL);
    kcl_points_free(points);
    mpq_t radius;
    mpq_init(radius);
    kcl_result *no = case_decide(c, radius);
    tap_ok(certify(no, c, NULL) == KCL_ERROR_UNAVAILABLE, "a result without a cover has none");
    kcl_result_free(no);
    mpq_clear(radius);
    c->n--;
    tap_ok(certify(result, c, NULL) == KCL_ERROR_MISMATCH, "nor has one of more points");
}

int main(void) {
    test_case c;
    case_init(&c);
    case_read_points(&c, corners);
    kcl_result *result = case_solve(&c);
    test_other_options(result, &c);
    test_arguments(result, &c);
    kcl_result_free(result);
    set_number(c.through[0], "0");
    set_number(c.through[1], "4");
    set_number(c.direction[0], "1");
    set_number(c.direction[1], "0");
    test_easier_questions(&c);
    case_clear(&c);
    return tap_done();
}
