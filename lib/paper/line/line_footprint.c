#include "paper/line/line_footprint.h"

#include "paper/line/sites.h"

kcl_footprint kcl_line_footprint(const kcl_problem *problem, bool solves, double length) {
    const double n = (double)problem->view->count;
    double each = sizeof(kcl_keyed) + sizeof(bool) + KCL_SORT_BYTES; /* to put the sites in order */
    double copied = 0;
    double nodes = KCL_LOOSE_NODES;
    if (solves && problem->norm == KCL_NORM_BOX) {
        /* Two axes, each with a list, terms, wholes and a staircase. A selection keeps two cells
         * for each of n diagonals and quarters them, in a block twice as long as the last. */
        each = 2 * (sizeof(kcl_keyed) + sizeof(kcl_ball) + sizeof(long) + sizeof(uint32_t)) +
               8 * sizeof(kcl_keyed);
        copied = 4 * sizeof(kcl_keyed);
        /* In each of four matrices 2 log2(2n) decisions leave 12 nodes each. */
        nodes += 4 * 2 * log2(2 * n) * 12;
    } else if (solves) {
        /* Two ends, each in two orders. */
        each = 2 * (sizeof(kcl_keyed) + 2 * sizeof(uint32_t) + KCL_SORT_BYTES);
    }
    return (kcl_footprint){.arrays = n * (sizeof(kcl_site) + each),
                           .copies = n * copied,
                           .numbers = nodes * kcl_node_bytes(length)};
}
