#include "numbers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_TRAILING_ZEROS = 15,
    MOST_LEADING_ZEROS = 6,
    COUNT_SIZE = 21,
    SHORT_DIGITS = 96
};

void put_text(FILE *out, const char *text) {
    for (; *text; text++) {
        (void)putc_unlocked(*text, out);
    }
}

/* Writes to the end of `digits`, and returns where it begins. */
static const char *count_text(char digits[COUNT_SIZE], uint64_t count) {
    char *at = digits + COUNT_SIZE - 1;
    *at = '\0';
    do {
        *--at = (char)('0' + count % 10);
        count /= 10;
    } while (count > 0);
    return at;
}

void put_count(FILE *out, uint64_t count) {
    char digits[COUNT_SIZE];
    put_text(out, count_text(digits, count));
}

static void put_zeros(FILE *out, long count) {
    for (; count > 0; count--) {
        (void)putc_unlocked('0', out);
    }
}

static void put_bytes(FILE *out, const char *bytes, long count) {
    for (long i = 0; i < count; i++) {
        (void)putc_unlocked(bytes[i], out);
    }
}

/* So many digits times 10^exponent. They end in no zero, unless that is the only one. */
static void put_scaled_digits(FILE *out, const char *digits, long length, long exponent) {
    long whole = length + exponent;
    bool plain = exponent <= MOST_TRAILING_ZEROS && whole > -MOST_LEADING_ZEROS;
    long point = plain ? whole : 1;
    if (point <= 0) {
        put_text(out, "0.");
        put_zeros(out, -point);
    } else if (point < length) {
        put_bytes(out, digits, point);
        (void)putc_unlocked('.', out);
        digits += point;
        length -= point;
    }
    put_bytes(out, digits, length);
    if (plain) {
        put_zeros(out, exponent);
    } else {
        (void)fprintf(out, "e%ld", whole - 1);
    }
}

/* size * 10^exponent, for a size other than zero. */
static void put_short_decimal(FILE *out, bool negative, uint64_t size, long exponent) {
    for (; size % 10 == 0; size /= 10) {
        exponent++;
    }
    if (negative) {
        (void)putc_unlocked('-', out);
    }
    char digits[COUNT_SIZE];
    const char *first = count_text(digits, size);
    put_scaled_digits(out, first, digits + COUNT_SIZE - 1 - first, exponent);
}

/* Most numbers are decimals whose digits fit a word, and need nothing of GMP. */
static bool put_if_short(FILE *out, mpq_srcptr value) {
    if (mpz_size(mpq_numref(value)) != 1 || mpz_size(mpq_denref(value)) != 1) {
        return false;
    }
    uint64_t size = mpz_getlimbn(mpq_numref(value), 0), below = mpz_getlimbn(mpq_denref(value), 0);
    long exponent = 0;
    for (; below > 1; exponent--) {
        const unsigned factor = (below % 2 == 0 ? 2U : 1U) * (below % 5 == 0 ? 5U : 1U);
        if (factor == 1 || size > UINT64_MAX / 5) {
            return false;
        }
        below = factor == 10 ? below / 10 : factor == 5 ? below / 5 : below / 2;
        size *= factor == 10 ? 1 : factor == 5 ? 2 : 5;
    }
    put_short_decimal(out, mpq_sgn(value) < 0, size, exponent);
    return true;
}

static void put_decimal(FILE *out, mpz_srcptr mantissa, long exponent) {
    char small[SHORT_DIGITS];
    size_t size = mpz_sizeinbase(mantissa, 10) + 2;
    char *text = size <= sizeof small ? small : allocate(size, 1);
    mpz_get_str(text, 10, mantissa);
    for (char *last = text + strlen(text) - 1; last > text && *last == '0'; exponent++) {
        *last-- = '\0';
    }
    if (*text == '-') {
        (void)putc_unlocked('-', out);
    }
    const char *digits = text + (*text == '-');
    put_scaled_digits(out, digits, (long)strlen(digits), exponent);
    if (text != small) {
        free(text);
    }
}

/* Divides the fives out of `odd`, and returns how many there were. */
static mp_bitcnt_t remove_fives(mpz_ptr odd) {
    mp_bitcnt_t count = 0;
    if (mpz_fits_ulong_p(odd)) {
        unsigned long rest = mpz_get_ui(odd);
        for (; rest % 5 == 0; rest /= 5) {
            count++;
        }
        mpz_set_ui(odd, rest);
        return count;
    }
    mpz_t five;
    mpz_init_set_ui(five, 5);
    count = mpz_remove(odd, odd, five);
    mpz_clear(five);
    return count;
}

void put_exact(FILE *out, mpq_srcptr value) {
    if (put_if_short(out, value)) {
        return;
    }
    if (mpz_cmp_ui(mpq_denref(value), 1) == 0) {
        put_decimal(out, mpq_numref(value), 0);
        return;
    }
    mpz_t work;
    mpz_init2(work, 256);
    mp_bitcnt_t twos = mpz_scan1(mpq_denref(value), 0);
    mpz_tdiv_q_2exp(work, mpq_denref(value), twos);
    mp_bitcnt_t fives = remove_fives(work), places = twos > fives ? twos : fives;
    if (mpz_cmp_ui(work, 1) == 0) {
        mpz_ui_pow_ui(work, 5, places - fives);
        mpz_mul(work, work, mpq_numref(value));
        mpz_mul_2exp(work, work, places - twos);
        put_decimal(out, work, -(long)places);
    } else {
        (void)mpq_out_str(out, 10, value);
    }
    mpz_clear(work);
}

char *exact_text(mpq_srcptr value) {
    text_buffer buffer;
    put_exact(text_begin(&buffer), value);
    return text_end(&buffer);
}

void put_pair(FILE *out, mpq_srcptr x, const char *between, mpq_srcptr y) {
    put_exact(out, x);
    put_text(out, between);
    put_exact(out, y);
}

void put_doubles(FILE *out, const double *values, size_t count, const char *between) {
    mpq_t value;
    mpq_init(value);
    for (size_t i = 0; i < count; i++) {
        mpq_set_d(value, values[i]);
        put_text(out, i ? between : "");
        put_exact(out, value);
    }
    mpq_clear(value);
}

void shorten_double(mpq_ptr value) {
    double nearest = mpq_get_d(value);
    if (!isfinite(nearest)) {
        return;
    }
    mpq_t back;
    mpq_init(back);
    mpq_set_d(back, nearest);
    if (mpq_equal(back, value)) {
        double_text digits = shortest_text(nearest);
        (void)kcl_parse_number(value, digits.text, strlen(digits.text));
    }
    mpq_clear(back);
}

void get_short_point(const kcl_points *points, size_t index, mpq_ptr x, mpq_ptr y) {
    (void)kcl_points_get_mpq(points, index, x, y);
    shorten_double(x);
    shorten_double(y);
}

double lp_norm(double x, double y, double p) {
    double larger = fmax(fabs(x), fabs(y)), ratio = fmin(fabs(x), fabs(y)) / larger;
    return isinf(p) || larger == 0 ? larger : larger * pow(1 + pow(ratio, p), 1 / p);
}

void set_power_of_ten(mpq_ptr power, long exponent) {
    mpq_set_ui(power, 1, 1);
    mpz_ui_pow_ui(exponent < 0 ? mpq_denref(power) : mpq_numref(power), 10,
                  (unsigned long)labs(exponent));
}

long decimal_exponent(mpq_srcptr value) {
    /* Each size is right or one too large, so this starts at or above the answer. */
    long exponent = (long)mpz_sizeinbase(mpq_numref(value), 10) -
                    (long)mpz_sizeinbase(mpq_denref(value), 10) + 1;
    mpq_t size, power;
    mpq_inits(size, power, NULL);
    mpq_abs(size, value);
    for (;; exponent--) {
        set_power_of_ten(power, exponent);
        if (mpq_cmp(power, size) <= 0) {
            break;
        }
    }
    mpq_clears(size, power, NULL);
    return exponent;
}

void round_to_step(mpq_ptr value, mpq_srcptr step, rounding way) {
    mpz_ptr top = mpq_numref(value), bottom = mpq_denref(value);
    mpz_mul(top, top, mpq_denref(step));
    mpz_mul(bottom, bottom, mpq_numref(step));
    if (way == ROUND_NEAREST) {
        mpz_mul_2exp(top, top, 1);
        mpz_add(top, top, bottom);
        mpz_mul_2exp(bottom, bottom, 1);
    }
    if (way == ROUND_UP) {
        mpz_cdiv_q(top, top, bottom);
    } else {
        mpz_fdiv_q(top, top, bottom);
    }
    mpz_set_ui(bottom, 1);
    mpq_mul(value, value, step);
}

void round_to_digits(mpq_ptr value, size_t digits, rounding way) {
    if (mpq_sgn(value) == 0) {
        return;
    }
    mpq_t step;
    mpq_init(step);
    set_power_of_ten(step, decimal_exponent(value) + 1 - (long)digits);
    round_to_step(value, step, way);
    mpq_clear(step);
}
