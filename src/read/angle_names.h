/* The names of longitudes and latitudes in many languages, and of their parts. */
#ifndef KCLINE_ANGLE_NAMES_H
#define KCLINE_ANGLE_NAMES_H

#include "angle.h"
#include "words.h"

typedef struct angle_name {
    axis_id axis; /* told by a word for longitude or latitude, or by N/S or E/W */
    bool has_axis_word;
    bool doubtful;        /* that word also means length or width */
    bool is_length;       /* the name has a unit of length */
    angle_part part;      /* PART_DEGREES unless the name says otherwise */
    bool says_hemisphere; /* by a word that, unlike dir or ref, means little else */
    hemisphere side;      /* as in "longitude (W)" */
    words stem;           /* the other words, which tell one position in a row from another */
} angle_name;

angle_name angle_name_of(span name);

/* The name of a cell with both coordinates, such as latlng or "X, Y". */
typedef struct pair_name {
    axis_id first_axis; /* AXIS_NONE for any other name */
    bool degrees;
    bool bare; /* it has no other words, but for those such as "coordinates" */
} pair_name;

pair_name pair_name_of(span name);

#endif
