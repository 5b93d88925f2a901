#include "names.h"

#include <stdlib.h>
#include <string.h>

enum {
    NAME_SIZE = 96
};

/* A name as lower-case words with one space between them, without a unit in brackets. */
typedef struct words {
    char text[NAME_SIZE];
} words;

typedef struct axis_words {
    const char *x, *y; /* alternatives, separated by bars */
    bool degrees;
} axis_words;

static const axis_words axes[] = {
    {"x", "y", false},
    {"easting|eastings|east|ost|rechtswert", "northing|northings|north|nord|hochwert", false},
    {"longitude|lon|long|lng", "latitude|lat", true},
};

/* Words that make x and y the parts of something other than a position. */
static const char other_quantities[] =
    "id|idx|index|err|error|errors|sigma|sd|std|stddev|var|unc|uncertainty|vel|velocity|speed|acc|"
    "accuracy|size|scale|delta|min|max|ma|d|v|a|s";

static bool is_upper(char c) {
    return c != lower_case(c);
}

static bool starts_word(span name, const char *at) {
    if (at == name.begin || is_digit(*at) != is_digit(at[-1])) {
        return true;
    }
    bool lower_follows = at + 1 < name.end && is_letter(at[1]) && !is_upper(at[1]);
    return is_upper(*at) && (!is_upper(at[-1]) || lower_follows);
}

static words words_of(span name) {
    words result = {""};
    size_t used = 0;
    bool gap = false;
    for (const char *at = name.begin; at < name.end && used + 2 < NAME_SIZE; at++) {
        if (used > 0 && (*at == '(' || *at == '[') &&
            (name.end[-1] == ')' || name.end[-1] == ']') &&
            !span_is_any((span){at + 1, name.end - 1}, "x|y")) {
            break;
        }
        if (!is_letter(*at) && !is_digit(*at) && (unsigned char)*at < 0x80) {
            gap = true;
            continue;
        }
        if (used > 0 && (gap || starts_word(name, at))) {
            result.text[used++] = ' ';
        }
        result.text[used++] = lower_case(*at);
        gap = false;
    }
    return result;
}

static bool take_word(const char **text, span *word) {
    *word = (span){*text, *text + strcspn(*text, " ")};
    *text = word->end + (*word->end == ' ');
    return !span_empty(*word);
}

static bool has_word(const words *name, const char *alternatives) {
    span word;
    for (const char *at = name->text; take_word(&at, &word);) {
        if (span_is_any(word, alternatives)) {
            return true;
        }
    }
    return false;
}

/* Finds an axis word in the name, and keeps what surrounds it. In xcoord and posx, a single
 * letter is joined to its affix. */
static bool split_axis(const words *name, const char *alternatives, words *affix) {
    span word, found = {0};
    for (const char *at = name->text; !found.begin && take_word(&at, &word);) {
        if (span_is_any(word, alternatives)) {
            found = word;
        }
    }
    span whole = span_of(name->text);
    if (!found.begin && alternatives[1] == '\0' && !span_empty(whole)) {
        if (*whole.begin == *alternatives) {
            found = (span){whole.begin, whole.begin + 1};
        } else if (whole.end[-1] == *alternatives) {
            found = (span){whole.end - 1, whole.end};
        }
    }
    if (!found.begin) {
        return false;
    }
    *affix = *name;
    char *cut = affix->text + (found.begin - name->text);
    memmove(cut, found.end, strlen(found.end) + 1);
    if (affix->text[0] == ' ') {
        memmove(affix->text, affix->text + 1, strlen(affix->text));
    }
    return true;
}

bool names_degrees(span name) {
    words split = words_of(name);
    return has_word(&split, "longitude|lon|long|lng|latitude|lat|deg|degrees|4326") ||
           (has_word(&split, "wgs") && !has_word(&split, "utm"));
}

bool names_an_axis(span name) {
    words split = words_of(name);
    for (size_t i = 0; i < LENGTH_OF(axes); i++) {
        if (has_word(&split, axes[i].x) || has_word(&split, axes[i].y)) {
            return true;
        }
    }
    return false;
}

bool names_an_id(span name) {
    words split = words_of(name);
    span whole = span_of(split.text);
    return span_empty(whole) ||
           has_word(&split, "id|idx|index|no|nr|num|number|row|key|code|node|unnamed") ||
           (span_length(whole) > 2 && span_is((span){whole.end - 2, whole.end}, "id"));
}

/* Whether the name, without its gaps, is one of the stems and then one of the endings. */
static bool is_compound(span name, const char *stems, const char *endings) {
    words split = words_of(name);
    char *end = split.text;
    for (const char *at = split.text; *at; at++) {
        *end = *at;
        end += *at != ' ';
    }
    for (const char *cut = end; cut > split.text; cut--) {
        if (span_is_any((span){split.text, cut}, stems) && span_is_any((span){cut, end}, endings)) {
            return true;
        }
    }
    return false;
}

bool names_a_part(span name) {
    return is_compound(name, "part|shape|line|linestring|polyline|route|path|track|trackseg|way",
                       "|id|fid|no|nr|num|number|index|name") ||
           is_compound(name, "vertexpart|origfid|l1|l2|group", "");
}

bool names_a_part_or_vertex(span name) {
    return is_compound(name, "id|fid|gid|objectid|osmid|featureid|segment|segmentid", "");
}

bool names_a_sequence(span name) {
    words split = words_of(name);
    return has_word(&split, "seq|sequence|seqno") || is_compound(name, "order", "|id|no|nr") ||
           is_compound(name, "point|pt|vertex|node|path|sort", "order") ||
           is_compound(name, "vertex", "index|ind|no|nr|num|number") ||
           is_compound(name, "tracksegpoint|routepoint", "id");
}

static void offer(name_match *best, pair_rank rank, size_t x, size_t y) {
    if (rank < best->rank) {
        *best = (name_match){.rank = rank, .column = {x, y}};
    } else if (rank == best->rank && !best->ambiguous) {
        best->ambiguous = true;
        best->rival[0] = x;
        best->rival[1] = y;
    }
}

static pair_rank rank_of(const axis_words *axis, span name, const words *affix) {
    if (axis->degrees || names_degrees(name)) {
        return RANK_DEGREES;
    }
    return affix->text[0] ? RANK_AFFIXED : RANK_PLAIN;
}

static void match_axis(const field_list *header, const axis_words *axis,
                       name_match best[RANK_NONE]) {
    words *y_affixes = allocate(header->count, sizeof *y_affixes);
    size_t *y_columns = allocate(header->count, sizeof *y_columns), y_count = 0;
    for (size_t y = 0; y < header->count; y++) {
        words name = words_of(header->fields[y]);
        if (split_axis(&name, axis->y, &y_affixes[y_count])) {
            y_columns[y_count++] = y;
        }
    }
    for (size_t x = 0; y_count > 0 && x < header->count; x++) {
        words name = words_of(header->fields[x]), affix;
        if (!split_axis(&name, axis->x, &affix) || has_word(&affix, other_quantities)) {
            continue;
        }
        pair_rank rank = rank_of(axis, header->fields[x], &affix);
        for (size_t i = 0; i < y_count; i++) {
            if (y_columns[i] != x && strcmp(affix.text, y_affixes[i].text) == 0) {
                offer(&best[rank], rank, x, y_columns[i]);
            }
        }
    }
    free(y_affixes);
    free(y_columns);
}

name_match match_names(const field_list *header, bool prefer_degrees) {
    name_match best[RANK_NONE] = {{.rank = RANK_NONE}, {.rank = RANK_NONE}, {.rank = RANK_NONE}};
    for (size_t i = 0; i < LENGTH_OF(axes); i++) {
        match_axis(header, &axes[i], best);
    }
    pair_rank rank =
        prefer_degrees && best[RANK_DEGREES].rank != RANK_NONE ? RANK_DEGREES : RANK_PLAIN;
    while (rank < RANK_DEGREES && best[rank].rank == RANK_NONE) {
        rank++;
    }
    return best[rank];
}

static unsigned long take_folded(span *text) {
    unsigned long code = 0;
    size_t size = utf8_decode(*text, &code);
    if (size == 0) {
        code = (unsigned char)*text->begin;
    }
    text->begin += size ? size : 1;
    bool capital = (code >= 'A' && code <= 'Z') || (code >= 0xc0 && code <= 0xde) ||
                   (code >= 0x391 && code <= 0x3a9) || (code >= 0x410 && code <= 0x42f);
    return capital ? code + 0x20 : code;
}

bool same_name(span a, span b) {
    while (!span_empty(a) && !span_empty(b)) {
        if (take_folded(&a) != take_folded(&b)) {
            return false;
        }
    }
    return span_empty(a) && span_empty(b);
}
