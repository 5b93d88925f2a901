/* The lines of one chart at one level, seen as the plane of slopes and intercepts.
 *
 * A line keeps the chords of a link from being disjoint only if it passes below the top of their
 * disks' intersection and above its bottom. That intersection is the link's lens, and those two
 * are its barriers: a ceiling and a floor on the intercept. A corner's is linear in the slope. A
 * single disk's ceiling is convex, and its floor concave. So a floor minus a ceiling is concave: if
 * it is not negative at two slopes, it is not negative between them (Lemmas 3 and 5 of
 * doc/solver.md). */
#ifndef KCL_SEARCH_BOUND_DUAL_PLANE_H
#define KCL_SEARCH_BOUND_DUAL_PLANE_H

#include "problem/chart.h"
#include "search/common/chain.h"

typedef enum kcl_side {
    KCL_FLOOR = -1,
    KCL_CEILING = 1
} kcl_side;

/* A link at the plane's level. A single point has no tests, and both of `at` are the point. A proof
 * needs few lenses exactly, so with open disks the balls come first, and the numbers on demand. */
typedef struct kcl_lens {
    kcl_link link;
    int gap; /* as the metric's; -1 for a single point */
    bool has_numbers;
    size_t test_count;
    kcl_real at[2][2]; /* the floor's corner, then the ceiling's; void if the disks are apart */
    kcl_slope_test tests[2];
    kcl_ball rough_at[2][2], rough_tests[2][2];
} kcl_lens;

typedef struct kcl_barrier {
    uint32_t lens;
    kcl_side side;
} kcl_barrier;

/* {0} is empty. */
typedef struct kcl_barriers {
    size_t count, capacity;
    kcl_barrier *items;
} kcl_barriers;

typedef enum kcl_slope_kind {
    KCL_SLOPE_FIXED,
    KCL_SLOPE_TEST, /* where test `index` of links[0] is zero */
    KCL_SLOPE_PAIR  /* where the floor of links[0] meets the ceiling of links[1], going `index` */
} kcl_slope_kind;

/* How a slope arose. It names ties without arithmetic, and outlives the numbers of a plane. */
typedef struct kcl_slope_origin {
    kcl_slope_kind kind;
    kcl_link links[2];
    int index;
} kcl_slope_origin;

typedef struct kcl_slope {
    kcl_real value;
    kcl_real reach; /* made when first needed */
    kcl_slope_origin origin;
} kcl_slope;

typedef enum kcl_disk_kind {
    KCL_CLOSED_DISKS,
    KCL_OPEN_DISKS,   /* disks that only touch are apart */
    KCL_UNKNOWN_LEVEL /* for polynomials in it: all disks are taken to meet */
} kcl_disk_kind;

/* The lines that pass between the heights y[0] and y[1] at x. A proof behind a fence leaves all
 * other lines to someone else. It takes the fence for a lens without tests, of this link. */
typedef struct kcl_fence {
    mpq_t x, y[2];
} kcl_fence;

#define KCL_FENCE_LINK ((kcl_link){UINT32_MAX, UINT32_MAX - 1})

/* {0} may be reset or cleared. */
typedef struct kcl_dual_plane {
    const kcl_view *view;
    kcl_chart chart;
    kcl_disk disk;
    kcl_disk_kind kind;
    const kcl_fence *fence; /* NULL after a reset */
    size_t count, capacity;
    kcl_lens *lenses;
    size_t slot_count;
    uint32_t *slots;
} kcl_dual_plane;

void kcl_dual_plane_reset(kcl_dual_plane *plane, const kcl_view *view, kcl_chart chart,
                          const kcl_disk *disk, kcl_disk_kind kind);
void kcl_dual_plane_clear(kcl_dual_plane *plane);

/* Roughly. */
static inline double kcl_dual_plane_radius(const kcl_dual_plane *plane) {
    return kcl_real_ball(plane->disk.radius).value;
}

static inline bool kcl_is_single_disk(const kcl_lens *lens) {
    return lens->link.first == lens->link.second;
}

static inline bool kcl_is_apart(const kcl_dual_plane *plane, const kcl_lens *lens) {
    return lens->gap > 0 || (lens->gap == 0 && plane->kind == KCL_OPEN_DISKS);
}

/* Sets *index to the link's lens, made once so that its square root is shared; false on failure. */
bool kcl_dual_plane_lens(kcl_dual_plane *plane, kcl_link link, uint32_t *index);
/* Drops the last lens, whose numbers may then be rolled back. */
void kcl_dual_plane_drop_last(kcl_dual_plane *plane);
void kcl_barriers_add(kcl_context *context, kcl_barriers *barriers, uint32_t lens, kcl_side side);

static inline kcl_slope kcl_fixed_slope(kcl_real value) {
    return (kcl_slope){.value = value};
}

/* The slope of an origin that is not fixed, for an exact metric at the level where it arose. */
kcl_slope kcl_slope_again(kcl_dual_plane *plane, const kcl_slope_origin *origin);

int kcl_test_sign(const kcl_dual_plane *plane, uint32_t lens, size_t test, const kcl_slope *slope);
/* The intercept of the line with this slope that rests against the barrier. */
kcl_real kcl_barrier_value(const kcl_dual_plane *plane, kcl_barrier barrier, kcl_slope *slope);
kcl_ball kcl_barrier_ball(const kcl_dual_plane *plane, kcl_barrier barrier, kcl_slope *slope);
int kcl_compare_barriers(const kcl_dual_plane *plane, kcl_barrier a, kcl_barrier b,
                         kcl_slope *slope);
/* The highest (`sign` 1) or the lowest (-1) of one barrier or more; any of them after a stop. */
kcl_barrier kcl_extreme_barrier(const kcl_dual_plane *plane, const kcl_barrier *barriers,
                                size_t count, int sign, kcl_slope *slope);

/* These move `limit` back towards a slope where their condition holds, as far as it takes to hold
 * up to the limit, and return whether they moved it. The conditions: the lens passes its tests; the
 * floor is not below the ceiling. `heading` is the sign of limit - from. */
bool kcl_limit_by_tests(const kcl_dual_plane *plane, uint32_t lens, kcl_slope *limit);
bool kcl_limit_by_pair(const kcl_dual_plane *plane, kcl_barrier floor, kcl_barrier ceiling,
                       const kcl_slope *from, int heading, kcl_slope *limit);

#endif
