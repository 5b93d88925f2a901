/* Seeded families of points. They are drawn in integers and scaled by powers of two, so they are
 * exact in doubles and the same on every platform. */
#ifndef KCLINE_FAMILIES_H
#define KCLINE_FAMILIES_H

#include "../support/support.h"

#include <stdint.h>

enum {
    SHAPE_COUNT = 10,
    VARIANT_COUNT = 5,
    FAMILY_COUNT = SHAPE_COUNT * VARIANT_COUNT
};

/* Families are numbered from easy to hard; the first SHAPE_COUNT are the plain shapes. */
typedef struct family_name {
    char text[32];
} family_name;

family_name name_of_family(size_t family);
/* False after a complaint. */
bool find_family(const char *name, size_t *family);
void list_families(FILE *out);

uint64_t random_next(uint64_t *state);
/* From `low` to `high` inclusive. */
int64_t random_between(uint64_t *state, int64_t low, int64_t high);

typedef struct generator {
    size_t family;
    int64_t n, index;
    uint64_t random, constant; /* the second is the same for every point */
} generator;

generator start_family(size_t family, uint64_t n, uint64_t seed);
void next_point(generator *source, double xy[2]);

#endif
