/* Tests another program, and reports in TAP. */
#include "../conform/child.h"
#include "../conform/judge.h"
#include "../generate/families.h"
#include "commands.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    DEFAULT_CASES = 300,
    MOST_CASES = 10000000,
    DEFAULT_SECONDS = 5,
    HANGS_TO_GIVE_UP = 3
};

typedef struct campaign {
    examiner exam;
    const char *folder;
    size_t cases;
    size_t tally[FAMILY_COUNT][GRADE_ABORT], total[GRADE_ABORT];
} campaign;

static bool convert_pins(const arguments *words, pins *fixed) {
    *fixed = (pins){.line = words->given[OPTION_LINE],
                    .direction = words->given[OPTION_DIRECTION],
                    .metric = words->given[OPTION_METRIC]};
    kcl_options *trial = require(kcl_options_new());
    size_t kind = ON_ANY;
    bool fine = apply_geometry(words, trial) &&
                option_size(words, OPTION_K, 1, SIZE_MAX, &fixed->k) &&
                option_integer(words, OPTION_SEED, 0, UINT64_MAX, &fixed->seed) &&
                option_choice(words, OPTION_CONSTRAINT, &kind);
    kcl_options_free(trial);
    constraint implied = fixed->line ? ON_LINE : fixed->direction ? ON_DIRECTION : ON_ANY;
    if (fine && implied != ON_ANY && kind != ON_ANY && kind != implied) {
        return complain("--constraint %s contradicts %s", words->given[OPTION_CONSTRAINT],
                        fixed->line ? "--line" : "--direction");
    }
    fixed->kind = implied == ON_ANY ? (constraint)kind : implied;
    /* One or two centers are always on a line: these are the smallest circle and the 2-center. */
    if (!words->given[OPTION_CONSTRAINT] && implied == ON_ANY && (fixed->k == 1 || fixed->k == 2)) {
        fixed->kind = ON_FREE_LINE;
    }
    return fine;
}

static void print_summary(const campaign *run) {
    (void)printf("#\n# %-18s %6s %6s %6s %6s\n", "family", "right", "wrong", "crash", "hang");
    for (size_t family = 0; family <= FAMILY_COUNT; family++) {
        const size_t *row = family < FAMILY_COUNT ? run->tally[family] : run->total;
        if (row[GRADE_RIGHT] + row[GRADE_WRONG] + row[GRADE_CRASH] + row[GRADE_HANG] > 0) {
            (void)printf("# %-18s %6zu %6zu %6zu %6zu\n",
                         family < FAMILY_COUNT ? name_of_family(family).text : "all",
                         row[GRADE_RIGHT], row[GRADE_WRONG], row[GRADE_CRASH], row[GRADE_HANG]);
        }
    }
}

static void print_test_point(size_t index, const test_case *question, const judgement *outcome) {
    static const char *const kinds[] = {[ON_LINE] = "given line",
                                        [ON_DIRECTION] = "given direction",
                                        [ON_FREE_LINE] = "free line",
                                        [ON_ANY] = ""};
    static const char *const endings[] = {
        [GRADE_RIGHT] = "",      [GRADE_WRONG] = ": wrong answer", [GRADE_CRASH] = ": crash",
        [GRADE_HANG] = ": hang", [GRADE_UNJUDGED] = " # SKIP ",    [GRADE_ABORT] = ""};
    bool failed = outcome->mark != GRADE_RIGHT && outcome->mark != GRADE_UNJUDGED;
    (void)printf("%sok %zu - %s, n = %zu, k = %zu, %s%s%s\n", failed ? "not " : "", index + 1,
                 name_of_family(question->family).text, question->n, question->k,
                 kinds[question->kind], endings[outcome->mark],
                 outcome->mark == GRADE_UNJUDGED ? outcome->reason : "");
    (void)fflush(stdout);
}

/* Returns whether testing can go on. */
static bool run_case(campaign *run, size_t index) {
    test_case question = make_case(&run->exam.fixed, index, run->cases);
    judgement outcome =
        run->total[GRADE_HANG] < HANGS_TO_GIVE_UP
            ? judge_case(&run->exam, &question, run->exam.time_limit)
            : (judgement){GRADE_UNJUDGED, format_text("after %d hangs", HANGS_TO_GIVE_UP)};
    bool fine = outcome.mark != GRADE_ABORT || complain("%s", outcome.reason);
    if (fine) {
        run->tally[question.family][outcome.mark]++;
        run->total[outcome.mark]++;
        print_test_point(index, &question, &outcome);
    }
    if (fine && outcome.mark != GRADE_RIGHT && outcome.mark != GRADE_UNJUDGED) {
        shrink_case(&run->exam, &question, &outcome);
        fine = save_case(&run->exam, &question, &outcome, run->folder);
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
        return run->total[GRADE_RIGHT] + run->total[GRADE_UNJUDGED] == done ? EXIT_DONE : EXIT_NO;
    }
    (void)printf("Bail out! Stopped after %zu of %zu cases.\n", done, run->cases);
    if (stop_requested()) {
        return EXIT_STOPPED;
    }
    return ferror(stdout) ? EXIT_NO : EXIT_ERROR; /* a failed write is reported on closing */
}

static exit_code run_in_scratch_folder(campaign *run) {
    const char *parent = getenv("TMPDIR");
    char *scratch = format_text("%s/kcline-XXXXXX", parent && *parent ? parent : "/tmp");
    exit_code code = EXIT_ERROR;
    catch_stop_signals();
    if (mkdtemp(scratch)) {
        run->exam.input_path = format_text("%s/points.txt", scratch);
        code = run_cases(run);
        (void)unlink(run->exam.input_path);
        (void)rmdir(scratch);
        free(run->exam.input_path);
    } else {
        complain("cannot make a folder like %s: %s; set TMPDIR", scratch, strerror(errno));
    }
    free(scratch);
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
                    .cases = DEFAULT_CASES};
    bool fine = convert_pins(words, &run.exam.fixed) &&
                option_nonnegative(words, OPTION_TOLERANCE, tolerance) &&
                option_seconds(words, OPTION_TIME_LIMIT, &run.exam.time_limit) &&
                option_size(words, OPTION_CASES, 1, MOST_CASES, &run.cases) &&
                (words->operand_count > 0 ||
                 complain("conform needs the program to test: kcline conform -- COMMAND..."));
    exit_code code = fine ? run_in_scratch_folder(&run) : EXIT_ERROR;
    mpq_clear(tolerance);
    return code;
}
