#include "families.h"

#include <math.h>

enum {
    EXTREME_EXPONENT = 600
};

typedef enum variant {
    PLAIN,
    FAR,
    NUDGED,
    TINY,
    HUGE_SCALE
} variant;

static const struct {
    const char *name, *description;
} variants[VARIANT_COUNT] = {
    [PLAIN] = {"", ""},
    [FAR] = {"far", "moved by 2^32 along both axes"},
    [NUDGED] = {"nudged", "each nonzero coordinate moved by one ulp"},
    [TINY] = {"tiny", "times 2^-600, where squares underflow"},
    [HUGE_SCALE] = {"huge", "times 2^600, where squares overflow"},
};

/* A variant's name alone stands for that variant of the lattice. */
enum {
    USUAL_SHAPE = SHAPE_LATTICE
};

family_name name_of_family(size_t family) {
    family_name name;
    (void)snprintf(name.text, sizeof name.text, "%s%s%s", whole_shapes[family % LISTED_SHAPES].name,
                   family < LISTED_SHAPES ? "" : "-", variants[family / LISTED_SHAPES].name);
    return name;
}

bool find_family(const char *name, size_t *family) {
    family_name names[FAMILY_COUNT];
    suggestion nearest = {.word = span_of(name)};
    for (*family = 0; *family < FAMILY_COUNT; ++*family) {
        names[*family] = name_of_family(*family);
        suggestion_consider(&nearest, span_of(names[*family].text));
        if (nearest.distance == 0) {
            return true;
        }
    }
    for (size_t i = FAR; i < VARIANT_COUNT; i++) {
        *family = i * LISTED_SHAPES + USUAL_SHAPE;
        suggestion_consider(&nearest, span_of(variants[i].name));
        if (nearest.distance == 0) {
            return true;
        }
    }
    return complain("unknown family '%s'; did you mean '%s'? 'kcline generate --list' has them all",
                    name, nearest.best.begin);
}

void list_families(FILE *out) {
    for (size_t i = 0; i < LISTED_SHAPES; i++) {
        (void)fprintf(out, "%-18s %s\n", whole_shapes[i].name, whole_shapes[i].description);
    }
    for (size_t i = LISTED_SHAPES; i < FAMILY_COUNT; i++) {
        (void)fprintf(out, "%-18s %s, %s\n", name_of_family(i).text,
                      whole_shapes[i % LISTED_SHAPES].name,
                      variants[i / LISTED_SHAPES].description);
    }
    for (size_t i = FAR; i < VARIANT_COUNT; i++) {
        (void)fprintf(out, "%-18s short for %s\n", variants[i].name,
                      name_of_family(i * LISTED_SHAPES + USUAL_SHAPE).text);
    }
}

family_source start_family(size_t family, uint64_t n, uint64_t seed) {
    return (family_source){family, start_shape((shape_id)(family % LISTED_SHAPES), n, seed)};
}

void next_point(family_source *source, double xy[2]) {
    const whole_shape *shape = &whole_shapes[source->shape.shape];
    variant kind = (variant)(source->family / LISTED_SHAPES);
    int64_t whole[2];
    /* Nudges have a stream of their own, so a nudged family is its plain one, moved. */
    uint64_t nudges = ~source->shape.constant + (uint64_t)source->shape.index;
    next_whole_point(&source->shape, whole);
    int scale = kind == HUGE_SCALE ? EXTREME_EXPONENT : kind == TINY ? -EXTREME_EXPONENT : 0;
    for (size_t axis = 0; axis < 2; axis++) {
        xy[axis] = ldexp((double)whole[axis], shape->exponent + scale);
        if (kind == FAR) {
            xy[axis] += 0x1p32;
        }
        if (kind == NUDGED && whole[axis] != 0) {
            xy[axis] = nextafter(xy[axis], kcl_splitmix(&nudges) & 1 ? INFINITY : -INFINITY);
        }
    }
}
