#include "angle_names.h"

#include <string.h>

/* All words are as words_of gives them: in lower case, and without accents. */

static const char *const english[] = {"longitude|long|lon|lng", "latitude|lat"};

static const char *const certain[] = {
    "longitud|longitudine|longitudinea|longitut|longitudo|longtitude|longitute|logitude|lgt|"
    "langengrad|laengengrad|lengtegraad|langdegrad|laengdegrad|lengdegrad|langdgrad|lengdargrada|"
    "pituusaste|pituuspiiri|pikkuskraad|ilguma|boylam|bujur|долгота|довгота|даугата|долг|"
    "الطول",
    "latitud|latitudine|latitudinea|latitut|latitudo|lattitude|latitute|"
    "breitengrad|breedtegraad|breddegrad|breddgrad|breiddegrad|breiddargrada|"
    "leveysaste|leveyspiiri|laiuskraad|platuma|enlem|lintang|широта|шырата|шир|"
    "العرض"};

static const char *const doubtful[] = {
    "lange|laenge|lengte|langde|laengde|lengde|langd|lengd|dlugosc|dl|delka|dlzka|dolzina|duzina|"
    "duljina|hosszusag|pituus|pikkus|garums|μηκοσ|дължина|дужина|lo|ln|lg|lambda|λ|"
    "אורך",
    "breite|breedte|bredde|bredd|breidd|szerokosc|szer|sirka|sirina|"
    "szelesseg|leveys|laius|platums|πλατοσ|ширина|la|lt|br|phi|φ|"
    "רוחב"};

static const char *const part_words[] = {
    [PART_DEGREES] = "d|dd|deg|degree|degrees|grad|grados|graus|gradi|degres|graden|dms|ddm|dm",
    [PART_MINUTES] = "m|mm|min|mins|minute|minutes|minuten|minutos|minuti",
    [PART_SECONDS] = "s|ss|sec|secs|second|seconds|sek|sekunden|seg|segundos|secondes|secondi",
    [PART_HEMISPHERE] = ("h|dir|direction|ref|reference|sign|card|cardinal|ind|indicator|quad|"
                         "quadrant|orientation|richtung|direccion|direcao")};

static const char hemisphere_words[] =
    "hem|hemi|hemis|hemisphere|hemisphare|hemisphaere|hemisferio|emisfero|halbkugel|halfrond";
static const char *const hemisphere_pairs[] = {"ew|we|eo|ow|eastwest|westeast|eorw",
                                               "ns|northsouth|nors"};

static bool is_qualifier(span word) {
    return span_starts(word, "geo") || span_starts(word, "γεωγρ") || span_starts(word, "геогр") ||
           span_is_any(word, "zemepisna|zemljepisna|foldrajzi|gps|wgs|dezimal|decimal|deg|grad");
}

/* The length of the longest alternative that begins the word, or else ends it; 0 if none does. */
static size_t joined_length(span word, const char *alternatives, bool at_end) {
    for (size_t length = span_length(word) > strlen("longitude") ? strlen("longitude")
                                                                 : span_length(word);
         length >= strlen("lat"); length--) {
        const char *begin = at_end ? word.end - length : word.begin;
        if (span_is_any((span){begin, begin + length}, alternatives)) {
            return length;
        }
    }
    return 0;
}

static axis_id axis_among(span word, const char *const lists[2]) {
    return span_is_any(word, lists[AXIS_X])   ? AXIS_X
           : span_is_any(word, lists[AXIS_Y]) ? AXIS_Y
                                              : AXIS_NONE;
}

/* Splits geobreite, latdeg, stoplat and latlng into their words. */
static void add_split_word(words *name, span word) {
    const span rest = {word.begin + (span_starts(word, "geo") ? strlen("geo") : 0), word.end};
    if (axis_among(rest, doubtful) != AXIS_NONE || axis_among(rest, certain) != AXIS_NONE) {
        add_word(name, (span){word.begin, rest.begin});
        add_word(name, rest);
        return;
    }
    for (size_t way = 0; way < 4; way++) {
        bool at_end = way >= 2;
        size_t length = joined_length(word, english[way % 2], at_end);
        if (length > 0) {
            const char *cut = at_end ? word.end - length : word.begin + length;
            add_word(name, (span){word.begin, cut});
            word.begin = cut;
            break;
        }
    }
    add_word(name, word);
}

static words split_joined(const words *name) {
    words split = {""};
    span word;
    for (const char *at = name->text; take_word(&at, &word);) {
        add_split_word(&split, word);
    }
    return split;
}

static axis_id axis_of_word(span word, bool *is_doubtful) {
    axis_id axis = axis_among(word, english);
    axis = axis == AXIS_NONE ? axis_among(word, certain) : axis;
    *is_doubtful = axis == AXIS_NONE;
    return *is_doubtful ? axis_among(word, doubtful) : axis;
}

/* What the words of a name have shown so far. */
typedef struct clues {
    bool part[PART_TOTAL], side[HEMISPHERE_O + 1], pair[2], qualified;
} clues;

/* Returns whether the word says something of the angle, and so is not part of the stem. */
static bool note_word(span word, angle_name *name, clues *seen) {
    bool is_doubtful = false, known = false;
    axis_id axis = axis_of_word(word, &is_doubtful);
    if (axis != AXIS_NONE && (!name->has_axis_word || (name->doubtful && !is_doubtful))) {
        name->axis = axis;
        name->has_axis_word = true;
        name->doubtful = is_doubtful;
        return true;
    }
    seen->qualified = seen->qualified || is_qualifier(word);
    name->is_length = name->is_length || span_is_any(word, "m|mm|cm|km|ft|in|px|meter|metre");
    for (angle_part part = 0; part < PART_TOTAL; part++) {
        if (span_is_any(word, part_words[part])) {
            known = seen->part[part] = true;
        }
    }
    if (span_is_any(word, hemisphere_words)) {
        known = name->says_hemisphere = true;
    }
    axis = axis_among(word, hemisphere_pairs);
    if (axis != AXIS_NONE) {
        known = seen->pair[axis] = true;
    }
    hemisphere side = hemisphere_of(word);
    seen->side[side] = true;
    return known || side != HEMISPHERE_NONE || span_is_any(word, "x|y|or");
}

static void conclude(angle_name *name, const clues *seen) {
    const bool *side = seen->side;
    bool north_south = seen->pair[AXIS_Y] || (side[HEMISPHERE_NORTH] && side[HEMISPHERE_SOUTH]);
    bool east_west = seen->pair[AXIS_X] ||
                     side[HEMISPHERE_EAST] + side[HEMISPHERE_WEST] + side[HEMISPHERE_O] > 1;
    name->doubtful = name->doubtful && !seen->qualified;
    if (!name->has_axis_word && north_south != east_west) {
        name->axis = north_south ? AXIS_Y : AXIS_X;
    }
    name->says_hemisphere = name->says_hemisphere || north_south || east_west;
    if (name->says_hemisphere || seen->part[PART_HEMISPHERE]) {
        name->part = PART_HEMISPHERE;
        return;
    }
    if (!seen->part[PART_DEGREES]) {
        name->part = seen->part[PART_MINUTES]   ? PART_MINUTES
                     : seen->part[PART_SECONDS] ? PART_SECONDS
                                                : PART_DEGREES;
    }
    for (hemisphere named = HEMISPHERE_NORTH; named < HEMISPHERE_O; named++) {
        name->side = side[named] && axis_of(named) == name->axis ? named : name->side;
    }
}

angle_name angle_name_of(span name) {
    angle_name found = {.axis = AXIS_NONE};
    clues seen = {0};
    const words plain = words_of(name), split = split_joined(&plain), unit = unit_of(name);
    span word;
    for (const char *at = split.text; take_word(&at, &word);) {
        if (!note_word(word, &found, &seen)) {
            add_word(&found.stem, word);
        }
    }
    for (const char *at = unit.text; take_word(&at, &word);) {
        (void)note_word(word, &found, &seen);
    }
    conclude(&found, &seen);
    return found;
}

static pair_name pair_among(const words *name) {
    static const char *const planar[] = {"x|easting|east", "y|northing|north"};
    const words split = split_joined(name);
    pair_name found = {AXIS_NONE, false, true}, before = found;
    span word;
    for (const char *at = split.text; take_word(&at, &word);) {
        bool is_doubtful = false;
        pair_name own = {axis_of_word(word, &is_doubtful), true, true};
        if (own.first_axis == AXIS_NONE) {
            own = (pair_name){axis_among(word, planar), false, true};
        }
        if (span_is_any(word, "xy|yx")) {
            found.first_axis = *word.begin == 'x' ? AXIS_X : AXIS_Y;
        } else if (own.first_axis == AXIS_NONE) {
            found.bare = found.bare && (is_qualifier(word) || span_starts(word, "coord") ||
                                        span_starts(word, "koord") ||
                                        span_is_any(word, "and|84|position|location"));
        } else if (before.first_axis != AXIS_NONE && before.first_axis != own.first_axis &&
                   before.degrees == own.degrees) {
            found.first_axis = before.first_axis;
            found.degrees = own.degrees;
        }
        before = span_is(word, "and") ? before : own;
    }
    return found;
}

pair_name pair_name_of(span name) {
    const words plain = words_of(name), unit = unit_of(name);
    pair_name found = pair_among(&plain);
    return found.first_axis == AXIS_NONE ? pair_among(&unit) : found;
}
