#ifndef KCLINE_SVG_NAMES_H
#define KCLINE_SVG_NAMES_H

#include "picture.h"

/* Names the support and the uncovered points, and then the others if they are few. A name that
 * would run into another is left out. */
void draw_names(picture *view);

#endif
