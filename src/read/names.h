/* Recognises columns by their names. */
#ifndef KCLINE_NAMES_H
#define KCLINE_NAMES_H

#include "sample.h"

/* From best to worst. */
typedef enum pair_rank {
    RANK_PLAIN,   /* x and y; easting and northing */
    RANK_AFFIXED, /* x_utm and y_utm */
    RANK_DEGREES,
    RANK_NONE
} pair_rank;

typedef struct name_match {
    pair_rank rank;
    size_t column[2];
    bool ambiguous; /* `rival` is as good */
    size_t rival[2];
} name_match;

name_match match_names(const field_list *header, bool prefer_degrees);

/* Whether a name, with any prefix or suffix, is that of an axis; of one in degrees; of an id. */
bool names_an_axis(span name);
bool names_degrees(span name);
bool names_an_id(span name);

/* In a table of a route's vertices: whether a name is that of the part; of an id, which may be the
 * part's or the vertex's; of the vertex's place in its part. */
bool names_a_part(span name);
bool names_a_part_or_vertex(span name);
bool names_a_sequence(span name);

/* Whether the names are equal but for letter case, in UTF-8 or the Western code page. */
bool same_name(span a, span b);

#endif
