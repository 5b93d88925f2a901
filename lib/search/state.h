/* What the parts of the default solver share. doc/solver.md tells how they work together. */
#ifndef KCL_SEARCH_STATE_H
#define KCL_SEARCH_STATE_H

#include "cover/pierce.h"
#include "problem/answer.h"
#include "search/search.h"
#include "search/shortlist.h"
#include "search/subset.h"
#include "search/vicinity.h"

/* Two points whose chords matter to each other, in their order; or one point, twice. */
typedef struct kcl_link {
    uint32_t first, second;
} kcl_link;

/* Why a line fails: k + 1 points with disjoint chords, in order, or one point that has none. */
typedef struct kcl_chain {
    size_t count, capacity;
    uint32_t *points;
} kcl_chain;

static inline size_t kcl_chain_links(const kcl_chain *chain) {
    return chain->count > 1 ? chain->count - 1 : chain->count;
}

static inline kcl_link kcl_chain_link(const kcl_chain *chain, size_t index) {
    return (kcl_link){chain->points[index], chain->points[index + (chain->count > 1)]};
}

/* A line, and a level at which it is believed to work. Only a certified cover is ever relied on. */
typedef struct kcl_rated_line {
    kcl_chart_line line;
    mpq_t level;
} kcl_rated_line;

enum {
    KCL_MOST_STOPPED_CENTERS = 1 << 14 /* more could not be made and checked promptly */
};

/* The best cover that the doubles have seen, for a run that is stopped. */
typedef struct kcl_sketch {
    kcl_chart_line line;
    double radius; /* infinite while there is none */
    size_t count, capacity;
    double *centers;
} kcl_sketch;

/* What "the working set" means to probes and piercings. Whoever widens or narrows it restores it.
 */
typedef enum kcl_scope {
    KCL_SCOPE_SUBSET,
    KCL_SCOPE_VICINITY,
    KCL_SCOPE_ALL
} kcl_scope;

typedef struct kcl_search {
    kcl_context *context;
    const kcl_problem *problem;
    const kcl_view *view;
    kcl_metric metric;
    kcl_arena *arena;      /* for passing work on rationals */
    mpfr_prec_t precision; /* of an inexact metric, where doubles do not suffice */
    double noise;          /* differences of radii below this are not put to the doubles */

    kcl_subset subset;
    kcl_vicinity vicinity;
    kcl_scope scope;
    kcl_shortlist shortlist;
    kcl_scout scout;
    kcl_sieve sieve;
    kcl_piercing piercing;
    kcl_chain chain;
    double last_slack; /* by how much the last line failed: where to look for the next */

    const kcl_fallback *fallback;
    uint64_t lines_at_fallback;
    size_t fallback_digits;

    kcl_rated_line best;
    kcl_sketch sketch;
    mpq_t lower;        /* a proven bound on the radius */
    kcl_answer *answer; /* the best certified cover, if it has a line */
    bool finished;      /* that cover is proven to be as good as was asked */
} kcl_search;

typedef struct kcl_point_list {
    size_t count;
    uint32_t *points; /* NULL for all */
} kcl_point_list;

static inline kcl_point_list kcl_working_set(const kcl_search *search) {
    switch (search->scope) {
    case KCL_SCOPE_VICINITY:
        return (kcl_point_list){search->vicinity.count, search->vicinity.points};
    case KCL_SCOPE_ALL:
        return (kcl_point_list){search->view->count, NULL};
    case KCL_SCOPE_SUBSET:
        break;
    }
    return (kcl_point_list){search->subset.count, search->subset.points};
}

void kcl_search_init(kcl_search *search, kcl_context *context, const kcl_problem *problem,
                     kcl_answer *answer);
void kcl_search_clear(kcl_search *search);

/* The radius of a level, roughly, and exactly the level of such a radius. */
double kcl_rough_radius(const kcl_search *search, mpq_srcptr level);
void kcl_set_level(const kcl_search *search, mpq_ptr level, double radius);
/* A rational within a relative 2^-bits of a level's radius, on the side of `rounding`. */
void kcl_radius_bound(const kcl_search *search, mpq_ptr radius, mpq_srcptr level, mpfr_prec_t bits,
                      mpfr_rnd_t rounding);
/* For 0 < low < high: a short number near the middle of their exponents while those are far apart,
 * and otherwise of their values. */
void kcl_level_between(mpq_ptr out, mpq_srcptr low, mpq_srcptr high);
/* out = value * (1 + sign * 2^-bits). */
void kcl_nudge(mpq_ptr out, mpq_srcptr value, int sign, mpfr_prec_t bits);

/* Whether doubles see differences that are small beside this radius. */
static inline bool kcl_resolves(const kcl_search *search, double radius) {
    return radius > 0x1p14 * search->noise && radius < 0x1p300;
}

/* Records that no level below this one has a cover. */
void kcl_raise_lower(kcl_search *search, mpq_srcptr level);
void kcl_set_best(kcl_search *search, const kcl_chart_line *line, mpq_srcptr level);

/* The disk of a rational level, in the search's own arena. */
kcl_disk kcl_search_disk(kcl_search *search, mpq_srcptr level, mpfr_prec_t precision,
                         kcl_bias bias);
/* Pierces the working set. If k centers do not suffice, search->chain says why. */
bool kcl_pierce_subset(kcl_search *search, const kcl_section *section, bool open);
/* Makes room for `count` points in search->chain; false on failure, which empties it. */
bool kcl_reset_chain(kcl_search *search, size_t count);

#endif
