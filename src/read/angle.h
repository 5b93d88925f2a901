/* Longitudes and latitudes with a hemisphere, or in degrees, minutes and seconds. */
#ifndef KCLINE_ANGLE_H
#define KCLINE_ANGLE_H

#include "spelling.h"

#include <kcline/kcline.h>

/* The first two index arrays of x and y. */
typedef enum axis_id {
    AXIS_X,
    AXIS_Y,
    AXIS_NONE
} axis_id;

typedef enum hemisphere {
    HEMISPHERE_NONE,
    HEMISPHERE_NORTH,
    HEMISPHERE_SOUTH,
    HEMISPHERE_EAST,
    HEMISPHERE_WEST,
    HEMISPHERE_O /* east in German and Dutch, but west in French, Spanish and Italian */
} hemisphere;

/* Of a letter or a word. */
hemisphere hemisphere_of(span text);
/* The axis's half of NE, NW, SE or SW. */
hemisphere hemisphere_of_quadrant(span text, axis_id axis);

static inline axis_id axis_of(hemisphere side) {
    return side == HEMISPHERE_NONE ? AXIS_NONE : side <= HEMISPHERE_SOUTH ? AXIS_Y : AXIS_X;
}
static inline bool is_negative_side(hemisphere side) {
    return side == HEMISPHERE_SOUTH || side == HEMISPHERE_WEST;
}

/* What an angle may be split into, within a cell or over columns. */
typedef enum angle_part {
    PART_DEGREES,
    PART_MINUTES,
    PART_SECONDS,
    PART_HEMISPHERE,
    PART_TOTAL
} angle_part;

/* For messages. */
const char *angle_part_name(angle_part part);

typedef struct angle {
    span number[PART_HEMISPHERE]; /* digits; the last may have a decimal point or comma */
    size_t count;
    hemisphere side;
    bool negative;
    bool marked; /* by a sign for degrees */
    bool colons;
} angle;

/* False unless the text is an angle. A plain decimal is one; 3E2 and 1D3 are not. */
bool parse_angle(span text, angle *found);

/* Whether it cannot be meant as anything else, as 12.5, 12 30 and 12:30 can. */
static inline bool is_evident(const angle *found) {
    return found->marked || found->side != HEMISPHERE_NONE;
}

/* PART_MINUTES for a cell such as 51', PART_SECONDS for 30" or 30"N, and else PART_TOTAL. */
angle_part marked_part(span cell);

/* Those before the decimal mark. */
span whole_digits(span number);
/* Whether it has no fraction but zeros. */
bool is_integral(span number);
/* Whether the whole degrees are more than the axis can have. */
bool exceeds_axis(const angle *found, axis_id axis);
static inline unsigned most_degrees(axis_id axis) {
    return axis == AXIS_Y ? 90 : 360;
}

/* Splits a number such as NMEA's 4807.038, whose degrees have this many digits. */
void unpack_angle(angle *found, size_t digits);

/* In degrees, without the sign. False if the minutes or seconds are 60 or more. */
bool angle_magnitude(const angle *found, mpq_ptr magnitude);

#endif
