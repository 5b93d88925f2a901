#include "dots.h"

#include <math.h>
#include <stdlib.h>

enum {
    SUBPIXELS = 4, /* dots lie on a grid this much finer than the pixels */
    DOTS_IN_A_PATH = 2000
};

static grid sized_grid(size_t columns, size_t rows, size_t pitch) {
    return (grid){allocate(columns * rows, 1), columns, rows, 0, pitch};
}

grid new_grid(const picture *view) {
    return sized_grid((size_t)WIDTH * SUBPIXELS, (size_t)view->height * SUBPIXELS, 1);
}

void grid_clear(grid *dots) {
    free(dots->cells);
}

static void mark_cell(grid *dots, size_t column, size_t row, unsigned char color) {
    unsigned char *cell = &dots->cells[row * dots->columns + column];
    dots->used += !*cell;
    *cell = color;
}

static size_t cell_along(double pixel, size_t cells) {
    double cell = pixel * SUBPIXELS;
    return cell >= (double)cells ? cells - 1 : cell > 0 ? (size_t)cell : 0;
}

void mark_pixel(grid *dots, const double xy[2], size_t color) {
    mark_cell(dots, cell_along(xy[0], dots->columns), cell_along(xy[1], dots->rows),
              (unsigned char)(1 + color));
}

void thin_out(grid *dots, size_t most) {
    while (dots->used > most) {
        grid coarse = sized_grid(dots->columns / 2 + 1, dots->rows / 2 + 1, 2 * dots->pitch);
        for (size_t i = 0; i < dots->columns * dots->rows; i++) {
            if (dots->cells[i]) {
                mark_cell(&coarse, i % dots->columns / 2, i / dots->columns / 2, dots->cells[i]);
            }
        }
        grid_clear(dots);
        *dots = coarse;
    }
}

/* A dot is a stroke of no length with round ends. */
void put_dots(FILE *out, const grid *dots, const char *id, double size, const char *const *palette,
              size_t palette_size) {
    double pitch = (double)dots->pitch / SUBPIXELS;
    (void)fprintf(out,
                  "<g id=\"%s\" transform=\"scale(%g) translate(0.5 0.5)\" fill=\"none\" "
                  "stroke-linecap=\"round\" stroke-width=\"%g\">\n",
                  id, pitch, fmax(size, 1.42 * pitch) / pitch);
    for (size_t color = 0; color < palette_size; color++) {
        size_t drawn = 0;
        for (size_t i = 0; i < dots->columns * dots->rows; i++) {
            if (dots->cells[i] != color + 1) {
                continue;
            }
            if (drawn++ % DOTS_IN_A_PATH == 0) {
                (void)fprintf(out, "%s<path stroke=\"%s\" d=\"", drawn > 1 ? "\"/>\n" : "",
                              palette[color]);
            }
            (void)fprintf(out, "M%zu %zuh0", i % dots->columns, i / dots->columns);
        }
        put_text(out, drawn ? "\"/>\n" : "");
    }
    put_text(out, "</g>\n");
}

void put_marks(FILE *out, const grid *dots, const char *id, const char *style, const char *mark) {
    double pitch = (double)dots->pitch / SUBPIXELS;
    (void)fprintf(out, "<path id=\"%s\" %s d=\"", id, style);
    for (size_t row = 0; row < dots->rows; row++) {
        for (size_t column = 0; column < dots->columns; column++) {
            if (dots->cells[row * dots->columns + column]) {
                (void)fprintf(out, "M%.1f %.1f%s", ((double)column + 0.5) * pitch,
                              ((double)row + 0.5) * pitch, mark);
            }
        }
    }
    put_text(out, "\"/>\n");
}
