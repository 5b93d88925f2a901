#include "places.h"

#include "../generate/families.h"

#include <string.h>

/* A letter is one place throughout a case:
 *   W E S N   on the sides of a frame around the points, so that WE crosses SN
 *   a b c d   inside the frame
 *   h v       level with a, and straight above it
 *   t         one step from a
 *   x         as far beyond b as a is before it
 *   o         far outside, beyond E
 *   p q r     points of the case
 * Each list goes from easy to hard. Its length is coprime to 5 and 7, the periods of a case's size.
 */
static const char DRAWN[] = "WESNabcdhvtxo", COPIED[] = "pqr";

static const place_shape segments[] = {{"segment across the points", "WE"},
                                       {"segment among the points", "ab"},
                                       {"segment between two points", "pq"},
                                       {"horizontal segment", "ha"},
                                       {"vertical segment", "av"},
                                       {"segment beside the points", "oE"},
                                       {"short segment", "at"},
                                       {"segment of length 0", "aa"},
                                       {"segment of length 0 at a point", "pp"}};

static const place_shape routes[] = {{"route of one edge", "WE"},
                                     {"route with a bend", "WaE"},
                                     {"route around the points", "WSEN"},
                                     {"route of two parts", "Wa bE"},
                                     {"winding route", "WabcdE"},
                                     {"closed route", "WSENW"},
                                     {"route that crosses itself", "WESN"},
                                     {"route of crossing parts", "WE SN"},
                                     {"route of parts that meet", "Wah av Sa"},
                                     {"route through points", "pqr"},
                                     {"route with repeated vertices", "WWaatEE"},
                                     {"retraced route", "WabaE"},
                                     {"route of overlapping parts", "axb ba"},
                                     {"route with a lone vertex", "WS a Eo"},
                                     {"route of lone vertices", "a b p c"},
                                     {"route of one vertex", "a"},
                                     {"route of length 0", "aaa"},
                                     {"tangled route", "WE SNS abcca p d"}};

const place_shape *shape_of_case(constraint kind, size_t index) {
    if (kind == ON_SEGMENT) {
        return &segments[index % LENGTH_OF(segments)];
    }
    return kind == ON_ROUTE ? &routes[index % LENGTH_OF(routes)] : NULL;
}

size_t count_vertices(const place_shape *shape) {
    size_t count = 0;
    for (const char *at = shape->spelling; *at; at++) {
        count += *at != ' ';
    }
    return count;
}

typedef struct frame {
    int64_t low[2], high[2];
} frame;

static frame frame_around(generator points) {
    frame box = {{INT64_MAX, INT64_MAX}, {INT64_MIN, INT64_MIN}};
    while (points.index < points.n) {
        int64_t xy[2];
        next_whole_point(&points, xy);
        for (size_t axis = 0; axis < 2; axis++) {
            box.low[axis] = xy[axis] < box.low[axis] ? xy[axis] : box.low[axis];
            box.high[axis] = xy[axis] > box.high[axis] ? xy[axis] : box.high[axis];
        }
    }
    for (size_t axis = 0; axis < 2; axis++) {
        int64_t margin = 2 + (box.high[axis] - box.low[axis]) / 8;
        box.low[axis] -= margin;
        box.high[axis] += margin;
    }
    return box;
}

static size_t position(const char *letters, char letter) {
    return (size_t)(strchr(letters, letter) - letters);
}

static void draw_whole_places(int64_t places[][2], const frame *box, uint64_t *random) {
    for (size_t i = 0; DRAWN[i]; i++) {
        for (size_t axis = 0; axis < 2; axis++) {
            places[i][axis] = random_between(random, box->low[axis] + 1, box->high[axis] - 1);
        }
    }
    const int64_t *a = places[position(DRAWN, 'a')], *b = places[position(DRAWN, 'b')];
    const struct {
        char letter;
        size_t axis;
        int64_t value;
    } rules[] = {{'W', 0, box->low[0]},
                 {'E', 0, box->high[0]},
                 {'S', 1, box->low[1]},
                 {'N', 1, box->high[1]},
                 {'h', 0, box->high[0]},
                 {'h', 1, a[1]},
                 {'v', 0, a[0]},
                 {'v', 1, box->high[1]},
                 {'t', 0, a[0] + 1},
                 {'t', 1, a[1] - 1},
                 {'x', 0, 2 * b[0] - a[0]},
                 {'x', 1, 2 * b[1] - a[1]},
                 {'o', 0, 3 * box->high[0] - 2 * box->low[0]}};
    for (size_t i = 0; i < LENGTH_OF(rules); i++) {
        places[position(DRAWN, rules[i].letter)][rules[i].axis] = rules[i].value;
    }
}

void choose_places(test_case *question, const place_shape *shape, generator points,
                   uint64_t *random) {
    const frame box = frame_around(points);
    int64_t places[sizeof DRAWN][2];
    draw_whole_places(places, &box, random);
    const uint64_t nudges = kcl_splitmix(random);
    const size_t first_copied = (size_t)random_between(random, 0, (int64_t)question->n - 1);
    size_t vertex = 0;
    for (const char *at = shape->spelling; *at; at++) {
        if (*at == ' ') {
            continue;
        }
        question->starts_part[vertex] = vertex == 0 || at[-1] == ' ';
        double *xy = question->points[vertex++];
        if (strchr(COPIED, *at)) {
            size_t copied = (first_copied + position(COPIED, *at)) % question->n;
            memcpy(xy, question->points[question->vertices + copied], sizeof *question->points);
        } else {
            size_t place = position(DRAWN, *at);
            place_in_family(xy, places[place], question->family, nudges + place);
        }
    }
}
