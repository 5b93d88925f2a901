/* Lists of levels that may be the least, within a given amount of memory. */
#ifndef KCL_PAPER_RADIUS_CANDIDATES_H
#define KCL_PAPER_RADIUS_CANDIDATES_H

#include "paper/decision/disk_arrangement.h"
#include "paper/structures/ranking.h"

enum {
    KCL_MAX_CAUSE = 6
};

/* A level, and the points (of the view, perhaps repeated) whose contacts give it. */
typedef struct kcl_candidate {
    kcl_algebraic level;
    size_t point_count;
    uint32_t points[KCL_MAX_CAUSE];
} kcl_candidate;

/* What a candidate weighs without its numbers. A growing list holds an old block and one half as
 * long again; ranking or thinning it takes less than that old block. */
#define KCL_CANDIDATE_BYTES (sizeof(kcl_candidate) * 5 / 2)

/* {0} is the empty list, with unlimited room. */
typedef struct kcl_candidates {
    size_t count, capacity;
    kcl_candidate *items;
    size_t room;            /* in bytes */
    size_t weighed, weight; /* so many of the first items take so many bytes */
} kcl_candidates;

/* The room that a search with a direction or a free line gives its list. */
size_t kcl_candidate_room(const kcl_problem *problem);

void kcl_candidates_clear(kcl_candidates *list);
/* To the first `count` items; the caller has cleared the others. */
void kcl_candidates_shorten(kcl_context *context, kcl_candidates *list, size_t count);
bool kcl_candidates_are_full(kcl_candidates *list);

/* Appends the level zero, caused by up to three contacts; NULL on failure. The caller must see to
 * it that a full list is thinned. */
kcl_candidate *kcl_candidates_append(kcl_candidates *list, const kcl_layout *sites,
                                     const kcl_contact *contacts, size_t contact_count);
/* The same, but in a full list it takes the place of the last candidate if that equals the first.
 * So a list of one level stays within its room, and only the support has less to choose from. */
kcl_candidate *kcl_candidates_add(kcl_candidates *list, const kcl_layout *sites,
                                  const kcl_contact *contacts, size_t contact_count);

/* Into an empty ranking, by their places in the list. False if the context halts. */
bool kcl_candidates_rank(kcl_context *context, kcl_candidates *list, kcl_ranking *ranking);

/* Keeps the first candidates of every level: at most `most`, and so few that half the room is free.
 * Unless `moved` is NULL, moved[i] becomes the new place of a candidate equal to the i-th.
 *
 * False, with the list as it was, if the context halts or if three or more different levels take a
 * quarter of the room. A decision among them is then due. */
bool kcl_candidates_thin(kcl_context *context, kcl_candidates *list, size_t most, uint32_t *moved);

/* Holds every number from low to high. */
kcl_ball kcl_span_ball(mpq_srcptr low, mpq_srcptr high);

#endif
