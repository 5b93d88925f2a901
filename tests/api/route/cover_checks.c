#include "api/route/checks.h"

static bool holds(const route_case *c, const kcl_result *result, size_t center, size_t point) {
    mpq_t x, y, cost;
    mpq_inits(x, y, cost, NULL);
    const bool exists = kcl_result_center_mpq(result, center, x, y) == KCL_OK;
    cost_of_point(cost, c, point, x, y);
    kcl_result_enclosure(result, x, y);
    cost_of_radius(y, c, y);
    const bool inside = exists && mpq_cmp(cost, y) <= 0;
    mpq_clears(x, y, cost, NULL);
    return inside;
}

bool lists_uncovered(const route_case *c, const kcl_result *result, uint64_t expected) {
    size_t count = 0;
    for (size_t i = 0; i < c->n; i++) {
        if (expected >> i & 1 && kcl_result_uncovered(result, count++) != i) {
            return false;
        }
    }
    return kcl_result_uncovered_count(result) == count &&
           kcl_result_uncovered(result, count) == SIZE_MAX;
}

const char *route_cover_fault(const route_case *c, size_t k, const kcl_result *result) {
    const size_t count = kcl_result_center_count(result);
    if (count > k) {
        return "too many centers";
    }
    uint64_t outliers = 0;
    for (size_t i = 0; i < c->n; i++) {
        const size_t label = kcl_result_label(result, i);
        if (label != SIZE_MAX && !holds(c, result, label, i)) {
            return "a point is outside the disk of its label";
        }
        for (size_t center = 0; label == SIZE_MAX && center < count; center++) {
            if (holds(c, result, center, i)) {
                return "a covered point has no label";
            }
        }
        outliers |= (uint64_t)(label == SIZE_MAX) << i;
    }
    if (!lists_uncovered(c, result, outliers)) {
        return "the list of outliers is not that of the points without a label";
    }
    return kcl_result_uncovered_count(result) > c->outliers ? "too many outliers"
                                                            : places_fault(c, result);
}
