/* The points in nested boxes, so that a box inside a disk is settled at once. */
#ifndef KCL_ROUTE_CELL_TREE_H
#define KCL_ROUTE_CELL_TREE_H

#include "route/demand.h"

/* A point's doubles in the view, and its index there. */
typedef struct kcl_slot {
    double xy[2];
    uint32_t point;
} kcl_slot;

/* Cell 0 has all the slots. */
typedef struct kcl_cell {
    kcl_extent box;  /* of its doubles */
    double heaviest; /* rough weight */
    uint32_t begin, end;
    uint32_t children; /* the first of two; 0 for none */
} kcl_cell;

typedef struct kcl_cell_tree {
    kcl_slot *slots;
    kcl_cell *cells;
    size_t cell_count, cell_capacity;
    bool cut_short; /* by a stop */
} kcl_cell_tree;

enum {
    KCL_CELL_DEPTH = 64 /* at most */
};

/* A stop only leaves the cells larger. Clear the tree even after a failure. */
void kcl_cell_tree_init(kcl_context *context, kcl_cell_tree *tree, const kcl_demand *demand);
void kcl_cell_tree_clear(kcl_cell_tree *tree);

#endif
