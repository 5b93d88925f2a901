/* A proof, in rationals, that no radius below some bound has a cover: see doc/certificates.md. */
#ifndef KCL_PROBLEM_SECTORS_H
#define KCL_PROBLEM_SECTORS_H

#include "problem/chart.h"

/* The lines of a sector between two cuts, and the chain that they all have. */
typedef struct kcl_sector_band {
    mpq_t top[2];    /* its upper edge's intercepts at the sector's slopes; void for the last */
    size_t length;   /* k + 1, or 1 */
    uint32_t *chain; /* points, by rising x in the chart */
} kcl_sector_band;

/* The lines of one chart from one slope to another, in bands by rising intercept. */
typedef struct kcl_sector {
    kcl_chart chart;
    mpq_t slopes[2];
    size_t band_count;
    kcl_sector_band *bands;
} kcl_sector;

/* {0} is empty. */
typedef struct kcl_sectors {
    size_t count, capacity;
    kcl_sector *items;
} kcl_sectors;

/* Appends a sector whose numbers are zero and whose chains are empty; NULL on failure. */
kcl_sector *kcl_sectors_add(kcl_context *context, kcl_sectors *sectors, kcl_chart chart,
                            size_t band_count);
/* Moves the last sector of `from` to the end of `to`. */
void kcl_sectors_pass(kcl_context *context, kcl_sectors *from, kcl_sectors *to);
void kcl_sectors_drop_last(kcl_sectors *sectors);
/* Reverses the sectors from `first` on, and the two slopes of each. */
void kcl_sectors_reverse(kcl_sectors *sectors, size_t first);
/* Leaves them empty. */
void kcl_sectors_clear(kcl_sectors *sectors);

/* Makes room for the chain, to be written by the caller. False on failure. */
bool kcl_sector_make_chain(kcl_context *context, kcl_sector_band *band, size_t length);

#endif
