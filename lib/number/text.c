#include "number/text.h"

#include <stdlib.h>
#include <string.h>

#include "number/rational.h"

enum {
    LEAST_PLAIN_EXPONENT = -6,
    GREATEST_PLAIN_EXPONENT = 20
};

static void add_bytes(kcl_context *context, kcl_text *text, const char *bytes, size_t length) {
    char *grown = kcl_reserve(context, text->bytes, &text->capacity, text->length + length + 1, 1);
    if (grown) {
        text->bytes = grown;
        memcpy(grown + text->length, bytes, length);
        text->length += length;
        grown[text->length] = '\0';
    }
}

void kcl_text_add(kcl_context *context, kcl_text *text, const char *words) {
    add_bytes(context, text, words, strlen(words));
}

void kcl_text_add_count(kcl_context *context, kcl_text *text, size_t count) {
    char digits[3 * sizeof count];
    size_t first = sizeof digits;
    do {
        digits[--first] = (char)('0' + count % 10);
        count /= 10;
    } while (count > 0);
    add_bytes(context, text, digits + first, sizeof digits - first);
}

static void add_zeros(kcl_context *context, kcl_text *text, size_t count) {
    for (size_t i = 0; i < count; i++) {
        kcl_text_add(context, text, "0");
    }
}

/* The first digit stands for 10^exponent. */
static void add_digits(kcl_context *context, kcl_text *text, const char *digits, long exponent) {
    size_t length = strlen(digits);
    while (digits[length - 1] == '0') {
        length--;
    }
    const bool plain = exponent >= LEAST_PLAIN_EXPONENT &&
                       (exponent <= GREATEST_PLAIN_EXPONENT || (size_t)exponent < length);
    if (plain && exponent < 0) {
        kcl_text_add(context, text, "0.");
        add_zeros(context, text, (size_t)(-exponent - 1));
        add_bytes(context, text, digits, length);
        return;
    }
    const size_t whole = plain ? (size_t)exponent + 1 : 1;
    add_bytes(context, text, digits, whole < length ? whole : length);
    if (whole < length) {
        kcl_text_add(context, text, ".");
        add_bytes(context, text, digits + whole, length - whole);
    } else {
        add_zeros(context, text, whole - length);
    }
    if (!plain) {
        kcl_text_add(context, text, exponent < 0 ? "e-" : "e");
        kcl_text_add_count(context, text, (size_t)labs(exponent));
    }
}

void kcl_text_add_number(kcl_context *context, kcl_text *text, mpq_srcptr value, size_t digits,
                         mpfr_rnd_t rounding) {
    if (mpq_sgn(value) == 0) {
        kcl_text_add(context, text, "0");
        return;
    }
    char *buffer = kcl_allocate(context, digits + 3, 1);
    if (!buffer) {
        return;
    }
    mpq_t whole;
    mpq_init(whole);
    kcl_rational_round(whole, value, digits, rounding);
    mpq_abs(whole, whole);
    const long exponent = kcl_rational_log10(whole);
    kcl_rational_scale10(whole, whole, (long)digits - 1 - exponent);
    kcl_text_add(context, text, mpq_sgn(value) < 0 ? "-" : "");
    add_digits(context, text, mpz_get_str(buffer, 10, mpq_numref(whole)), exponent);
    mpq_clear(whole);
    kcl_release(buffer);
}

static void add_fraction(kcl_context *context, kcl_text *text, mpq_srcptr value) {
    char *buffer = kcl_allocate(
        context, mpz_sizeinbase(mpq_numref(value), 10) + mpz_sizeinbase(mpq_denref(value), 10) + 3,
        1);
    if (buffer) {
        kcl_text_add(context, text, mpq_get_str(buffer, 10, value));
    }
    kcl_release(buffer);
}

void kcl_text_add_exact(kcl_context *context, kcl_text *text, mpq_srcptr value) {
    size_t places = 0;
    if (mpq_sgn(value) == 0 || !kcl_rational_places(value, &places)) {
        add_fraction(context, text, value);
        return;
    }
    mpz_t whole;
    mpz_init(whole);
    mpz_ui_pow_ui(whole, 10, places);
    mpz_divexact(whole, whole, mpq_denref(value));
    mpz_mul(whole, whole, mpq_numref(value));
    mpz_abs(whole, whole);
    char *buffer = kcl_allocate(context, mpz_sizeinbase(whole, 10) + 2, 1);
    if (buffer) {
        mpz_get_str(buffer, 10, whole);
        kcl_text_add(context, text, mpq_sgn(value) < 0 ? "-" : "");
        add_digits(context, text, buffer, (long)strlen(buffer) - 1 - (long)places);
    }
    kcl_release(buffer);
    mpz_clear(whole);
}
