/* Our header comes first, and hides nothing that GMP and MPFR declare only after standard ones. */
#include <kcline/kcline.h>

#include <string.h>

#include "tap.h"

static bool print_lists(FILE *file, const char *format, ...) {
    va_list for_gmp;
    va_list for_mpfr;
    va_start(for_gmp, format);
    va_copy(for_mpfr, for_gmp);
    const bool printed =
        gmp_vfprintf(file, format, for_gmp) > 0 && mpfr_vfprintf(file, format, for_mpfr) > 0;
    va_end(for_mpfr);
    va_end(for_gmp);
    return printed;
}

int main(void) {
    /* Naming a function, unlike calling it, is an error unless it is declared. */
    int (*const print)(FILE *, const char *, ...) = mpfr_fprintf;
    size_t (*const put)(FILE *, int, mpq_srcptr) = mpq_out_str;
    intmax_t (*const widen)(mpfr_srcptr, mpfr_rnd_t) = mpfr_get_sj;
    int (*const format)(char *, size_t, const char *, va_list) = mpfr_vsnprintf;
    (void)format;

    mpq_t third;
    mpfr_t seven;
    mpq_init(third);
    mpq_set_ui(third, 1, 3);
    mpfr_init_set_ui(seven, 7, MPFR_RNDN);
    char text[32] = "";
    FILE *file = fmemopen(text, sizeof text, "w");
    const bool printed = file && print(file, "%.1Rf ", seven) > 0 && put(file, 10, third) > 0 &&
                         print_lists(file, " %Qd", third);
    tap_ok(file && fclose(file) == 0 && printed && strcmp(text, "7.0 1/3 1/3 1/3") == 0,
           "the functions on FILE and va_list are there");
    tap_ok(widen(seven, MPFR_RNDN) == 7, "so are those on intmax_t");
    mpfr_clear(seven);
    mpq_clear(third);
    return tap_done();
}
