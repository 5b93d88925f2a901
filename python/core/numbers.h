/* Python's numbers in, and rationals out, without rounding. */
#ifndef KCLINE_PYTHON_NUMBERS_H
#define KCLINE_PYTHON_NUMBERS_H

#include "errors.h"

/* Whether `object` is a float, or an int that surely equals one. Neither function raises. */
bool as_double(PyObject *object, double *value);
bool as_int64(PyObject *object, int64_t *value);

/* A str without the blanks at its ends; it lives as long as `object`. NULL if it is no Unicode. */
const char *trimmed_text(PyObject *object, size_t *length);

/* A float, an integer, a str, a Decimal, a Rational, or whatever has as_integer_ratio. */
bool read_number(mpq_ptr value, PyObject *object, subject about);

/* A str, "N" or "N/D". Results travel in base 16, which takes linear time and is exempt from
 * Python's limit on the digits of an int. */
PyObject *rational_text(mpq_srcptr value, int base);
static inline PyObject *hexadecimal(mpq_srcptr value) {
    return rational_text(value, 16);
}
/* A tuple of two such. */
PyObject *hexadecimal_pair(mpq_srcptr x, mpq_srcptr y);

#endif
