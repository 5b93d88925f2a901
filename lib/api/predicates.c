/* The public predicates: each lays its arguments out in a row for kcl_run_test. */
#include "predicate/doubles.h"
#include "predicate/stages.h"

#define XY(p) (p)[0], (p)[1]
/* A contact that is no crossing may have anything in q. */
#define CONTACT(c) XY((c)->p), XY((c)->kind == KCL_CONTACT_CROSSING ? (c)->q : (c)->p)

#define DOUBLES(...) .doubles = ((const double[]){__VA_ARGS__})
#define RATIONALS(...) .rationals = ((const mpq_srcptr[]){__VA_ARGS__})
#define RUN(test, ...) kcl_run_test(&kcl_test_##test, &(kcl_arguments){__VA_ARGS__}, stage)

/* The later stages are out of line, so that the filter's path needs no stack frame. */
__attribute__((noinline)) static kcl_sign integer_orientation(const double a[2], const double b[2],
                                                              const double c[2], kcl_stage *stage) {
    return kcl_decided(kcl_integer_orientation(a, b, c), KCL_STAGE_EXACT, stage);
}

__attribute__((noinline)) static kcl_sign general_orientation(const double a[2], const double b[2],
                                                              const double c[2], kcl_stage *stage) {
    return RUN(orientation, DOUBLES(XY(a), XY(b), XY(c)));
}

static inline kcl_sign ordinary_orientation(const double a[2], const double b[2], const double c[2],
                                            kcl_stage *stage) {
    const kcl_filtered sign = kcl_double_orientation(a, b, c);
    return sign != KCL_FILTERED_UNCERTAIN ? kcl_decided(sign, KCL_STAGE_DOUBLE, stage)
                                          : integer_orientation(a, b, c, stage);
}

__attribute__((noinline)) static kcl_sign unusual_orientation(const double a[2], const double b[2],
                                                              const double c[2], kcl_stage *stage) {
    return kcl_in_range(kcl_range_bits_or_zero(a) | kcl_range_bits_or_zero(b) |
                        kcl_range_bits_or_zero(c))
               ? ordinary_orientation(a, b, c, stage)
               : general_orientation(a, b, c, stage);
}

__attribute__((noinline)) static kcl_sign slanted_orientation(const double a[2], const double b[2],
                                                              const double c[2], kcl_stage *stage) {
    return kcl_in_range(kcl_range_bits(a) | kcl_range_bits(b) | kcl_range_bits(c))
               ? ordinary_orientation(a, b, c, stage)
               : unusual_orientation(a, b, c, stage);
}

kcl_sign kcl_orientation(const double a[2], const double b[2], const double c[2],
                         kcl_stage *stage) {
    return kcl_level_along(a, b, c, c, 1) || kcl_level_along(a, b, c, c, 0)
               ? kcl_decided(0, KCL_STAGE_EXACT, stage)
               : slanted_orientation(a, b, c, stage);
}

kcl_sign kcl_orientation_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2], const mpq_srcptr c[2],
                             kcl_stage *stage) {
    return RUN(orientation, RATIONALS(XY(a), XY(b), XY(c)));
}

__attribute__((noinline)) static kcl_sign integer_in_circle(const double a[2], const double b[2],
                                                            const double c[2], const double p[2],
                                                            kcl_stage *stage) {
    return kcl_decided(kcl_integer_in_circle(a, b, c, p), KCL_STAGE_EXACT, stage);
}

__attribute__((noinline)) static kcl_sign general_in_circle(const double a[2], const double b[2],
                                                            const double c[2], const double p[2],
                                                            kcl_stage *stage) {
    return RUN(in_circle, DOUBLES(XY(a), XY(b), XY(c), XY(p)));
}

static inline kcl_sign ordinary_in_circle(const double a[2], const double b[2], const double c[2],
                                          const double p[2], kcl_stage *stage) {
    const kcl_filtered sign = kcl_double_in_circle(a, b, c, p);
    return sign != KCL_FILTERED_UNCERTAIN ? kcl_decided(sign, KCL_STAGE_DOUBLE, stage)
                                          : integer_in_circle(a, b, c, p, stage);
}

__attribute__((noinline)) static kcl_sign unusual_in_circle(const double a[2], const double b[2],
                                                            const double c[2], const double p[2],
                                                            kcl_stage *stage) {
    return kcl_in_range(kcl_range_bits_or_zero(a) | kcl_range_bits_or_zero(b) |
                        kcl_range_bits_or_zero(c) | kcl_range_bits_or_zero(p))
               ? ordinary_in_circle(a, b, c, p, stage)
               : general_in_circle(a, b, c, p, stage);
}

__attribute__((noinline)) static kcl_sign slanted_in_circle(const double a[2], const double b[2],
                                                            const double c[2], const double p[2],
                                                            kcl_stage *stage) {
    return kcl_in_range(kcl_range_bits(a) | kcl_range_bits(b) | kcl_range_bits(c) |
                        kcl_range_bits(p))
               ? ordinary_in_circle(a, b, c, p, stage)
               : unusual_in_circle(a, b, c, p, stage);
}

kcl_sign kcl_in_circle(const double a[2], const double b[2], const double c[2], const double p[2],
                       kcl_stage *stage) {
    return kcl_level_along(a, b, c, p, 1) || kcl_level_along(a, b, c, p, 0)
               ? kcl_decided(0, KCL_STAGE_EXACT, stage)
               : slanted_in_circle(a, b, c, p, stage);
}

kcl_sign kcl_in_circle_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2], const mpq_srcptr c[2],
                           const mpq_srcptr p[2], kcl_stage *stage) {
    return RUN(in_circle, RATIONALS(XY(a), XY(b), XY(c), XY(p)));
}

kcl_sign kcl_compare_distances(const double a[2], const double b[2], const double p[2],
                               const double q[2], kcl_stage *stage) {
    return RUN(distances, DOUBLES(XY(a), XY(b), XY(p), XY(q)));
}

kcl_sign kcl_compare_distances_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2],
                                   const mpq_srcptr p[2], const mpq_srcptr q[2], kcl_stage *stage) {
    return RUN(distances, RATIONALS(XY(a), XY(b), XY(p), XY(q)));
}

kcl_sign kcl_compare_distance_radius(const double a[2], const double b[2], double r,
                                     kcl_stage *stage) {
    return RUN(distance_radius, DOUBLES(XY(a), XY(b), r));
}

kcl_sign kcl_compare_distance_radius_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2], mpq_srcptr r,
                                         kcl_stage *stage) {
    return RUN(distance_radius, RATIONALS(XY(a), XY(b), r));
}

kcl_sign kcl_disk_line(const double p[2], double r, const double o[2], const double d[2],
                       kcl_stage *stage) {
    return RUN(disk_line, DOUBLES(XY(p), r, XY(o), XY(d)));
}

kcl_sign kcl_disk_line_mpq(const mpq_srcptr p[2], mpq_srcptr r, const mpq_srcptr o[2],
                           const mpq_srcptr d[2], kcl_stage *stage) {
    return RUN(disk_line, RATIONALS(XY(p), r, XY(o), XY(d)));
}

kcl_sign kcl_compare_chord_ends(const double p[2], kcl_chord_end p_end, const double q[2],
                                kcl_chord_end q_end, double r, const double o[2], const double d[2],
                                kcl_stage *stage) {
    return RUN(chord_ends, DOUBLES(XY(p), XY(q), r, XY(o), XY(d)), .choices = {p_end, q_end});
}

kcl_sign kcl_compare_chord_ends_mpq(const mpq_srcptr p[2], kcl_chord_end p_end,
                                    const mpq_srcptr q[2], kcl_chord_end q_end, mpq_srcptr r,
                                    const mpq_srcptr o[2], const mpq_srcptr d[2],
                                    kcl_stage *stage) {
    return RUN(chord_ends, RATIONALS(XY(p), XY(q), r, XY(o), XY(d)), .choices = {p_end, q_end});
}

kcl_sign kcl_compare_bisectors(const double a[2], const double b[2], const double p[2],
                               const double q[2], const double o[2], const double d[2],
                               kcl_stage *stage) {
    return RUN(bisectors, DOUBLES(XY(a), XY(b), XY(p), XY(q), XY(o), XY(d)));
}

kcl_sign kcl_compare_bisectors_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2],
                                   const mpq_srcptr p[2], const mpq_srcptr q[2],
                                   const mpq_srcptr o[2], const mpq_srcptr d[2], kcl_stage *stage) {
    return RUN(bisectors, RATIONALS(XY(a), XY(b), XY(p), XY(q), XY(o), XY(d)));
}

kcl_sign kcl_compare_hyperbolas(const double a[2], const double b[2], const double p[2],
                                const double q[2], const double o[2], const double d[2],
                                kcl_stage *stage) {
    return RUN(hyperbolas, DOUBLES(XY(a), XY(b), XY(p), XY(q), XY(o), XY(d)));
}

kcl_sign kcl_compare_hyperbolas_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2],
                                    const mpq_srcptr p[2], const mpq_srcptr q[2],
                                    const mpq_srcptr o[2], const mpq_srcptr d[2],
                                    kcl_stage *stage) {
    return RUN(hyperbolas, RATIONALS(XY(a), XY(b), XY(p), XY(q), XY(o), XY(d)));
}

kcl_sign kcl_compare_crossings_along(const double a[2], const double b[2], const double p[2],
                                     const double q[2], double r, const double d[2],
                                     kcl_stage *stage) {
    return RUN(crossings_along, DOUBLES(XY(a), XY(b), XY(p), XY(q), r, XY(d)));
}

kcl_sign kcl_compare_crossings_along_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2],
                                         const mpq_srcptr p[2], const mpq_srcptr q[2], mpq_srcptr r,
                                         const mpq_srcptr d[2], kcl_stage *stage) {
    return RUN(crossings_along, RATIONALS(XY(a), XY(b), XY(p), XY(q), r, XY(d)));
}

kcl_sign kcl_compare_crossings_around(const double a[2], const double b[2], const double p[2],
                                      const double q[2], double r, const double o[2],
                                      kcl_stage *stage) {
    return RUN(crossings_around, DOUBLES(XY(a), XY(b), XY(p), XY(q), r, XY(o)));
}

kcl_sign kcl_compare_crossings_around_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2],
                                          const mpq_srcptr p[2], const mpq_srcptr q[2],
                                          mpq_srcptr r, const mpq_srcptr o[2], kcl_stage *stage) {
    return RUN(crossings_around, RATIONALS(XY(a), XY(b), XY(p), XY(q), r, XY(o)));
}

kcl_sign kcl_crossing_side(const double p[2], const double q[2], double r, const double o[2],
                           const double d[2], kcl_stage *stage) {
    return RUN(crossing_side, DOUBLES(XY(p), XY(q), r, XY(o), XY(d)));
}

kcl_sign kcl_crossing_side_mpq(const mpq_srcptr p[2], const mpq_srcptr q[2], mpq_srcptr r,
                               const mpq_srcptr o[2], const mpq_srcptr d[2], kcl_stage *stage) {
    return RUN(crossing_side, RATIONALS(XY(p), XY(q), r, XY(o), XY(d)));
}

/* ---- The same, with r^2 ---- */

kcl_sign kcl_compare_distance_radius_r2(const double a[2], const double b[2], double r2,
                                        kcl_stage *stage) {
    return RUN(distance_radius, DOUBLES(XY(a), XY(b), r2), .squared = true);
}

kcl_sign kcl_compare_distance_radius_r2_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2],
                                            mpq_srcptr r2, kcl_stage *stage) {
    return RUN(distance_radius, RATIONALS(XY(a), XY(b), r2), .squared = true);
}

kcl_sign kcl_disk_line_r2(const double p[2], double r2, const double o[2], const double d[2],
                          kcl_stage *stage) {
    return RUN(disk_line, DOUBLES(XY(p), r2, XY(o), XY(d)), .squared = true);
}

kcl_sign kcl_disk_line_r2_mpq(const mpq_srcptr p[2], mpq_srcptr r2, const mpq_srcptr o[2],
                              const mpq_srcptr d[2], kcl_stage *stage) {
    return RUN(disk_line, RATIONALS(XY(p), r2, XY(o), XY(d)), .squared = true);
}

kcl_sign kcl_compare_chord_ends_r2(const double p[2], kcl_chord_end p_end, const double q[2],
                                   kcl_chord_end q_end, double r2, const double o[2],
                                   const double d[2], kcl_stage *stage) {
    return RUN(chord_ends, DOUBLES(XY(p), XY(q), r2, XY(o), XY(d)), .choices = {p_end, q_end},
               .squared = true);
}

kcl_sign kcl_compare_chord_ends_r2_mpq(const mpq_srcptr p[2], kcl_chord_end p_end,
                                       const mpq_srcptr q[2], kcl_chord_end q_end, mpq_srcptr r2,
                                       const mpq_srcptr o[2], const mpq_srcptr d[2],
                                       kcl_stage *stage) {
    return RUN(chord_ends, RATIONALS(XY(p), XY(q), r2, XY(o), XY(d)), .choices = {p_end, q_end},
               .squared = true);
}

kcl_sign kcl_compare_crossings_along_r2(const double a[2], const double b[2], const double p[2],
                                        const double q[2], double r2, const double d[2],
                                        kcl_stage *stage) {
    return RUN(crossings_along, DOUBLES(XY(a), XY(b), XY(p), XY(q), r2, XY(d)), .squared = true);
}

kcl_sign kcl_compare_crossings_along_r2_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2],
                                            const mpq_srcptr p[2], const mpq_srcptr q[2],
                                            mpq_srcptr r2, const mpq_srcptr d[2],
                                            kcl_stage *stage) {
    return RUN(crossings_along, RATIONALS(XY(a), XY(b), XY(p), XY(q), r2, XY(d)), .squared = true);
}

kcl_sign kcl_compare_crossings_around_r2(const double a[2], const double b[2], const double p[2],
                                         const double q[2], double r2, const double o[2],
                                         kcl_stage *stage) {
    return RUN(crossings_around, DOUBLES(XY(a), XY(b), XY(p), XY(q), r2, XY(o)), .squared = true);
}

kcl_sign kcl_compare_crossings_around_r2_mpq(const mpq_srcptr a[2], const mpq_srcptr b[2],
                                             const mpq_srcptr p[2], const mpq_srcptr q[2],
                                             mpq_srcptr r2, const mpq_srcptr o[2],
                                             kcl_stage *stage) {
    return RUN(crossings_around, RATIONALS(XY(a), XY(b), XY(p), XY(q), r2, XY(o)), .squared = true);
}

kcl_sign kcl_crossing_side_r2(const double p[2], const double q[2], double r2, const double o[2],
                              const double d[2], kcl_stage *stage) {
    return RUN(crossing_side, DOUBLES(XY(p), XY(q), r2, XY(o), XY(d)), .squared = true);
}

kcl_sign kcl_crossing_side_r2_mpq(const mpq_srcptr p[2], const mpq_srcptr q[2], mpq_srcptr r2,
                                  const mpq_srcptr o[2], const mpq_srcptr d[2], kcl_stage *stage) {
    return RUN(crossing_side, RATIONALS(XY(p), XY(q), r2, XY(o), XY(d)), .squared = true);
}

/* ---- Contacts ---- */

kcl_sign kcl_contact_side_r2(const kcl_line_contact *a, const kcl_line_contact *b,
                             const kcl_line_contact *c, double r2, kcl_stage *stage) {
    return RUN(contact_side, DOUBLES(CONTACT(a), CONTACT(b), CONTACT(c), r2), .squared = true,
               .choices = {a->kind, b->kind, c->kind});
}

kcl_sign kcl_contact_side_r2_mpq(const kcl_line_contact_mpq *a, const kcl_line_contact_mpq *b,
                                 const kcl_line_contact_mpq *c, mpq_srcptr r2, kcl_stage *stage) {
    return RUN(contact_side, RATIONALS(CONTACT(a), CONTACT(b), CONTACT(c), r2), .squared = true,
               .choices = {a->kind, b->kind, c->kind});
}

kcl_sign kcl_compare_contacts_around_r2(const kcl_line_contact *a, const kcl_line_contact *b,
                                        const kcl_line_contact *c, double r2, kcl_stage *stage) {
    return RUN(contacts_around, DOUBLES(CONTACT(a), CONTACT(b), CONTACT(c), r2), .squared = true,
               .choices = {a->kind, b->kind, c->kind});
}

kcl_sign kcl_compare_contacts_around_r2_mpq(const kcl_line_contact_mpq *a,
                                            const kcl_line_contact_mpq *b,
                                            const kcl_line_contact_mpq *c, mpq_srcptr r2,
                                            kcl_stage *stage) {
    return RUN(contacts_around, RATIONALS(CONTACT(a), CONTACT(b), CONTACT(c), r2), .squared = true,
               .choices = {a->kind, b->kind, c->kind});
}

kcl_sign kcl_contact_along_r2(const kcl_line_contact *a, const kcl_line_contact *b,
                              const double p[2], double r2, kcl_stage *stage) {
    return RUN(contact_along, DOUBLES(CONTACT(a), CONTACT(b), XY(p), r2), .squared = true,
               .choices = {a->kind, b->kind});
}

kcl_sign kcl_contact_along_r2_mpq(const kcl_line_contact_mpq *a, const kcl_line_contact_mpq *b,
                                  const mpq_srcptr p[2], mpq_srcptr r2, kcl_stage *stage) {
    return RUN(contact_along, RATIONALS(CONTACT(a), CONTACT(b), XY(p), r2), .squared = true,
               .choices = {a->kind, b->kind});
}

kcl_sign kcl_compare_contact_chords_r2(const kcl_line_contact *a, const kcl_line_contact *b,
                                       const double p[2], kcl_chord_end p_end, const double q[2],
                                       kcl_chord_end q_end, double r2, kcl_stage *stage) {
    return RUN(contact_chords, DOUBLES(CONTACT(a), CONTACT(b), XY(p), XY(q), r2), .squared = true,
               .choices = {a->kind, b->kind, p_end, q_end});
}

kcl_sign kcl_compare_contact_chords_r2_mpq(const kcl_line_contact_mpq *a,
                                           const kcl_line_contact_mpq *b, const mpq_srcptr p[2],
                                           kcl_chord_end p_end, const mpq_srcptr q[2],
                                           kcl_chord_end q_end, mpq_srcptr r2, kcl_stage *stage) {
    return RUN(contact_chords, RATIONALS(CONTACT(a), CONTACT(b), XY(p), XY(q), r2), .squared = true,
               .choices = {a->kind, b->kind, p_end, q_end});
}
