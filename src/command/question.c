/* solve, decide, count and verify: read the points, ask the library, and write its answer. */
#include "../write/file.h"
#include "../write/report.h"
#include "commands.h"
#include "progress.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    SPARE_DIGITS = 3
};

typedef enum format {
    FORMAT_TEXT,
    FORMAT_JSON,
    FORMAT_CSV
} format;

typedef struct question {
    const arguments *words;
    kcl_options *options;
    read_settings reading;
    mpq_t radius, tolerance;
    size_t format;
    char *metric;
    kcl_points *points, *centers;
    kcl_result *result;
    report answer;
} question;

static bool is_same_file(const char *input, const char *output) {
    struct stat a, b;
    return input && (strcmp(input, "-") == 0 ? fstat(STDIN_FILENO, &a) : stat(input, &a)) == 0 &&
           stat(output, &b) == 0 && S_ISREG(a.st_mode) && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

static bool check_files(const arguments *words) {
    const command_spec *command = &command_specs[words->command];
    const char *centers = words->given[OPTION_CENTERS], *svg = words->given[OPTION_SVG];
    if (words->operand_count == 0) {
        return complain("%s needs a FILE of points, or - for standard input; usage: kcline %s %s",
                        command->name, command->name, command->arguments);
    }
    const char *input = words->operands[0];
    if (words->operand_count > 1) {
        return complain("%s reads one FILE, but got '%s' and '%s'", command->name, input,
                        words->operands[1]);
    }
    if (centers && strcmp(centers, "-") == 0 && strcmp(input, "-") == 0) {
        return complain("the points and the centers cannot both come from standard input");
    }
    if (svg && (!*svg || strcmp(svg, "-") == 0)) {
        return complain("--svg needs the name of a file, as standard output holds the answer");
    }
    if (svg && (is_same_file(input, svg) || is_same_file(centers, svg))) {
        return complain("--svg %s would overwrite the input", svg);
    }
    return true;
}

static bool convert_options(question *asked) {
    static const char *const method_names[] = {"auto", "paper", "quick"};
    const arguments *words = asked->words;
    report *answer = &asked->answer;
    size_t method = 0;
    *answer = (report){.command = words->command,
                       .digits = DEFAULT_DIGITS,
                       .radius = asked->radius,
                       .labels = words->given[OPTION_LABELS] != NULL,
                       .stats = words->given[OPTION_STATS] != NULL,
                       .constraint = words->given[OPTION_LINE]        ? "line"
                                     : words->given[OPTION_DIRECTION] ? "direction"
                                                                      : "free"};
    bool fine = (words->command == COMMAND_COUNT || option_required(words, OPTION_K)) &&
                (words->command == COMMAND_SOLVE || option_required(words, OPTION_RADIUS)) &&
                option_size(words, OPTION_K, 1, SIZE_MAX, &answer->k) &&
                option_nonnegative(words, OPTION_RADIUS, asked->radius) &&
                option_nonnegative(words, OPTION_TOLERANCE, asked->tolerance) &&
                apply_geometry(words, asked->options) &&
                apply_solver_options(words, asked->options) &&
                apply_read_options(words, &asked->reading) &&
                option_choice(words, OPTION_METHOD, &method) &&
                option_size(words, OPTION_DIGITS, 1, KCL_MAX_DIGITS, &answer->digits) &&
                option_choice(words, OPTION_FORMAT, &asked->format) && check_files(words);
    /* A tighter enclosure leaves room to round the centers within the radius as printed. */
    if (words->command == COMMAND_SOLVE && asked->format != FORMAT_JSON &&
        answer->digits + SPARE_DIGITS <= KCL_MAX_DIGITS) {
        (void)kcl_options_set_digits(asked->options, answer->digits + SPARE_DIGITS);
    }
    answer->method = method_names[method];
    answer->metric = asked->metric = metric_name(words);
    return fine;
}

static bool read_inputs(question *asked) {
    const char *centers = asked->words->given[OPTION_CENTERS];
    double started = seconds_now();
    asked->answer.points = asked->points = read_points(asked->words->operands[0], &asked->reading);
    if (asked->points && centers) {
        asked->centers = read_points(centers, &(read_settings){.threads = asked->reading.threads});
    }
    asked->answer.read_seconds = seconds_now() - started;
    return asked->points && (!centers || asked->centers);
}

static kcl_status call_library(question *asked) {
    size_t k = asked->answer.k;
    switch (asked->words->command) {
    case COMMAND_DECIDE:
        return kcl_decide(&asked->result, asked->points, k, asked->radius, asked->options);
    case COMMAND_COUNT:
        return kcl_count(&asked->result, asked->points, asked->radius, asked->options);
    case COMMAND_VERIFY:
        return kcl_verify(&asked->result, asked->points, k, asked->radius, asked->centers,
                          asked->words->given[OPTION_TOLERANCE] ? asked->tolerance : NULL,
                          asked->options);
    default:
        return kcl_solve(&asked->result, asked->points, k, asked->options);
    }
}

static bool write_answer(const question *asked) {
    const report *answer = &asked->answer;
    flockfile(stdout);
    if (asked->format == FORMAT_JSON) {
        write_json(stdout, answer);
    } else if (asked->format == FORMAT_CSV) {
        write_csv(stdout, answer);
    } else {
        write_text(stdout, answer);
    }
    funlockfile(stdout);
    if (asked->format == FORMAT_CSV && answer->stats) {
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
    if (!convert_options(asked) || !read_inputs(asked)) {
        return EXIT_ERROR;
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
    kcl_points_free(asked.points);
    kcl_points_free(asked.centers);
    kcl_options_free(asked.options);
    free(asked.metric);
    mpq_clears(asked.radius, asked.tolerance, NULL);
    return code;
}
