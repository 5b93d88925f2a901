/* A line is an equation here, which is solved for and then checked against its two contacts. */
#include "predicate/contact_oracle.h"

#include "predicate/oracle.h"
#include "predicate/surds.h"

#include <stdbool.h>
#include <stdlib.h>

#define ADD surd_add
#define SUB surd_sub
#define MUL surd_mul

enum {
    CROSSING = 0,
    POINT = 2,
    DIRECTION = 3,
    OPERANDS = 5 /* of a contact */
};

typedef struct vector {
    surd x, y;
} vector;

typedef struct contact {
    bool is_direction;
    long side;
    vector at;
} contact;

/* In a unit so small that the crossings have no denominators. */
typedef struct scene {
    surd unit, r2;
    contact contacts[3];
} scene;

/* The points x with normal . x = offset. The normal points left, and `reach` is r times its length.
 */
typedef struct line {
    vector normal;
    surd offset, reach;
} line;

static surd dot(vector a, vector b) {
    return ADD(MUL(a.x, b.x), MUL(a.y, b.y));
}

static vector minus(vector a, vector b) {
    return (vector){SUB(a.x, b.x), SUB(a.y, b.y)};
}

static vector mixed(surd s, vector a, surd t, vector b) {
    return (vector){ADD(MUL(s, a.x), MUL(t, b.x)), ADD(MUL(s, a.y), MUL(t, b.y))};
}

static vector left_of(vector a) {
    return (vector){SUB(NULL, a.y), a.x};
}

static surd times(long factor, surd a) {
    return MUL(surd_small(factor), a);
}

static vector point(const mpz_srcptr *v, surd unit) {
    return (vector){MUL(surd_of(v[0]), unit), MUL(surd_of(v[1]), unit)};
}

/* For a crossing, twice the squared distance of its centers. */
static surd denominator(const mpz_srcptr *v) {
    surd one = surd_small(1);
    const vector step = minus(point(v + 3, one), point(v + 1, one));
    return mpz_cmp_si(v[0], CROSSING) == 0 ? times(2, dot(step, step)) : one;
}

/* The scene's unit is `others` times this contact's denominator. */
static bool read_contact(contact *out, const scene *s, const mpz_srcptr *v, mpz_srcptr r2,
                         surd others) {
    const long kind = mpz_get_si(v[0]);
    *out = (contact){kind == DIRECTION, kind < POINT ? kind : 0, point(v + 1, s->unit)};
    if (kind != CROSSING) {
        return kind != DIRECTION || surd_sign(dot(out->at, out->at)) > 0;
    }
    const vector p = point(v + 1, surd_small(1));
    const vector step = minus(point(v + 3, surd_small(1)), p);
    surd length2 = dot(step, step);
    surd room = SUB(times(4, surd_of(r2)), length2);
    if (surd_sign(room) < 0) {
        return false;
    }
    const vector way = mixed(length2, step, surd_sqrt(MUL(length2, room)), left_of(step));
    out->at = mixed(s->unit, p, others, way);
    return true;
}

static bool read_scene(scene *s, const mpz_srcptr *v, size_t count, mpz_srcptr r2) {
    surds_clear();
    surd others[3] = {surd_small(1), surd_small(1), surd_small(1)};
    for (size_t i = 0; i < count; i++) {
        others[(i + 1) % 3] = MUL(others[(i + 1) % 3], denominator(v + OPERANDS * i));
        others[(i + 2) % 3] = MUL(others[(i + 2) % 3], denominator(v + OPERANDS * i));
    }
    s->unit = MUL(others[0], denominator(v));
    s->r2 = MUL(surd_of(r2), MUL(s->unit, s->unit));
    bool exists = mpz_sgn(r2) >= 0 && surd_sign(s->unit) > 0;
    for (size_t i = 0; exists && i < count; i++) {
        exists = read_contact(&s->contacts[i], s, v + OPERANDS * i, r2, others[i]);
    }
    return exists && !s->contacts[0].is_direction;
}

/* How far the line must move left to have the contact, or how far a direction points left. */
static surd gap(const line *l, const contact *c) {
    surd height = dot(l->normal, c->at);
    return c->is_direction ? height : SUB(SUB(height, l->offset), times(c->side, l->reach));
}

static surd position(const line *l, vector p) {
    return dot(left_of(p), l->normal);
}

static bool find_line(line *l, const scene *s, const contact *b) {
    const contact *a = s->contacts;
    const vector u = b->is_direction ? b->at : minus(b->at, a->at);
    const long rise = b->is_direction ? 0 : b->side - a->side;
    surd length2 = dot(u, u);
    surd run2 = SUB(length2, times(rise * rise, s->r2));
    if (surd_sign(length2) == 0 || surd_sign(run2) < 0) {
        return false;
    }
    if (rise == 0) {
        l->normal = left_of(u);
        l->reach = surd_sqrt(MUL(s->r2, length2));
    } else {
        surd r = surd_sqrt(s->r2);
        l->normal = mixed(times(rise, r), u, surd_sqrt(run2), left_of(u));
        l->reach = MUL(r, length2);
    }
    l->offset = SUB(dot(l->normal, a->at), times(a->side, l->reach));
    if (surd_sign(gap(l, b)) != 0 || surd_sign(position(l, u)) < 0 ||
        surd_sign(SUB(MUL(l->reach, l->reach), MUL(s->r2, dot(l->normal, l->normal)))) != 0) {
        abort();
    }
    return true;
}

int oracle_contact_side(const mpz_srcptr *v) {
    scene s;
    line l;
    return read_scene(&s, v, 3, v[15]) && find_line(&l, &s, &s.contacts[1])
               ? surd_sign(gap(&l, &s.contacts[2]))
               : ORACLE_UNDEFINED;
}

/* After the horizontal line, the angle rises with normal.y / normal.x, which is minus its
 * cotangent. */
int oracle_contacts_around(const mpz_srcptr *v) {
    scene s;
    line l;
    line m;
    if (!read_scene(&s, v, 3, v[15]) || !find_line(&l, &s, &s.contacts[1]) ||
        !find_line(&m, &s, &s.contacts[2])) {
        return ORACLE_UNDEFINED;
    }
    const int first = surd_sign(l.normal.x);
    const int second = surd_sign(m.normal.x);
    if (first == 0 || second == 0) {
        return abs(first) - abs(second);
    }
    return first * second *
           surd_sign(SUB(MUL(l.normal.y, m.normal.x), MUL(m.normal.y, l.normal.x)));
}

int oracle_contact_along(const mpz_srcptr *v) {
    scene s;
    line l;
    return read_scene(&s, v, 2, v[12]) && find_line(&l, &s, &s.contacts[1])
               ? surd_sign(SUB(position(&l, s.contacts[0].at), position(&l, point(v + 10, s.unit))))
               : ORACLE_UNDEFINED;
}

/* Half the chord is the geometric mean of the ways to the two tangents. */
static bool find_end(surd *out, const scene *s, const line *l, const mpz_srcptr *v) {
    const vector p = point(v, s->unit);
    surd half2 = SUB(NULL, MUL(gap(l, &(contact){false, -1, p}), gap(l, &(contact){false, 1, p})));
    if (surd_sign(half2) < 0) {
        return false;
    }
    *out = ADD(position(l, p), MUL(surd_of(v[2]), surd_sqrt(half2)));
    return true;
}

int oracle_contact_chords(const mpz_srcptr *v) {
    scene s;
    line l;
    surd ends[2];
    return read_scene(&s, v, 2, v[16]) && find_line(&l, &s, &s.contacts[1]) &&
                   find_end(&ends[0], &s, &l, v + 10) && find_end(&ends[1], &s, &l, v + 13)
               ? surd_sign(SUB(ends[0], ends[1]))
               : ORACLE_UNDEFINED;
}
