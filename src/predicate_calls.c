#include "predicate.h"

/* Anything but -1 and 1 becomes a value that is no enumerator, and so an undefined answer. */
static kcl_chord_end end_of_double(double value) {
    return (kcl_chord_end)((value == 1) - (value == -1));
}

static kcl_chord_end end_of_rational(mpq_srcptr value) {
    return (kcl_chord_end)((mpq_cmp_si(value, 1, 1) == 0) - (mpq_cmp_si(value, -1, 1) == 0));
}

#define END(value) _Generic((value), double : end_of_double, default : end_of_rational)(value)

/* Likewise, anything but a kind becomes the number after the last. */
static kcl_line_contact contact_of_doubles(const double *v) {
    int kind = KCL_CONTACT_RIGHT;
    while (kind <= KCL_CONTACT_DIRECTION && v[0] != kind) {
        kind++;
    }
    return (kcl_line_contact){(kcl_contact_kind)kind, {v[1], v[2]}, {v[3], v[4]}};
}

static kcl_line_contact_mpq contact_of_rationals(const mpq_srcptr *v) {
    int kind = KCL_CONTACT_RIGHT;
    while (kind <= KCL_CONTACT_DIRECTION && mpq_cmp_si(v[0], kind, 1) != 0) {
        kind++;
    }
    return (kcl_line_contact_mpq){(kcl_contact_kind)kind, {v[1], v[2]}, {v[3], v[4]}};
}

/* Defines the two adapters of kcl_NAME, whose arguments are written in terms of the row v. */
#define ADAPT(name, ...)                                                                           \
    static kcl_sign name##_doubles(const double *v, kcl_stage *stage) {                            \
        return kcl_##name(__VA_ARGS__, stage);                                                     \
    }                                                                                              \
    static kcl_sign name##_rationals(const mpq_srcptr *v, kcl_stage *stage) {                      \
        return kcl_##name##_mpq(__VA_ARGS__, stage);                                               \
    }

/* The same for a function that starts with the contacts c of the row's first 5 * count operands. */
#define ADAPT_CONTACTS(name, count, ...)                                                           \
    static kcl_sign name##_doubles(const double *v, kcl_stage *stage) {                            \
        kcl_line_contact c[count];                                                                 \
        for (size_t i = 0; i < (count); i++) {                                                     \
            c[i] = contact_of_doubles(v + 5 * i);                                                  \
        }                                                                                          \
        return kcl_##name(__VA_ARGS__, stage);                                                     \
    }                                                                                              \
    static kcl_sign name##_rationals(const mpq_srcptr *v, kcl_stage *stage) {                      \
        kcl_line_contact_mpq c[count];                                                             \
        for (size_t i = 0; i < (count); i++) {                                                     \
            c[i] = contact_of_rationals(v + 5 * i);                                                \
        }                                                                                          \
        return kcl_##name##_mpq(__VA_ARGS__, stage);                                               \
    }

/* A predicate with a radius, and its form for the square. */
#define ADAPT_BOTH(name, ...) ADAPT(name, __VA_ARGS__) ADAPT(name##_r2, __VA_ARGS__)

ADAPT(orientation, v, v + 2, v + 4)
ADAPT(in_circle, v, v + 2, v + 4, v + 6)
ADAPT(compare_distances, v, v + 2, v + 4, v + 6)
ADAPT_BOTH(compare_distance_radius, v, v + 2, v[4])
ADAPT_BOTH(disk_line, v, v[2], v + 3, v + 5)
ADAPT_BOTH(compare_chord_ends, v, END(v[2]), v + 3, END(v[5]), v[6], v + 7, v + 9)
ADAPT(compare_bisectors, v, v + 2, v + 4, v + 6, v + 8, v + 10)
ADAPT(compare_hyperbolas, v, v + 2, v + 4, v + 6, v + 8, v + 10)
ADAPT_BOTH(compare_crossings_along, v, v + 2, v + 4, v + 6, v[8], v + 9)
ADAPT_BOTH(compare_crossings_around, v, v + 2, v + 4, v + 6, v[8], v + 9)
ADAPT_BOTH(crossing_side, v, v + 2, v[4], v + 5, v + 7)
ADAPT_CONTACTS(contact_side_r2, 3, c, c + 1, c + 2, v[15])
ADAPT_CONTACTS(compare_contacts_around_r2, 3, c, c + 1, c + 2, v[15])
ADAPT_CONTACTS(contact_along_r2, 2, c, c + 1, v + 10, v[12])
ADAPT_CONTACTS(compare_contact_chords_r2, 2, c, c + 1, v + 10, END(v[12]), v + 13, END(v[15]),
               v[16])

#define CONTACT(name) #name "KIND " #name "PX " #name "PY " #name "QX " #name "QY "
#define CALL(name, operands, meaning)                                                              \
    { #name, operands, meaning, name##_doubles, name##_rationals }

const predicate_call predicate_calls[PREDICATE_TOTAL] = {
    CALL(orientation, "AX AY BX BY CX CY", "1 if A, B, C turn left"),
    CALL(in_circle, "AX AY BX BY CX CY PX PY",
         "1 if P is inside the circle through A, B, C, which turn left"),
    CALL(compare_distances, "AX AY BX BY PX PY QX QY", "the distance AB against PQ"),
    CALL(compare_distance_radius, "AX AY BX BY R", "the distance AB against R"),
    CALL(disk_line, "PX PY R OX OY DX DY", "1 if the disk around P cuts the line, 0 if it touches"),
    CALL(compare_chord_ends, "PX PY PEND QX QY QEND R OX OY DX DY",
         "along the line, an end (-1 first, 1 last) of P's chord against one of Q's"),
    CALL(compare_bisectors, "AX AY BX BY PX PY QX QY OX OY DX DY",
         "along the line, the bisector of A and B against that of P and Q"),
    CALL(compare_hyperbolas, "AX AY BX BY PX PY QX QY OX OY DX DY",
         "the same two points of the line, by their distances from A and from P"),
    CALL(compare_crossings_along, "AX AY BX BY PX PY QX QY R DX DY",
         "along D, the crossing of A and B against that of P and Q"),
    CALL(compare_crossings_around, "AX AY BX BY PX PY QX QY R OX OY",
         "the same two crossings, by their angle around O from the x-axis"),
    CALL(crossing_side, "PX PY QX QY R OX OY DX DY",
         "1 if the crossing of P and Q is to the left of the line"),
    CALL(compare_distance_radius_r2, "AX AY BX BY R2", "as compare_distance_radius"),
    CALL(disk_line_r2, "PX PY R2 OX OY DX DY", "as disk_line"),
    CALL(compare_chord_ends_r2, "PX PY PEND QX QY QEND R2 OX OY DX DY", "as compare_chord_ends"),
    CALL(compare_crossings_along_r2, "AX AY BX BY PX PY QX QY R2 DX DY",
         "as compare_crossings_along"),
    CALL(compare_crossings_around_r2, "AX AY BX BY PX PY QX QY R2 OX OY",
         "as compare_crossings_around"),
    CALL(crossing_side_r2, "PX PY QX QY R2 OX OY DX DY", "as crossing_side"),
    CALL(contact_side_r2, CONTACT(A) CONTACT(B) CONTACT(C) "R2",
         "1 if the line of contacts A and B must move left to have C, 0 if it has it"),
    CALL(compare_contacts_around_r2, CONTACT(A) CONTACT(B) CONTACT(C) "R2",
         "the line of A and B against that of A and C, by their angles in [0, pi)"),
    CALL(contact_along_r2, CONTACT(A) CONTACT(B) "PX PY R2",
         "along the line of A and B, contact A against P"),
    CALL(compare_contact_chords_r2, CONTACT(A) CONTACT(B) "PX PY PEND QX QY QEND R2",
         "as compare_chord_ends, along the line of A and B"),
};

size_t predicate_operand_count(const predicate_call *call) {
    size_t count = 1;
    for (const char *c = call->operands; *c; c++) {
        count += *c == ' ';
    }
    return count;
}
