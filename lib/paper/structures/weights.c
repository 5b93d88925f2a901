#include "paper/structures/weights.h"

#include "number/arena.h"
#include "number/rational.h"
#include "problem/points.h"

enum {
    /* Measured: a level enters a node to a far lower power than the coordinates do. */
    LEVEL_DIVISOR = 16
};

double kcl_number_length(const kcl_view *view, const kcl_line *line, double level_bits) {
    const uint64_t bits = kcl_points_bits(view->points) + (line ? kcl_line_bits(line) : 0);
    return ((double)bits + level_bits / LEVEL_DIVISOR) / 8 + sizeof(uint64_t);
}

/* The cache is one block, and has four of limbs. */
double kcl_node_bytes(double length) {
    return sizeof(struct kcl_node) + sizeof(kcl_cache) + 5.0 * KCL_BLOCK_BYTES +
           KCL_NODE_LENGTHS * length;
}

size_t kcl_kept_contacts(const kcl_view *view, mpq_srcptr level) {
    const double length = kcl_number_length(view, NULL, (double)kcl_rational_bits(level));
    return (size_t)(KCL_MOST_KEPT_BYTES / (KCL_CONTACT_NODES * kcl_node_bytes(length)));
}
