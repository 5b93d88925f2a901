#include "host/digest.h"

#include <fenv.h>
#include <kcline/geometry.h>
#include <string.h>

enum {
    MOST_POINTS_READ = 1000
};

/* FNV-1a. */
void digest_bytes(uint64_t *digest, const void *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        *digest = (*digest ^ ((const unsigned char *)bytes)[i]) * UINT64_C(0x100000001b3);
    }
}

/* SIZE_MAX means "none", whatever its width. */
void digest_size(uint64_t *digest, size_t value) {
    const uint64_t wide = value == SIZE_MAX ? UINT64_MAX : value;
    digest_bytes(digest, &wide, sizeof wide);
}

static void digest_integer(uint64_t *digest, mpz_srcptr value) {
    digest_size(digest, mpz_sgn(value) < 0);
    const size_t bytes = (mpz_sizeinbase(value, 2) + 7) / 8;
    digest_size(digest, bytes);
    for (size_t i = 0; i < bytes; i++) {
        const mp_limb_t limb = mpz_getlimbn(value, (mp_size_t)(i / sizeof limb));
        digest_bytes(digest, &(unsigned char){(unsigned char)(limb >> 8 * (i % sizeof limb))}, 1);
    }
}

void digest_rational(uint64_t *digest, mpq_srcptr value) {
    digest_integer(digest, mpq_numref(value));
    digest_integer(digest, mpq_denref(value));
}

/* The getters' outputs. What a getter leaves untouched is the same in every run. */
typedef struct reader {
    uint64_t digest;
    kcl_status status;
    mpq_t q[4];
    double d[4];
    size_t indices[8], count;
} reader;

static void start_reading(reader *in, uint64_t digest) {
    *in = (reader){.digest = digest};
    mpq_inits(in->q[0], in->q[1], in->q[2], in->q[3], NULL);
}

static void take(reader *in, kcl_status status) {
    if (status == KCL_ERROR_MEMORY) {
        in->status = status;
    }
    digest_size(&in->digest, status);
    digest_bytes(&in->digest, in->d, sizeof in->d);
    for (size_t i = 0; i < sizeof in->indices / sizeof *in->indices; i++) {
        digest_size(&in->digest, in->indices[i]);
    }
    digest_size(&in->digest, in->count);
    for (size_t i = 0; i < 4; i++) {
        digest_rational(&in->digest, in->q[i]);
    }
}

static kcl_status finish_reading(reader *in, uint64_t *digest) {
    mpq_clears(in->q[0], in->q[1], in->q[2], in->q[3], NULL);
    *digest = in->digest;
    return in->status;
}

static void read_text(reader *in, const char *text) {
    digest_bytes(&in->digest, text, text ? strlen(text) : 0);
}

/* Only a radius near 1 fits every exponent range that the tests set. */
static void read_mpfr(reader *in, const kcl_result *result, mpq_srcptr upper) {
    if (mpq_cmp_ui(upper, 1, 8) < 0 || mpq_cmp_ui(upper, 8, 1) > 0) {
        return;
    }
    mpfr_t radius;
    mpfr_init2(radius, 256);
    /* Like any MPFR function, this one may report an inexact result in the caller's flags. */
    const mpfr_flags_t flags = mpfr_flags_save();
    take(in, kcl_result_radius_mpfr(result, radius, MPFR_RNDN));
    mpfr_flags_restore(flags, MPFR_FLAGS_INEXACT);
    if (mpfr_regular_p(radius)) {
        digest_bytes(&in->digest, mpfr_custom_get_significand(radius), 256 / 8);
    }
    mpfr_clear(radius);
}

#ifdef __i386__
/* Here a double is returned in an x87 register, and a caller that stores a subnormal one sets off
 * its own underflow trap. So the call runs in the host's state, and only the store does not. */
long double radius_in_register(const kcl_result *result) __asm__("kcl_result_radius");

static void store_radius(volatile double *radius, const kcl_result *result) {
    const volatile long double wide = radius_in_register(result);
    fenv_t host;
    fegetenv(&host);
    fesetenv(FE_DFL_ENV);
    *radius = (double)wide;
    fesetenv(&host);
}
#else
static void store_radius(double *radius, const kcl_result *result) {
    *radius = kcl_result_radius(result);
}
#endif

static void read_radius(reader *in, const kcl_result *result) {
    store_radius(&in->d[0], result);
    read_text(in, kcl_result_radius_text(result));
    kcl_result_enclosure(result, in->q[0], in->q[1]);
    take(in, kcl_result_radius_squared(result, in->q[2]));
    read_mpfr(in, result, in->q[1]);
    mpq_set_ui(in->q[0], 0, 1);
    for (size_t power = 0; power <= kcl_result_degree(result); power++) {
        take(in, kcl_result_coefficient(result, power, mpq_numref(in->q[0])));
    }
    int order = 0;
    take(in, kcl_result_compare(result, result, &order));
    digest_size(&in->digest, (size_t)order);
}

kcl_status digest_result(uint64_t *digest, const kcl_result *result, size_t point_count) {
    reader in;
    start_reading(&in, *digest);
    digest_size(&in.digest, kcl_result_outcome(result));
    read_radius(&in, result);
    take(&in, kcl_result_line(result, in.d, in.d + 2));
    take(&in, kcl_result_line_mpq(result, in.q[0], in.q[1], in.q[2], in.q[3]));
    for (size_t i = 0; i < kcl_result_center_count(result); i++) {
        take(&in, kcl_result_center(result, i, in.d));
        take(&in, kcl_result_center_mpq(result, i, in.q[0], in.q[1]));
        const char *along = NULL;
        take(&in, kcl_result_place(result, i, &in.indices[0], &in.indices[1], &along));
        read_text(&in, along);
    }
    for (size_t i = 0; i < kcl_result_uncovered_count(result); i++) {
        digest_size(&in.digest, kcl_result_uncovered(result, i));
    }
    for (size_t i = 0; i < point_count; i++) {
        digest_size(&in.digest, kcl_result_label(result, i));
    }
    for (size_t i = 0; i < kcl_result_support_count(result); i++) {
        digest_size(&in.digest, kcl_result_support(result, i));
    }
    kcl_verdict verdict = KCL_VERDICT_INVALID;
    const char *reason = NULL;
    take(&in, kcl_result_verdict(result, &verdict, &reason));
    digest_size(&in.digest, verdict);
    read_text(&in, reason);
    return finish_reading(&in, digest);
}

kcl_status digest_points(uint64_t *digest, const kcl_points *points) {
    reader in;
    start_reading(&in, *digest);
    for (size_t i = 0; i < kcl_points_count(points) && i < MOST_POINTS_READ; i++) {
        take(&in, kcl_points_get_doubles(points, i, in.d));
        take(&in, kcl_points_get_mpq(points, i, in.q[0], in.q[1]));
    }
    return finish_reading(&in, digest);
}

kcl_status digest_shapes(uint64_t *digest, const kcl_points *points) {
    static const double ends[] = {0x1p-1074, 0x2p-1074, 0x3p-1074, 0x1p1023, -0x1p1023, 0};
    reader in;
    start_reading(&in, *digest);
    const size_t capacity = sizeof in.indices / sizeof *in.indices;
    take(&in, kcl_convex_hull(points, in.indices, capacity, &in.count));
    take(&in, kcl_width(points, in.q[0], in.indices));
    take(&in, kcl_diameter(points, in.q[0], in.indices));
    take(&in, kcl_enclosing_circle(points, in.q[0], in.q[1], in.q[2], in.indices));
    kcl_points *intervals = kcl_points_new();
    take(&in,
         intervals ? kcl_points_add_doubles(intervals, ends, ends + 1, 3, 2) : KCL_ERROR_MEMORY);
    take(&in, kcl_pierce_intervals(intervals, in.indices, capacity, &in.count));
    kcl_points_free(intervals);
    return finish_reading(&in, digest);
}

kcl_status digest_certificate(uint64_t *digest, const kcl_result *result, const kcl_points *points,
                              size_t k, const kcl_options *options) {
    kcl_certificate *certificate = NULL;
    const kcl_status status = kcl_certify(&certificate, result, points, k, options);
    if (certificate) {
        const char *text = kcl_certificate_text(certificate);
        digest_bytes(digest, text, strlen(text));
    }
    kcl_certificate_free(certificate);
    return status;
}
