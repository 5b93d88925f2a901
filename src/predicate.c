#include "predicate.h"

#include "support/support.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    LINE_LIMIT = 1 << 20
};

typedef struct evaluator {
    FILE *input;
    const char *name;
    size_t line_number;
    char *line;
    mpq_t exact[PREDICATE_MOST_OPERANDS];
    mpq_t scratch;
} evaluator;

static void print_usage(void) {
    (void)fputs(
        "Usage: kcline predicate [FILE]\n"
        "       kcline predicate --list\n"
        "\n"
        "Reads one call per line from FILE or standard input: a predicate's name and its\n"
        "numbers, separated by spaces. Empty lines, and text after a #, are ignored. For\n"
        "each call it prints the exact sign (-1, 0, 1, undefined or not-finite) and the\n"
        "stage that decided it (double, mpfr, exact or none).\n"
        "\n"
        "Numbers are exact: 0.1 is one tenth. Write a double in hexadecimal, as C's %a does.\n"
        "\n"
        "Options:\n"
        "  --list  name the predicates and their operands\n"
        "  --help  show this help\n"
        "\n"
        "Example:\n"
        "  echo 'orientation 0 0 0.1 0.2 1/3 2/3' | kcline predicate\n",
        stdout);
}

static void print_list(void) {
    (void)puts("# A line passes through O in the direction D. Circles have the radius R.\n"
               "# The crossing of two circles is the one to the left of the way between centers.\n"
               "# R2 is the square of R. A contact is a KIND and two points, P and Q. Its line\n"
               "# touches P's circle with P on its right (-1) or left (1), passes through the\n"
               "# crossing of P and Q (0) or through P (2), or has the direction P (3).\n"
               "# 'This against that' is the sign of this minus that.");
    for (size_t i = 0; i < PREDICATE_TOTAL; i++) {
        const predicate_call *call = &predicate_calls[i];
        (void)printf("%s %s\n    # %s\n", call->name, call->operands, call->meaning);
    }
}

/* Takes the first word off the text; it is empty if none is left. */
static span next_word(span *text) {
    while (!span_empty(*text) && is_blank(*text->begin)) {
        text->begin++;
    }
    const char *begin = text->begin;
    while (!span_empty(*text) && !is_blank(*text->begin)) {
        text->begin++;
    }
    return (span){begin, text->begin};
}

static const predicate_call *call_named(const evaluator *s, span word) {
    suggestion nearest = {.word = word};
    for (size_t i = 0; i < PREDICATE_TOTAL; i++) {
        if (span_is(word, predicate_calls[i].name)) {
            return &predicate_calls[i];
        }
        suggestion_consider(&nearest, span_of(predicate_calls[i].name));
    }
    complain("%s, line %zu: unknown predicate '%s'; did you mean '%s'? --list names them all",
             s->name, s->line_number, excerpt_of(word).text, nearest.best.begin);
    return NULL;
}

static bool is_not_finite(span word) {
    word.begin += *word.begin == '-' || *word.begin == '+';
    return span_is_any(word, "nan|inf|infinity");
}

/* Whether the value is a double, which is then stored. */
static bool as_double(evaluator *s, mpq_srcptr value, double *out) {
    *out = mpq_get_d(value);
    if (!isfinite(*out)) {
        return false;
    }
    mpq_set_d(s->scratch, *out);
    return mpq_equal(s->scratch, value) != 0;
}

static bool print_answer(const evaluator *s, kcl_sign sign, kcl_stage stage) {
    static const char *const signs[] = {"-1", "0", "1", "undefined", "not-finite"};
    static const char *const stages[] = {"none", "double", "mpfr", "exact"};
    if (sign == KCL_SIGN_NO_MEMORY) {
        return complain("%s, line %zu: %s", s->name, s->line_number,
                        kcl_status_message(KCL_ERROR_MEMORY));
    }
    (void)printf("%s %s\n", signs[sign - KCL_SIGN_NEGATIVE], stages[stage]);
    return true;
}

/* Calls the form on doubles if every operand is one, and the form on rationals otherwise. */
static bool answer(evaluator *s, const predicate_call *call, const span *words, size_t count) {
    double doubles[PREDICATE_MOST_OPERANDS];
    mpq_srcptr rationals[PREDICATE_MOST_OPERANDS];
    bool all_doubles = true;
    bool finite = true;
    for (size_t i = 0; i < count; i++) {
        if (is_not_finite(words[i])) {
            finite = false;
            continue;
        }
        const kcl_status status =
            kcl_parse_number(s->exact[i], words[i].begin, span_length(words[i]));
        if (status != KCL_OK) {
            return complain("%s, line %zu: '%s': %s", s->name, s->line_number,
                            excerpt_of(words[i]).text, kcl_status_message(status));
        }
        rationals[i] = s->exact[i];
        all_doubles = all_doubles && as_double(s, s->exact[i], &doubles[i]);
    }
    kcl_stage stage = KCL_STAGE_NONE;
    kcl_sign sign = KCL_SIGN_NOT_FINITE;
    if (finite) {
        sign =
            all_doubles ? call->on_doubles(doubles, &stage) : call->on_rationals(rationals, &stage);
    }
    return print_answer(s, sign, stage);
}

static bool run_line(evaluator *s, span text) {
    const char *comment = memchr(text.begin, '#', span_length(text));
    text = span_trim((span){text.begin, comment ? comment : text.end});
    if (span_empty(text)) {
        return true;
    }
    const predicate_call *call = call_named(s, next_word(&text));
    if (!call) {
        return false;
    }
    span words[PREDICATE_MOST_OPERANDS];
    size_t count = 0;
    for (span word = next_word(&text); !span_empty(word); word = next_word(&text), count++) {
        if (count < PREDICATE_MOST_OPERANDS) {
            words[count] = word;
        }
    }
    if (count != predicate_operand_count(call)) {
        return complain("%s, line %zu: %s takes %zu numbers (%s), not %zu", s->name, s->line_number,
                        call->name, predicate_operand_count(call), call->operands, count);
    }
    return answer(s, call, words, count);
}

static bool run_lines(evaluator *s) {
    /* A program at the other end of a pipe may wait for each answer before it asks again. */
    const bool conversation = ftell(s->input) < 0;
    for (int last = 0, c = 0; c != EOF;) {
        size_t length = 0;
        s->line_number++;
        c = getc(s->input);
        if (last == '\r' && c == '\n') {
            c = getc(s->input);
        }
        for (; c != EOF && !is_line_end((char)c); c = getc(s->input)) {
            if (length == LINE_LIMIT) {
                return complain("%s, line %zu: longer than %d bytes", s->name, s->line_number,
                                LINE_LIMIT);
            }
            s->line[length++] = (char)c;
        }
        last = c;
        if (ferror(s->input)) {
            return complain("cannot read %s: %s", s->name, strerror(errno));
        }
        if (!run_line(s, (span){s->line, s->line + length})) {
            return false;
        }
        if (((conversation || c == EOF) && fflush(stdout) != 0) || ferror(stdout)) {
            return complain("cannot write the answers up to line %zu: %s",
                            s->line_number - (c == EOF && length == 0), strerror(errno));
        }
    }
    return true;
}

static bool run_file(const char *path) {
    const bool standard = strcmp(path, "-") == 0;
    evaluator s = {.input = standard ? stdin : fopen(path, "rb"),
                   .name = standard ? "standard input" : path};
    if (!s.input) {
        return complain("cannot open %s: %s", path, strerror(errno));
    }
    s.line = allocate(LINE_LIMIT, 1);
    mpq_init(s.scratch);
    for (size_t i = 0; i < PREDICATE_MOST_OPERANDS; i++) {
        mpq_init(s.exact[i]);
    }
    const bool done = run_lines(&s);
    for (size_t i = 0; i < PREDICATE_MOST_OPERANDS; i++) {
        mpq_clear(s.exact[i]);
    }
    mpq_clear(s.scratch);
    free(s.line);
    if (!standard) {
        (void)fclose(s.input);
    }
    return done;
}

static bool complain_option(span word) {
    suggestion nearest = {.word = word};
    suggestion_consider(&nearest, span_of("--list"));
    suggestion_consider(&nearest, span_of("--help"));
    return complain("unknown option '%s'; did you mean '%s'?", excerpt_of(word).text,
                    nearest.best.begin);
}

static bool run_arguments(int argc, char **argv) {
    const char *path = NULL;
    bool options_ended = false;
    for (int i = 1; i < argc; i++) {
        const char *word = argv[i];
        if (options_ended || word[0] != '-' || word[1] == '\0') {
            if (path) {
                return complain("predicate reads its calls from one file or from standard input; "
                                "see 'kcline predicate --help'");
            }
            path = word;
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (strcmp(word, "--list") == 0) {
            print_list();
            return true;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            print_usage();
            return true;
        } else {
            return complain_option(span_of(word));
        }
    }
    return run_file(path ? path : "-");
}

int run_predicate(int argc, char **argv) {
    return run_arguments(argc, argv) ? EXIT_DONE : EXIT_ERROR;
}
