#include "judge.h"

#include "../support/numbers.h"
#include "child.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum {
    JUDGING_SECONDS = 60
};

static bool keeps_going(void *data, double lower, double upper) {
    (void)data;
    (void)lower;
    (void)upper;
    return !stop_requested();
}

/* Reads the very words that the program gets, so both answer one question. */
static kcl_options *library_options(const examiner *exam, const test_case *question) {
    case_options asked = options_of_case(question, &exam->fixed), sorted = asked;
    kcl_options *options = require(kcl_options_new());
    (void)kcl_options_set_progress(options, keeps_going, NULL);
    (void)kcl_options_set_time_limit(options, JUDGING_SECONDS);
    arguments words;
    if (split_arguments(COMMAND_SOLVE, (int)sorted.count, sorted.words, &words)) {
        (void)apply_geometry(&words, options);
    }
    case_options_clear(&asked);
    return options;
}

static kcl_points *library_points(const test_case *question) {
    kcl_points *points = require(kcl_points_new());
    for (size_t i = 0; i < question->n; i++) {
        const double *xy = question->points[question->line_points + i];
        if (kcl_points_add_doubles(points, &xy[0], &xy[1], 1, 1) != KCL_OK) {
            (void)require(NULL);
        }
    }
    return points;
}

kcl_result *solve_case(const examiner *exam, const test_case *question, kcl_points **points) {
    kcl_options *options = library_options(exam, question);
    kcl_result *result = NULL;
    *points = library_points(question);
    if (kcl_solve(&result, *points, question->k, options) == KCL_OK &&
        kcl_result_outcome(result) == KCL_OUTCOME_STOPPED) {
        kcl_result_free(result);
        result = NULL;
    }
    kcl_options_free(options);
    return result;
}

/* A radius, then any number of centers. Returns what is wrong with the text, or NULL. */
static char *read_claim(span output, mpq_ptr radius, kcl_points *centers) {
    static const dialect blanks = {' ', ""};
    bool has_radius = false;
    for (span line, first, second, extra; take_line(&output, &line);) {
        field_cursor cursor = fields_of(line, &blanks);
        if (!take_field(&cursor, &first)) {
            continue;
        }
        bool pair = take_field(&cursor, &second);
        kcl_status status = KCL_ERROR_SYNTAX;
        if (!has_radius && !pair) {
            status = kcl_parse_number(radius, first.begin, span_length(first));
        } else if (has_radius && pair && !take_field(&cursor, &extra)) {
            status = kcl_points_add_text(centers, first.begin, span_length(first), second.begin,
                                         span_length(second));
        }
        if (status != KCL_OK || mpq_sgn(radius) < 0) {
            return format_text("it printed '%s' in place of %s", excerpt_of(line).text,
                               has_radius ? "a center 'x y'" : "a radius");
        }
        has_radius = true;
    }
    return has_radius ? NULL : format_text("it printed no radius");
}

static judgement verify_claim(const examiner *exam, const test_case *question, mpq_srcptr radius,
                              const kcl_points *centers) {
    kcl_options *options = library_options(exam, question);
    kcl_points *points = library_points(question);
    kcl_result *result = NULL;
    kcl_verdict verdict = KCL_VERDICT_INVALID;
    const char *reason = "";
    kcl_status status =
        kcl_verify(&result, points, question->k, radius, kcl_points_count(centers) ? centers : NULL,
                   exam->tolerance, options);
    if (status == KCL_OK) {
        status = kcl_result_verdict(result, &verdict, &reason);
    }
    judgement outcome = {GRADE_RIGHT, NULL};
    if (status != KCL_OK) {
        bool skipped = status == KCL_ERROR_UNDECIDED || status == KCL_ERROR_STOPPED;
        outcome = (judgement){skipped ? GRADE_UNJUDGED : GRADE_ABORT,
                              format_text("cannot judge: %s", kcl_status_message(status))};
    } else if (verdict != KCL_VERDICT_OPTIMAL) {
        char *claimed = exact_text(radius);
        outcome = (judgement){GRADE_WRONG, format_text("it printed %s; %s",
                                                       excerpt_of(span_of(claimed)).text, reason)};
        free(claimed);
    }
    kcl_result_free(result);
    kcl_points_free(points);
    kcl_options_free(options);
    return outcome;
}

static judgement judge_output(const examiner *exam, const test_case *question, span output) {
    mpq_t radius;
    mpq_init(radius);
    kcl_points *centers = require(kcl_points_new());
    judgement outcome = {GRADE_WRONG, read_claim(output, radius, centers)};
    if (!outcome.reason) {
        outcome = verify_claim(exam, question, radius, centers);
    }
    kcl_points_free(centers);
    mpq_clear(radius);
    return outcome;
}

/* With the last thing that it said, which is usually why. */
static judgement judge_crash(const child_run *run) {
    span rest = span_trim(block_text(&run->errors)), line = rest, last = rest;
    while (take_line(&rest, &line)) {
        last = line;
    }
    char *how = run->end == CHILD_SIGNALLED
                    ? format_text("it was ended by signal %d (%s)", run->code, strsignal(run->code))
                    : format_text("it exited with status %d", run->code);
    judgement outcome = {GRADE_CRASH, format_text("%s%s%s", how, span_empty(last) ? "" : ": ",
                                                  excerpt_of(last).text)};
    free(how);
    return outcome;
}

static judgement judge_run(const examiner *exam, const test_case *question, const child_run *run) {
    switch (run->end) {
    case CHILD_NOT_STARTED:
        return (judgement){GRADE_ABORT,
                           format_text("cannot run %s: %s", exam->command[0], strerror(run->code))};
    case CHILD_INTERRUPTED:
        return (judgement){GRADE_ABORT, format_text("interrupted")};
    case CHILD_TIMED_OUT:
        return (judgement){GRADE_HANG, format_text("it gave no answer in %g s", exam->time_limit)};
    case CHILD_FLOODED:
        return (judgement){GRADE_WRONG,
                           format_text("it printed more than %d bytes", MOST_OUTPUT_BYTES)};
    case CHILD_EXITED:
    case CHILD_SIGNALLED:
        break;
    }
    return run->code ? judge_crash(run) : judge_output(exam, question, block_text(&run->output));
}

static bool write_input(const examiner *exam, const test_case *question) {
    FILE *input = fopen(exam->input_path, "w");
    if (!input) {
        return false;
    }
    put_case_points(input, question);
    bool written = !ferror(input);
    return fclose(input) == 0 && written;
}

judgement judge_case(examiner *exam, const test_case *question, double time_limit) {
    if (!write_input(exam, question)) {
        return (judgement){GRADE_ABORT,
                           format_text("cannot write %s: %s", exam->input_path, strerror(errno))};
    }
    case_options options = options_of_case(question, &exam->fixed);
    char **argv = allocate(exam->command_length + options.count + 2, sizeof *argv);
    memcpy(argv, exam->command, exam->command_length * sizeof *argv);
    memcpy(argv + exam->command_length, options.words, options.count * sizeof *argv);
    argv[exam->command_length + options.count] = exam->input_path;
    child_run run = run_child(argv, time_limit);
    if (run.end == CHILD_EXITED && run.seconds > exam->slowest) {
        exam->slowest = run.seconds;
    }
    judgement outcome = judge_run(exam, question, &run);
    child_run_clear(&run);
    free(argv);
    case_options_clear(&options);
    return outcome;
}
