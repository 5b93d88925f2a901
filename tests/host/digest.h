/* A running hash of answers, bit for bit. It does not depend on the width of a word. */
#ifndef KCL_TESTS_HOST_DIGEST_H
#define KCL_TESTS_HOST_DIGEST_H

#include <kcline/kcline.h>

void digest_bytes(uint64_t *digest, const void *bytes, size_t count);
void digest_size(uint64_t *digest, size_t value);
void digest_rational(uint64_t *digest, mpq_srcptr value);

/* These read through every getter, and return KCL_ERROR_MEMORY if one of them does. */
kcl_status digest_result(uint64_t *digest, const kcl_result *result, size_t point_count);
kcl_status digest_points(uint64_t *digest, const kcl_points *points);
/* Returns the status of kcl_certify. */
kcl_status digest_certificate(uint64_t *digest, const kcl_result *result, const kcl_points *points,
                              size_t k, const kcl_options *options);
/* Everything in <kcline/geometry.h>. */
kcl_status digest_shapes(uint64_t *digest, const kcl_points *points);

#endif
