/* Binary searches over the levels at which two interval ends meet, without listing those levels. */
#ifndef KCL_PAPER_LINE_BRACKET_H
#define KCL_PAPER_LINE_BRACKET_H

#include "paper/line/sites.h"

/* Two levels, from the tangent one up, and a test that holds from some level on. A search moves
 * `low` to levels that fail it and `high` to levels that pass, until no meeting is left strictly
 * between them. With the test "at least m meetings are not above it", that selects the m-th. */
typedef struct kcl_bracket {
    mpq_t low, high;
    bool (*holds)(void *data, mpq_srcptr level);
    void *data;
} kcl_bracket;

/* Tests a rational level inside the bracket, and moves one end there unless the context halts. */
bool kcl_bracket_try(kcl_context *context, kcl_bracket *bracket, kcl_real level);

/* Narrows the bracket past all the candidates, which lie inside it, by testing medians: O(log n)
 * tests and linear time. level(order->data, candidate) is a candidate's level. */
void kcl_bracket_narrow(kcl_bracket *bracket, const kcl_order *order, kcl_keyed *candidates,
                        size_t count, kcl_real (*level)(void *data, const kcl_keyed *candidate));

/* L2: the crossings of the hyperbola halves, in O(n log^2 n) time and O(log n) tests. */
void kcl_narrow_hyperbolas(kcl_sites *sites, kcl_bracket *bracket);
/* The same, with only so many rounds of sampling before it turns to splitters. */
void kcl_narrow_hyperbolas_trying(kcl_sites *sites, kcl_bracket *bracket, size_t tries);
/* The number of those crossings strictly inside the bracket. */
uint64_t kcl_count_hyperbolas(kcl_sites *sites, const kcl_bracket *bracket);

/* Box norm: the entries of up to four sorted matrices, with O(log n) selections and tests. */
void kcl_narrow_matrices(kcl_sites *sites, kcl_bracket *bracket);

#endif
