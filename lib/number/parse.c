#include "number/parse.h"

/* Where the parts of an unsigned number with one run of digits lie. */
typedef struct numeral {
    const char *begin, *end; /* the digits, with their point */
    size_t places;           /* digits after the point */
    int exponent;            /* as written */
} numeral;

static char lower_case(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static bool is_digit(char c, int base) {
    return (c >= '0' && c <= '9') || (base == 16 && lower_case(c) >= 'a' && lower_case(c) <= 'f');
}

static const char *skip_digits(const char *text, const char *end, int base) {
    while (text < end && is_digit(*text, base)) {
        text++;
    }
    return text;
}

static const char *read_sign(const char *text, const char *end, bool *negative) {
    *negative = text < end && *text == '-';
    return text < end && (*text == '-' || *text == '+') ? text + 1 : text;
}

static kcl_status read_exponent(int *exponent, const char *text, const char *end) {
    bool negative = false;
    text = read_sign(text, end, &negative);
    if (text == end || skip_digits(text, end, 10) != end) {
        return KCL_ERROR_SYNTAX;
    }
    int value = 0;
    for (; text < end; text++) {
        value = value * 10 + (*text - '0');
        if (value > KCL_MAX_EXPONENT) {
            return KCL_ERROR_NUMBER_LIMIT;
        }
    }
    *exponent = negative ? -value : value;
    return KCL_OK;
}

static kcl_status scan(numeral *out, const char *text, const char *end, int base) {
    const char *point = skip_digits(text, end, base);
    *out = (numeral){.begin = text, .end = point};
    if (point < end && *point == '.') {
        out->end = skip_digits(point + 1, end, base);
        out->places = (size_t)(out->end - point) - 1;
    }
    const size_t digits = (size_t)(point - text) + out->places;
    if (digits == 0 || (out->end < end && lower_case(*out->end) != (base == 10 ? 'e' : 'p'))) {
        return KCL_ERROR_SYNTAX;
    }
    const kcl_status status =
        out->end < end ? read_exponent(&out->exponent, out->end + 1, end) : KCL_OK;
    return status == KCL_OK && digits > KCL_MAX_NUMBER_DIGITS ? KCL_ERROR_NUMBER_LIMIT : status;
}

bool kcl_parse_short(kcl_decimal *decimal, const char *text, size_t length) {
    const char *end = text + length;
    kcl_decimal value = {0};
    numeral parts;
    if (scan(&parts, read_sign(text, end, &value.negative), end, 10) != KCL_OK) {
        return false;
    }
    value.exponent = parts.exponent - (int)parts.places;
    while (parts.begin < parts.end && (*parts.begin == '0' || *parts.begin == '.')) {
        parts.begin++;
    }
    while (parts.begin < parts.end && (parts.end[-1] == '0' || parts.end[-1] == '.')) {
        value.exponent += *--parts.end == '0';
    }
    int digits = 0;
    for (const char *c = parts.begin; c < parts.end; c++) {
        if (*c == '.') {
            continue;
        }
        if (++digits > KCL_DECIMAL_DIGITS) {
            return false;
        }
        const uint32_t low = value.low * 10 + (uint32_t)(*c - '0');
        value.high = value.high * 10 + (low >> KCL_DECIMAL_LOW_BITS);
        value.low = low & KCL_DECIMAL_LOW_MASK;
    }
    *decimal = digits > 0 ? value : (kcl_decimal){0};
    return true;
}

/* For at most KCL_MAX_NUMBER_DIGITS digits; skips a point among them. */
static void read_integer(mpz_ptr out, const char *text, const char *end, int base) {
    char digits[KCL_MAX_NUMBER_DIGITS + 1];
    size_t count = 0;
    for (; text < end; text++) {
        if (*text != '.') {
            digits[count++] = *text;
        }
    }
    digits[count] = '\0';
    mpz_set_str(out, digits, base);
}

static kcl_status read_fraction(mpq_ptr value, const char *text, const char *slash,
                                const char *end) {
    const char *below = slash + 1;
    if (text == slash || below == end || skip_digits(below, end, 10) != end) {
        return KCL_ERROR_SYNTAX;
    }
    if (slash - text > KCL_MAX_NUMBER_DIGITS || end - below > KCL_MAX_NUMBER_DIGITS) {
        return KCL_ERROR_NUMBER_LIMIT;
    }
    while (below < end && *below == '0') {
        below++;
    }
    if (below == end) {
        return KCL_ERROR_ZERO_DENOMINATOR;
    }
    read_integer(mpq_numref(value), text, slash, 10);
    read_integer(mpq_denref(value), below, end, 10);
    mpq_canonicalize(value);
    return KCL_OK;
}

static kcl_status read_positional(mpq_ptr factor, int *exponent, const char *text,
                                  const char *end) {
    const bool hexadecimal = end - text >= 2 && text[0] == '0' && lower_case(text[1]) == 'x';
    const int base = hexadecimal ? 16 : 10;
    numeral parts;
    const kcl_status status = scan(&parts, hexadecimal ? text + 2 : text, end, base);
    if (status != KCL_OK) {
        return status;
    }
    read_integer(mpq_numref(factor), parts.begin, parts.end, base);
    mpz_set_ui(mpq_denref(factor), 1);
    const int power = parts.exponent - (hexadecimal ? 4 : 1) * (int)parts.places;
    if (!hexadecimal) {
        *exponent = power;
    } else if (power >= 0) {
        mpq_mul_2exp(factor, factor, (mp_bitcnt_t)power);
    } else {
        mpq_div_2exp(factor, factor, (mp_bitcnt_t)-power);
    }
    return KCL_OK;
}

static bool is_word(const char *text, const char *end, const char *word) {
    while (text < end && *word != '\0' && lower_case(*text) == *word) {
        text++;
        word++;
    }
    return text == end && *word == '\0';
}

kcl_status kcl_parse_scaled(mpq_ptr factor, int *exponent, const char *text, size_t length) {
    const char *end = text + length;
    bool negative = false;
    text = read_sign(text, end, &negative);
    if (is_word(text, end, "nan") || is_word(text, end, "inf") || is_word(text, end, "infinity")) {
        return KCL_ERROR_NOT_FINITE;
    }
    const char *slash = skip_digits(text, end, 10);
    int power = 0;
    const kcl_status status = slash < end && *slash == '/'
                                  ? read_fraction(factor, text, slash, end)
                                  : read_positional(factor, &power, text, end);
    if (status == KCL_OK) {
        *exponent = power;
        if (negative) {
            mpq_neg(factor, factor);
        }
    }
    return status;
}

void kcl_decimal_mantissa(mpq_ptr out, kcl_decimal decimal) {
    const uint64_t words[2] = {decimal.high << KCL_DECIMAL_LOW_BITS | decimal.low,
                               decimal.high >> (64 - KCL_DECIMAL_LOW_BITS)};
    mpz_import(mpq_numref(out), words[1] != 0 ? 2 : 1, -1, sizeof words[0], 0, 0, words);
    mpz_set_ui(mpq_denref(out), 1);
    if (decimal.negative) {
        mpq_neg(out, out);
    }
}
