/* A saved case is a point file whose comments tell the rest. Beside it go the bare points, since
 * the program under test need not know comments. */
#include "judge.h"

#include "../generate/families.h"
#include "../write/file.h"
#include "../write/report.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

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

static void put_right_answer(FILE *out, const examiner *exam, const test_case *question) {
    kcl_points *points = NULL;
    kcl_result *result = solve_case(exam, question, &points);
    if (result) {
        report answer = {
            .command = COMMAND_SOLVE, .points = points, .result = result, .digits = DEFAULT_DIGITS};
        printed_cover cover;
        printed_cover_init(&cover, &answer, true);
        put_text(out, "# radius: ");
        put_exact(out, cover.radius);
        mpq_t x, y;
        mpq_inits(x, y, NULL);
        for (size_t i = 0; i < kcl_result_center_count(result); i++) {
            printed_center(&cover, i, x, y);
            put_text(out, "\n# center: ");
            put_pair(out, x, " ", y);
        }
        put_text(out, "\n");
        mpq_clears(x, y, NULL);
        printed_cover_clear(&cover);
    }
    kcl_result_free(result);
    kcl_points_free(points);
}

/* FNV-1a. Naming a case by its content keeps different cases apart and merges equal ones. */
static uint64_t hash_text(uint64_t hash, const char *text) {
    for (; *text; text++) {
        hash = (hash ^ (unsigned char)*text) * UINT64_C(0x100000001b3);
    }
    return hash;
}

static bool write_file(const char *path, const char *head, const char *points) {
    output_file file;
    if (!output_open(&file, path)) {
        return false;
    }
    put_text(file.stream, head);
    put_text(file.stream, points);
    return output_commit(&file);
}

static char *describe(const examiner *exam, const test_case *question, const judgement *failure,
                      const char *options, const char *repeat) {
    text_buffer head;
    FILE *out = text_begin(&head);
    (void)fprintf(out, "# kcline case, format 1\n# family: %s\n# options:",
                  name_of_family(question->family).text);
    put_visible(out, options);
    put_text(out, "\n# failure: ");
    put_visible(out, failure->reason);
    put_text(out, "\n");
    put_right_answer(out, exam, question);
    put_text(out, "# repeat:");
    put_visible(out, repeat);
    put_text(out, "\n");
    return text_end(&head);
}

static void report_saved(const test_case *question, const judgement *failure, const char *path,
                         const char *repeat) {
    (void)printf("#   with %zu point%s: ", question->n, question->n == 1 ? "" : "s");
    put_visible(stdout, failure->reason);
    put_text(stdout, "\n#   saved: ");
    put_visible(stdout, path);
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
    text_buffer buffer;
    put_case_points(text_begin(&buffer), question);
    case_options options = options_of_case(question, &exam->fixed);
    char *points = text_end(&buffer), *asked = command_line(NULL, &options, NULL);
    uint64_t hash = hash_text(hash_text(UINT64_C(0xcbf29ce484222325), asked), points);
    char *stem = format_text("%s/%s-%010" PRIx64, folder, name_of_family(question->family).text,
                             kcl_splitmix(&hash) >> 24);
    char *bare_path = format_text("%s.txt", stem), *path = format_text("%s.case", stem);
    char *repeat = command_line(exam->command, &options, bare_path);
    char *head = describe(exam, question, failure, asked, repeat);
    bool saved = write_file(bare_path, "", points) && write_file(path, head, points);
    if (saved) {
        report_saved(question, failure, path, repeat);
    }
    char *owned[] = {points, asked, stem, bare_path, path, repeat, head};
    for (size_t i = 0; i < LENGTH_OF(owned); i++) {
        free(owned[i]);
    }
    case_options_clear(&options);
    return saved;
}
