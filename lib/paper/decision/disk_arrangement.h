/* The disks of one radius around the distinct points, and their contacts. */
#ifndef KCL_PAPER_DECISION_DISK_ARRANGEMENT_H
#define KCL_PAPER_DECISION_DISK_ARRANGEMENT_H

#include "paper/decision/shape.h"
#include "problem/problem.h"

/* The *sites*: the distinct points, perhaps mirrored in the x-axis, by rising x + y. Like ends that
 * lie on a shared side of two boxes part in that order. */
typedef struct kcl_layout {
    kcl_context *context;
    const kcl_view *view;
    const kcl_shape *shape;
    bool mirrored;
    uint32_t count;
    uint32_t *points; /* indices in the view */
} kcl_layout;

/* Clear them even after a failure or a stop, which leave none. */
void kcl_layout_init(kcl_context *context, kcl_layout *sites, const kcl_problem *problem,
                     bool mirrored);
void kcl_layout_clear(kcl_layout *sites);
/* Any point of the view, mirrored as the sites are. */
void kcl_layout_reals(const kcl_layout *sites, kcl_arena *arena, size_t point, kcl_real xy[2]);

/* One of the two crossings of two boundaries or, if the sites are the same, the tangents that have
 * it on their left (branch 0) or right (branch 1). It names the same contact at every radius. */
typedef struct kcl_contact {
    uint32_t sites[2];
    uint32_t branch;
} kcl_contact;

static inline kcl_contact kcl_tangent_contact(uint32_t site, uint32_t branch) {
    return (kcl_contact){{site, site}, branch};
}

static inline bool kcl_is_tangent(kcl_contact contact) {
    return contact.sites[0] == contact.sites[1];
}

typedef struct kcl_crossing {
    kcl_contact contact;
    kcl_overlap overlap;
    kcl_ball near[2];
    kcl_real exact[2]; /* NULL unless the arrangement keeps them */
} kcl_crossing;

typedef struct kcl_placed_disk {
    kcl_real center[2];
    kcl_ball near[2];
} kcl_placed_disk;

typedef struct kcl_arrangement {
    kcl_context *context;
    const kcl_layout *sites;
    kcl_arena *arena;
    kcl_size size; /* its level is the arena's variable */
    kcl_placed_disk *disks;
    uint32_t blocker; /* the last disk that a line missed: the first to try on the next */
    size_t crossing_count, crossing_capacity;
    kcl_crossing *crossings;
} kcl_arrangement;

/* With no crossings yet. False if the context has halted; clear it in either case. */
bool kcl_arrangement_init(kcl_arrangement *arrangement, const kcl_layout *sites,
                          const kcl_algebraic *level);
bool kcl_arrangement_init_q(kcl_arrangement *arrangement, const kcl_layout *sites,
                            mpq_srcptr level);
void kcl_arrangement_clear(kcl_arrangement *arrangement);

/* Needed under Lp, before any other use. It gives the disks a gauge and moves them into general
 * position, so that a cover of the true points at the level less blur / 2 is one of the sites, and
 * a cover of the sites is one of the true points at the level plus blur / 4. The blur is less than
 * the level, and one salt moves each point alike in all layouts. False if the context halts. */
bool kcl_arrangement_blur(kcl_arrangement *arrangement, mpq_srcptr p, mpq_srcptr level,
                          mpq_srcptr blur, uint64_t salt);

/* Lists the O(n^2) crossings, with the two of a pair side by side. Keeping their exact numbers
 * takes far more memory. False if the context halts. */
bool kcl_arrangement_find_crossings(kcl_arrangement *arrangement, bool keep);
void kcl_arrangement_drop_crossings(kcl_arrangement *arrangement);

/* The contact at any size at which it exists. No sign that depends on the size is taken. */
kcl_real_contact kcl_arrangement_locate(const kcl_arrangement *arrangement, kcl_contact contact,
                                        kcl_size size);
/* The same, for a crossing at the arrangement's own size. */
kcl_real_contact kcl_arrangement_crossing(const kcl_arrangement *arrangement,
                                          const kcl_crossing *crossing);

static inline kcl_ball_contact kcl_contact_ball(kcl_real_contact contact) {
    return (kcl_ball_contact){{kcl_real_ball(contact.point[0]), kcl_real_ball(contact.point[1])},
                              contact.side};
}

/* True only if the line, which may fall, certainly misses some disk. */
bool kcl_arrangement_rejects(kcl_arrangement *arrangement, const kcl_ball point[2],
                             const kcl_ball direction[2]);

/* The lines of one rising direction. The *height* of one is cross(direction, x) for x on it. */
typedef struct kcl_heading {
    kcl_real direction[2]; /* the parts add up to 1 */
    kcl_real reach;        /* the shape's */
} kcl_heading;

/* For a direction of the view that rises among the sites, or whose opposite does. */
kcl_heading kcl_arrangement_heading(const kcl_arrangement *arrangement, mpq_srcptr dx,
                                    mpq_srcptr dy);
/* A line of the view with such a direction. */
kcl_real_line kcl_arrangement_line(const kcl_arrangement *arrangement, const kcl_line *line);
/* The height of the line that has this contact. */
kcl_real kcl_heading_height(const kcl_heading *heading, kcl_real_contact contact);

#endif
