/* Small files, each with the points that it must give or the words of its refusal. */
#ifndef KCL_TESTS_EXAMPLES_H
#define KCL_TESTS_EXAMPLES_H

#include "memory_file.h"
#include "tap.h"

/* `points` is as in "1 2,7/3 0.5", or NULL for a refusal. A weight follows its point after a *, and
 * a name after a =. Then come " deg" for degrees and " srid N". */
typedef struct example {
    const char *text, *points;
    const char *said; /* part of the messages */
    read_settings settings;
} example;

#define READS(text, points)                                                                        \
    {                                                                                              \
        text, points, "", {                                                                        \
            0                                                                                      \
        }                                                                                          \
    }
#define SAYS(text, points, said)                                                                   \
    {                                                                                              \
        text, points, said, {                                                                      \
            0                                                                                      \
        }                                                                                          \
    }
#define REFUSES(text, said)                                                                        \
    {                                                                                              \
        text, NULL, said, {                                                                        \
            0                                                                                      \
        }                                                                                          \
    }
#define WITH(text, points, said, ...)                                                              \
    {                                                                                              \
        text, points, said, {                                                                      \
            __VA_ARGS__                                                                            \
        }                                                                                          \
    }

static inline bool take_literal(const char **at, const char *literal) {
    bool same = strncmp(*at, literal, strlen(literal)) == 0;
    *at += same ? strlen(literal) : 0;
    return same;
}

static inline bool take_value(const char **at, mpq_srcptr value) {
    size_t length = strcspn(*at, " ,*=");
    mpq_t wanted;
    mpq_init(wanted);
    bool same = kcl_parse_number(wanted, *at, length) == KCL_OK && mpq_equal(wanted, value);
    mpq_clear(wanted);
    *at += length;
    return same;
}

static inline bool has_points(const point_list *found, const char *at) {
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    bool same = true;
    for (size_t i = 0; same && i < kcl_points_count(found->points); i++) {
        same = kcl_points_get_mpq(found->points, i, x, y) == KCL_OK &&
               take_literal(&at, i ? "," : "") && take_value(&at, x) && take_literal(&at, " ") &&
               take_value(&at, y);
        if (same && found->weights.values.count > 0) {
            const char *weight = number_text(&found->weights.values, i);
            same = kcl_parse_number(x, weight, strlen(weight)) == KCL_OK &&
                   take_literal(&at, "*") && take_value(&at, x);
        }
        if (same && found->names.count > 0) {
            same = take_literal(&at, "=") && take_literal(&at, name_at(&found->names, i));
        }
    }
    mpq_clears(x, y, NULL);
    char srid[32] = "";
    if (found->system.srid) {
        snprintf(srid, sizeof srid, " srid %lu", found->system.srid);
    }
    return same && take_literal(&at, found->system.degrees ? " deg" : "") && strcmp(at, srid) == 0;
}

/* In one block, and in blocks of one row. */
static inline bool holds(const example *file) {
    read_settings settings = file->settings;
    bool right = true;
    for (settings.block_size = 0; right && settings.block_size <= 1; settings.block_size++) {
        point_list found;
        reading said = read_list(file->text, strlen(file->text), &settings, &found);
        right = (file->points ? said.points && has_points(&found, file->points) : !said.points) &&
                strstr(said.messages, file->said);
        if (!right) {
            double xy[2] = {0, 0};
            (void)kcl_points_get_doubles(found.points, 0, xy);
            printf("# got %zu points, from %g %g%s: ", kcl_points_count(found.points), xy[0], xy[1],
                   found.system.degrees ? " deg" : "");
            put_visible(stdout, said.messages);
            putchar('\n');
        }
        point_list_clear(&found);
    }
    return right;
}

static inline void check_examples(const char *kind, const example *examples, size_t count) {
    for (const example *file = examples; file < examples + count; file++) {
        excerpt shown = excerpt_of(span_of(file->text));
        for (char *at = shown.text;
             (at = strchr(at, '#')) != NULL;) { /* it would start a TAP directive */
            *at = '+';
        }
        tap_ok(holds(file), "%s: %s %s", kind, file->points ? "reads" : "refuses", shown.text);
    }
}

#define CHECK_EXAMPLES(examples) check_examples(#examples, examples, LENGTH_OF(examples))

#endif
