#include "predicate/preconditions.h"

/* The larger coordinate comes first, so that no later stage runs for the other's sake. */
bool kcl_exactly_is_direction(const kcl_real d[2]) {
    const size_t larger = fabs(kcl_real_ball(d[1]).value) > fabs(kcl_real_ball(d[0]).value);
    return kcl_real_sign(d[larger]) != 0 || kcl_real_sign(d[1 - larger]) != 0;
}

bool kcl_surely_cross(kcl_ball out[2], const kcl_ball pair[4], kcl_ball r2) {
    kcl_ball step[2];
    kcl_ball_vector(step, pair, pair + 2);
    if (!kcl_surely_is_direction(step) ||
        kcl_filter_distance_radius(pair, pair + 2, kcl_ball_scale(r2, 4)) !=
            KCL_FILTERED_NEGATIVE) {
        return false;
    }
    kcl_ball_crossing(out, pair, pair + 2, r2);
    return true;
}

bool kcl_exactly_cross(kcl_real out[2], const kcl_real pair[4], kcl_real r2) {
    kcl_real step[2];
    kcl_real_vector(step, pair, pair + 2);
    if (!kcl_exactly_is_direction(step) ||
        kcl_sign_distance_radius(pair, pair + 2, kcl_scale(r2, 4)) > 0) {
        return false;
    }
    kcl_real_crossing(out, pair, pair + 2, r2);
    return true;
}

static bool are_ends(const int ends[2]) {
    return (ends[0] == KCL_CHORD_FIRST || ends[0] == KCL_CHORD_LAST) &&
           (ends[1] == KCL_CHORD_FIRST || ends[1] == KCL_CHORD_LAST);
}

kcl_filtered kcl_filter_chords(const kcl_ball pair[4], const int ends[2], kcl_ball r2,
                               const kcl_ball o[2], const kcl_ball d[2]) {
    return are_ends(ends) && kcl_filter_disk_line(pair, r2, o, d) == KCL_FILTERED_POSITIVE &&
                   kcl_filter_disk_line(pair + 2, r2, o, d) == KCL_FILTERED_POSITIVE
               ? kcl_filter_chord_ends(pair, ends[0], pair + 2, ends[1], r2, o, d)
               : KCL_FILTERED_UNCERTAIN;
}

int kcl_sign_chords(const kcl_real pair[4], const int ends[2], kcl_real r2, const kcl_real o[2],
                    const kcl_real d[2]) {
    kcl_real chords[2][2];
    return are_ends(ends) && kcl_sign_disk_line(pair, r2, o, d, chords[0]) >= 0 &&
                   kcl_sign_disk_line(pair + 2, r2, o, d, chords[1]) >= 0
               ? kcl_real_compare(chords[0][ends[0] > 0], chords[1][ends[1] > 0])
               : KCL_SIGN_UNDEFINED;
}
