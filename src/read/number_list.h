/* The exact numbers of one side column. */
#ifndef KCLINE_NUMBER_LIST_H
#define KCLINE_NUMBER_LIST_H

#include "layout.h"

typedef struct number_list {
    block texts;     /* as the library spells numbers, each with a NUL */
    size_t *offsets; /* of each text */
    double *doubles; /* NaN unless the number is known to be this double, as zero always is */
    size_t count, capacity;
} number_list;

typedef struct number_size {
    int sign;
    long order; /* unless the number is zero, its magnitude is at most 10^order */
} number_size;

/* Appends a cell that messages call `what`. False after a complaint. */
bool number_list_add(number_list *list, const layout *plan, size_t line, const char *what,
                     span cell, number_size *size);
/* Appends a number as the library spells it, unless that fails. */
kcl_status number_list_add_text(number_list *list, span text, number_size *size);
/* Appends a finite double. */
number_size number_list_add_double(number_list *list, double value);
void number_list_clear(number_list *list);

static inline const char *number_text(const number_list *list, size_t index) {
    return list->texts.bytes + list->offsets[index];
}

/* The exact sign of number a minus number b. */
int number_list_compare(const number_list *list, size_t a, size_t b);

#endif
