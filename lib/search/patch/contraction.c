#include "search/patch/contraction.h"

#include <string.h>

enum {
    MOST_INLINED = 3, /* a node with up to so many arcs, all sure, is replaced by them */
    MOST_RIVALS = 8   /* sure arcs of a node against which its others are held */
};

/* What has become of an old node. */
typedef struct fate {
    uint32_t first, count;      /* its new arcs */
    uint32_t at_least, at_most; /* what chains gain from it, with no open link and with all */
    uint32_t sure_arc;          /* the place plus one of the last that leads to it */
    uint32_t number;            /* the new one plus one; zero if no chain gets there */
    bool all_sure;
} fate;

/* New arcs still join old nodes, and are made from the last node to the first. */
typedef struct contraction {
    kcl_context *context;
    const kcl_link_graph *old;
    uint32_t last_node;
    fate *fates;
    size_t count, capacity;
    kcl_arc *arcs;
} contraction;

/* A sure arc makes another needless if it gains as much, and its chord ends no later. */
static bool outdoes(const contraction *c, const kcl_arc *sure, const kcl_arc *other) {
    return sure != other && other->gain <= sure->gain &&
           (other->to == sure->to || c->old->ends[sure->to][1] < c->old->ends[other->to][0]);
}

/* Of one node's arcs, keeps those that can be on a longest chain. Returns how many. */
static size_t keep_needed(const contraction *c, kcl_arc *arcs, size_t count) {
    const kcl_arc *best = NULL;
    uint32_t at_least = 0;
    size_t rivals = 0;
    for (kcl_arc *sure = arcs; sure < arcs + count && rivals < MOST_RIVALS; ++sure) {
        if (sure->link == KCL_SURE && sure->gain > 0) {
            for (kcl_arc *other = arcs; other < arcs + count; ++other) {
                other->gain = outdoes(c, sure, other) ? 0 : other->gain;
            }
            ++rivals;
        }
    }
    for (const kcl_arc *arc = arcs; arc < arcs + count; ++arc) {
        if (arc->link == KCL_SURE && arc->gain > 0 &&
            arc->gain + c->fates[arc->to].at_least > at_least) {
            at_least = arc->gain + c->fates[arc->to].at_least;
            best = arc;
        }
    }
    size_t kept = 0;
    for (const kcl_arc *arc = arcs; arc < arcs + count; ++arc) {
        if (arc == best || (arc->gain > 0 && arc->gain + c->fates[arc->to].at_most > at_least)) {
            arcs[kept++] = *arc;
        }
    }
    return kept;
}

/* Sure arcs between the same nodes become one. */
static void add_arc(contraction *c, size_t first, kcl_arc arc) {
    uint32_t *place = &c->fates[arc.to].sure_arc;
    kcl_arc *twin = *place > first && *place <= c->count ? &c->arcs[*place - 1] : NULL;
    if (arc.link == KCL_SURE && twin && twin->to == arc.to && twin->link == KCL_SURE) {
        twin->gain = arc.gain > twin->gain ? arc.gain : twin->gain;
        return;
    }
    c->arcs[c->count++] = arc;
    *place = arc.link == KCL_SURE ? (uint32_t)c->count : *place;
}

/* An open arc passes over a node only if that has no choice. */
static void continue_arc(contraction *c, size_t first, kcl_arc arc) {
    const fate *next = &c->fates[arc.to];
    if (next->count == 0) {
        add_arc(c, first, (kcl_arc){arc.from, c->last_node, arc.gain, arc.link});
    } else if (next->all_sure && next->count <= (arc.link == KCL_SURE ? MOST_INLINED : 1)) {
        for (size_t i = next->first; i < next->first + next->count; ++i) {
            add_arc(c, first,
                    (kcl_arc){arc.from, c->arcs[i].to, arc.gain + c->arcs[i].gain, arc.link});
        }
    } else {
        add_arc(c, first, arc);
    }
}

/* For the old arcs from `from` to `to`, which are those of one node. There is room for them to be
 * continued, and behind that for a copy. */
static void leave_node(contraction *c, size_t from, size_t to, const double *levels) {
    fate *own = &c->fates[c->old->arcs[from].from];
    kcl_arc *copy = c->arcs + c->count + MOST_INLINED * (to - from);
    size_t count = 0;
    for (size_t i = from; i < to; ++i) {
        copy[count] = c->old->arcs[i];
        copy[count].link = levels[i] == INFINITY ? KCL_SURE : copy[count].link;
        count += levels[i] > -INFINITY;
    }
    count = count > 1 ? keep_needed(c, copy, count) : count;
    own->first = (uint32_t)c->count;
    for (size_t i = 0; i < count; ++i) {
        continue_arc(c, own->first, copy[i]);
    }
    count = c->count - own->first;
    own->count = (uint32_t)(count > 1 ? keep_needed(c, c->arcs + own->first, count) : count);
    c->count = own->first + own->count;
    own->all_sure = true;
    for (const kcl_arc *arc = c->arcs + own->first; arc < c->arcs + c->count; ++arc) {
        const fate *next = &c->fates[arc->to];
        const uint32_t at_least = arc->link == KCL_SURE ? arc->gain + next->at_least : 0;
        own->at_least = at_least > own->at_least ? at_least : own->at_least;
        own->at_most =
            arc->gain + next->at_most > own->at_most ? arc->gain + next->at_most : own->at_most;
        own->all_sure &= arc->link == KCL_SURE;
    }
}

static bool make_arcs(contraction *c, const double *levels) {
    for (size_t to = c->old->arc_count; to > 0;) {
        size_t from = to - 1;
        while (from > 0 && c->old->arcs[from - 1].from == c->old->arcs[from].from) {
            --from;
        }
        const size_t needed = c->count + (MOST_INLINED + 1) * (to - from);
        kcl_arc *arcs = needed <= c->capacity ? c->arcs
                                              : kcl_reserve(c->context, c->arcs, &c->capacity,
                                                            needed + from, sizeof *arcs);
        if (!arcs) {
            return false;
        }
        c->arcs = arcs;
        leave_node(c, from, to, levels);
        to = from;
    }
    return true;
}

/* Keeps what chains can get to. */
static void renumber(const contraction *c, kcl_link_graph *out) {
    fate *fates = c->fates;
    fates[0].number = fates[c->last_node].number = 1;
    for (size_t node = 0; node <= c->last_node; ++node) {
        if (fates[node].number > 0) {
            fates[node].number = (uint32_t)++out->node_count;
            out->arc_count += fates[node].count;
            for (size_t i = 0; i < fates[node].count; ++i) {
                fates[c->arcs[fates[node].first + i].to].number = 1;
            }
        }
    }
    out->arcs = kcl_allocate(c->context, out->arc_count, sizeof *out->arcs);
    out->ends = kcl_allocate(c->context, out->node_count, sizeof *out->ends);
    kcl_arc *next = out->arcs;
    for (size_t node = 0; next && out->ends && node <= c->last_node; ++node) {
        const fate *own = &fates[node];
        if (own->number == 0) {
            continue;
        }
        memcpy(out->ends[own->number - 1], c->old->ends[node], sizeof *out->ends);
        for (size_t i = own->first; i < own->first + own->count; ++i) {
            const kcl_arc *arc = &c->arcs[i];
            *next++ = (kcl_arc){own->number - 1, fates[arc->to].number - 1, arc->gain, arc->link};
            out->open_count += arc->link != KCL_SURE;
        }
    }
}

kcl_link_graph *kcl_link_graph_contract(kcl_context *context, const kcl_link_graph *graph,
                                        const double *levels) {
    contraction c = {.context = context,
                     .old = graph,
                     .last_node = (uint32_t)graph->node_count - 1,
                     .fates = kcl_allocate(context, graph->node_count, sizeof *c.fates)};
    c.arcs = kcl_reserve(context, NULL, &c.capacity, graph->arc_count + 1, sizeof *c.arcs);
    kcl_link_graph *out = kcl_allocate(context, 1, sizeof *out);
    if (out) {
        *out = (kcl_link_graph){.users = 1, .set = graph->set};
        ++out->set->users;
    }
    if (out && c.fates && c.arcs && make_arcs(&c, levels)) {
        renumber(&c, out);
    }
    kcl_release(c.fates);
    kcl_release(c.arcs);
    if (kcl_failed(context)) {
        kcl_link_graph_release(out);
        return NULL;
    }
    return out;
}
