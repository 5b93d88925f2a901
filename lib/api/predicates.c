/* The public predicates: each lays its arguments out in a row for kcl_run_test. */
#include "predicate/doubles.h"
#include "predicate/stages.h"

#define XY(p) (p)[0], (p)[1]

/* The later stages are out of line, so that the filter's path needs no stack frame. */
__attribute__((noinline)) static kcl_sign integer_orientation(const double a[2], const double b[2],
                                                              const double c[2], kcl_stage *stage) {
    return kcl_decided(kcl_integer_orientation(a, b, c), KCL_STAGE_EXACT, stage);
}

__attribute__((noinline)) static kcl_sign general_orientation(const double a[2], const double b[2],
                                                              const double c[2], kcl_stage *stage) {
    const double row[] = {XY(a), XY(b), XY(c)};
    return kcl_run_test(&kcl_test_orientation, &(kcl_arguments){.doubles = row}, stage);
}

kcl_sign kcl_orientation(const double a[2], const double b[2], const double c[2],
                         kcl_stage *stage) {
    if (kcl_in_range(kcl_range_bits(a) | kcl_range_bits(b) | kcl_range_bits(c)) ||
        kcl_in_range(kcl_range_bits_or_zero(a) | kcl_range_bits_or_zero(b) |
                     kcl_range_bits_or_zero(c))) {
        const kcl_filtered sign = kcl_double_orientation(a, b, c);
        return sign != KCL_FILTERED_UNCERTAIN ? kcl_decided(sign, KCL_STAGE_DOUBLE, stage)
                                              : integer_orientation(a, b, c, stage);
    }
    return general_orientation(a, b, c, stage);
}

kcl_sign kcl_orientation_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2], const mpq_srcptr c[2],
                             kcl_stage *stage) {
    const mpq_srcptr row[] = {XY(a), XY(b), XY(c)};
    return kcl_run_test(&kcl_test_orientation, &(kcl_arguments){.rationals = row}, stage);
}

__attribute__((noinline)) static kcl_sign integer_in_circle(const double a[2], const double b[2],
                                                            const double c[2], const double p[2],
                                                            kcl_stage *stage) {
    return kcl_decided(kcl_integer_in_circle(a, b, c, p), KCL_STAGE_EXACT, stage);
}

__attribute__((noinline)) static kcl_sign general_in_circle(const double a[2], const double b[2],
                                                            const double c[2], const double p[2],
                                                            kcl_stage *stage) {
    const double row[] = {XY(a), XY(b), XY(c), XY(p)};
    return kcl_run_test(&kcl_test_in_circle, &(kcl_arguments){.doubles = row}, stage);
}

kcl_sign kcl_in_circle(const double a[2], const double b[2], const double c[2], const double p[2],
                       kcl_stage *stage) {
    if (kcl_in_range(kcl_range_bits(a) | kcl_range_bits(b) | kcl_range_bits(c) |
                     kcl_range_bits(p)) ||
        kcl_in_range(kcl_range_bits_or_zero(a) | kcl_range_bits_or_zero(b) |
                     kcl_range_bits_or_zero(c) | kcl_range_bits_or_zero(p))) {
        const kcl_filtered sign = kcl_double_in_circle(a, b, c, p);
        return sign != KCL_FILTERED_UNCERTAIN ? kcl_decided(sign, KCL_STAGE_DOUBLE, stage)
                                              : integer_in_circle(a, b, c, p, stage);
    }
    return general_in_circle(a, b, c, p, stage);
}

kcl_sign kcl_in_circle_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2], const mpq_srcptr c[2],
                           const mpq_srcptr p[2], kcl_stage *stage) {
    const mpq_srcptr row[] = {XY(a), XY(b), XY(c), XY(p)};
    return kcl_run_test(&kcl_test_in_circle, &(kcl_arguments){.rationals = row}, stage);
}

kcl_sign kcl_compare_distances(const double a[2], const double b[2], const double p[2],
                               const double q[2], kcl_stage *stage) {
    const double row[] = {XY(a), XY(b), XY(p), XY(q)};
    return kcl_run_test(&kcl_test_distances, &(kcl_arguments){.doubles = row}, stage);
}

kcl_sign kcl_compare_distances_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2],
                                   const mpq_srcptr p[2], const mpq_srcptr q[2], kcl_stage *stage) {
    const mpq_srcptr row[] = {XY(a), XY(b), XY(p), XY(q)};
    return kcl_run_test(&kcl_test_distances, &(kcl_arguments){.rationals = row}, stage);
}

kcl_sign kcl_compare_distance_radius(const double a[2], const double b[2], double r,
                                     kcl_stage *stage) {
    const double row[] = {XY(a), XY(b), r};
    return kcl_run_test(&kcl_test_distance_radius, &(kcl_arguments){.doubles = row}, stage);
}

kcl_sign kcl_compare_distance_radius_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2], mpq_srcptr r,
                                         kcl_stage *stage) {
    const mpq_srcptr row[] = {XY(a), XY(b), r};
    return kcl_run_test(&kcl_test_distance_radius, &(kcl_arguments){.rationals = row}, stage);
}

kcl_sign kcl_disk_line(const double p[2], double r, const double o[2], const double d[2],
                       kcl_stage *stage) {
    const double row[] = {XY(p), r, XY(o), XY(d)};
    return kcl_run_test(&kcl_test_disk_line, &(kcl_arguments){.doubles = row}, stage);
}

kcl_sign kcl_disk_line_mpq(const mpq_srcptr p[2], mpq_srcptr r, const mpq_srcptr o[2],
                           const mpq_srcptr d[2], kcl_stage *stage) {
    const mpq_srcptr row[] = {XY(p), r, XY(o), XY(d)};
    return kcl_run_test(&kcl_test_disk_line, &(kcl_arguments){.rationals = row}, stage);
}

kcl_sign kcl_compare_chord_ends(const double p[2], kcl_chord_end p_end, const double q[2],
                                kcl_chord_end q_end, double r, const double o[2], const double d[2],
                                kcl_stage *stage) {
    const double row[] = {XY(p), XY(q), r, XY(o), XY(d)};
    return kcl_run_test(&kcl_test_chord_ends,
                        &(kcl_arguments){.doubles = row, .ends = {p_end, q_end}}, stage);
}

kcl_sign kcl_compare_chord_ends_mpq(const mpq_srcptr p[2], kcl_chord_end p_end,
                                    const mpq_srcptr q[2], kcl_chord_end q_end, mpq_srcptr r,
                                    const mpq_srcptr o[2], const mpq_srcptr d[2],
                                    kcl_stage *stage) {
    const mpq_srcptr row[] = {XY(p), XY(q), r, XY(o), XY(d)};
    return kcl_run_test(&kcl_test_chord_ends,
                        &(kcl_arguments){.rationals = row, .ends = {p_end, q_end}}, stage);
}

kcl_sign kcl_compare_bisectors(const double a[2], const double b[2], const double p[2],
                               const double q[2], const double o[2], const double d[2],
                               kcl_stage *stage) {
    const double row[] = {XY(a), XY(b), XY(p), XY(q), XY(o), XY(d)};
    return kcl_run_test(&kcl_test_bisectors, &(kcl_arguments){.doubles = row}, stage);
}

kcl_sign kcl_compare_bisectors_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2],
                                   const mpq_srcptr p[2], const mpq_srcptr q[2],
                                   const mpq_srcptr o[2], const mpq_srcptr d[2], kcl_stage *stage) {
    const mpq_srcptr row[] = {XY(a), XY(b), XY(p), XY(q), XY(o), XY(d)};
    return kcl_run_test(&kcl_test_bisectors, &(kcl_arguments){.rationals = row}, stage);
}

kcl_sign kcl_compare_hyperbolas(const double a[2], const double b[2], const double p[2],
                                const double q[2], const double o[2], const double d[2],
                                kcl_stage *stage) {
    const double row[] = {XY(a), XY(b), XY(p), XY(q), XY(o), XY(d)};
    return kcl_run_test(&kcl_test_hyperbolas, &(kcl_arguments){.doubles = row}, stage);
}

kcl_sign kcl_compare_hyperbolas_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2],
                                    const mpq_srcptr p[2], const mpq_srcptr q[2],
                                    const mpq_srcptr o[2], const mpq_srcptr d[2],
                                    kcl_stage *stage) {
    const mpq_srcptr row[] = {XY(a), XY(b), XY(p), XY(q), XY(o), XY(d)};
    return kcl_run_test(&kcl_test_hyperbolas, &(kcl_arguments){.rationals = row}, stage);
}

kcl_sign kcl_compare_crossings_along(const double a[2], const double b[2], const double p[2],
                                     const double q[2], double r, const double d[2],
                                     kcl_stage *stage) {
    const double row[] = {XY(a), XY(b), XY(p), XY(q), r, XY(d)};
    return kcl_run_test(&kcl_test_crossings_along, &(kcl_arguments){.doubles = row}, stage);
}

kcl_sign kcl_compare_crossings_along_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2],
                                         const mpq_srcptr p[2], const mpq_srcptr q[2], mpq_srcptr r,
                                         const mpq_srcptr d[2], kcl_stage *stage) {
    const mpq_srcptr row[] = {XY(a), XY(b), XY(p), XY(q), r, XY(d)};
    return kcl_run_test(&kcl_test_crossings_along, &(kcl_arguments){.rationals = row}, stage);
}

kcl_sign kcl_compare_crossings_around(const double a[2], const double b[2], const double p[2],
                                      const double q[2], double r, const double o[2],
                                      kcl_stage *stage) {
    const double row[] = {XY(a), XY(b), XY(p), XY(q), r, XY(o)};
    return kcl_run_test(&kcl_test_crossings_around, &(kcl_arguments){.doubles = row}, stage);
}

kcl_sign kcl_compare_crossings_around_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2],
                                          const mpq_srcptr p[2], const mpq_srcptr q[2],
                                          mpq_srcptr r, const mpq_srcptr o[2], kcl_stage *stage) {
    const mpq_srcptr row[] = {XY(a), XY(b), XY(p), XY(q), r, XY(o)};
    return kcl_run_test(&kcl_test_crossings_around, &(kcl_arguments){.rationals = row}, stage);
}

kcl_sign kcl_crossing_side(const double p[2], const double q[2], double r, const double o[2],
                           const double d[2], kcl_stage *stage) {
    const double row[] = {XY(p), XY(q), r, XY(o), XY(d)};
    return kcl_run_test(&kcl_test_crossing_side, &(kcl_arguments){.doubles = row}, stage);
}

kcl_sign kcl_crossing_side_mpq(const mpq_srcptr p[2], const mpq_srcptr q[2], mpq_srcptr r,
                               const mpq_srcptr o[2], const mpq_srcptr d[2], kcl_stage *stage) {
    const mpq_srcptr row[] = {XY(p), XY(q), r, XY(o), XY(d)};
    return kcl_run_test(&kcl_test_crossing_side, &(kcl_arguments){.rationals = row}, stage);
}
