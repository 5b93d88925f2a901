#include "search/patch/first_graph.h"

#include "problem/pass.h"
#include "search/patch/contraction.h"

enum {
    MOST_ARCS_PER_ITEM = 8,
    SPARE_ARCS = 4096
};

enum {
    LEFT,
    RIGHT
};

static kcl_sway narrow_sway(const kcl_widener *widener, const kcl_patch *patch, double level,
                            double *radius) {
    *radius = kcl_radius_of_level(&widener->ribbon->setting->metric, level);
    return kcl_ribbon_sway(widener->ribbon, patch, *radius);
}

double kcl_expected_open_links(kcl_widener *widener, const kcl_patch *patch,
                               const double range[2]) {
    enum {
        SAMPLES = 16,
        RUN = 8
    };
    const kcl_ribbon *ribbon = widener->ribbon;
    double radius = 0;
    const kcl_sway sway = narrow_sway(widener, patch, range[0], &radius);
    if (!kcl_widener_aim(widener, patch, range[1])) {
        return INFINITY;
    }
    double doubt = 0;
    size_t count = 0;
    for (size_t sample = 0; sample < SAMPLES; ++sample) {
        const size_t first = ribbon->count / SAMPLES * sample;
        const size_t size = ribbon->count - first < RUN ? ribbon->count - first : RUN;
        double wide[2][RUN];
        double narrow[2][RUN];
        kcl_wide_chords(widener, first, size, wide[LEFT], wide[RIGHT]);
        kcl_narrow_chords(ribbon, &sway, radius, first, size, narrow[LEFT], narrow[RIGHT]);
        for (size_t i = 0; i < size; ++i, ++count) {
            doubt += kcl_lesser(wide[RIGHT][i] - wide[LEFT][i], 4 * radius) -
                     (narrow[RIGHT][i] - narrow[LEFT][i]);
        }
    }
    return doubt / (double)count * (double)ribbon->count / (2 * ribbon->longest_lever);
}

/* Nodes are numbered as they are left, so arcs first lead to items. */
typedef struct builder {
    kcl_context *context;
    size_t count;
    double *wide[2], *narrow[2];
    double *latest_start; /* of the narrow chords up to an item */
    double *soonest_end;  /* of those from it on */
    uint32_t *nodes;      /* by item: zero until it is reached */
    kcl_link_graph graph;
    kcl_link_set set;
    size_t arc_capacity, link_capacity;
} builder;

static void load_chords(builder *b, const kcl_widener *widener, const kcl_patch *patch,
                        double level) {
    double radius = 0;
    const kcl_sway sway = narrow_sway(widener, patch, level, &radius);
    for (size_t at = 0; at < b->count; at += KCL_BLOCK) {
        const size_t size = kcl_block_size(at, b->count);
        kcl_wide_chords(widener, at, size, b->wide[LEFT] + at, b->wide[RIGHT] + at);
        kcl_narrow_chords(widener->ribbon, &sway, radius, at, size, b->narrow[LEFT] + at,
                          b->narrow[RIGHT] + at);
    }
    double latest = -INFINITY;
    double soonest = INFINITY;
    for (size_t i = 0, j = b->count - 1; i < b->count; ++i, --j) {
        b->latest_start[i] = latest = kcl_greater(b->narrow[LEFT][i], latest);
        b->soonest_end[j] = soonest = kcl_lesser(b->narrow[RIGHT][j], soonest);
    }
}

/* `link` is NULL for a sure arc. */
static void add_arc(builder *b, kcl_arc arc, const kcl_link *link) {
    kcl_arc *arcs = kcl_reserve(b->context, b->graph.arcs, &b->arc_capacity, b->graph.arc_count + 1,
                                sizeof *arcs);
    kcl_link *links =
        kcl_reserve(b->context, b->set.links, &b->link_capacity, b->set.count + 1, sizeof *links);
    b->graph.arcs = arcs ? arcs : b->graph.arcs;
    b->set.links = links ? links : b->set.links;
    if (arcs && links) {
        arc.link = link ? (uint32_t)b->set.count : KCL_SURE;
        arcs[b->graph.arc_count++] = arc;
        if (link) {
            links[b->set.count++] = *link;
        }
    }
}

/* To each item that may be the next in Lemma 1's scan, on some line and at some level: it may start
 * beyond the node's chord, and may end no later than all that surely do. */
static void leave_node(builder *b, uint32_t next_item) {
    const uint32_t node = (uint32_t)b->graph.node_count++;
    const double earliest = node > 0 ? b->narrow[RIGHT][next_item - 1] : -INFINITY;
    const double latest = node > 0 ? b->wide[RIGHT][next_item - 1] : -INFINITY;
    b->graph.ends[node][0] = earliest;
    b->graph.ends[node][1] = latest;
    const size_t first = kcl_first_above(b->latest_start, next_item, b->count, earliest);
    size_t best = SIZE_MAX;
    size_t after = first;
    double end = INFINITY;
    for (; after < b->count && b->soonest_end[after] <= end; ++after) {
        if (b->wide[LEFT][after] > latest && b->wide[RIGHT][after] < end) {
            end = b->wide[RIGHT][after];
            best = after;
        }
    }
    for (size_t item = first; item < after; ++item) {
        if (item == best || (b->narrow[LEFT][item] > earliest && b->narrow[RIGHT][item] <= end)) {
            const bool sure = node == 0 || b->wide[LEFT][item] > latest;
            b->nodes[item] = 1;
            add_arc(b, (kcl_arc){.from = node, .to = (uint32_t)item, .gain = 1},
                    sure ? NULL : &(kcl_link){next_item - 1, (uint32_t)item});
        }
    }
}

/* False if there are too many. */
static bool add_arcs(builder *b, size_t k) {
    const size_t most = MOST_ARCS_PER_ITEM * b->count + SPARE_ARCS;
    for (uint32_t item = 0; item < b->count; ++item) {
        if (b->narrow[LEFT][item] >= b->narrow[RIGHT][item]) {
            add_arc(b, (kcl_arc){.to = (uint32_t)b->count, .gain = (uint32_t)k + 1},
                    &(kcl_link){item, item});
        }
    }
    leave_node(b, 0);
    for (uint32_t item = 0; item < b->count && b->graph.arc_count <= most; ++item) {
        if (kcl_halted_at(b->context, item)) {
            return false;
        }
        if (b->nodes[item] > 0) {
            b->nodes[item] = (uint32_t)b->graph.node_count;
            leave_node(b, item + 1);
        }
    }
    const uint32_t last = b->nodes[b->count] = (uint32_t)b->graph.node_count++;
    b->graph.ends[last][0] = b->graph.ends[last][1] = INFINITY;
    for (size_t i = 0; i < b->graph.arc_count; ++i) {
        b->graph.arcs[i].to = b->nodes[b->graph.arcs[i].to];
    }
    return b->graph.arc_count <= most && !kcl_failed(b->context);
}

/* The contracted graph takes over the links. */
static kcl_link_graph *contract(builder *b) {
    double *levels = kcl_allocate(b->context, b->graph.arc_count, sizeof *levels);
    b->graph.set = kcl_allocate(b->context, 1, sizeof *b->graph.set);
    kcl_link_graph *graph = NULL;
    if (levels && b->graph.set) {
        b->graph.set->users = 1;
        graph = kcl_link_graph_contract(b->context, &b->graph, levels);
    }
    if (graph) {
        *graph->set = b->set;
        b->set.links = NULL;
    } else {
        kcl_release(b->graph.set);
    }
    kcl_release(levels);
    return graph;
}

/* Clear the builder in either case. */
static bool build(builder *b, kcl_widener *widener, double **scratch, const kcl_patch *patch,
                  const double range[2]) {
    const kcl_setting *setting = widener->ribbon->setting;
    const size_t count = widener->ribbon->count;
    if (!*scratch) {
        *scratch = kcl_allocate(setting->context, count + 1, 8 * sizeof **scratch);
    }
    *b = (builder){.context = setting->context,
                   .count = count,
                   .nodes = kcl_allocate(setting->context, count + 1, sizeof *b->nodes),
                   .set = {.users = 1}};
    double *storage = *scratch;
    if (!storage || !b->nodes || !kcl_widener_aim(widener, patch, range[1])) {
        return false;
    }
    b->wide[LEFT] = storage;
    b->wide[RIGHT] = storage + count;
    b->narrow[LEFT] = storage + 2 * count;
    b->narrow[RIGHT] = storage + 3 * count;
    b->latest_start = storage + 4 * count;
    b->soonest_end = storage + 5 * count;
    b->graph.ends = (double(*)[2])(storage + 6 * count);
    load_chords(b, widener, patch, range[0]);
    return add_arcs(b, setting->problem->k);
}

static void builder_clear(builder *b) {
    kcl_release(b->set.links);
    kcl_release(b->graph.arcs);
    kcl_release(b->nodes);
}

kcl_link_graph *kcl_first_graph(kcl_widener *widener, double **scratch, const kcl_patch *patch,
                                const double range[2]) {
    builder b;
    kcl_link_graph *graph = build(&b, widener, scratch, patch, range) ? contract(&b) : NULL;
    builder_clear(&b);
    return graph;
}

void kcl_gather_chain_points(kcl_widener *widener, double **scratch, const kcl_patch *patch,
                             const double range[2], kcl_working_set *set) {
    builder b;
    const bool built = build(&b, widener, scratch, patch, range);
    for (size_t item = 0; built && item < b.count && !kcl_halted_at(b.context, item); ++item) {
        if (b.nodes[item] > 0 || b.narrow[LEFT][item] >= b.narrow[RIGHT][item]) {
            kcl_working_set_add(set, widener->ribbon->point[item]);
        }
    }
    builder_clear(&b);
}
