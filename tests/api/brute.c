/* If some line works, it can be shifted and turned until it meets two contacts, or one if it may
 * not turn or can turn for ever. So trying all such lines decides a radius. */
#include "api/brute.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef long double real;

/* Lines through contacts are tested at a radius larger by this fraction, to absorb rounding. */
static const real slack = 1e-10L;

/* The line with unit normal u and offset d meets the contact if u . (x, y) + shift = d. */
typedef struct contact {
    real x, y, shift;
} contact;

typedef struct scene {
    size_t n, contact_count;
    bool square;
    real radius, x[MAX_BRUTE_POINTS], y[MAX_BRUTE_POINTS];
    contact contacts[4 * MAX_BRUTE_POINTS * MAX_BRUTE_POINTS];
} scene;

/* L1 is Linf in the coordinates x + y and x - y. */
static void read_pair(const test_case *c, const mpq_t pair[2], real *x, real *y) {
    const real a = mpq_get_d(pair[0]);
    const real b = mpq_get_d(pair[1]);
    const bool turned = strcmp(c->metric, "l1") == 0;
    *x = turned ? a + b : a;
    *y = turned ? a - b : b;
}

static size_t pierce(real chords[][2], size_t n) {
    real last = -INFINITY;
    for (size_t count = 0;; count++) {
        real next = INFINITY;
        for (size_t i = 0; i < n; i++) {
            if (!(chords[i][0] <= chords[i][1])) {
                return SIZE_MAX;
            }
            next = chords[i][0] > last && chords[i][1] < next ? chords[i][1] : next;
        }
        if (isinf(next)) {
            return count;
        }
        last = next;
    }
}

/* Keeps the t with |start + t * step| <= radius. */
static void clip(real chord[2], real start, real step, real radius) {
    const real a = (-radius - start) / step;
    const real b = (radius - start) / step;
    chord[0] = fmaxl(chord[0], fminl(a, b));
    chord[1] = fminl(chord[1], fmaxl(a, b));
}

static size_t count_on_line(const scene *s, real ux, real uy, const contact *through) {
    const real radius = s->radius * (1 + slack);
    const real offset = ux * through->x + uy * through->y + through->shift;
    const real reach = s->square ? radius * (fabsl(ux) + fabsl(uy)) : radius;
    real chords[MAX_BRUTE_POINTS][2];
    for (size_t i = 0; i < s->n; i++) {
        const real across = ux * s->x[i] + uy * s->y[i] - offset;
        if (fabsl(across) > reach) {
            return SIZE_MAX;
        }
        const real along = ux * s->y[i] - uy * s->x[i];
        const real half = s->square ? 2 * radius : sqrtl(radius * radius - across * across);
        chords[i][0] = along - half;
        chords[i][1] = along + half;
        if (s->square) {
            clip(chords[i], ux * offset - s->x[i], -uy, radius);
            clip(chords[i], uy * offset - s->y[i], ux, radius);
        }
    }
    return pierce(chords, s->n);
}

static void add_contact(scene *s, real x, real y, real shift) {
    s->contacts[s->contact_count++] = (contact){x, y, shift};
}

/* The corners of the overlap of two disks, or the disk's own sides if they are one. */
static void add_contacts(scene *s, size_t i, size_t j) {
    const real r = s->radius;
    const real dx = s->x[j] - s->x[i];
    const real dy = s->y[j] - s->y[i];
    const real x = s->x[i] + dx / 2;
    const real y = s->y[i] + dy / 2;
    const real distance = hypotl(dx, dy);
    for (int side = -1; side <= 1; side += 2) {
        if (s->square && fabsl(dx) <= 2 * r && fabsl(dy) <= 2 * r) {
            add_contact(s, x + side * (r - fabsl(dx) / 2), y + (r - fabsl(dy) / 2), 0);
            add_contact(s, x + side * (r - fabsl(dx) / 2), y - (r - fabsl(dy) / 2), 0);
        } else if (!s->square && distance == 0) {
            add_contact(s, x, y, side * r);
        } else if (!s->square && distance <= 2 * r) {
            const real height = side * sqrtl(r * r - distance * distance / 4) / distance;
            add_contact(s, x - height * dy, y + height * dx, 0);
        }
    }
}

static size_t lesser(size_t a, size_t b) {
    return a < b ? a : b;
}

static size_t count_through_both(const scene *s, const contact *a, const contact *b) {
    const real dx = a->x - b->x;
    const real dy = a->y - b->y;
    const real distance = sqrtl(dx * dx + dy * dy);
    if (distance == 0 || fabsl(b->shift - a->shift) > distance) {
        return SIZE_MAX;
    }
    const real cosine = (b->shift - a->shift) / distance;
    const real sine = sqrtl(1 - cosine * cosine);
    return count_on_line(s, (cosine * dx - sine * dy) / distance,
                         (cosine * dy + sine * dx) / distance, a);
}

size_t brute_count(const test_case *c, double radius) {
    scene s = {.n = c->n, .square = strcmp(c->metric, "l2") != 0, .radius = radius};
    for (size_t i = 0; i < c->n; i++) {
        read_pair(c, c->points[i], &s.x[i], &s.y[i]);
        for (size_t j = 0; j <= i; j++) {
            add_contacts(&s, i, j);
        }
    }
    real dx = 0;
    real dy = 0;
    read_pair(c, c->direction, &dx, &dy);
    const real ux = -dy / hypotl(dx, dy);
    const real uy = dx / hypotl(dx, dy);
    if (c->kind == GIVEN_LINE) {
        contact given = {0};
        read_pair(c, c->through, &given.x, &given.y);
        return count_on_line(&s, ux, uy, &given);
    }
    size_t fewest = SIZE_MAX;
    for (size_t a = 0; a < s.contact_count; a++) {
        fewest = lesser(fewest, count_on_line(&s, ux, uy, &s.contacts[a]));
        for (size_t b = 0; b < a && c->kind == FREE_LINE; b++) {
            fewest = lesser(fewest, count_through_both(&s, &s.contacts[a], &s.contacts[b]));
        }
    }
    return fewest;
}

double brute_radius(const test_case *c) {
    double low = 0x1p-16;
    double high = 0x1p16;
    if (brute_count(c, low) <= c->k) {
        return 0;
    }
    while (high > low * (1 + BRUTE_ERROR / 4)) {
        const double middle = sqrt(low * high);
        *(brute_count(c, middle) <= c->k ? &high : &low) = middle;
    }
    return high;
}

/* The p-th power of the length of start + t * step, in radii: convex in t. */
typedef struct approach {
    double p, start[2], step[2];
} approach;

static double power_at(const approach *a, double t) {
    return pow(fabs(a->start[0] + t * a->step[0]), a->p) +
           pow(fabs(a->start[1] + t * a->step[1]), a->p);
}

static double find_end(const approach *a, double inside, double outside) {
    for (int step = 0; step < 40; step++) {
        const double middle = (inside + outside) / 2;
        *(power_at(a, middle) <= 1 ? &inside : &outside) = middle;
    }
    return inside;
}

size_t brute_count_lp(const test_case *c, double radius, const double point[2], double angle) {
    real chords[MAX_BRUTE_POINTS][2];
    for (size_t i = 0; i < c->n; i++) {
        const approach a = {strtod(c->metric + 1, NULL),
                            {(point[0] - mpq_get_d(c->points[i][0])) / radius,
                             (point[1] - mpq_get_d(c->points[i][1])) / radius},
                            {cos(angle), sin(angle)}};
        const double foot = -a.start[0] * a.step[0] - a.start[1] * a.step[1];
        double low = foot - 2;
        double high = foot + 2;
        while (power_at(&a, (low + high) / 2) > 1) {
            const double third = (high - low) / 3;
            if (third < 1e-9) {
                return SIZE_MAX;
            }
            if (power_at(&a, low + third) < power_at(&a, high - third)) {
                high -= third;
            } else {
                low += third;
            }
        }
        chords[i][0] = find_end(&a, (low + high) / 2, foot - 2);
        chords[i][1] = find_end(&a, (low + high) / 2, foot + 2);
    }
    return pierce(chords, c->n);
}
