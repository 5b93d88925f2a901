/* The levels that may still be the least, and binary search over candidates among them. */
#ifndef KCL_PAPER_RADIUS_STRIP_H
#define KCL_PAPER_RADIUS_STRIP_H

#include "paper/decision/decision.h"
#include "paper/radius/candidates.h"

enum {
    /* The strip's line works at a radius longer than that of `high` by 2^-this of it. */
    KCL_STRIP_SLACK_BITS = 30
};

/* low < the least level <= high. */
typedef struct kcl_strip {
    kcl_context *context;
    const kcl_instance *instance;
    mpq_t low, high;
    bool has_line;
    kcl_line line;
    size_t room; /* for a list of its candidates */
} kcl_strip;

/* From zero, which the caller has ruled out, to a level that certainly suffices. */
void kcl_strip_init(kcl_strip *strip, const kcl_instance *instance);
void kcl_strip_clear(kcl_strip *strip);

/* Decides a level inside the strip, and makes it one end, unless the context halts. Returns whether
 * k disks were found to suffice. */
bool kcl_strip_decide(kcl_strip *strip, mpq_srcptr level);
/* A short level near the middle. */
void kcl_strip_middle(const kcl_strip *strip, mpq_ptr level);
/* Makes an arrangement at that level, with its crossings. False if the context halts; clear it
 * anyway. */
bool kcl_strip_arrangement(const kcl_strip *strip, kcl_arrangement *arrangement,
                           const kcl_layout *sites);

/* Appends every level in [low, high] at which `value`, a number of the arrangement, has an isolated
 * zero, and perhaps others, in rising order. */
void kcl_strip_add_zeros(const kcl_strip *strip, kcl_candidates *list,
                         const kcl_arrangement *arrangement, kcl_real value,
                         const kcl_contact *contacts, size_t contact_count);

/* Decides between distinct candidates until those left in the strip are equal, and drops the rest.
 * O(log m) decisions for m candidates; returns whether it took any. */
bool kcl_strip_narrow(kcl_strip *strip, kcl_candidates *list);

/* Narrows a new strip until no level of a pair of sites, or if asked of a triple, is strictly
 * inside it. Gives the list the strip's room, and appends the levels that equal `high`. */
void kcl_strip_narrow_rational(kcl_strip *strip, bool triples, kcl_candidates *list);

/* One of the levels of a triple, or of a pair if the last two sites are the same. */
typedef struct kcl_recipe {
    uint32_t sites[3];
    uint32_t choice;
} kcl_recipe;

/* The most such levels of so many sites: exact, unless there are more than 2^50. */
double kcl_most_recipes(double sites, bool flat, bool triples);

#endif
