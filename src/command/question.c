/* solve, decide, count and verify: read the files, ask the library, and write its answer. */
#include "../write/file.h"
#include "commands.h"
#include "inputs.h"
#include "progress.h"
#include "range.h"

#include <stdlib.h>

enum {
    SPARE_DIGITS = 3
};

typedef struct question {
    const arguments *words;
    kcl_options *options;
    read_settings reading;
    mpq_t radius, tolerance;
    size_t last_k; /* of a range; otherwise 0 */
    char *metric;
    inputs files;
    kcl_result *result;
    report answer;
} question;

static bool convert_options(question *asked) {
    static const char *const method_names[] = {"auto", "paper", "quick"};
    const arguments *words = asked->words;
    report *answer = &asked->answer;
    size_t method = 0, form = 0;
    *answer = (report){.command = words->command,
                       .digits = DEFAULT_DIGITS,
                       .radius = asked->radius,
                       .labels = words->given[OPTION_LABELS] != NULL,
                       .stats = words->given[OPTION_STATS] != NULL,
                       .allows_outliers = words->given[OPTION_OUTLIERS] != NULL};
    bool fine = (words->command == COMMAND_COUNT || option_required(words, OPTION_K)) &&
                (words->command == COMMAND_SOLVE || option_required(words, OPTION_RADIUS)) &&
                option_range(words, OPTION_K, &answer->k, &asked->last_k) &&
                option_size(words, OPTION_OUTLIERS, 0, SIZE_MAX, &answer->most_outliers) &&
                option_constraint(words, &answer->constraint) &&
                option_nonnegative(words, OPTION_RADIUS, asked->radius) &&
                option_nonnegative(words, OPTION_TOLERANCE, asked->tolerance) &&
                apply_geometry(words, asked->options) &&
                apply_solver_options(words, asked->options) &&
                apply_read_options(words, &asked->reading) &&
                option_choice(words, OPTION_METHOD, &method) &&
                option_size(words, OPTION_DIGITS, 1, KCL_MAX_DIGITS, &answer->digits) &&
                option_choice(words, OPTION_FORMAT, &form) && check_combination(words);
    answer->format = (format)form;
    if (answer->allows_outliers) {
        (void)kcl_options_set_outliers(asked->options, answer->most_outliers);
    }
    /* A tighter enclosure leaves room to round the centers within the radius as printed. */
    if (words->command == COMMAND_SOLVE && answer->format != FORMAT_JSON &&
        answer->digits + SPARE_DIGITS <= KCL_MAX_DIGITS) {
        (void)kcl_options_set_digits(asked->options, answer->digits + SPARE_DIGITS);
    }
    answer->method = method_names[method];
    answer->metric = asked->metric = metric_name(words);
    return fine;
}

static kcl_status call_library(question *asked) {
    const kcl_points *points = asked->files.points.points;
    size_t k = asked->answer.k;
    switch (asked->words->command) {
    case COMMAND_DECIDE:
        return kcl_decide(&asked->result, points, k, asked->radius, asked->options);
    case COMMAND_COUNT:
        return kcl_count(&asked->result, points, asked->radius, asked->options);
    case COMMAND_VERIFY:
        return kcl_verify(&asked->result, points, k, asked->radius, asked->files.centers.points,
                          asked->words->given[OPTION_TOLERANCE] ? asked->tolerance : NULL,
                          asked->options);
    default:
        return kcl_solve(&asked->result, points, k, asked->options);
    }
}

static bool write_answer(const question *asked) {
    const report *answer = &asked->answer;
    flockfile(stdout);
    if (answer->format == FORMAT_JSON) {
        write_json(stdout, answer);
    } else if (answer->format == FORMAT_CSV) {
        write_csv(stdout, answer);
    } else {
        write_text(stdout, answer);
    }
    funlockfile(stdout);
    if (answer->format == FORMAT_CSV && !answer->labels) { /* the disks' rows cannot hold them */
        write_uncovered(stderr, answer);
    }
    if (answer->format == FORMAT_CSV && answer->stats) {
        write_stats(stderr, answer);
    }
    const char *path = asked->words->given[OPTION_SVG];
    if (!path) {
        return true;
    }
    output_file picture;
    if (!output_open(&picture, path)) {
        return false;
    }
    write_svg(picture.stream, answer);
    return output_commit(&picture);
}

static exit_code exit_code_of(const kcl_result *result) {
    kcl_verdict verdict = KCL_VERDICT_OPTIMAL;
    const char *reason = NULL;
    if (kcl_result_outcome(result) == KCL_OUTCOME_STOPPED) {
        complain("stopped early; this is the best cover so far");
        return EXIT_STOPPED;
    }
    bool rejected =
        kcl_result_verdict(result, &verdict, &reason) == KCL_OK && verdict != KCL_VERDICT_OPTIMAL;
    return rejected || kcl_result_outcome(result) == KCL_OUTCOME_INFEASIBLE ? EXIT_NO : EXIT_DONE;
}

static exit_code answer_question(question *asked) {
    if (!convert_options(asked) || !read_inputs(&asked->files, asked->words, &asked->reading,
                                                asked->options, &asked->answer)) {
        return EXIT_ERROR;
    }
    if (asked->last_k > 0) {
        return solve_range(asked->words, asked->options, &asked->answer, asked->last_k);
    }
    progress watch;
    progress_begin(&watch, asked->options);
    kcl_status status = call_library(asked);
    asked->answer.solve_seconds = seconds_now() - watch.started;
    progress_end(&watch);
    if (status != KCL_OK) {
        complain("%s", kcl_status_message(status));
        return status == KCL_ERROR_STOPPED ? EXIT_STOPPED : EXIT_ERROR;
    }
    asked->answer.result = asked->result;
    return write_answer(asked) ? exit_code_of(asked->result) : EXIT_ERROR;
}

exit_code run_question(const arguments *words) {
    question asked = {.words = words, .options = require(kcl_options_new())};
    mpq_inits(asked.radius, asked.tolerance, NULL);
    exit_code code = answer_question(&asked);
    kcl_result_free(asked.result);
    inputs_clear(&asked.files);
    kcl_options_free(asked.options);
    free(asked.metric);
    mpq_clears(asked.radius, asked.tolerance, NULL);
    return code;
}
