#include "pair.h"

#include <string.h>

enum {
    LONGEST_PAIR = 256
};

/* From the clearest to the least clear. */
typedef enum divider {
    DIVIDER_STRONG, /* a semicolon, or a comma or slash with a blank after it */
    DIVIDER_BLANK,
    DIVIDER_TIGHT,  /* a comma or slash alone */
    DIVIDER_LETTER, /* none: a hemisphere ends the first half or starts the second */
    DIVIDER_TOTAL
} divider;

static bool divides(divider kind, const char *at) {
    switch (kind) {
    case DIVIDER_STRONG:
        return *at == ';' || ((*at == ',' || *at == '/') && is_blank(at[1]));
    case DIVIDER_BLANK:
        return is_blank(*at) && !is_blank(at[1]);
    case DIVIDER_TIGHT:
        return *at == ',' || *at == '/';
    default:
        return is_letter(*at) != is_letter(at[-1]) && !is_blank(*at) && !is_blank(at[-1]);
    }
}

/* A number that is no angle, such as 1e-5, counts as an angle of one part. */
static bool read_half(span half, divider kind, angle *found) {
    if (span_empty(half) || (kind == DIVIDER_TIGHT && memchr(half.begin, ',', span_length(half)))) {
        return false;
    }
    if (parse_angle(half, found)) {
        return kind != DIVIDER_LETTER || found->side != HEMISPHERE_NONE;
    }
    *found = (angle){.count = 1};
    return kind != DIVIDER_LETTER &&
           (is_missing(half)
                ? span_length(half) > 1
                : is_numeric(half) && !span_contains(half, ",") && !span_contains(half, " "));
}

/* In "7 41.5N 8.25W", the 7 is a label and not the degrees of 41.5 minutes. */
static bool go_together(const angle half[2]) {
    for (size_t i = 0; i < 2; i++) {
        if (half[i].count > half[!i].count && !half[i].marked && !half[i].colons) {
            return false;
        }
    }
    return (half[0].side == HEMISPHERE_NONE) == (half[1].side == HEMISPHERE_NONE);
}

static size_t count_splits(span cell, divider kind, cell_pair *found) {
    size_t count = 0;
    for (const char *at = cell.begin + 1; at + 1 < cell.end; at++) {
        if (!divides(kind, at)) {
            continue;
        }
        span first = span_trim((span){cell.begin, at}),
             second = span_trim((span){at + (kind != DIVIDER_LETTER), cell.end});
        angle half[2];
        if (read_half(first, kind, &half[0]) && read_half(second, kind, &half[1]) &&
            go_together(half)) {
            *found = (cell_pair){{first, second}, axis_of(half[0].side)};
            count++;
        }
    }
    return count;
}

static span without_brackets(span cell) {
    static const char brackets[][2] = {{'(', ')'}, {'[', ']'}, {'{', '}'}, {'<', '>'}};
    /* R writes c(1, 2). */
    const char *open = cell.begin + span_starts(cell, "c(");
    for (size_t i = 0; span_length(cell) > 2 && i < LENGTH_OF(brackets); i++) {
        if (*open == brackets[i][0] && cell.end[-1] == brackets[i][1]) {
            return span_trim((span){open + 1, cell.end - 1});
        }
    }
    return cell;
}

bool split_pair(span cell, cell_pair *found) {
    cell = without_brackets(cell);
    size_t count = 0;
    if (span_length(cell) < strlen("1,2") || span_length(cell) > LONGEST_PAIR) {
        return false;
    }
    for (divider kind = 0; count == 0 && kind < DIVIDER_TOTAL; kind++) {
        count = count_splits(cell, kind, found);
    }
    return count == 1;
}
