/* Things that share a spot are drawn once, which bounds the size of a picture. */
#ifndef KCLINE_DOTS_H
#define KCLINE_DOTS_H

#include "picture.h"

/* Each cell holds 0, or 1 more than the color of a dot in it. */
typedef struct grid {
    unsigned char *cells;
    size_t columns, rows, used;
    size_t pitch; /* of the cells, in subpixels */
} grid;

grid new_grid(const picture *view);
void grid_clear(grid *dots);
/* A place outside the picture moves to its edge. */
void mark_pixel(grid *dots, const double xy[2], size_t color);
/* Merges cells until at most so many are used. Nothing is marked afterwards. */
void thin_out(grid *dots, size_t most);

/* Round dots of `size` pixels, or large enough to touch their neighbours. */
void put_dots(FILE *out, const grid *dots, const char *id, double size, const char *const *palette,
              size_t palette_size);
/* One path, which has the relative commands `mark` at each dot. */
void put_marks(FILE *out, const grid *dots, const char *id, const char *style, const char *mark);

#endif
