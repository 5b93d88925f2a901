#include "search/patch/prospect.h"

/* Where links tie, many bounds are equal. The patch with the shortest chain then leaves the most
 * room for a good line, and the deepest of those leads to one soonest. */
static bool precedes(const kcl_prospects *prospects, const kcl_prospect *a, const kcl_prospect *b) {
    if (prospects->deepest_first && a->depth != b->depth) {
        return a->depth > b->depth;
    }
    if (kcl_level_below(a->least, b->least) || kcl_level_below(b->least, a->least)) {
        return kcl_level_below(a->least, b->least);
    }
    return a->longest_chain != b->longest_chain ? a->longest_chain < b->longest_chain
                                                : a->depth > b->depth;
}

static void sift_up(kcl_prospects *prospects, size_t at, const kcl_prospect *prospect) {
    kcl_prospect *items = prospects->items;
    for (; at > 0 && precedes(prospects, prospect, &items[(at - 1) / 2]); at = (at - 1) / 2) {
        items[at] = items[(at - 1) / 2];
    }
    items[at] = *prospect;
}

void kcl_prospects_push(kcl_context *context, kcl_prospects *prospects,
                        const kcl_prospect *prospect) {
    kcl_prospect *items = kcl_reserve(context, prospects->items, &prospects->capacity,
                                      prospects->count + 1, sizeof *items);
    if (!items) {
        kcl_link_graph_release(prospect->graph);
        return;
    }
    prospects->items = items;
    sift_up(prospects, prospects->count++, prospect);
}

kcl_prospect kcl_prospects_pop(kcl_prospects *prospects) {
    kcl_prospect *items = prospects->items;
    const kcl_prospect first = items[0];
    const kcl_prospect last = items[--prospects->count];
    size_t at = 0;
    for (size_t child = 1; child < prospects->count; at = child, child = 2 * at + 1) {
        child +=
            child + 1 < prospects->count && precedes(prospects, &items[child + 1], &items[child]);
        if (!precedes(prospects, &items[child], &last)) {
            break;
        }
        items[at] = items[child];
    }
    items[at] = last;
    return first;
}

kcl_prospect kcl_prospects_pop_worst(kcl_prospects *prospects) {
    const kcl_prospect *items = prospects->items;
    size_t worst = prospects->count - 1;
    for (size_t leaf = prospects->count / 2; leaf < prospects->count; ++leaf) {
        worst = items[leaf].longest_chain > items[worst].longest_chain ? leaf : worst;
    }
    const kcl_prospect taken = items[worst];
    const kcl_prospect last = items[--prospects->count];
    if (worst < prospects->count) {
        sift_up(prospects, worst, &last);
    }
    return taken;
}

kcl_dd kcl_prospects_least(const kcl_prospects *prospects, kcl_dd least) {
    for (size_t i = 0; i < prospects->count && (i == 0 || prospects->deepest_first); ++i) {
        least =
            kcl_level_below(prospects->items[i].least, least) ? prospects->items[i].least : least;
    }
    return least;
}

double kcl_prospects_bytes(const kcl_prospects *prospects) {
    double bytes = 0;
    for (size_t i = 0; i < prospects->count; ++i) {
        bytes += sizeof(kcl_prospect);
        bytes += prospects->items[i].graph ? kcl_link_graph_share(prospects->items[i].graph) : 0;
    }
    return bytes;
}

void kcl_prospects_clear(kcl_prospects *prospects) {
    for (size_t i = 0; i < prospects->count; ++i) {
        kcl_link_graph_release(prospects->items[i].graph);
    }
    kcl_release(prospects->items);
    *prospects = (kcl_prospects){0};
}
