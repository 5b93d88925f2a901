/* A center covers a point if it lies in the chord that the point's disk cuts from the line. So take
 * the chords by their last ends, and put a center at that end of each one that is still missed. No
 * end is ever computed: the predicates compare them exactly. */
#include "piercing.h"

#include <stdlib.h>

typedef struct question {
    mpq_srcptr r2;
    const mpq_srcptr *o, *d;
    bool failed;
} question;

typedef struct chord {
    question *asked; /* qsort passes nothing but its items */
    const mpq_srcptr *point;
} chord;

static int compare(const chord *a, kcl_chord_end a_end, const chord *b, kcl_chord_end b_end) {
    question *q = a->asked;
    const kcl_sign sign =
        kcl_compare_chord_ends_r2_mpq(a->point, a_end, b->point, b_end, q->r2, q->o, q->d, NULL);
    q->failed = q->failed || sign == KCL_SIGN_NO_MEMORY;
    return q->failed ? 0 : sign;
}

static int by_last_end(const void *a, const void *b) {
    return compare(a, KCL_CHORD_LAST, b, KCL_CHORD_LAST);
}

static size_t pierce(chord *chords, size_t count) {
    qsort(chords, count, sizeof *chords, by_last_end);
    size_t centers = 0;
    const chord *last = NULL;
    for (size_t i = 0; i < count; i++) {
        if (!last || compare(&chords[i], KCL_CHORD_FIRST, last, KCL_CHORD_LAST) > 0) {
            last = &chords[i];
            centers++;
        }
    }
    return centers;
}

bool fewest_disks(size_t *disks, const mpq_srcptr *xy, size_t count, mpq_srcptr r2,
                  const mpq_srcptr o[2], const mpq_srcptr d[2]) {
    chord *chords = calloc(count + 1, sizeof *chords);
    if (!chords) {
        return false;
    }
    question asked = {r2, o, d, false};
    bool reached = true;
    for (size_t i = 0; i < count && reached; i++) {
        chords[i] = (chord){&asked, xy + 2 * i};
        const kcl_sign sign = kcl_disk_line_r2_mpq(chords[i].point, r2, o, d, NULL);
        reached = sign == KCL_SIGN_POSITIVE || sign == KCL_SIGN_ZERO;
        asked.failed = sign == KCL_SIGN_NO_MEMORY;
    }
    *disks = reached ? pierce(chords, count) : 0;
    free(chords);
    return !asked.failed;
}
