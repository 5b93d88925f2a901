#include "paper/structures/link_cut.h"

#include <stdbool.h>

static void add_up(kcl_tree_node *nodes, uint32_t node) {
    kcl_tree_node *self = &nodes[node];
    self->total = self->weight + nodes[self->child[0]].total + nodes[self->child[1]].total;
}

static bool is_splay_root(const kcl_tree_node *nodes, uint32_t node) {
    const kcl_tree_node *above = &nodes[nodes[node].above];
    return above->child[0] != node && above->child[1] != node;
}

static bool is_right_child(const kcl_tree_node *nodes, uint32_t node) {
    return nodes[nodes[node].above].child[1] == node;
}

static void rotate_up(kcl_tree_node *nodes, uint32_t node) {
    const uint32_t above = nodes[node].above;
    const bool right = is_right_child(nodes, node);
    const uint32_t inner = nodes[node].child[!right];
    if (!is_splay_root(nodes, above)) {
        nodes[nodes[above].above].child[is_right_child(nodes, above)] = node;
    }
    nodes[node].above = nodes[above].above;
    nodes[node].child[!right] = above;
    nodes[above].above = node;
    nodes[above].child[right] = inner;
    if (inner != 0) {
        nodes[inner].above = above;
    }
    add_up(nodes, above);
    add_up(nodes, node);
}

static void splay(kcl_tree_node *nodes, uint32_t node) {
    while (!is_splay_root(nodes, node)) {
        const uint32_t above = nodes[node].above;
        if (!is_splay_root(nodes, above)) {
            const bool straight = is_right_child(nodes, node) == is_right_child(nodes, above);
            rotate_up(nodes, straight ? above : node);
        }
        rotate_up(nodes, node);
    }
}

/* Makes the node the root of a splay tree that holds just it and, to its left, its ancestors. */
static void expose(kcl_tree_node *nodes, uint32_t node) {
    uint32_t below = 0;
    for (uint32_t at = node; at != 0; at = nodes[at].above) {
        splay(nodes, at);
        nodes[at].child[1] = below;
        add_up(nodes, at);
        below = at;
    }
    splay(nodes, node);
}

void kcl_tree_relink(kcl_tree_node *nodes, uint32_t node, uint32_t parent, uint32_t weight) {
    expose(nodes, node);
    const uint32_t ancestors = nodes[node].child[0];
    if (ancestors != 0) {
        nodes[ancestors].above = 0;
    }
    if (parent != 0) {
        expose(nodes, parent); /* for the amortized bound */
    }
    nodes[node] = kcl_tree_leaf(parent, weight);
}

uint32_t kcl_tree_path_weight(kcl_tree_node *nodes, uint32_t node) {
    expose(nodes, node);
    return nodes[node].total;
}
