/* An intercept proof, rounded to a sector of rationals (Lemma 8 of doc/solver.md).
 *
 * The proof's slopes and barriers are irrational. It is made for disks larger than the sector's by
 * a margin, and so they may move a little. */
#ifndef KCL_SEARCH_BOUND_ROUNDED_SECTOR_H
#define KCL_SEARCH_BOUND_ROUNDED_SECTOR_H

#include "problem/sectors.h"
#include "search/bound/intercept_proof.h"

/* How far a number may move. */
typedef struct kcl_play {
    mpq_t slope, intercept;
} kcl_play;

/* For a proof at `radius`, and a sector at the smaller radius `claimed`. */
void kcl_play_init(kcl_play *play, const kcl_view *view, mpq_srcptr radius, mpq_srcptr claimed);
void kcl_play_clear(kcl_play *play);

/* Appends the sector of a complete proof, with as much of the slopes from range[0] to range[1] as
 * it serves. That range holds the proof's own slope. A stop voids the sector. */
void kcl_round_sector(kcl_intercept_proof *proof, const kcl_play *play, const mpq_srcptr range[2],
                      kcl_sectors *sectors);

#endif
