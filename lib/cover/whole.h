/* Points as whole numbers over one denominator: exact, and quick in bulk because no common factor
 * is looked for. */
#ifndef KCL_COVER_WHOLE_H
#define KCL_COVER_WHOLE_H

#include "problem/problem.h"

/* The point xy / below, with `below` positive. */
typedef struct kcl_whole_point {
    mpz_t xy[2], below;
} kcl_whole_point;

/* To the origin. */
void kcl_whole_point_init(kcl_whole_point *point);
void kcl_whole_point_clear(kcl_whole_point *point);
void kcl_whole_point_set(kcl_whole_point *point, mpq_srcptr x, mpq_srcptr y);
/* point -= other. */
void kcl_whole_point_subtract(kcl_whole_point *point, const kcl_whole_point *other);

/* A line's point and direction, over one denominator. */
typedef struct kcl_whole_line {
    mpz_t point[2], direction[2], below;
} kcl_whole_line;

void kcl_whole_line_init(kcl_whole_line *out);
void kcl_whole_line_clear(kcl_whole_line *line);
void kcl_whole_line_set(kcl_whole_line *out, const kcl_line *line);
/* As kcl_line_point. The second may write over its position. */
void kcl_whole_line_point(kcl_whole_point *out, const kcl_whole_line *line, mpq_srcptr position);
void kcl_whole_line_coordinate(mpq_ptr out, const kcl_whole_line *line, size_t axis,
                               mpq_srcptr position);

/* Reads the points of a view. */
typedef struct kcl_whole_reader {
    const kcl_view *view;
    kcl_whole_point origin;
    mpz_t unit; /* the power of ten by which the view is scaled */
    mpq_t spare[2];
} kcl_whole_reader;

void kcl_whole_reader_init(kcl_whole_reader *reader, const kcl_view *view);
void kcl_whole_reader_clear(kcl_whole_reader *reader);
void kcl_whole_read(kcl_whole_reader *reader, size_t index, kcl_whole_point *out);

#endif
