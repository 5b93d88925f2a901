#include "series.h"

#include <math.h>
#include <string.h>

static void chebyshev_values(double t, size_t count, double values[SERIES_NODES]) {
    values[0] = 1;
    values[1] = t;
    for (size_t i = 2; i < count; i++) {
        values[i] = 2 * t * values[i - 1] - values[i - 2];
    }
}

void series_at(const series *fit, const double uv[2], double xy[2]) {
    double across[SERIES_NODES], along[SERIES_NODES], sum[2] = {0, 0};
    chebyshev_values(uv[0], fit->terms, across);
    chebyshev_values(uv[1], fit->terms, along);
    for (size_t i = fit->terms; i-- > 0;) {
        double row[2] = {0, 0};
        for (size_t j = fit->terms - i; j-- > 0;) {
            row[0] += fit->coefficients[i][j][0] * along[j];
            row[1] += fit->coefficients[i][j][1] * along[j];
        }
        sum[0] += row[0] * across[i];
        sum[1] += row[1] * across[i];
    }
    memcpy(xy, sum, sizeof sum);
}

/* cos(pi steps / (2 SERIES_NODES)), with the angle reduced exactly. */
static double cosine(size_t steps) {
    return cos(M_PI * (double)(steps % (4 * (size_t)SERIES_NODES)) / (2 * SERIES_NODES));
}

/* The discrete cosine transform along the first index, which then becomes the second. */
static void transform(series *values) {
    series result = {0};
    for (size_t degree = 0; degree < SERIES_NODES; degree++) {
        for (size_t node = 0; node < SERIES_NODES; node++) {
            double weight = (degree ? 2 : 1) * cosine(degree * (2 * node + 1)) / SERIES_NODES;
            for (size_t i = 0; i < SERIES_NODES; i++) {
                result.coefficients[i][degree][0] += weight * values->coefficients[node][i][0];
                result.coefficients[i][degree][1] += weight * values->coefficients[node][i][1];
            }
        }
    }
    *values = result;
}

bool series_fit(series *fit, smooth_map map, const void *data, double error) {
    for (size_t i = 0; i < SERIES_NODES; i++) {
        for (size_t j = 0; j < SERIES_NODES; j++) {
            map(data, (const double[]){cosine(2 * i + 1), cosine(2 * j + 1)},
                fit->coefficients[i][j]);
        }
    }
    transform(fit);
    transform(fit);
    fit->terms = 2;
    for (size_t i = 0; i < SERIES_NODES; i++) {
        for (size_t j = 0; i + j < SERIES_NODES; j++) {
            const double *term = fit->coefficients[i][j];
            if (i + j >= fit->terms && hypot(term[0], term[1]) > error / 16) {
                fit->terms = i + j + 1;
            }
        }
    }
    for (size_t i = 0; i <= SERIES_NODES; i++) {
        for (size_t j = 0; j <= SERIES_NODES; j++) {
            const double uv[2] = {cosine(2 * i), cosine(2 * j)};
            double exact[2], near[2];
            map(data, uv, exact);
            series_at(fit, uv, near);
            if (!(hypot(near[0] - exact[0], near[1] - exact[1]) <= error)) {
                return false;
            }
        }
    }
    return true;
}
