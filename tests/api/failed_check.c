/* A planted fault: the check of a cover refuses every one. The caller learns which check failed. */
#include <pthread.h>
#include <string.h>

#include "cover/cover.h"
#include "tap.h"
#include "wrap.h"

/* The linker sends every call of kcl_check_cover here. */
bool refuse_cover(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                  const kcl_answer *answer,
                  const uint32_t *labels) __asm__("__wrap_kcl_check_cover");

bool refuse_cover(kcl_context *context, const kcl_problem *problem, mpq_srcptr radius,
                  const kcl_answer *answer, const uint32_t *labels) {
    (void)context, (void)problem, (void)radius, (void)answer, (void)labels;
    return false;
}

static void *read_message(void *message) {
    *(const char **)message = kcl_status_message(KCL_ERROR_INTERNAL);
    return NULL;
}

static bool failed_with(kcl_status status, const char *words) {
    return status == KCL_ERROR_INTERNAL && strstr(kcl_status_message(status), words);
}

int main(void) {
    if (skipped_without_wrap("a failed self-check")) {
        return tap_done();
    }
    const double xy[] = {0, 0, 2, 2, 10, 0};
    kcl_points *points = kcl_points_new();
    kcl_points_add_doubles(points, xy, xy + 1, 3, 2);
    kcl_result *result = NULL;
    tap_ok(
        failed_with(kcl_solve(&result, points, 2, NULL), "(the solver's cover misses a point)") &&
            !result,
        "solve names its failed check");

    mpq_t radius;
    mpq_init(radius);
    mpq_set_ui(radius, 100, 1);
    tap_ok(failed_with(kcl_decide(&result, points, 2, radius, NULL),
                       "(the cover of a decision misses a point)"),
           "decide names another");
    mpq_clear(radius);

    const char *elsewhere = NULL;
    pthread_t thread;
    const bool ran = pthread_create(&thread, NULL, read_message, &elsewhere) == 0 &&
                     pthread_join(thread, NULL) == 0;
    tap_ok(ran && strstr(elsewhere, "a self-check failed;"), "another thread sees neither");
    kcl_points_free(points);
    return tap_done();
}
