/* Each answer is written and freed before the next is sought, so memory does not grow with the
 * range, and a stop keeps what was finished. */
#include "range.h"

#include "../write/curve.h"
#include "../write/file.h"
#include "../write/range_table.h"
#include "distortion.h"
#include "progress.h"

typedef struct range_run {
    kcl_options *options;
    report answer; /* of the k at hand */
    range_table table;
    curve radii;
    progress watch;
    bool warned;
    double limit, spent; /* seconds of solving; a limit of 0 is none */
} range_run;

static exit_code solve_next(range_run *run, bool drawn) {
    report *answer = &run->answer;
    bool out_of_time = run->limit > 0 && run->spent >= run->limit;
    if (run->table.rows > 0 && (out_of_time || progress_interrupted())) {
        progress_erase(&run->watch);
        complain("stopped early, before k = %zu", answer->k);
        return EXIT_STOPPED;
    }
    (void)kcl_options_set_time_limit(run->options, run->limit > 0 ? run->limit - run->spent : 0);
    run->watch.k = answer->k;
    kcl_result *result = NULL;
    double started = seconds_now();
    kcl_status status = kcl_solve(&result, answer->points, answer->k, run->options);
    answer->solve_seconds = seconds_now() - started;
    run->spent += answer->solve_seconds;
    progress_erase(&run->watch);
    if (status != KCL_OK) {
        complain("k = %zu: %s", answer->k, kcl_status_message(status));
        return status == KCL_ERROR_STOPPED ? EXIT_STOPPED : EXIT_ERROR;
    }
    answer->result = result;
    ground_cover measured;
    bool fine = measure_answer(answer, &measured, &run->warned);
    if (fine) {
        flockfile(stdout);
        range_table_add(&run->table, answer);
        funlockfile(stdout);
    }
    if (fine && has_only_records(answer) && answer->stats) {
        write_stats(stderr, answer);
    }
    if (fine && drawn) {
        curve_add(&run->radii, answer);
    }
    forget_measure(answer, &measured);
    bool stopped = kcl_result_outcome(result) == KCL_OUTCOME_STOPPED;
    kcl_result_free(result);
    answer->result = NULL;
    return !fine ? EXIT_ERROR : stopped ? EXIT_STOPPED : EXIT_DONE;
}

static bool draw_curve(const char *path, const curve *radii, const report *problem) {
    output_file picture;
    if (!output_open(&picture, path)) {
        return false;
    }
    write_curve(picture.stream, radii, problem);
    return output_commit(&picture);
}

exit_code solve_range(const arguments *words, kcl_options *options, const report *problem,
                      size_t last_k) {
    const char *path = words->given[OPTION_SVG];
    range_run run = {.options = options,
                     .answer = *problem,
                     .table = {.out = stdout, .format = problem->format, .last_k = last_k}};
    (void)option_seconds(words, OPTION_TIME_LIMIT, &run.limit);
    progress_begin(&run.watch, options);
    exit_code code = solve_next(&run, path != NULL);
    /* A failed write is reported when standard output is closed. */
    while (code == EXIT_DONE && run.answer.k < last_k && fflush(stdout) == 0 && !ferror(stdout)) {
        run.answer.k++;
        code = solve_next(&run, path != NULL);
    }
    progress_end(&run.watch);
    range_table_end(&run.table);
    if (code == EXIT_STOPPED && run.table.rows > run.answer.k - problem->k) {
        complain("stopped early; k = %zu has the best cover so far", run.answer.k);
    }
    if (run.radii.count > 0 && code != EXIT_ERROR && !draw_curve(path, &run.radii, problem)) {
        code = EXIT_ERROR;
    }
    curve_clear(&run.radii);
    return code;
}
