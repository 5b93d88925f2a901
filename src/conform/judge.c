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
    return !children_are_unwanted();
}

static kcl_options *judging_options(const examiner *exam, const test_case *question) {
    kcl_options *options = library_options(question, &exam->fixed);
    (void)kcl_options_set_progress(options, keeps_going, NULL);
    (void)kcl_options_set_time_limit(options, JUDGING_SECONDS);
    (void)kcl_options_set_threads(options, 1); /* the processors are the jobs' */
    return options;
}

right_answer solve_case(const examiner *exam, const test_case *question) {
    kcl_options *options = judging_options(exam, question);
    right_answer ours = {.points = library_points(question)};
    ours.trouble = kcl_solve(&ours.result, ours.points, question->k, options);
    if (ours.trouble == KCL_OK && kcl_result_outcome(ours.result) == KCL_OUTCOME_STOPPED) {
        kcl_result_free(ours.result);
        ours.result = NULL;
        ours.trouble = KCL_ERROR_STOPPED;
    }
    if (ours.result) {
        ours.trouble =
            kcl_certify(&ours.certificate, ours.result, ours.points, question->k, options);
    }
    kcl_options_free(options);
    return ours;
}

void right_answer_clear(right_answer *ours) {
    kcl_certificate_free(ours->certificate);
    kcl_result_free(ours->result);
    kcl_points_free(ours->points);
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
    kcl_options *options = judging_options(exam, question);
    kcl_points *points = library_points(question);
    kcl_result *result = NULL;
    kcl_verdict verdict = KCL_VERDICT_INVALID;
    const char *reason = "";
    kcl_status status =
        kcl_verify(&result, points, question->k, radius, centers, exam->tolerance, options);
    if (status == KCL_OK) {
        status = kcl_result_verdict(result, &verdict, &reason);
    }
    judgement outcome = {.mark = GRADE_RIGHT};
    if (status != KCL_OK) {
        bool skipped = status == KCL_ERROR_UNDECIDED || status == KCL_ERROR_STOPPED;
        outcome.mark = skipped ? GRADE_UNJUDGED : GRADE_ABORT;
        outcome.reason = format_text("cannot judge: %s", kcl_status_message(status));
    } else if (verdict != KCL_VERDICT_OPTIMAL) {
        char *claimed = exact_text(radius);
        outcome.mark = verdict == KCL_VERDICT_SUBOPTIMAL ? GRADE_TOO_LARGE : GRADE_TOO_SMALL;
        outcome.reason =
            format_text("it printed %s; %s", excerpt_of(span_of(claimed)).text, reason);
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
    judgement outcome = {.mark = GRADE_UNREADABLE, .reason = read_claim(output, radius, centers)};
    bool has_centers = kcl_points_count(centers) > 0;
    if (!outcome.reason) {
        outcome = verify_claim(exam, question, radius, has_centers ? centers : NULL);
    }
    /* An invalid claim is the centers' fault if its radius alone would do. */
    if (outcome.mark == GRADE_TOO_SMALL && has_centers) {
        judgement alone = verify_claim(exam, question, radius, NULL);
        outcome.mark = alone.mark == GRADE_TOO_SMALL ? GRADE_TOO_SMALL : GRADE_BAD_CENTERS;
        free(alone.reason);
    }
    kcl_points_free(centers);
    mpq_clear(radius);
    return outcome;
}

static judgement graded(grade mark, char *reason) {
    return (judgement){.mark = mark, .reason = reason};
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
    char *reason = format_text("%s%s%s", how, span_empty(last) ? "" : ": ", excerpt_of(last).text);
    free(how);
    return graded(GRADE_CRASH, reason);
}

static judgement judge_run(const examiner *exam, const test_case *question, const child_run *run) {
    switch (run->end) {
    case CHILD_NOT_STARTED:
        return graded(GRADE_ABORT,
                      format_text("cannot run %s: %s%s", exam->command[0], strerror(run->code),
                                  run->code == EAGAIN ? "; there are too many processes" : ""));
    case CHILD_INTERRUPTED:
        return graded(GRADE_ABORT, format_text("interrupted"));
    case CHILD_TIMED_OUT:
        return graded(GRADE_HANG, format_text("it gave no answer in %g s", exam->time_limit));
    case CHILD_FLOODED:
        return graded(GRADE_UNREADABLE,
                      format_text("it printed more than %d bytes", MOST_OUTPUT_BYTES));
    case CHILD_EXITED:
    case CHILD_SIGNALLED:
        break;
    }
    return run->code ? judge_crash(run) : judge_output(exam, question, block_text(&run->output));
}

judgement judge_case(const examiner *exam, const scratch *files, const test_case *question,
                     double time_limit) {
    char *trouble = scratch_write(files, question, &exam->fixed);
    if (trouble) {
        return graded(GRADE_ABORT, trouble);
    }
    case_options options = options_of_case(question, &exam->fixed, files->route_path);
    char **argv = allocate(exam->command_length + options.count + 2, sizeof *argv);
    memcpy(argv, exam->command, exam->command_length * sizeof *argv);
    memcpy(argv + exam->command_length, options.words, options.count * sizeof *argv);
    argv[exam->command_length + options.count] = files->points_path;
    child_run run = run_child(argv, time_limit);
    scratch_hide(files, &run.output);
    scratch_hide(files, &run.errors);
    judgement outcome = judge_run(exam, question, &run);
    outcome.seconds = run.end == CHILD_EXITED ? run.seconds : 0;
    child_run_clear(&run);
    free(argv);
    case_options_clear(&options);
    return outcome;
}
