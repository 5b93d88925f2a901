/* Sleator and Tarjan's dynamic trees, for path weights. Operations take O(log n) amortized.
 * Nodes are numbered from 1; node 0 stands for none, and stays zeroed. */
#ifndef KCL_PAPER_STRUCTURES_LINK_CUT_H
#define KCL_PAPER_STRUCTURES_LINK_CUT_H

#include <stdint.h>

typedef struct kcl_tree_node {
    uint32_t parent, weight; /* in the tree that is represented */
    /* In the splay tree of the node's path. At its root, `above` is the parent of the path. */
    uint32_t above, child[2], total;
} kcl_tree_node;

/* A node of a tree that is being built: every node must be set before any other operation. */
static inline kcl_tree_node kcl_tree_leaf(uint32_t parent, uint32_t weight) {
    return (kcl_tree_node){.parent = parent, .weight = weight, .above = parent, .total = weight};
}

/* Cuts the node from its parent, and links it to another, which is not its descendant. */
void kcl_tree_relink(kcl_tree_node *nodes, uint32_t node, uint32_t parent, uint32_t weight);

/* The total weight of the node and its ancestors. */
uint32_t kcl_tree_path_weight(kcl_tree_node *nodes, uint32_t node);

#endif
