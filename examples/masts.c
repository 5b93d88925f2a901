/* Places two disks on a line of given direction, and prints the exact answer.
 *
 *     cc masts.c $(pkg-config --cflags --libs kcline) */
#include <stdio.h>

#include <kcline/kcline.h>

static void print_answer(const kcl_result *result) {
    mpq_t squared;
    mpq_init(squared);
    printf("radius %s\n", kcl_result_radius_text(result));
    if (kcl_result_radius_squared(result, squared) == KCL_OK) {
        gmp_printf("squared %Qd\n", squared);
    }
    mpq_clear(squared);
    double center[2];
    for (size_t i = 0; kcl_result_center(result, i, center) == KCL_OK; i++) {
        printf("center %g %g\n", center[0], center[1]);
    }
}

int main(void) {
    const double xy[] = {0, 0, 2, 2, 10, 0, 12, 2};
    kcl_points *points = kcl_points_new();
    kcl_options *options = kcl_options_new();
    kcl_result *result = NULL;

    kcl_status status = points && options ? KCL_OK : KCL_ERROR_MEMORY;
    if (status == KCL_OK) {
        status = kcl_points_add_doubles(points, xy, xy + 1, 4, 2);
    }
    if (status == KCL_OK) {
        status = kcl_options_set_direction(options, 1, 0);
    }
    if (status == KCL_OK) {
        status = kcl_solve(&result, points, 2, options);
    }
    if (status == KCL_OK) {
        print_answer(result);
    } else {
        fprintf(stderr, "%s\n", kcl_status_message(status));
    }

    kcl_result_free(result);
    kcl_options_free(options);
    kcl_points_free(points);
    return status != KCL_OK;
}
