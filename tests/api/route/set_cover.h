/* The exact set cover of up to 64 elements, by exhaustive search. */
#ifndef KCL_TESTS_API_ROUTE_SET_COVER_H
#define KCL_TESTS_API_ROUTE_SET_COVER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Whether k of the sets, as bit masks, hold all of `wanted` but for `spare` elements. */
bool set_cover_exists(const uint64_t *sets, size_t count, uint64_t wanted, size_t k, size_t spare);

#endif
