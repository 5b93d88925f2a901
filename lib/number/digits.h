/* Decimal digits as bits. One digit is log2(10) = 3.32192... of them. */
#ifndef KCL_NUMBER_DIGITS_H
#define KCL_NUMBER_DIGITS_H

/* The whole bits in 10/3 a digit, which is slightly too much: 2^-(result + 1) < 10^-digits. */
static inline long kcl_bits_beyond(long digits) {
    return digits * 10 / 3;
}

/* The whole bits in 3.3219 a digit, which is slightly too little: 2^-result >= 10^-digits, for
 * digits that are not negative. */
static inline long kcl_bits_within(long digits) {
    return (long)((long long)digits * 33219 / 10000);
}

#endif
