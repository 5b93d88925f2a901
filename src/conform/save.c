/* A saved case is a point file whose comments tell the rest. Beside it go the bare points, since
 * the program under test need not know comments; and the route and the certificate, if it has them.
 */
#include "save.h"

#include "../generate/families.h"
#include "../write/file.h"
#include "../write/report.h"
#include "child.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* In the order of writing: the case comes last, so that it never names a missing file. */
typedef enum saved_file {
    SAVED_POINTS,
    SAVED_ROUTE,
    SAVED_CERTIFICATE,
    SAVED_CASE,
    SAVED_FILES
} saved_file;

static const char *const extensions[SAVED_FILES] = {[SAVED_POINTS] = "txt",
                                                    [SAVED_ROUTE] = "wkt",
                                                    [SAVED_CERTIFICATE] = "json",
                                                    [SAVED_CASE] = "case"};

/* Quoted for a shell, and on one line. */
static void put_word(FILE *out, const char *word) {
    bool plain = *word != '\0', controls = false;
    for (const char *at = word; *at; at++) {
        plain = plain && (is_letter(*at) || is_digit(*at) || strchr("_-+=.,/:@%", *at));
        controls = controls || (unsigned char)*at < ' ' || *at == 0x7f;
    }
    put_text(out, plain ? " " : controls ? " $'" : " '");
    for (const char *at = word; *at; at++) {
        if (controls && ((unsigned char)*at < ' ' || strchr("'\\\x7f", *at))) {
            (void)fprintf(out, "\\%03o", (unsigned char)*at);
        } else if (*at == '\'') {
            put_text(out, "'\\''");
        } else {
            (void)fputc(*at, out);
        }
    }
    put_text(out, plain ? "" : "'");
}

static char *command_line(char *const *command, const case_options *options, const char *file) {
    text_buffer line;
    FILE *out = text_begin(&line);
    for (; command && *command; command++) {
        put_word(out, *command);
    }
    for (size_t i = 0; i < options->count; i++) {
        put_word(out, options->words[i]);
    }
    if (file) {
        put_word(out, file);
    }
    return text_end(&line);
}

static void put_right_answer(FILE *out, const right_answer *ours) {
    if (!ours->result) {
        return;
    }
    report answer = {.command = COMMAND_SOLVE,
                     .points = ours->points,
                     .result = ours->result,
                     .digits = DEFAULT_DIGITS};
    printed_cover cover;
    printed_cover_init(&cover, &answer, true);
    put_text(out, "# radius: ");
    put_exact(out, cover.radius);
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    for (size_t i = 0; i < kcl_result_center_count(ours->result); i++) {
        printed_center(&cover, i, x, y);
        put_text(out, "\n# center: ");
        put_pair(out, x, " ", y);
    }
    put_text(out, "\n");
    mpq_clears(x, y, NULL);
    printed_cover_clear(&cover);
}

/* FNV-1a. Naming a case by its content keeps different cases apart and merges equal ones. */
static uint64_t hash_text(uint64_t hash, const char *text) {
    for (; *text; text++) {
        hash = (hash ^ (unsigned char)*text) * UINT64_C(0x100000001b3);
    }
    return hash;
}

/* The route's text stands in for its path, which depends on the stem. */
static char *stem_of(const examiner *exam, const test_case *question, const char *folder,
                     const char *points, const char *wkt) {
    case_options options = options_of_case(question, &exam->fixed, wkt);
    char *asked = command_line(NULL, &options, NULL);
    uint64_t hash = hash_text(hash_text(UINT64_C(0xcbf29ce484222325), asked), points);
    free(asked);
    case_options_clear(&options);
    return format_text("%s/%s-%010" PRIx64, folder, name_of_family(question->family).text,
                       kcl_splitmix(&hash) >> 24);
}

/* Does nothing without a text. */
static bool write_file(const char *path, const char *text) {
    if (!text) {
        return true;
    }
    output_file file;
    hold_children();
    bool opened = output_open(&file, path);
    if (opened) {
        (void)fcntl(fileno(file.stream), F_SETFD, FD_CLOEXEC);
    }
    release_children();
    if (opened) {
        put_text(file.stream, text);
    }
    return opened && output_commit(&file);
}

static char *describe(const right_answer *ours, const test_case *question, const judgement *failure,
                      const case_options *options, const char *repeat, const char *points) {
    text_buffer text;
    FILE *out = text_begin(&text);
    (void)fprintf(out, "# kcline case, format 1\n# family: %s\n# options:",
                  name_of_family(question->family).text);
    char *asked = command_line(NULL, options, NULL);
    put_visible(out, asked);
    free(asked);
    put_text(out, "\n# failure: ");
    put_visible(out, failure->reason);
    put_text(out, "\n");
    put_right_answer(out, ours);
    put_text(out, "# repeat:");
    put_visible(out, repeat);
    put_text(out, "\n");
    put_text(out, points);
    return text_end(&text);
}

static void report_saved(const test_case *question, const judgement *failure,
                         const right_answer *ours, char *const paths[SAVED_FILES],
                         const char *repeat) {
    (void)printf("#   with %zu point%s: ", question->n, question->n == 1 ? "" : "s");
    put_visible(stdout, failure->reason);
    put_text(stdout, "\n#   saved: ");
    put_visible(stdout, paths[SAVED_CASE]);
    put_text(stdout, ours->certificate ? "\n#   certificate: " : "\n#   no certificate: ");
    put_visible(stdout,
                ours->certificate ? paths[SAVED_CERTIFICATE] : kcl_status_message(ours->trouble));
    put_text(stdout, "\n#   repeat:");
    put_visible(stdout, repeat);
    put_text(stdout, "\n");
}

bool save_case(const examiner *exam, const test_case *question, const judgement *failure,
               const char *folder) {
    if (mkdir(folder, 0777) != 0 && errno != EEXIST) {
        return complain("cannot make the folder %s: %s; choose another with --save", folder,
                        strerror(errno));
    }
    char *texts[SAVED_FILES] = {
        [SAVED_POINTS] = points_text(question), [SAVED_ROUTE] = route_text(question, &exam->fixed)};
    char *stem = stem_of(exam, question, folder, texts[SAVED_POINTS], texts[SAVED_ROUTE]);
    char *paths[SAVED_FILES];
    for (saved_file file = 0; file < SAVED_FILES; file++) {
        paths[file] = format_text("%s.%s", stem, extensions[file]);
    }
    case_options options = options_of_case(question, &exam->fixed, paths[SAVED_ROUTE]);
    char *repeat = command_line(exam->command, &options, paths[SAVED_POINTS]);
    right_answer ours = solve_case(exam, question);
    if (ours.certificate) {
        texts[SAVED_CERTIFICATE] = format_text("%s", kcl_certificate_text(ours.certificate));
    }
    texts[SAVED_CASE] = describe(&ours, question, failure, &options, repeat, texts[SAVED_POINTS]);
    bool saved = true;
    for (saved_file file = 0; saved && file < SAVED_FILES; file++) {
        saved = write_file(paths[file], texts[file]);
    }
    if (saved) {
        report_saved(question, failure, &ours, paths, repeat);
    }
    for (saved_file file = 0; file < SAVED_FILES; file++) {
        free(texts[file]);
        free(paths[file]);
    }
    right_answer_clear(&ours);
    free(repeat);
    free(stem);
    case_options_clear(&options);
    return saved;
}
