#include "route/cell_tree.h"

enum {
    LEAF_SLOTS = 64,
    SAMPLES = 8,
    POLLED_SLOTS = 1 << 14
};

static kcl_extent box_of(const kcl_slot *slots, size_t count, size_t stride) {
    kcl_extent box = KCL_NO_EXTENT;
    for (size_t i = 0; i < count; i += stride) {
        const kcl_extent point = kcl_extent_at(slots[i].xy[0], slots[i].xy[1]);
        kcl_extend(&box, &point);
    }
    return box;
}

/* Splits across the longer side of a sample's box. Returns the size of the first half, which is 0
 * only if all doubles are equal. */
static size_t split(kcl_slot *slots, size_t count) {
    kcl_extent box = box_of(slots, count, count / SAMPLES);
    if (box.low[0] == box.high[0] && box.low[1] == box.high[1]) {
        box = box_of(slots, count, 1);
    }
    const size_t axis = box.high[1] - box.low[1] > box.high[0] - box.low[0];
    const double middle = box.low[axis] / 2 + box.high[axis] / 2;
    const double limit = middle > box.low[axis] ? middle : box.high[axis];
    size_t below = 0;
    for (size_t i = 0; i < count; i++) {
        const kcl_slot slot = slots[i];
        slots[i] = slots[below];
        slots[below] = slot;
        below += slot.xy[axis] < limit;
    }
    return below;
}

static uint32_t add_children(kcl_context *context, kcl_cell_tree *tree, size_t index) {
    const kcl_cell parent = tree->cells[index];
    const size_t count = parent.end - parent.begin;
    if (count <= LEAF_SLOTS || (count > POLLED_SLOTS && kcl_halted(context))) {
        return 0;
    }
    const uint32_t middle = parent.begin + (uint32_t)split(tree->slots + parent.begin, count);
    kcl_cell *cells = middle > parent.begin && tree->cell_count < UINT32_MAX - 1
                          ? kcl_reserve(context, tree->cells, &tree->cell_capacity,
                                        tree->cell_count + 2, sizeof *cells)
                          : NULL;
    if (!cells) {
        return 0;
    }
    tree->cells = cells;
    cells[tree->cell_count++] = (kcl_cell){.begin = parent.begin, .end = middle};
    cells[tree->cell_count++] = (kcl_cell){.begin = middle, .end = parent.end};
    return (uint32_t)(tree->cell_count - 2);
}

static void grow(kcl_context *context, kcl_cell_tree *tree, const kcl_demand *demand, size_t index,
                 size_t depth) {
    const uint32_t children = depth < KCL_CELL_DEPTH ? add_children(context, tree, index) : 0;
    for (size_t i = 0; children && i < 2; i++) {
        grow(context, tree, demand, children + i, depth + 1);
    }
    kcl_cell *cell = &tree->cells[index];
    cell->children = children;
    if (children) {
        cell->box = tree->cells[children].box;
        kcl_extend(&cell->box, &tree->cells[children + 1].box);
        cell->heaviest =
            kcl_greater(tree->cells[children].heaviest, tree->cells[children + 1].heaviest);
        return;
    }
    cell->box = box_of(tree->slots + cell->begin, cell->end - cell->begin, 1);
    for (size_t i = cell->begin; i < cell->end; i++) {
        cell->heaviest =
            kcl_greater(cell->heaviest, kcl_rough_weight(demand, tree->slots[i].point));
    }
}

void kcl_cell_tree_init(kcl_context *context, kcl_cell_tree *tree, const kcl_demand *demand) {
    const kcl_view *view = demand->view;
    *tree = (kcl_cell_tree){.cell_count = 1, .cell_capacity = 1 + view->count / (LEAF_SLOTS / 4)};
    tree->slots = kcl_allocate(context, view->count, sizeof *tree->slots);
    tree->cells = kcl_allocate(context, tree->cell_capacity, sizeof *tree->cells);
    if (!tree->slots || !tree->cells) {
        return;
    }
    for (size_t i = 0; i < view->count; i++) {
        tree->slots[i] = (kcl_slot){{view->x[i], view->y[i]}, (uint32_t)i};
    }
    tree->cells[0].end = (uint32_t)view->count;
    grow(context, tree, demand, 0, 1);
    tree->cut_short = context->stopped;
}

void kcl_cell_tree_clear(kcl_cell_tree *tree) {
    kcl_release(tree->slots);
    kcl_release(tree->cells);
}
