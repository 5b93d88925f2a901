#include "predicate/oracle.h"

#include "predicate/contact_oracle.h"
#include "predicate/surds.h"

#include <stdbool.h>
#include <stdlib.h>

typedef mpz_srcptr number;

enum {
    SCRATCH = 1024
};

static mpz_t scratch[SCRATCH];
static size_t used, ready;

static mpz_ptr fresh(void) {
    if (used == SCRATCH) {
        abort();
    }
    if (used == ready) {
        mpz_init(scratch[ready++]);
    }
    return scratch[used++];
}

static number apply(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), number a, number b) {
    mpz_ptr out = fresh();
    operation(out, a, b);
    return out;
}

#define ADD(a, b) apply(mpz_add, a, b)
#define SUB(a, b) apply(mpz_sub, a, b)
#define MUL(a, b) apply(mpz_mul, a, b)

static number zero(void) {
    mpz_ptr out = fresh();
    mpz_set_ui(out, 0);
    return out;
}

static number twice(number a) {
    return ADD(a, a);
}

static number norm(number x, number y) {
    return ADD(MUL(x, x), MUL(y, y));
}

static number apart(const number *a, const number *b) {
    return norm(SUB(a[0], b[0]), SUB(a[1], b[1]));
}

static number minor(number a, number b, number c, number d) {
    return SUB(MUL(a, d), MUL(b, c));
}

static int sign(number a) {
    return mpz_sgn(a);
}

static bool is_null(const number *d) {
    return sign(d[0]) == 0 && sign(d[1]) == 0;
}

/* a + b sqrt(s) has the sign of a |a| + b |b| s, since t |t| is odd and rises. */
static int sign_one_root(number a, number b, number s) {
    const number first = MUL(a, a);
    const number second = MUL(MUL(b, b), s);
    const number signed_first = sign(a) < 0 ? SUB(zero(), first) : first;
    return sign(sign(b) < 0 ? SUB(signed_first, second) : ADD(signed_first, second));
}

/* (a + b sqrt(s)) + (c + d sqrt(s)) sqrt(t), likewise. */
static int sign_two_roots(number a, number b, number c, number d, number s, number t) {
    number plain = zero();
    number root = zero();
    for (int i = 0; i < 2; i++) {
        const number x = i ? c : a;
        const number y = i ? d : b;
        const number square = ADD(MUL(x, x), MUL(MUL(y, y), s));
        const number mixed = twice(MUL(x, y));
        const bool negative = sign_one_root(x, y, s) < 0;
        plain = apply(negative ? mpz_sub : mpz_add, plain, i ? MUL(square, t) : square);
        root = apply(negative ? mpz_sub : mpz_add, root, i ? MUL(mixed, t) : mixed);
    }
    return sign_one_root(plain, root, s);
}

static number shoelace(const number *a, const number *b, const number *c) {
    return ADD(ADD(minor(a[0], a[1], b[0], b[1]), minor(b[0], b[1], c[0], c[1])),
               minor(c[0], c[1], a[0], a[1]));
}

static int orientation(const number *v) {
    return sign(shoelace(v, v + 2, v + 4));
}

/* The determinant of the rows (x, y, x^2 + y^2, 1), along its third column. */
static int in_circle(const number *v) {
    return sign(ADD(minor(norm(v[0], v[1]), norm(v[2], v[3]), shoelace(v, v + 4, v + 6),
                          shoelace(v + 2, v + 4, v + 6)),
                    minor(norm(v[4], v[5]), norm(v[6], v[7]), shoelace(v, v + 2, v + 4),
                          shoelace(v, v + 2, v + 6))));
}

static int distances(const number *v) {
    return sign(SUB(apart(v, v + 2), apart(v + 4, v + 6)));
}

static int distance_radius(const number *v) {
    return sign(v[4]) < 0 ? ORACLE_UNDEFINED : sign(SUB(apart(v, v + 2), v[4]));
}

static number projection(const number *p, const number *o, const number *d) {
    return ADD(MUL(SUB(p[0], o[0]), d[0]), MUL(SUB(p[1], o[1]), d[1]));
}

/* Of |o + t d - p|^2 = r^2 as a quadratic in t, over four. */
static number discriminant(const number *p, number r2, const number *line) {
    const number half = projection(p, line, line + 2);
    return minor(half, norm(line[2], line[3]), SUB(apart(p, line), r2), half);
}

static int disk_line(const number *v) {
    return sign(v[2]) < 0 || is_null(v + 5) ? ORACLE_UNDEFINED : sign(discriminant(v, v[2], v + 3));
}

static int chord_ends(const number *v) {
    const number s = discriminant(v, v[6], v + 7);
    const number t = discriminant(v + 3, v[6], v + 7);
    if (sign(v[6]) < 0 || is_null(v + 9) || sign(s) < 0 || sign(t) < 0) {
        return ORACLE_UNDEFINED;
    }
    return sign_two_roots(projection(v, v + 3, v + 9), v[2], SUB(zero(), v[5]), zero(), s, t);
}

/* The line's point at t = above / below is as far from one point of the pair as from the other. */
typedef struct parameter {
    number above, below;
} parameter;

static parameter equidistant(const number *pair, const number *line) {
    return (parameter){SUB(apart(pair + 2, line), apart(pair, line)),
                       twice(projection(pair + 2, pair, line + 2))};
}

static int bisectors(const number *v) {
    const parameter s = equidistant(v, v + 8);
    const parameter t = equidistant(v + 4, v + 8);
    const int turn = sign(s.below) * sign(t.below);
    return turn == 0 ? ORACLE_UNDEFINED : turn * sign(minor(s.above, s.below, t.above, t.below));
}

/* The squared distance of that point from p, times below^2. */
static number reach(parameter t, const number *p, const number *line) {
    return norm(minor(t.above, t.below, SUB(p[0], line[0]), line[2]),
                minor(t.above, t.below, SUB(p[1], line[1]), line[3]));
}

static int hyperbolas(const number *v) {
    const parameter s = equidistant(v, v + 8);
    const parameter t = equidistant(v + 4, v + 8);
    if (sign(s.below) == 0 || sign(t.below) == 0) {
        return ORACLE_UNDEFINED;
    }
    return sign(minor(reach(s, v + 2, v + 8), MUL(s.below, s.below), reach(t, v + 6, v + 8),
                      MUL(t.below, t.below)));
}

/* Seen from an origin, it is at (base + step sqrt(square)) / (2 scale). */
typedef struct crossing {
    bool exists;
    number base[2], step[2], square, scale;
} crossing;

static crossing crossing_of(const number *pair, number r2, const number *origin) {
    const number length = apart(pair, pair + 2);
    const number room = SUB(twice(twice(r2)), length);
    return (crossing){sign(r2) >= 0 && sign(length) > 0 && sign(room) >= 0,
                      {MUL(length, SUB(ADD(pair[0], pair[2]), twice(origin[0]))),
                       MUL(length, SUB(ADD(pair[1], pair[3]), twice(origin[1])))},
                      {SUB(pair[1], pair[3]), SUB(pair[2], pair[0])},
                      MUL(length, room),
                      length};
}

static number wedge(const number *a, const number *b) {
    return minor(a[0], a[1], b[0], b[1]);
}

static int crossings_along(const number *v) {
    const number origin[2] = {zero(), zero()};
    const crossing s = crossing_of(v, v[8], origin);
    const crossing t = crossing_of(v + 4, v[8], origin);
    const number *d = v + 9;
    if (!s.exists || !t.exists || is_null(d)) {
        return ORACLE_UNDEFINED;
    }
    return sign_two_roots(
        minor(projection(s.base, origin, d), s.scale, projection(t.base, origin, d), t.scale),
        MUL(projection(s.step, origin, d), t.scale), MUL(projection(origin, t.step, d), s.scale),
        zero(), s.square, t.square);
}

/* 0 at the origin, then 1 to 8 for the half-axes and quadrants in turn. */
static int sector(const crossing *c) {
    static const int sectors[3][3] = {{6, 5, 4}, {7, 0, 3}, {8, 1, 2}};
    const int x = sign_one_root(c->base[0], c->step[0], c->square);
    const int y = sign_one_root(c->base[1], c->step[1], c->square);
    return sectors[x + 1][y + 1];
}

static int crossings_around(const number *v) {
    const crossing s = crossing_of(v, v[8], v + 9);
    const crossing t = crossing_of(v + 4, v[8], v + 9);
    if (!s.exists || !t.exists) {
        return ORACLE_UNDEFINED;
    }
    const int lead = sector(&s) - sector(&t);
    if (lead != 0) {
        return lead > 0 ? 1 : -1;
    }
    return -sign_two_roots(wedge(s.base, t.base), wedge(s.step, t.base), wedge(s.base, t.step),
                           wedge(s.step, t.step), s.square, t.square);
}

static int crossing_side(const number *v) {
    const crossing c = crossing_of(v, v[4], v + 5);
    if (!c.exists || is_null(v + 7)) {
        return ORACLE_UNDEFINED;
    }
    return sign_one_root(wedge(v + 7, c.base), wedge(v + 7, c.step), c.square);
}

const oracle oracles[] = {
    {"orientation", "xyxyxy", orientation},
    {"in_circle", "xyxyxyxy", in_circle},
    {"compare_distances", "xyxyxyxy", distances},
    {"compare_distance_radius", "xyxyr", distance_radius},
    {"disk_line", "xyrxyuv", disk_line},
    {"compare_chord_ends", "xyexyerxyuv", chord_ends},
    {"compare_bisectors", "xyxyxyxyxyuv", bisectors},
    {"compare_hyperbolas", "xyxyxyxyxyuv", hyperbolas},
    {"compare_crossings_along", "xyxyxyxyruv", crossings_along},
    {"compare_crossings_around", "xyxyxyxyrxy", crossings_around},
    {"crossing_side", "xyxyrxyuv", crossing_side},
    {"compare_distance_radius_r2", "xyxys", distance_radius},
    {"disk_line_r2", "xysxyuv", disk_line},
    {"compare_chord_ends_r2", "xyexyesxyuv", chord_ends},
    {"compare_crossings_along_r2", "xyxyxyxysuv", crossings_along},
    {"compare_crossings_around_r2", "xyxyxyxysxy", crossings_around},
    {"crossing_side_r2", "xyxysxyuv", crossing_side},
    {"contact_side_r2", "kxyxykxyxykxyxys", oracle_contact_side},
    {"compare_contacts_around_r2", "kxyxykxyxykxyxys", oracle_contacts_around},
    {"contact_along_r2", "kxyxykxyxyxys", oracle_contact_along},
    {"compare_contact_chords_r2", "kxyxykxyxyxyexyes", oracle_contact_chords}};

/* No answer depends on the unit of length, so one is chosen that makes every length an integer.
 * Either form of the radius becomes its square, with its sign. */
int oracle_sign(const oracle *which, const mpq_srcptr *row) {
    used = 0;
    mpz_ptr unit = fresh();
    mpz_set_ui(unit, 1);
    for (size_t i = 0; which->layout[i]; i++) {
        mpz_lcm(unit, unit, mpq_denref(row[i]));
    }
    number integers[ORACLE_MOST_OPERANDS];
    for (size_t i = 0; which->layout[i]; i++) {
        const char letter = which->layout[i];
        const number value = mpq_numref(row[i]);
        const number length = MUL(value, apply(mpz_divexact, unit, mpq_denref(row[i])));
        integers[i] = letter == 'e' || letter == 'k' ? value : length;
        if (letter == 'r') {
            integers[i] = MUL(length, sign(length) < 0 ? SUB(zero(), length) : length);
        } else if (letter == 's') {
            integers[i] = MUL(length, unit);
        }
    }
    return which->sign(integers);
}

void oracle_clear(void) {
    surds_clear();
    while (ready > 0) {
        mpz_clear(scratch[--ready]);
    }
}
