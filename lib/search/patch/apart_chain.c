#include "search/patch/apart_chain.h"

#include "problem/pass.h"

enum {
    MOST_ENDS = 6
};

/* The first few items at which a chain of one length can end. Later ones would seldom lead further.
 */
typedef struct ends {
    size_t count;
    uint32_t items[MOST_ENDS];
} ends;

typedef struct query {
    kcl_ribbon *ribbon;
    const kcl_anchor *anchor;
    double level, diameter;
} query;

static bool seem_apart(const query *q, uint32_t a, uint32_t b) {
    const kcl_ribbon *ribbon = q->ribbon;
    const kcl_metric *metric = &ribbon->setting->metric;
    const double dx = ribbon->lever[b] - ribbon->lever[a];
    const double dy = ribbon->rise[b] - ribbon->rise[a] + ribbon->slant.slope * dx;
    if (fabs(dx) + fabs(dy) < q->diameter - ribbon->error) {
        return false;
    }
    const double excess = metric->module->length(metric, dx, dy) - q->diameter;
    return fabs(excess) > ribbon->error / 4
               ? excess > 0
               : kcl_link_apart_level(q->ribbon, q->anchor, (kcl_link){a, b}) >= q->level;
}

/* Whether the item continues one of the chains, whose end is then `before` it. */
static bool continues(const query *q, const ends *chains, uint32_t item, uint32_t *before) {
    for (size_t i = 0; i < chains->count; ++i) {
        if (seem_apart(q, chains->items[i], item)) {
            *before = chains->items[i];
            return true;
        }
    }
    return false;
}

bool kcl_propose_apart_chain(kcl_ribbon *ribbon, const kcl_anchor *anchor, double level,
                             kcl_chain *chain) {
    const kcl_setting *setting = ribbon->setting;
    const size_t wanted = setting->problem->k + 1;
    const query q = {
        ribbon, anchor, level,
        2 * kcl_radius_of_level(&setting->metric, kcl_greater(anchor->base + level, 0))};
    uint32_t *before = kcl_allocate(setting->context, ribbon->count, sizeof *before);
    ends longest = {1, {0}};
    ends shorter = {0};
    size_t length = 1;
    for (uint32_t item = 1; before && item < ribbon->count && length < wanted &&
                            !kcl_halted_at(setting->context, item);
         ++item) {
        if (continues(&q, &longest, item, &before[item])) {
            shorter = longest;
            longest = (ends){1, {item}};
            ++length;
        } else if (longest.count < MOST_ENDS &&
                   (length == 1 || continues(&q, &shorter, item, &before[item]))) {
            longest.items[longest.count++] = item;
        }
    }
    const bool found =
        before && length == wanted && kcl_chain_resize(setting->context, chain, wanted);
    for (uint32_t item = longest.items[0]; found && length-- > 0; item = before[item]) {
        chain->points[length] = item;
    }
    kcl_release(before);
    return found;
}

double kcl_apart_chain_level(kcl_ribbon *ribbon, const kcl_anchor *anchor, const kcl_chain *chain) {
    double level = chain->count > ribbon->setting->problem->k ? INFINITY : -INFINITY;
    for (size_t i = 1; i < chain->count && level > -INFINITY; ++i) {
        const kcl_link link = {chain->points[i - 1], chain->points[i]};
        level = i % KCL_BLOCK == 0 && kcl_halted(ribbon->setting->context)
                    ? -INFINITY
                    : kcl_lesser(kcl_link_apart_level(ribbon, anchor, link), level);
    }
    return level;
}

bool kcl_apart_chain_reaches(const kcl_ribbon *ribbon, const kcl_chain *chain,
                             const kcl_disk *disk) {
    bool reaches = chain->count > ribbon->setting->problem->k;
    for (size_t i = 0; reaches && i < kcl_chain_links(chain); ++i) {
        reaches = kcl_items_are_apart(ribbon, kcl_chain_link(chain, i), disk) &&
                  (i % KCL_BLOCK != 0 || !kcl_halted(ribbon->setting->context));
    }
    return reaches;
}
