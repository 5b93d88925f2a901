#include "number_list.h"

#include "decimal.h"
#include "rows.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static long order_of(uint64_t magnitude) {
    long order = 0;
    for (uint64_t power = 1; power < magnitude; power *= 10) {
        order++;
    }
    return order;
}

/* magnitude * 10^exponent, if that is quickly seen to be a double; otherwise NaN. */
static double exact_double(uint64_t magnitude, int exponent) {
    const uint64_t limit = UINT64_C(1) << DBL_MANT_DIG;
    double scale = 1;
    for (; exponent < 0 && magnitude != 0 && magnitude % 5 == 0; exponent++) {
        magnitude /= 5;
        scale /= 2;
    }
    for (; exponent > 0 && magnitude <= limit; exponent--) {
        magnitude *= 10;
    }
    return magnitude == 0 || (exponent == 0 && magnitude <= limit) ? (double)magnitude * scale
                                                                   : NAN;
}

/* The cell lies in a block, whose padding the quick parser needs. */
static bool add_short(number_list *list, char mark, span cell, number_size *size) {
    int64_t mantissa = 0;
    int16_t exponent = 0;
    if (scan_decimal(cell.begin, mark, &mantissa, &exponent) != cell.end) {
        return false;
    }
    uint64_t magnitude = (uint64_t)(mantissa < 0 ? -mantissa : mantissa);
    *size = (number_size){(mantissa > 0) - (mantissa < 0), order_of(magnitude) + exponent};
    list->doubles[list->count] = size->sign * exact_double(magnitude, exponent);
    block_append(&list->texts, cell);
    char *end = list->texts.bytes + list->texts.size;
    char *comma = mark == ',' ? memchr(end - span_length(cell), ',', span_length(cell)) : NULL;
    if (comma) {
        *comma = '.';
    }
    return true;
}

/* Returns the error, if any. */
static char *add_spelled(number_list *list, const layout *plan, const char *what, span cell,
                         number_size *size) {
    size_t start = list->texts.size;
    spelling_fault fault = respell(cell, plan->numbers, &list->texts);
    if (fault != SPELLING_FINE) {
        return spelling_error(fault, plan, cell, what);
    }
    mpq_t value;
    mpq_init(value);
    kcl_status status =
        kcl_parse_number(value, list->texts.bytes + start, list->texts.size - start);
    /* Each count of digits is right or one too large. */
    *size = (number_size){mpq_sgn(value), (long)mpz_sizeinbase(mpq_numref(value), 10) -
                                              (long)mpz_sizeinbase(mpq_denref(value), 10) + 2};
    list->doubles[list->count] = size->sign == 0 ? 0 : NAN;
    mpq_clear(value);
    return status == KCL_OK ? NULL
                            : format_text("%s = '%s': %s", what, excerpt_of(cell).text,
                                          kcl_status_message(status));
}

bool number_list_add(number_list *list, const layout *plan, size_t line, const char *what,
                     span cell, number_size *size) {
    static const char nul[] = "";
    if (span_empty(cell)) {
        return complain("%s: line %zu: the %s is missing from column %zu", plan->name, line, what,
                        plan->side.column[plan->side.count - 1] + 1);
    }
    if (list->count == list->capacity) {
        list->capacity = 2 * list->capacity + 1024;
        list->offsets = reallocate(list->offsets, list->capacity, sizeof *list->offsets);
        list->doubles = reallocate(list->doubles, list->capacity, sizeof *list->doubles);
    }
    list->offsets[list->count] = list->texts.size;
    char *error = add_short(list, decimal_mark(plan->numbers), cell, size)
                      ? NULL
                      : add_spelled(list, plan, what, cell, size);
    if (error) {
        complain("%s: line %zu: %s", plan->name, line, error);
        free(error);
        return false;
    }
    block_append(&list->texts, (span){nul, nul + 1});
    list->count++;
    return true;
}

void number_list_clear(number_list *list) {
    free(list->texts.bytes);
    free(list->offsets);
    free(list->doubles);
    *list = (number_list){0};
}

int number_list_compare(const number_list *list, size_t a, size_t b) {
    double x = list->doubles[a], y = list->doubles[b];
    if (!isnan(x) && !isnan(y)) {
        return (x > y) - (x < y);
    }
    mpq_t left, right;
    mpq_inits(left, right, NULL);
    (void)kcl_parse_number(left, number_text(list, a), strlen(number_text(list, a)));
    (void)kcl_parse_number(right, number_text(list, b), strlen(number_text(list, b)));
    int order = mpq_cmp(left, right);
    mpq_clears(left, right, NULL);
    return (order > 0) - (order < 0);
}
