#include "names.h"

#include <stdlib.h>
#include <string.h>

typedef struct axis_words {
    const char *x, *y; /* alternatives, separated by bars */
    pair_rank rank;
    bool joins; /* a letter, which may be joined to its affix as in xcoord and posx */
} axis_words;

static const axis_words axes[] = {
    {"x", "y", RANK_PLAIN, true},
    {"easting|eastings|east|ost|rechtswert", "northing|northings|north|nord|hochwert", RANK_PLAIN,
     false},
    {"longitude|lon|long|lng", "latitude|lat", RANK_DEGREES, false},
    {"e|est|este|leste|ost|oost|rechts|rw|ostwert|ostlig|oster|ostkoordinat|ita|itainen|"
     "itakoordinaatti|wschod|vychod|kelet|dogu|saga|восток|abscisse|abscisa|ascissa|х",
     "n|nord|norte|noord|hoch|hw|nordwert|norr|nordlig|nordkoordinat|pohjoinen|pohjois|"
     "pohjoiskoordinaatti|polnoc|sever|eszak|kuzey|yukari|север|ordonnee|ordenada|ordinata|у",
     RANK_OTHER_PLANAR, false},
};

/* Words that make x and y the parts of something other than a position. */
static const char other_quantities[] =
    "id|idx|index|err|error|errors|sigma|sd|std|stddev|var|unc|uncertainty|vel|velocity|speed|acc|"
    "accuracy|size|scale|delta|min|max|ma|d|v|a|s";

/* Finds an axis word in the name, and keeps what surrounds it. */
static bool split_axis(const words *name, const char *alternatives, bool joins, words *affix) {
    span word, found = {0};
    for (const char *at = name->text; !found.begin && take_word(&at, &word);) {
        if (span_is_any(word, alternatives)) {
            found = word;
        }
    }
    span whole = span_of(name->text);
    if (!found.begin && joins && !span_empty(whole)) {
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
    for (size_t i = 0; i < LENGTH_OF(axes) && axes[i].rank <= RANK_DEGREES; i++) {
        if (has_word(&split, axes[i].x) || has_word(&split, axes[i].y)) {
            return true;
        }
    }
    /* Many words for longitude also mean length, and "plate" and "latency" are no latitudes. */
    angle_name other = angle_name_of(name);
    return other.axis == AXIS_Y && other.has_axis_word && !other.doubtful &&
           (!span_contains(name, "lat") || span_contains(name, "latitu"));
}

bool names_an_id(span name) {
    words split = words_of(name);
    span whole = span_of(split.text);
    return span_empty(whole) ||
           has_word(&split, "id|idx|index|no|nr|num|number|row|key|code|node|unnamed") ||
           (span_length(whole) > 2 && span_is((span){whole.end - 2, whole.end}, "id"));
}

bool names_a_label(span name) {
    words split = words_of(name);
    return names_an_id(name) ||
           has_word(&split, "name|names|label|title|site|station|place|city|point|nom|nombre|nome");
}

bool names_a_geometry(span name) {
    return span_is_any(
        name,
        "wkt|ewkt|wkb|ewkb|geom|geometry|the_geom|wkt_geom|geom_wkt|wkb_geometry|shape|st_astext");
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

/* The best pair of each rank. */
typedef struct name_matches {
    name_match of[RANK_NONE];
} name_matches;

static void offer(name_matches *found, pair_rank rank, size_t x, size_t y) {
    name_match *best = &found->of[rank];
    if (best->rank == RANK_NONE) {
        *best = (name_match){.rank = rank, .column = {x, y}};
    } else if (!best->ambiguous) {
        best->ambiguous = true;
        best->rival[0] = x;
        best->rival[1] = y;
    }
}

/* The s of lat_s means south beside lon_w, and otherwise seconds. */
static bool are_whole_angles(const angle_name *x, const angle_name *y) {
    return x->part == PART_DEGREES &&
           (y->part == PART_DEGREES || (y->side == HEMISPHERE_SOUTH && x->side != HEMISPHERE_NONE));
}

static pair_rank rank_of(const axis_words *axis, span name, span y_name, const words *affix) {
    if (axis->rank == RANK_DEGREES) {
        const angle_name x = angle_name_of(name), y = angle_name_of(y_name);
        return are_whole_angles(&x, &y) ? RANK_DEGREES : RANK_PARTS;
    }
    if (names_degrees(name)) {
        return axis->rank == RANK_PLAIN ? RANK_DEGREES : RANK_OTHER_DEGREES;
    }
    return axis->rank == RANK_PLAIN && affix->text[0] ? RANK_AFFIXED : axis->rank;
}

static void match_axis(const field_list *header, const words *names, const axis_words *axis,
                       name_matches *found) {
    words *y_affixes = allocate(header->count, sizeof *y_affixes), affix;
    size_t *y_columns = allocate(header->count, sizeof *y_columns), y_count = 0;
    for (size_t y = 0; y < header->count; y++) {
        if (split_axis(&names[y], axis->y, axis->joins, &y_affixes[y_count])) {
            y_columns[y_count++] = y;
        }
    }
    for (size_t x = 0; y_count > 0 && x < header->count; x++) {
        if (!split_axis(&names[x], axis->x, axis->joins, &affix) ||
            has_word(&affix, other_quantities)) {
            continue;
        }
        for (size_t i = 0; i < y_count; i++) {
            if (y_columns[i] != x && strcmp(affix.text, y_affixes[i].text) == 0) {
                offer(found, rank_of(axis, header->fields[x], header->fields[y_columns[i]], &affix),
                      x, y_columns[i]);
            }
        }
    }
    free(y_affixes);
    free(y_columns);
}

static pair_rank rank_of_angles(const angle_name *x, const angle_name *y, span y_name) {
    bool doubtful = x->doubtful || y->doubtful;
    if (y->axis != AXIS_Y || !y->has_axis_word || strcmp(x->stem.text, y->stem.text) != 0 ||
        (doubtful && (x->is_length || y->is_length))) {
        return RANK_NONE;
    }
    if (are_whole_angles(x, y)) {
        return doubtful ? RANK_DOUBTFUL : RANK_OTHER_DEGREES;
    }
    return x->part == y->part && span_is_any(y_name, "lats|latitudes") ? RANK_DOUBTFUL : RANK_NONE;
}

static void match_angles(const field_list *header, name_matches *found) {
    angle_name *names = allocate(header->count, sizeof *names);
    for (size_t i = 0; i < header->count; i++) {
        names[i] = is_numeric(header->fields[i]) ? (angle_name){.axis = AXIS_NONE}
                                                 : angle_name_of(header->fields[i]);
    }
    for (size_t x = 0; x < header->count; x++) {
        bool fits = names[x].axis == AXIS_X && names[x].has_axis_word &&
                    !has_word(&names[x].stem, other_quantities);
        for (size_t y = 0; fits && y < header->count; y++) {
            pair_rank rank = rank_of_angles(&names[x], &names[y], header->fields[y]);
            if (rank != RANK_NONE) {
                offer(found, rank, x, y);
            }
        }
    }
    free(names);
}

static name_matches find_matches(const field_list *header, bool all) {
    name_matches found;
    for (pair_rank rank = 0; rank < RANK_NONE; rank++) {
        found.of[rank] = (name_match){.rank = RANK_NONE};
    }
    words *names = allocate(header->count, sizeof *names);
    for (size_t i = 0; i < header->count; i++) {
        names[i] = words_of(header->fields[i]);
    }
    for (size_t i = 0;
         header->count > 1 && i < LENGTH_OF(axes) && (all || axes[i].rank <= RANK_DEGREES); i++) {
        match_axis(header, names, &axes[i], &found);
    }
    free(names);
    if (all && header->count > 1 && found.of[RANK_DEGREES].rank == RANK_NONE) {
        match_angles(header, &found);
    }
    return found;
}

static name_match best_from(const name_matches *found, pair_rank rank) {
    while (rank + 1 < RANK_NONE && found->of[rank].rank == RANK_NONE) {
        rank++;
    }
    return found->of[rank];
}

name_match match_names(const field_list *header, bool prefer_degrees) {
    const name_matches found = find_matches(header, true);
    bool has_degrees = best_from(&found, RANK_DEGREES).rank <= RANK_OTHER_DEGREES;
    return best_from(&found, prefer_degrees && has_degrees ? RANK_DEGREES : RANK_PLAIN);
}

name_match match_common_names(const field_list *header) {
    const name_matches found = find_matches(header, false);
    return best_from(&found, RANK_PLAIN);
}
