#include "number_list.h"

#include "coordinates.h"
#include "decimal.h"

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

/* Reads the text that ends the list's. */
static kcl_status parse_last(number_list *list, number_size *size) {
    size_t start = list->offsets[list->count];
    mpq_t value;
    mpq_init(value);
    kcl_status status =
        kcl_parse_number(value, list->texts.bytes + start, list->texts.size - start);
    /* Each count of digits is right or one too large. */
    *size = (number_size){mpq_sgn(value), (long)mpz_sizeinbase(mpq_numref(value), 10) -
                                              (long)mpz_sizeinbase(mpq_denref(value), 10) + 2};
    list->doubles[list->count] = size->sign == 0 ? 0 : NAN;
    mpq_clear(value);
    return status;
}

/* Returns the error, if any. */
static char *add_spelled(number_list *list, const layout *plan, const char *what, span cell,
                         number_size *size) {
    spelling_fault fault = respell(cell, plan->numbers, &list->texts);
    if (fault != SPELLING_FINE) {
        return spelling_error(fault, plan, cell, what);
    }
    kcl_status status = parse_last(list, size);
    return status == KCL_OK ? NULL
                            : format_text("%s = '%s': %s", what, excerpt_of(cell).text,
                                          kcl_status_message(status));
}

static void begin_number(number_list *list) {
    if (list->count == list->capacity) {
        list->capacity = 2 * list->capacity + 1024;
        list->offsets = reallocate(list->offsets, list->capacity, sizeof *list->offsets);
        list->doubles = reallocate(list->doubles, list->capacity, sizeof *list->doubles);
    }
    list->offsets[list->count] = list->texts.size;
}

static void end_number(number_list *list) {
    block_append_byte(&list->texts, '\0');
    list->count++;
}

bool number_list_add(number_list *list, const layout *plan, size_t line, const char *what,
                     span cell, number_size *size) {
    if (span_empty(cell)) {
        return complain("%s: line %zu: the %s is missing from column %zu", plan->name, line, what,
                        plan->side.column[plan->side.count - 1] + 1);
    }
    begin_number(list);
    char *error = add_short(list, decimal_mark(plan->numbers), cell, size)
                      ? NULL
                      : add_spelled(list, plan, what, cell, size);
    if (error) {
        complain("%s: line %zu: %s", plan->name, line, error);
        free(error);
        return false;
    }
    end_number(list);
    return true;
}

kcl_status number_list_add_text(number_list *list, span text, number_size *size) {
    begin_number(list);
    block_append(&list->texts, text);
    kcl_status status = parse_last(list, size);
    if (status == KCL_OK) {
        end_number(list);
    }
    return status;
}

number_size number_list_add_double(number_list *list, double value) {
    char text[sizeof "-0x1.fffffffffffffp-1022"];
    (void)snprintf(text, sizeof text, "%a", value);
    begin_number(list);
    block_append(&list->texts, span_of(text));
    list->doubles[list->count] = value;
    end_number(list);
    /* The value is below 2^power, and 0.30102 < log10(2) < 0.30103. */
    int power = 0;
    (void)frexp(value, &power);
    return (number_size){(value > 0) - (value < 0),
                         power > 0 ? power * 30103L / 100000 + 1 : power * 30102L / 100000};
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
