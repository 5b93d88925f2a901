/* Seeded shapes that use all the bits of a double, as measured data does. Some go through the C
 * library's sines and logarithms, so their last bits may differ between platforms. */
#ifndef KCL_GENERATOR_DOUBLE_SHAPES_H
#define KCL_GENERATOR_DOUBLE_SHAPES_H

#include <stddef.h>
#include <stdint.h>

typedef struct point {
    double x, y;
} point;

/* Point `index` of `count`. bench/families.c describes each. */
typedef point double_shape(size_t index, size_t count, uint64_t *random);

double_shape shape_corridor, shape_thin, shape_wire, shape_disk, shape_lattice, shape_circle,
    shape_cocircular, shape_line, shape_collinear, shape_level, shape_rows, shape_polygon,
    shape_clusters, shape_equal, shape_exponential, shape_roadside;

/* For t from 0 to 1: the road that the roadside points lie along. It bends at three scales. */
point winding_curve(double t);

#endif
