/* The ways to make a plain shape harder: scaled by a power of two, moved or nudged. */
#ifndef KCLINE_VARIANTS_H
#define KCLINE_VARIANTS_H

#include <stdint.h>

typedef enum variant {
    PLAIN,
    FAR,
    NUDGED,
    TINY,
    HUGE_SCALE
} variant;

enum {
    VARIANT_COUNT = HUGE_SCALE + 1
};

typedef struct variant_words {
    const char *name, *description;
} variant_words;

extern const variant_words variants[VARIANT_COUNT];

typedef struct family_name {
    char text[32];
} family_name;

family_name name_with_variant(const char *shape, variant kind);
/* The plain point is `whole` times 2^exponent. `nudges` seeds the directions of a nudge. */
void apply_variant(double xy[2], const int64_t whole[2], int exponent, variant kind,
                   uint64_t nudges);

#endif
