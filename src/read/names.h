/* Recognises columns by their names. */
#ifndef KCLINE_NAMES_H
#define KCLINE_NAMES_H

#include "angle_names.h"
#include "sample.h"

/* From best to worst. */
typedef enum pair_rank {
    RANK_PLAIN,   /* x and y; easting and northing */
    RANK_AFFIXED, /* x_utm and y_utm */
    RANK_DEGREES,
    RANK_OTHER_DEGREES, /* in other languages, or joined to other words */
    RANK_OTHER_PLANAR,  /* likewise; E and N */
    RANK_DOUBTFUL,      /* these may be a length and a width */
    RANK_PARTS,         /* lat_m and lon_m, which are more often minutes */
    RANK_NONE
} pair_rank;

typedef struct name_match {
    pair_rank rank;
    size_t column[2];
    bool ambiguous; /* `rival` is as good */
    size_t rival[2];
} name_match;

/* The best pair. `prefer_degrees` puts those that are surely degrees first. */
name_match match_names(const field_list *header, bool prefer_degrees);

/* The same among the English names and the commonest others, which is quicker. */
name_match match_common_names(const field_list *header);

/* Whether a name, with any prefix or suffix, is that of an axis; of one in degrees; of an id. */
bool names_an_axis(span name);
bool names_degrees(span name);
bool names_an_id(span name);
/* Whether it is that of a label, such as an id; of a geometry. */
bool names_a_label(span name);
bool names_a_geometry(span name);

/* In a table of a route's vertices: whether a name is that of the part; of an id, which may be the
 * part's or the vertex's; of the vertex's place in its part. */
bool names_a_part(span name);
bool names_a_part_or_vertex(span name);
bool names_a_sequence(span name);

#endif
