#include "problem/problem.h"

#include "base/detour.h"
#include "number/rational.h"

void kcl_line_init(kcl_line *line) {
    mpq_inits(line->point[0], line->point[1], line->direction[0], line->direction[1], NULL);
    mpq_set_ui(line->direction[0], 1, 1);
}

void kcl_line_clear(kcl_line *line) {
    mpq_clears(line->point[0], line->point[1], line->direction[0], line->direction[1], NULL);
}

void kcl_line_set(kcl_line *out, const kcl_line *line) {
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_set(out->point[axis], line->point[axis]);
        mpq_set(out->direction[axis], line->direction[axis]);
    }
}

void kcl_line_through(kcl_line *out, mpq_srcptr x1, mpq_srcptr y1, mpq_srcptr x2, mpq_srcptr y2) {
    mpq_set(out->point[0], x1);
    mpq_set(out->point[1], y1);
    mpq_sub(out->direction[0], x2, x1);
    mpq_sub(out->direction[1], y2, y1);
}

uint64_t kcl_line_bits(const kcl_line *line) {
    uint64_t bits = 0;
    for (size_t axis = 0; axis < 2; axis++) {
        bits = kcl_longer(bits, kcl_rational_bits(line->point[axis]));
        bits = kcl_longer(bits, kcl_rational_bits(line->direction[axis]));
    }
    return bits;
}

void kcl_line_point(mpq_ptr x, mpq_ptr y, const kcl_line *line, mpq_srcptr position) {
    mpq_mul(x, position, line->direction[0]);
    mpq_mul(y, position, line->direction[1]);
    mpq_add(x, x, line->point[0]);
    mpq_add(y, y, line->point[1]);
}

void kcl_tidy_direction(mpq_ptr dx, mpq_ptr dy) {
    mpz_t x, y, divisor;
    mpz_inits(x, y, divisor, NULL);
    mpz_mul(x, mpq_numref(dx), mpq_denref(dy));
    mpz_mul(y, mpq_numref(dy), mpq_denref(dx));
    mpz_gcd(divisor, x, y);
    if (mpz_sgn(divisor) != 0) {
        mpz_divexact(x, x, divisor);
        mpz_divexact(y, y, divisor);
    }
    const size_t shift = mpz_sizeinbase(mpz_cmpabs(x, y) > 0 ? x : y, 2) - 1;
    mpq_set_z(dx, x);
    mpq_set_z(dy, y);
    mpq_div_2exp(dx, dx, shift);
    mpq_div_2exp(dy, dy, shift);
    mpz_clears(x, y, divisor, NULL);
}
