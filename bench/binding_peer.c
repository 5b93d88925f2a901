/* What bench/binding.py compares with: the same work from C, on the same arrays. */
#include <kcline/predicates.h>

/* Returns the radius, or -1. `line` is NULL for a free line. */
KCL_API double peer_solve(const double *x, const double *y, size_t count, size_t stride, size_t k,
                          const double *line);

double peer_solve(const double *x, const double *y, size_t count, size_t stride, size_t k,
                  const double *line) {
    kcl_points *points = kcl_points_new();
    kcl_options *options = kcl_options_new();
    kcl_result *result = NULL;
    double radius = -1;
    if (kcl_points_add_doubles(points, x, y, count, stride) == KCL_OK &&
        (!line || kcl_options_set_line(options, line[0], line[1], line[2], line[3]) == KCL_OK) &&
        kcl_solve(&result, points, k, options) == KCL_OK) {
        radius = kcl_result_radius(result);
    }
    kcl_result_free(result);
    kcl_options_free(options);
    kcl_points_free(points);
    return radius;
}

#define POINT(operand) (v[operand] + 2 * i)
#define NUMBER(operand) v[operand][i]

/* Defines peer_NAME, where v has an array for each operand. */
#define LOOP(name, ...)                                                                            \
    KCL_API void peer_##name(const double *const *v, size_t count, int8_t *signs);                 \
    void peer_##name(const double *const *v, size_t count, int8_t *signs) {                        \
        for (size_t i = 0; i < count; i++) {                                                       \
            signs[i] = (int8_t)kcl_##name(__VA_ARGS__, NULL);                                      \
        }                                                                                          \
    }

LOOP(orientation, POINT(0), POINT(1), POINT(2))
LOOP(in_circle, POINT(0), POINT(1), POINT(2), POINT(3))
LOOP(compare_distances, POINT(0), POINT(1), POINT(2), POINT(3))
LOOP(disk_line, POINT(0), NUMBER(1), POINT(2), POINT(3))
LOOP(compare_bisectors, POINT(0), POINT(1), POINT(2), POINT(3), POINT(4), POINT(5))
LOOP(crossing_side, POINT(0), POINT(1), NUMBER(2), POINT(3), POINT(4))
