/* The Euclidean formulas. predicate/formulas.h includes this file twice, so that
 * FORMULA(name) is both kcl_ball_name on balls and kcl_real_name on exact numbers.
 *
 * A line is a point `o` and a direction `d` of any length but zero. `r2` is the squared radius. A
 * position on the line is the dot product of its offset from `o` with `d`. Outputs are not inputs.
 */
#ifdef FORMULA

static inline NUMBER FORMULA(dot)(const NUMBER u[2], const NUMBER v[2]) {
    return ADD(MUL(u[0], v[0]), MUL(u[1], v[1]));
}

/* Positive if v points to the left of u. */
static inline NUMBER FORMULA(cross)(const NUMBER u[2], const NUMBER v[2]) {
    return SUB(MUL(u[0], v[1]), MUL(u[1], v[0]));
}

/* out = to - from. */
static inline void FORMULA(vector)(NUMBER out[2], const NUMBER from[2], const NUMBER to[2]) {
    out[0] = SUB(to[0], from[0]);
    out[1] = SUB(to[1], from[1]);
}

static inline NUMBER FORMULA(distance2)(const NUMBER a[2], const NUMBER b[2]) {
    NUMBER v[2];
    FORMULA(vector)(v, a, b);
    return FORMULA(dot)(v, v);
}

/* Positive if a, b, c turn left. */
static inline NUMBER FORMULA(orientation)(const NUMBER a[2], const NUMBER b[2], const NUMBER c[2]) {
    NUMBER u[2];
    NUMBER v[2];
    FORMULA(vector)(u, a, b);
    FORMULA(vector)(v, a, c);
    return FORMULA(cross)(u, v);
}

/* The way from a point of a circle to the opposite one is diameter / weight. A circle that is asked
 * about many points does better to divide once. */
typedef struct FORMULA(circle) {
    NUMBER anchor[2], diameter[2], weight;
    bool divided; /* the weight is 1, and is not read */
} CIRCLE;

/* With u and v the ways from a to the others, the diameter D solves u.D = u.u and v.D = v.v. The
 * weight is the orientation; where that is zero, the circle is the points' line. */
static inline CIRCLE FORMULA(circle_through)(const NUMBER a[2], const NUMBER b[2],
                                             const NUMBER c[2]) {
    NUMBER u[2];
    NUMBER v[2];
    FORMULA(vector)(u, a, b);
    FORMULA(vector)(v, a, c);
    NUMBER uu = FORMULA(dot)(u, u);
    NUMBER vv = FORMULA(dot)(v, v);
    return (CIRCLE){{a[0], a[1]},
                    {SUB(MUL(uu, v[1]), MUL(vv, u[1])), SUB(MUL(vv, u[0]), MUL(uu, v[0]))},
                    FORMULA(cross)(u, v),
                    false};
}

/* Of the weight's sign if p is inside. By Thales it then sees the diameter at an obtuse angle. */
static inline NUMBER FORMULA(in_circle)(const CIRCLE *circle, const NUMBER p[2]) {
    NUMBER way[2];
    FORMULA(vector)(way, circle->anchor, p);
    NUMBER rest[2];
    for (size_t axis = 0; axis < 2; axis++) {
        rest[axis] = SUB(circle->diameter[axis],
                         circle->divided ? way[axis] : MUL(circle->weight, way[axis]));
    }
    return FORMULA(dot)(way, rest);
}

/* The position of the line's nearest point to p. */
static inline NUMBER FORMULA(along)(const NUMBER p[2], const NUMBER o[2], const NUMBER d[2]) {
    NUMBER v[2];
    FORMULA(vector)(v, o, p);
    return FORMULA(dot)(d, v);
}

/* |d| times the distance of p from the line, positive on its left. */
static inline NUMBER FORMULA(across)(const NUMBER p[2], const NUMBER o[2], const NUMBER d[2]) {
    NUMBER v[2];
    FORMULA(vector)(v, o, p);
    return FORMULA(cross)(d, v);
}

/* The square of half the chord that a disk cuts from a line, in units of position; negative if it
 * misses the line. `height` is `across` of its center, and `length2` is d.d. */
static inline NUMBER FORMULA(half_chord2_at)(NUMBER height, NUMBER r2, NUMBER length2) {
    return SUB(MUL(r2, length2), MUL(height, height));
}

/* The same for the disk around p. */
static inline NUMBER FORMULA(half_chord2)(const NUMBER p[2], NUMBER r2, const NUMBER o[2],
                                          const NUMBER d[2]) {
    return FORMULA(half_chord2_at)(FORMULA(across)(p, o, d), r2, FORMULA(dot)(d, d));
}

/* The position of that chord's first (end = -1) or last (+1) point. The disk meets the line. */
static inline NUMBER FORMULA(chord_end)(const NUMBER p[2], int end, NUMBER r2, const NUMBER o[2],
                                        const NUMBER d[2]) {
    NUMBER middle = FORMULA(along)(p, o, d);
    NUMBER half = SQRT(FORMULA(half_chord2)(p, r2, o, d));
    return end < 0 ? SUB(middle, half) : ADD(middle, half);
}

/* The t for which o + t d is as far from p as from q, whose positions differ. */
static inline NUMBER FORMULA(bisector)(const NUMBER p[2], const NUMBER q[2], const NUMBER o[2],
                                       const NUMBER d[2]) {
    NUMBER v[2];
    FORMULA(vector)(v, p, q);
    const NUMBER sum[2] = {ADD(SUB(p[0], o[0]), SUB(q[0], o[0])),
                           ADD(SUB(p[1], o[1]), SUB(q[1], o[1]))};
    return DIV(FORMULA(dot)(v, sum), SCALE(FORMULA(dot)(v, d), 2));
}

/* ---- Candidate radii, squared ---- */

/* The height at which the hyperbolas of two points cross: their distance from that same point.
 * Their positions differ by the root of run2. The square of `across` is height2 for the first, and
 * greater by `excess` for the second. `length2` is d.d. The crossing is (run2 + excess) / (2 run)
 * from the first one's position. */
static inline NUMBER FORMULA(hyperbola_radius2_at)(NUMBER run2, NUMBER height2, NUMBER excess,
                                                   NUMBER length2) {
    NUMBER half = SCALE(ADD(run2, excess), 0.5);
    return DIV(ADD(DIV(MUL(half, half), run2), height2), length2);
}

/* The same for p and q. */
static inline NUMBER FORMULA(hyperbola_radius2)(const NUMBER p[2], const NUMBER q[2],
                                                const NUMBER o[2], const NUMBER d[2]) {
    NUMBER v[2];
    FORMULA(vector)(v, p, q);
    NUMBER run = FORMULA(dot)(d, v);
    NUMBER rise = FORMULA(cross)(d, v);
    NUMBER height = FORMULA(across)(p, o, d);
    return FORMULA(hyperbola_radius2_at)(MUL(run, run), MUL(height, height),
                                         MUL(rise, ADD(ADD(height, height), rise)),
                                         FORMULA(dot)(d, d));
}

static inline NUMBER FORMULA(tangent_radius2)(const NUMBER p[2], const NUMBER o[2],
                                              const NUMBER d[2]) {
    NUMBER height = FORMULA(across)(p, o, d);
    return DIV(MUL(height, height), FORMULA(dot)(d, d));
}

static inline NUMBER FORMULA(pair_radius2)(const NUMBER a[2], const NUMBER b[2]) {
    return SCALE(FORMULA(distance2)(a, b), 0.25);
}

/* For points that are not collinear. */
static inline NUMBER FORMULA(circumradius2)(const NUMBER a[2], const NUMBER b[2],
                                            const NUMBER c[2]) {
    NUMBER area = SCALE(FORMULA(orientation)(a, b, c), 2);
    return DIV(
        MUL(MUL(FORMULA(distance2)(a, b), FORMULA(distance2)(b, c)), FORMULA(distance2)(c, a)),
        MUL(area, area));
}

/* ---- Contacts ---- */

/* The circles around p and q, which differ and are at most 2r apart, cross at their midpoint plus
 * or minus this multiple of q - p turned left. */
static inline NUMBER FORMULA(crossing_offset)(const NUMBER p[2], const NUMBER q[2], NUMBER r2) {
    NUMBER length2 = FORMULA(distance2)(p, q);
    return SQRT(DIV(SUB(r2, SCALE(length2, 0.25)), length2));
}

/* The crossing to the left of the way from p to q; a negated offset gives the other. */
static inline void FORMULA(crossing_at)(NUMBER out[2], const NUMBER p[2], const NUMBER q[2],
                                        NUMBER offset) {
    NUMBER v[2];
    FORMULA(vector)(v, p, q);
    out[0] = SUB(SCALE(ADD(p[0], q[0]), 0.5), MUL(offset, v[1]));
    out[1] = ADD(SCALE(ADD(p[1], q[1]), 0.5), MUL(offset, v[0]));
}

/* The crossing to the left of the way from p to q; swap them for the other. */
static inline void FORMULA(crossing)(NUMBER out[2], const NUMBER p[2], const NUMBER q[2],
                                     NUMBER r2) {
    FORMULA(crossing_at)(out, p, q, FORMULA(crossing_offset)(p, q, r2));
}

/* A directed line has this contact when `point` lies side * r to its left: a crossing (side 0) is
 * on the line, and the circle around a center (side +1 or -1) touches it. */
typedef struct FORMULA(contact) {
    NUMBER point[2];
    int side;
} CONTACT;

/* Let u and v be the ways from a to b and to c, which must lie i r and j r further to the left of a
 * line. This is w = i v - j u. */
static inline void FORMULA(contact_skew)(NUMBER out[2], const NUMBER u[2], const NUMBER v[2],
                                         double i, double j) {
    out[0] = SUB(SCALE(v[0], i), SCALE(u[0], j));
    out[1] = SUB(SCALE(v[1], i), SCALE(u[1], j));
}

/* Zero if some line has all three contacts. The converse holds when two of them, with different
 * points, have a line in common. It has no roots but those of the crossings, so its norm has degree
 * at most 8 in r2. With three equal sides it is the orientation. */
static inline NUMBER FORMULA(collinearity)(const CONTACT *a, const CONTACT *b, const CONTACT *c,
                                           NUMBER r2) {
    NUMBER u[2];
    NUMBER v[2];
    FORMULA(vector)(u, a->point, b->point);
    FORMULA(vector)(v, a->point, c->point);
    NUMBER area = FORMULA(cross)(u, v);
    if (a->side == b->side && a->side == c->side) {
        return area;
    }
    /* The normal n with n.u = i r and n.v = j r must have length one. */
    NUMBER w[2];
    FORMULA(contact_skew)(w, u, v, b->side - a->side, c->side - a->side);
    return SUB(MUL(area, area), MUL(r2, FORMULA(dot)(w, w)));
}

/* This is u.w. To have c, the line with contact a and then b must move to its left by
 * (sqrt(span2) u x v + r u.w) / u.u. Unless all sides are equal, the squares of those two terms
 * differ by u.u times the collinearity, whose sign so tells which of them is the greater. */
static inline NUMBER FORMULA(contact_lean)(const CONTACT *a, const CONTACT *b, const CONTACT *c) {
    NUMBER u[2];
    NUMBER v[2];
    NUMBER w[2];
    FORMULA(vector)(u, a->point, b->point);
    FORMULA(vector)(v, a->point, c->point);
    FORMULA(contact_skew)(w, u, v, b->side - a->side, c->side - a->side);
    return FORMULA(dot)(u, w);
}

/* The squared distance between two contacts along their line; negative if they have none. */
static inline NUMBER FORMULA(contact_span2)(const CONTACT *a, const CONTACT *b, NUMBER r2) {
    const double rise = b->side - a->side;
    NUMBER length2 = FORMULA(distance2)(a->point, b->point);
    return rise == 0 ? length2 : SUB(length2, SCALE(r2, rise * rise));
}

/* The direction of the line that has contact a and then b. Their points differ, the span is not
 * negative, and r is the root of r2. Its length is |b - a|^2, or |b - a| for equal sides. */
static inline void FORMULA(contact_direction)(NUMBER out[2], const CONTACT *a, const CONTACT *b,
                                              NUMBER r2, NUMBER r) {
    if (a->side == b->side) {
        FORMULA(vector)(out, a->point, b->point);
        return;
    }
    NUMBER u[2];
    FORMULA(vector)(u, a->point, b->point);
    NUMBER rise = SCALE(r, b->side - a->side);
    NUMBER run = SQRT(FORMULA(contact_span2)(a, b, r2));
    out[0] = ADD(MUL(run, u[0]), MUL(rise, u[1]));
    out[1] = SUB(MUL(run, u[1]), MUL(rise, u[0]));
}

/* The point at which that line, of that direction, has contact a; or b if that alone is a crossing,
 * since a division by roots would make exact numbers far longer. */
static inline void FORMULA(contact_point)(NUMBER out[2], const CONTACT *a, const CONTACT *b,
                                          const NUMBER direction[2], NUMBER r2, NUMBER r) {
    const CONTACT *from = a->side != 0 && b->side == 0 ? b : a;
    out[0] = from->point[0];
    out[1] = from->point[1];
    if (from->side == 0) {
        return;
    }
    NUMBER length2 = FORMULA(distance2)(a->point, b->point);
    NUMBER shift = SCALE(a->side == b->side ? SQRT(DIV(r2, length2)) : DIV(r, length2), a->side);
    out[0] = ADD(out[0], MUL(shift, direction[1]));
    out[1] = SUB(out[1], MUL(shift, direction[0]));
}

#undef NUMBER
#undef CIRCLE
#undef CONTACT
#undef FORMULA
#undef ADD
#undef SUB
#undef MUL
#undef DIV
#undef SQRT
#undef SCALE

#endif
