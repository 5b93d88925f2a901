/* All that Theorems 3 and 4 need to know of a metric: the shape of its disk.
 *
 * Lines rise: neither part of a direction is negative. Those that fall are the rising lines of the
 * mirrored points. A *level* is r^2 under L2 and r under the other norms. */
#ifndef KCL_PAPER_DECISION_SHAPE_H
#define KCL_PAPER_DECISION_SHAPE_H

#include "predicate/formulas.h"

typedef struct kcl_size {
    kcl_real level, radius;
    struct kcl_gauge *gauge; /* Lp only */
} kcl_size;

/* How the boundaries of two disks cross, as far as a rising line that cuts both can tell. */
typedef enum kcl_overlap {
    KCL_OVERLAP_NONE,
    KCL_OVERLAP_TOUCHING, /* in one point, for which either side stands */
    KCL_OVERLAP_BINDING,  /* in two points, where chords may start or cease to overlap */
    KCL_OVERLAP_LOOSE     /* in two points, where only like ends change places */
} kcl_overlap;

typedef struct kcl_real_line {
    kcl_real point[2], direction[2];
    kcl_real lean[2]; /* from `prepare`: where the unit disk's tangent on the left is parallel */
} kcl_real_line;

/* What is known of a disk and a line by construction. It saves proving exact zeros. */
typedef struct kcl_chord_hint {
    bool tangent;
    kcl_real zero; /* the number 0 if the line's point is on the boundary, and else NULL */
} kcl_chord_hint;

enum {
    KCL_MAX_SHAPE_LEVELS = 4
};

typedef struct kcl_shape {
    bool squared; /* the level is r^2 */
    /* A boundary point is a chord's first end if it lies behind the center along (1, 1), whatever
     * the line; otherwise, if its normal points back along the line. */
    bool flat;

    /* A disk of radius 1 spans at most twice this range of cross(direction, x). */
    kcl_ball (*breadth)(const kcl_ball direction[2], kcl_size size);
    /* The disk spans exactly twice this range, for a rising direction. */
    kcl_real (*reach)(const kcl_real direction[2], kcl_size size);
    /* Once for a line, before its chords. May be NULL. */
    void (*prepare)(kcl_real_line *line, kcl_size size);
    /* False if the disk around p misses the line. Otherwise the ends of its chord, in a unit and
     * from an origin that depend on the line alone. */
    bool (*chord)(kcl_real ends[2], const kcl_real p[2], kcl_size size, const kcl_real_line *line,
                  kcl_chord_hint hint);

    /* The contact of the lines that touch the disk and have p to their left (+1) or right (-1). */
    kcl_real_contact (*tangent)(const kcl_real p[2], int side, kcl_size size);
    /* The sign of a point's distance from p against the radius. NULL where tangents are points. */
    int (*outside)(const kcl_real point[2], const kcl_real p[2], kcl_size size);
    /* At a boundary point of the disk around p. NULL for a flat disk, or if that is point - p. */
    void (*normal)(kcl_real out[2], const kcl_real point[2], const kcl_real p[2], kcl_size size);
    /* The direction of the line from a crossing to a contact. `through` says that the contact is a
     * curved disk's tangent at that very crossing. */
    void (*aim)(kcl_real out[2], const kcl_real_contact *pivot, const kcl_real_contact *contact,
                bool through, kcl_size size);
    /* The line with two tangent contacts, if there is one. Its point is within r of the segment
     * between the disks' centers. */
    bool (*bitangent)(kcl_real_line *out, const kcl_real_contact *a, const kcl_real_contact *b,
                      kcl_size size);
    /* For different points. */
    kcl_overlap (*overlap)(const kcl_real p[2], const kcl_real q[2], kcl_size size);
    /* The two crossings of disks that overlap. It takes no sign that depends on the size. */
    void (*crossings)(kcl_real out[2][2], const kcl_real p[2], const kcl_real q[2], kcl_size size);

    /* The positive levels, all rational, at which the contacts of two or of three different points
     * appear or coincide, or one line touches all three disks. These return how many there are.
     * NULL under Lp. */
    size_t (*pair_levels)(kcl_real out[], const kcl_real p[2], const kcl_real q[2]);
    size_t (*triple_levels)(kcl_real out[], const kcl_real p[2], const kcl_real q[2],
                            const kcl_real s[2]);
} kcl_shape;

/* The functions that every shape has of its own, for a file that names them as the members. */
#define KCL_SHAPE_OPERATIONS                                                                       \
    .breadth = breadth, .reach = reach, .chord = chord, .tangent = tangent, .overlap = overlap,    \
    .crossings = crossings

/* The round disk's `aim` and `bitangent`. They serve the box too, whose contacts are all points. */
void kcl_direction_to_contact(kcl_real out[2], const kcl_real_contact *pivot,
                              const kcl_real_contact *contact, bool through, kcl_size size);
bool kcl_common_tangent(kcl_real_line *out, const kcl_real_contact *a, const kcl_real_contact *b,
                        kcl_size size);

/* With the shapes that have closed forms, and candidate levels. */
#define KCL_EXACT_SHAPE_OPERATIONS                                                                 \
    KCL_SHAPE_OPERATIONS, .aim = kcl_direction_to_contact, .bitangent = kcl_common_tangent,        \
                          .pair_levels = pair_levels, .triple_levels = triple_levels

extern const kcl_shape kcl_round_shape;
extern const kcl_shape kcl_box_shape;
extern const kcl_shape kcl_lp_shape;

static inline kcl_size kcl_shape_size(const kcl_shape *shape, kcl_real level) {
    return (kcl_size){level, shape->squared ? kcl_sqrt(level) : level, NULL};
}

#endif
