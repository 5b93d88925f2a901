#include "families.h"

/* A variant's name alone stands for that variant of the lattice. */
enum {
    USUAL_SHAPE = SHAPE_LATTICE
};

family_name name_of_family(size_t family) {
    return name_with_variant(whole_shapes[family % LISTED_SHAPES].name,
                             (variant)(family / LISTED_SHAPES));
}

bool find_family(const char *name, size_t *family) {
    family_name names[ALL_FAMILY_COUNT];
    suggestion nearest = {.word = span_of(name)};
    for (*family = 0; *family < ALL_FAMILY_COUNT; ++*family) {
        names[*family] = *family < FAMILY_COUNT ? name_of_family(*family)
                                                : name_of_route_family(*family - FAMILY_COUNT);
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
    return complain("unknown family '%s'; did you mean '%s'? 'kcline generate --list' and "
                    "'kcline generate --list routes' have them all",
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

void place_in_family(double xy[2], const int64_t whole[2], size_t family, uint64_t nudges) {
    apply_variant(xy, whole, whole_shapes[family % LISTED_SHAPES].exponent,
                  (variant)(family / LISTED_SHAPES), nudges);
}

void next_point(family_source *source, double xy[2]) {
    int64_t whole[2];
    /* Nudges have a stream of their own, so a nudged family is its plain one, moved. */
    uint64_t nudges = ~source->shape.constant + (uint64_t)source->shape.index;
    next_whole_point(&source->shape, whole);
    place_in_family(xy, whole, source->family, nudges);
}
