/* Implicit matrices whose rows and columns rise: entry (a, b) is terms[0][a] + terms[1][b]. */
#ifndef KCL_PAPER_STRUCTURES_SORTED_MATRIX_H
#define KCL_PAPER_STRUCTURES_SORTED_MATRIX_H

#include "sort/order.h"

typedef struct kcl_matrix {
    kcl_order order; /* of entries */
    size_t sizes[2];
    const kcl_ball *terms[2];
} kcl_matrix;

static inline kcl_keyed kcl_matrix_entry(const kcl_matrix *matrix, size_t row, size_t column) {
    return (kcl_keyed){kcl_ball_add(matrix->terms[0][row], matrix->terms[1][column]), (uint32_t)row,
                       (uint32_t)column};
}

/* Frederickson and Johnson's selection: an entry of this rank (from 0), in time linear in the
 * longer side. Void when the context halts. */
kcl_keyed kcl_matrix_select(const kcl_matrix *matrix, uint64_t rank);

/* Writes for each row the number of its entries below `bound`, or also equal to it, and returns
 * their sum. The order must know the bound, which need not be an entry. Linear time. */
uint64_t kcl_matrix_staircase(const kcl_matrix *matrix, const kcl_keyed *bound, bool or_equal,
                              uint32_t *steps);

#endif
