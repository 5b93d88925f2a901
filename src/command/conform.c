/* Tests another program, and reports in TAP. */
#include "../conform/child.h"
#include "../conform/jobs.h"
#include "../conform/save.h"
#include "../conform/triage.h"
#include "../generate/families.h"
#include "commands.h"
#include "pins.h"

#include <math.h>
#include <stdlib.h>

enum {
    DEFAULT_CASES = 300,
    MOST_CASES = 10000000,
    DEFAULT_SECONDS = 5,
    HANGS_TO_GIVE_UP = 3
};

typedef struct campaign {
    examiner exam;
    const char *folder;
    size_t cases, jobs;
    job_pool *pool; /* NULL once it has given up */
    scratch files;  /* for shrinking */
    triage choice;
    double slowest; /* of the cases so far that exited by themselves */
    size_t tally[FAMILY_COUNT][GRADE_ABORT], total[GRADE_ABORT];
    size_t unchosen; /* failures that were granted no runs */
} campaign;

static size_t count_failures(const size_t *row) {
    size_t count = 0;
    for (grade mark = 0; is_failure(mark); mark++) {
        count += row[mark];
    }
    return count;
}

static void print_summary(const campaign *run) {
    if (run->unchosen > 0) {
        (void)printf("#\n# Saved without shrinking: %zu of %zu. --shrink %zu would shrink more.\n",
                     run->unchosen, count_failures(run->total), run->choice.effort + 1);
    }
    (void)printf("#\n# %-18s %6s %6s %6s %6s\n", "family", "right", "wrong", "crash", "hang");
    for (size_t family = 0; family <= FAMILY_COUNT; family++) {
        const size_t *row = family < FAMILY_COUNT ? run->tally[family] : run->total;
        size_t failures = count_failures(row);
        if (row[GRADE_RIGHT] + failures > 0) {
            (void)printf("# %-18s %6zu %6zu %6zu %6zu\n",
                         family < FAMILY_COUNT ? name_of_family(family).text : "all",
                         row[GRADE_RIGHT], failures - row[GRADE_CRASH] - row[GRADE_HANG],
                         row[GRADE_CRASH], row[GRADE_HANG]);
        }
    }
}

static void print_test_point(size_t index, const test_case *question, const judgement *outcome) {
    grade mark = outcome->mark;
    (void)printf("%sok %zu - %s, n = %zu, k = %zu, %s", is_failure(mark) ? "not " : "", index + 1,
                 name_of_family(question->family).text, question->n, question->k, question->title);
    if (mark == GRADE_UNJUDGED) {
        (void)printf(" # SKIP %s", outcome->reason);
    } else if (is_failure(mark)) {
        (void)printf(": %s", mark == GRADE_CRASH  ? "crash"
                             : mark == GRADE_HANG ? "hang"
                                                  : "wrong answer");
    }
    (void)printf("\n");
    (void)fflush(stdout);
}

static void shrink_if_chosen(campaign *run, size_t index, test_case *question, judgement *failure) {
    shrink_limits limits = {triage_grant(&run->choice, index, question->kind, failure->mark),
                            run->slowest};
    if (limits.runs == 0) {
        run->unchosen++;
        return;
    }
    /* A hang is guessed from a short time, which other jobs would disturb. */
    jobs_borrow(run->pool, failure->mark == GRADE_HANG);
    triage_settle(&run->choice, shrink_case(&run->exam, &run->files, question, failure, limits));
    jobs_give_back(run->pool);
}

/* Returns whether testing can go on. */
static bool run_case(campaign *run, size_t index) {
    test_case question = make_case(&run->exam.fixed, index, run->cases);
    judgement outcome =
        run->pool ? jobs_take(run->pool)
                  : (judgement){GRADE_UNJUDGED, format_text("after %d hangs", HANGS_TO_GIVE_UP), 0};
    bool fine = outcome.mark != GRADE_ABORT || complain("%s", outcome.reason);
    if (fine) {
        run->tally[question.family][outcome.mark]++;
        run->total[outcome.mark]++;
        run->slowest = fmax(run->slowest, outcome.seconds);
        print_test_point(index, &question, &outcome);
    }
    if (is_failure(outcome.mark)) {
        if (!ferror(stdout)) {
            shrink_if_chosen(run, index, &question, &outcome);
        }
        fine = save_case(&run->exam, &question, &outcome, run->folder);
        (void)fflush(stdout);
    }
    if (run->total[GRADE_HANG] == HANGS_TO_GIVE_UP) {
        jobs_end(run->pool);
        run->pool = NULL;
    }
    free(outcome.reason);
    return fine && !ferror(stdout);
}

static exit_code run_cases(campaign *run) {
    size_t done = 0;
    (void)printf("1..%zu\n", run->cases);
    while (done < run->cases && !stop_requested() && run_case(run, done)) {
        done++;
    }
    if (done > 0) {
        print_summary(run);
    }
    if (done == run->cases) {
        return count_failures(run->total) == 0 ? EXIT_DONE : EXIT_NO;
    }
    (void)printf("Bail out! Stopped after %zu of %zu cases.\n", done, run->cases);
    if (stop_requested()) {
        return EXIT_STOPPED;
    }
    return ferror(stdout) ? EXIT_NO : EXIT_ERROR; /* a failed write is reported on closing */
}

static exit_code run_campaign(campaign *run) {
    catch_stop_signals();
    if (!scratch_open(&run->files)) {
        return EXIT_ERROR;
    }
    run->pool = jobs_start(&run->exam, run->cases, run->jobs);
    exit_code code = run->pool ? run_cases(run) : EXIT_ERROR;
    jobs_end(run->pool);
    scratch_close(&run->files);
    return code;
}

exit_code run_conform(const arguments *words) {
    mpq_t tolerance;
    mpq_init(tolerance);
    const char *folder = words->given[OPTION_SAVE];
    campaign run = {.exam = {.command = words->operands,
                             .command_length = words->operand_count,
                             .tolerance = words->given[OPTION_TOLERANCE] ? tolerance : NULL,
                             .time_limit = DEFAULT_SECONDS},
                    .folder = folder ? folder : "kcline-failures",
                    .cases = DEFAULT_CASES,
                    .jobs = 1,
                    .choice = {.effort = 1}};
    bool fine = read_pins(words, &run.exam.fixed) &&
                option_nonnegative(words, OPTION_TOLERANCE, tolerance) &&
                option_seconds(words, OPTION_TIME_LIMIT, &run.exam.time_limit) &&
                option_size(words, OPTION_CASES, 1, MOST_CASES, &run.cases) &&
                option_size(words, OPTION_JOBS, 1, MOST_JOBS, &run.jobs) &&
                option_size(words, OPTION_SHRINK, 0, MOST_CASES, &run.choice.effort) &&
                (words->operand_count > 0 ||
                 complain("conform needs the program to test: kcline conform -- COMMAND..."));
    exit_code code = fine ? run_campaign(&run) : EXIT_ERROR;
    route_clear(&run.exam.fixed.lines);
    mpq_clear(tolerance);
    return code;
}
