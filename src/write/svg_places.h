/* Draws the segment, the route or the sites. */
#ifndef KCLINE_SVG_PLACES_H
#define KCLINE_SVG_PLACES_H

#include "picture.h"

void draw_places(picture *view);
/* Their entry in the legend, from `x` on. */
void draw_places_key(const picture *view, int x);

#endif
