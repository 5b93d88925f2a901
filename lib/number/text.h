/* Text that results own, built without regard to the locale. */
#ifndef KCL_NUMBER_TEXT_H
#define KCL_NUMBER_TEXT_H

#include "base/context.h"

/* {0} is empty, with no `bytes`; otherwise they end in a NUL. Release them with kcl_release. */
typedef struct kcl_text {
    char *bytes;
    size_t length, capacity;
} kcl_text;

void kcl_text_add(kcl_context *context, kcl_text *text, const char *words);
void kcl_text_add_count(kcl_context *context, kcl_text *text, size_t count);
/* Rounded as by kcl_rational_round, with no trailing zeros, and an exponent only where plain digits
 * would be long. */
void kcl_text_add_number(kcl_context *context, kcl_text *text, mpq_srcptr value, size_t digits,
                         mpfr_rnd_t rounding);
/* A decimal in that form where one is exact, and otherwise a fraction. */
void kcl_text_add_exact(kcl_context *context, kcl_text *text, mpq_srcptr value);

#endif
