/* solve, decide, count and verify: read the files, ask the library, and write its answer. */
#include "../write/file.h"
#include "../write/geojson.h"
#include "certify.h"
#include "commands.h"
#include "distortion.h"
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
    bool radius_has_unit;
    size_t last_k; /* of a range; otherwise 0 */
    char *metric;
    inputs files;
    kcl_result *result;
    certification certified;
    ground_cover measured;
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
                option_length(words, OPTION_RADIUS, asked->radius, &asked->radius_has_unit) &&
                option_nonnegative(words, OPTION_TOLERANCE, asked->tolerance) &&
                apply_geometry(words, asked->options) &&
                apply_solver_options(words, asked->options) &&
                apply_read_options(words, &asked->reading) &&
                option_choice(words, OPTION_METHOD, &method) &&
                option_size(words, OPTION_DIGITS, 1, KCL_MAX_DIGITS, &answer->digits) &&
                option_choice(words, OPTION_FORMAT, &form) && check_combination(words);
    answer->format = (output_format)form;
    if (answer->allows_outliers) {
        (void)kcl_options_set_outliers(asked->options, answer->most_outliers);
    }
    /* A tighter enclosure leaves room to round the centers within the radius as printed. */
    if (words->command == COMMAND_SOLVE && answer->format != FORMAT_JSON &&
        answer->digits + SPARE_DIGITS <= KCL_MAX_DIGITS) {
        (void)kcl_options_set_digits(asked->options, answer->digits + SPARE_DIGITS);
    }
    answer->euclidean = fine && metric_is_euclidean(words);
    answer->in_range = asked->last_k > 0;
    answer->method = method_names[method];
    answer->metric = asked->metric = metric_name(words);
    return fine;
}

static bool needs_no_ground(const question *asked) {
    const char *needy = asked->answer.format == FORMAT_GEOJSON ? "--format geojson"
                        : asked->words->given[OPTION_PLANE]    ? "--plane"
                        : asked->radius_has_unit               ? "a --radius with a unit"
                                                               : NULL;
    return !needy ||
           complain("%s needs the points on the ground, but no file states its system; "
                    "give it with --crs, as in --crs EPSG:4326 for longitude and latitude",
                    needy);
}

/* Its checker reads the points as they stand in the file. */
static bool needs_no_plane(const question *asked) {
    return !asked->words->given[OPTION_CERTIFICATE] ||
           complain("--certificate does not combine with a problem on the ground, which --crs or a "
                    "map's own system makes; to solve the coordinates as they stand, give it the "
                    "output of 'kcline points'");
}

static bool prepare(question *asked) {
    double started = seconds_now();
    bool fine = convert_options(asked) &&
                read_inputs(&asked->files, asked->words, &asked->reading) &&
                (is_on_ground(&asked->files) ? needs_no_plane(asked) : needs_no_ground(asked)) &&
                pose_problem(&asked->files, asked->words, asked->options, &asked->answer);
    asked->answer.read_seconds = seconds_now() - started;
    return fine;
}

static mpq_srcptr tolerance_of(question *asked) {
    if (!asked->words->given[OPTION_TOLERANCE]) {
        if (!asked->answer.ground) {
            return NULL;
        }
        set_ground_tolerance(asked->tolerance, &asked->answer);
    }
    return asked->tolerance;
}

static kcl_status call_library(question *asked) {
    const kcl_points *points = asked->answer.points;
    size_t k = asked->answer.k;
    switch (asked->words->command) {
    case COMMAND_DECIDE:
        return kcl_decide(&asked->result, points, k, asked->radius, asked->options);
    case COMMAND_COUNT:
        return kcl_count(&asked->result, points, asked->radius, asked->options);
    case COMMAND_VERIFY:
        return kcl_verify(&asked->result, points, k, asked->radius, asked->files.centers,
                          tolerance_of(asked), asked->options);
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
    } else if (answer->format == FORMAT_GEOJSON) {
        collection map = {.out = stdout};
        collection_add(&map, answer);
        collection_end(&map);
    } else {
        write_text(stdout, answer);
    }
    funlockfile(stdout);
    if (has_only_records(answer) && !answer->labels) { /* those of the disks cannot hold them */
        write_uncovered(stderr, answer);
    }
    if (has_only_records(answer) && answer->stats) {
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
    if (!prepare(asked)) {
        return EXIT_ERROR;
    }
    if (asked->last_k > 0) {
        return solve_range(asked->words, asked->options, &asked->answer, asked->last_k);
    }
    progress watch;
    progress_begin(&watch, asked->options);
    kcl_status status = call_library(asked);
    asked->answer.result = asked->result;
    const char *certificate_path = asked->words->given[OPTION_CERTIFICATE];
    if (status == KCL_OK && certificate_path) {
        asked->certified = certify_answer(&asked->answer, asked->options);
    }
    progress_end(&watch);
    if (status != KCL_OK) {
        complain("%s", kcl_status_message(status));
        return status == KCL_ERROR_STOPPED ? EXIT_STOPPED : EXIT_ERROR;
    }
    bool warned = false, measured = measure_answer(&asked->answer, &asked->measured, &warned);
    asked->answer.solve_seconds = seconds_now() - watch.started;
    exit_code code = measured && write_answer(asked) ? exit_code_of(asked->result) : EXIT_ERROR;
    return certificate_path ? save_certificate(&asked->certified, certificate_path, code) : code;
}

exit_code run_question(const arguments *words) {
    question asked = {.words = words, .options = require(kcl_options_new())};
    mpq_inits(asked.radius, asked.tolerance, NULL);
    exit_code code = answer_question(&asked);
    forget_measure(&asked.answer, &asked.measured);
    kcl_certificate_free(asked.certified.certificate);
    kcl_result_free(asked.result);
    inputs_clear(&asked.files);
    kcl_options_free(asked.options);
    free(asked.metric);
    mpq_clears(asked.radius, asked.tolerance, NULL);
    return code;
}
