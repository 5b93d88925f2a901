/* The predicates on contacts, for a row v of arguments, guarded by their preconditions.
 *
 * All is seen from the place of the first contact. A direction is then the contact on the same side
 * that lies that far from the origin, and needs no formulas of its own. */
#include "predicate/preconditions.h"

static bool is_kind(int kind, bool first) {
    return kind >= KCL_CONTACT_RIGHT && kind <= (first ? KCL_CONTACT_POINT : KCL_CONTACT_DIRECTION);
}

static int side_of(const int *kinds, size_t i) {
    const int kind = kinds[kinds[i] == KCL_CONTACT_DIRECTION ? 0 : i];
    return kind == KCL_CONTACT_POINT ? 0 : kind;
}

/* ---- In balls ---- */

typedef struct ball_scene {
    kcl_ball origin[2], r;
    kcl_ball_contact contacts[3];
    kcl_ball directions[3][2]; /* of the lines of the first contact and each other */
} ball_scene;

static bool surely_place(ball_scene *s, const kcl_ball *v, const int *kinds, size_t i,
                         kcl_ball r2) {
    const kcl_ball *p = v + 4 * i;
    kcl_ball place[2] = {p[0], p[1]};
    if (!is_kind(kinds[i], i == 0) ||
        (kinds[i] == KCL_CONTACT_CROSSING && !kcl_surely_cross(place, p, r2))) {
        return false;
    }
    s->contacts[i] = (kcl_ball_contact){{place[0], place[1]}, side_of(kinds, i)};
    if (kinds[i] == KCL_CONTACT_DIRECTION) {
        return kcl_surely_is_direction(p);
    }
    for (size_t axis = 0; axis < 2; axis++) {
        s->origin[axis] = i == 0 ? place[axis] : s->origin[axis];
        s->contacts[i].point[axis] =
            i == 0 ? kcl_ball_exact(0) : kcl_ball_sub(place[axis], s->origin[axis]);
    }
    return true;
}

/* Sets up `count` contacts. The first has a line with each of the next `lines`. */
static bool surely_set(ball_scene *s, const kcl_ball *v, const int *kinds, size_t count,
                       size_t lines, kcl_ball r2) {
    s->r = kcl_ball_sqrt(r2);
    for (size_t i = 0; i < count; i++) {
        if (!surely_place(s, v, kinds, i, r2)) {
            return false;
        }
    }
    for (size_t i = 1; i <= lines; i++) {
        const kcl_ball span2 = kcl_ball_contact_span2(s->contacts, &s->contacts[i], r2);
        if (kcl_ball_sign(span2) != KCL_FILTERED_POSITIVE) {
            return false;
        }
        kcl_ball_contact_direction(s->directions[i], s->contacts, &s->contacts[i], r2, s->r);
    }
    return true;
}

/* ---- Exactly ---- */

typedef struct real_scene {
    kcl_real origin[2], r;
    kcl_real_contact contacts[3];
    kcl_real directions[3][2];
} real_scene;

static bool exactly_place(real_scene *s, const kcl_real *v, const int *kinds, size_t i,
                          kcl_real r2) {
    const kcl_real *p = v + 4 * i;
    kcl_real place[2] = {p[0], p[1]};
    if (!is_kind(kinds[i], i == 0) ||
        (kinds[i] == KCL_CONTACT_CROSSING && !kcl_exactly_cross(place, p, r2))) {
        return false;
    }
    s->contacts[i] = (kcl_real_contact){{place[0], place[1]}, side_of(kinds, i)};
    if (kinds[i] == KCL_CONTACT_DIRECTION) {
        return kcl_exactly_is_direction(p);
    }
    for (size_t axis = 0; axis < 2; axis++) {
        s->origin[axis] = i == 0 ? place[axis] : s->origin[axis];
        s->contacts[i].point[axis] =
            i == 0 ? kcl_real_d(kcl_real_arena(r2), 0) : kcl_sub(place[axis], s->origin[axis]);
    }
    return true;
}

static bool exactly_set(real_scene *s, const kcl_real *v, const int *kinds, size_t count,
                        size_t lines, kcl_real r2) {
    s->r = kcl_sqrt(r2);
    for (size_t i = 0; i < count; i++) {
        if (!exactly_place(s, v, kinds, i, r2)) {
            return false;
        }
    }
    for (size_t i = 1; i <= lines; i++) {
        const kcl_real_contact *other = &s->contacts[i];
        if (!kcl_exactly_is_direction(other->point) ||
            (other->side != s->contacts[0].side &&
             kcl_real_sign(kcl_real_contact_span2(s->contacts, other, r2)) < 0)) {
            return false;
        }
        kcl_real_contact_direction(s->directions[i], s->contacts, other, r2, s->r);
    }
    return true;
}

/* ---- The predicates ---- */

static kcl_filtered filter_side(const kcl_ball *v, const int *choices) {
    ball_scene s;
    return surely_set(&s, v, choices, 3, 1, v[12])
               ? kcl_filter_contact_side(s.contacts, s.contacts + 1, s.contacts + 2, v[12])
               : KCL_FILTERED_UNCERTAIN;
}

static int exact_side(const kcl_real *v, const int *choices) {
    real_scene s;
    return exactly_set(&s, v, choices, 3, 1, v[12])
               ? kcl_sign_contact_side(s.contacts, s.contacts + 1, s.contacts + 2, v[12])
               : KCL_SIGN_UNDEFINED;
}

const kcl_test kcl_test_contact_side = {filter_side, exact_side, .count = 13, .radius = 12};

static kcl_filtered filter_around(const kcl_ball *v, const int *choices) {
    ball_scene s;
    return surely_set(&s, v, choices, 3, 2, v[12])
               ? kcl_filter_around(s.directions[1], s.directions[2], KCL_HALF_TURN)
               : KCL_FILTERED_UNCERTAIN;
}

static int exact_around(const kcl_real *v, const int *choices) {
    real_scene s;
    return exactly_set(&s, v, choices, 3, 2, v[12])
               ? kcl_sign_around(s.directions[1], s.directions[2], KCL_HALF_TURN)
               : KCL_SIGN_UNDEFINED;
}

const kcl_test kcl_test_contacts_around = {filter_around, exact_around, .count = 13, .radius = 12,
                                           .nested = true};

/* A tangent's center is as far along the line as its contact. */
static kcl_filtered filter_along(const kcl_ball *v, const int *choices) {
    ball_scene s;
    return surely_set(&s, v, choices, 2, 1, v[10])
               ? kcl_filter_along(s.origin, v + 8, s.directions[1])
               : KCL_FILTERED_UNCERTAIN;
}

static int exact_along(const kcl_real *v, const int *choices) {
    real_scene s;
    return exactly_set(&s, v, choices, 2, 1, v[10])
               ? kcl_sign_along(s.origin, v + 8, s.directions[1])
               : KCL_SIGN_UNDEFINED;
}

const kcl_test kcl_test_contact_along = {filter_along, exact_along, .count = 11, .radius = 10};

static kcl_filtered filter_chords(const kcl_ball *v, const int *choices) {
    ball_scene s;
    if (!surely_set(&s, v, choices, 2, 1, v[12])) {
        return KCL_FILTERED_UNCERTAIN;
    }
    kcl_ball o[2];
    kcl_ball pair[4];
    kcl_ball_contact_point(o, s.contacts, s.contacts + 1, s.directions[1], v[12], s.r);
    kcl_ball_vector(pair, s.origin, v + 8);
    kcl_ball_vector(pair + 2, s.origin, v + 10);
    return kcl_filter_chords(pair, choices + 2, v[12], o, s.directions[1]);
}

static int exact_chords(const kcl_real *v, const int *choices) {
    real_scene s;
    if (!exactly_set(&s, v, choices, 2, 1, v[12])) {
        return KCL_SIGN_UNDEFINED;
    }
    kcl_real o[2];
    kcl_real pair[4];
    kcl_real_contact_point(o, s.contacts, s.contacts + 1, s.directions[1], v[12], s.r);
    kcl_real_vector(pair, s.origin, v + 8);
    kcl_real_vector(pair + 2, s.origin, v + 10);
    return kcl_sign_chords(pair, choices + 2, v[12], o, s.directions[1]);
}

const kcl_test kcl_test_contact_chords = {filter_chords, exact_chords, .count = 13, .radius = 12,
                                          .nested = true};
