/* The sweeps of sections 3.1 and 4.1: the piercing numbers of a family of lines. */
#ifndef KCL_PAPER_DECISION_SWEEP_H
#define KCL_PAPER_DECISION_SWEEP_H

#include "paper/decision/disk_arrangement.h"
#include "paper/structures/piercer.h"
#include "paper/structures/ranking.h"

/* Is shown lines that meet every disk, with their piercing numbers if those are at most `limit`.
 * It may lower the limit, and ends the sweep by setting it to 0. The parts of each direction add up
 * to 1. */
typedef struct kcl_visitor {
    size_t limit;
    void (*visit)(struct kcl_visitor *self, const kcl_arrangement *arrangement,
                  const kcl_real_line *line, size_t number);
} kcl_visitor;

/* A line that is tangent to a disk, or ends the family. Between two stops, either every line meets
 * all the disks or none does. */
typedef struct kcl_stop {
    kcl_real key;
    uint32_t site; /* KCL_NO_SITE at an end that is left to another family */
    bool opens;    /* the lines up to the next stop meet all the disks */
} kcl_stop;

#define KCL_NO_SITE UINT32_MAX

/* Working memory for any number of sweeps in one arrangement. */
typedef struct kcl_sweeper {
    kcl_arrangement *arrangement;
    kcl_visitor *visitor;
    kcl_real zero, one;
    kcl_real *ends; /* of the chords on the last line, numbered as in the piercing structure */
    bool *through;  /* by site: its boundary is known to pass through the pivot */
    kcl_ranking end_order, stop_order, events;
    kcl_stop *tangents, *stops;
    size_t stop_count;
    kcl_piercer piercing;
    size_t meeting_capacity;
    kcl_meeting *meetings;
} kcl_sweeper;

/* False after a failure; clear it in either case. */
bool kcl_sweeper_init(kcl_sweeper *sweeper, kcl_arrangement *arrangement, kcl_visitor *visitor);
void kcl_sweeper_clear(kcl_sweeper *sweeper);

/* Whether the visitor wants more, and the context has not halted. */
bool kcl_sweeper_goes_on(const kcl_sweeper *sweeper);

/* One rising line, tangent to the two sites unless they are KCL_NO_SITE, by greedy piercing.
 * Returns whether it meets every disk. */
bool kcl_sweep_line(kcl_sweeper *sweeper, const kcl_real_line *line, const uint32_t tangent[2]);

/* The next two show a line of each piercing number in their family, in O(n^2 log n). */

/* All lines of one direction. It finds the arrangement's crossings if it needs them and has none.
 */
void kcl_sweep_parallels(kcl_sweeper *sweeper, const kcl_heading *heading);
/* All rising lines through a crossing, but for those along the axes. */
void kcl_sweep_pencil(kcl_sweeper *sweeper, const kcl_crossing *pivot);

/* All rising lines, but for those along the axes, that touch two disks. O(n^3 log n). */
void kcl_sweep_bitangents(kcl_sweeper *sweeper);

#endif
