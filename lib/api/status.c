#include <kcline/kcline.h>

#include "base/failed_check.h"

#define SPELL(macro) QUOTE(macro)
#define QUOTE(text) #text

static const char *const messages[] = {
    [KCL_OK] = "no error",
    [KCL_ERROR_MEMORY] = "out of memory",
    [KCL_ERROR_ARGUMENT] = "an argument is NULL or out of range",
    [KCL_ERROR_NOT_FINITE] = "a number is NaN or infinite",
    [KCL_ERROR_SYNTAX] = "not a number: expected a decimal, a fraction or a hexadecimal float",
    [KCL_ERROR_ZERO_DENOMINATOR] = "a fraction has a zero denominator",
    [KCL_ERROR_NUMBER_LIMIT] = ("a number is past the limit of " SPELL(
        KCL_MAX_NUMBER_DIGITS) " digits, or its exponent is past " SPELL(KCL_MAX_EXPONENT)),
    [KCL_ERROR_TOO_MANY_POINTS] = "more than 4000000000 points",
    [KCL_ERROR_NO_POINTS] = "there are no points",
    [KCL_ERROR_ZERO_K] = "k must be at least 1",
    [KCL_ERROR_LINE] = "the line needs two distinct points, but got the same point twice",
    [KCL_ERROR_DIRECTION] = "the direction must not be zero",
    [KCL_ERROR_METRIC] =
        ("the metric must be l2, l1, linf, or lP for a decimal P from 1 to " SPELL(KCL_MAX_P)),
    [KCL_ERROR_NEGATIVE] = "a radius, epsilon, tolerance, time limit or weight is negative",
    [KCL_ERROR_DIGITS] = ("the digits must be from 1 to " SPELL(KCL_MAX_DIGITS)),
    [KCL_ERROR_PAPER_METRIC] = "the paper method does not take this metric",
    [KCL_ERROR_PAPER_SIZE] = ("the paper method would need more than 4 GiB of memory for so many "
                              "points; use the default method, auto"),
    [KCL_ERROR_METHOD] = "the quick method only solves, for a free line and without an epsilon",
    [KCL_ERROR_UNDECIDED] = ("under this metric the radius is too close to the least one to tell "
                             "them apart; ask for more digits, or move it slightly"),
    [KCL_ERROR_UNAVAILABLE] = "the result does not hold that",
    [KCL_ERROR_STOPPED] = "stopped before there was an answer",
    [KCL_ERROR_ROUTE] = ("the route or the sites are empty, a part has no vertex, or the parts' "
                         "sizes do not add up to the vertices"),
    [KCL_ERROR_WEIGHT_COUNT] = "there must be one weight for each point",
    [KCL_ERROR_NEEDS_L2] = "routes, sites, weights and outliers need the metric l2",
    [KCL_ERROR_NEEDS_AUTO] = "routes, sites, weights and outliers need the default method, auto",
    [KCL_ERROR_NEEDS_PLACE] = "weights and outliers need a given line, a segment, a route or sites",
    [KCL_ERROR_NO_CERTIFICATE] = ("certificates are for l2, l1 and linf on a whole line; other Lp, "
                                  "segments, routes, sites, weights and outliers have none"),
    [KCL_ERROR_MISMATCH] = "the result's bounds do not hold for these points, k and options",
};

const char *kcl_status_message(kcl_status status) {
    if (status == KCL_ERROR_INTERNAL) {
        return kcl_last_failed_check();
    }
    return (size_t)status < sizeof messages / sizeof *messages ? messages[status]
                                                               : "unknown status";
}

const char *kcl_version(void) {
    return PACKAGE_VERSION;
}
