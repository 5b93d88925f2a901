/* A program for `kcline conform` to test: an exact solver under L2 for a given line, a segment, or
 * one disk on a route, which shares no code with the library, and one fault to plant in it.
 *
 * Usage: planted FAULT -k K --line=X1,Y1,X2,Y2 FILE
 *        planted FAULT -k K --segment=X1,Y1,X2,Y2 FILE
 *        planted FAULT -k 1 --route WKT FILE */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <gmp.h>
#include <mpfr.h>

enum {
    MOST = 64
};

static const char *fault;
static size_t n;
static double points[MOST][2];
static mpq_t along[MOST], across[MOST]; /* both times the length of the line's direction */
static mpq_t cost[MOST][MOST];          /* the squared radius for points i to j in one disk */

static bool planted(const char *name) {
    return strcmp(fault, name) == 0;
}

/* Sets out = a * b + sign * c * d. */
static void two_products(mpq_ptr out, mpq_srcptr a, mpq_srcptr b, int sign, mpq_srcptr c,
                         mpq_srcptr d) {
    mpq_t second;
    mpq_init(second);
    mpq_mul(second, c, d);
    mpq_mul(out, a, b);
    (sign > 0 ? mpq_add : mpq_sub)(out, out, second);
    mpq_clear(second);
}

static bool read_points(const char *path) {
    FILE *file = fopen(path, "r");
    for (char row[4096]; file && n < MOST && fgets(row, sizeof row, file); n++) {
        char *at = row;
        points[n][0] = strtod(at, &at);
        points[n][1] = strtod(at, &at);
        mpq_inits(along[n], across[n], NULL);
        for (size_t i = 0; i <= n; i++) {
            mpq_init(cost[i][n]);
        }
    }
    return file && fclose(file) == 0;
}

/* `line` is a point and a direction. */
static void project_and_sort(mpq_t line[4]) {
    mpq_t xy[2];
    mpq_inits(xy[0], xy[1], NULL);
    for (size_t j = 0; j < n; j++) {
        for (size_t axis = 0; axis < 2; axis++) {
            mpq_set_d(xy[axis], points[j][axis]);
            mpq_sub(xy[axis], xy[axis], line[axis]);
        }
        two_products(along[j], xy[0], line[2], 1, xy[1], line[3]);
        two_products(across[j], xy[1], line[2], -1, xy[0], line[3]);
        for (size_t i = j; i > 0 && mpq_cmp(along[i - 1], along[i]) > 0; i--) {
            mpq_swap(along[i - 1], along[i]);
            mpq_swap(across[i - 1], across[i]);
        }
    }
    mpq_clears(xy[0], xy[1], NULL);
}

static void raise_to(mpq_ptr value, mpq_srcptr least) {
    if (mpq_cmp(value, least) < 0) {
        mpq_set(value, least);
    }
}

/* How far point i lies beyond the segment from 0 to `end`, with either sign. */
static void set_overhang(mpq_ptr overhang, size_t i, mpq_srcptr end) {
    mpq_sub(overhang, along[i], end);
    if (mpq_sgn(along[i]) < 0) {
        mpq_set(overhang, along[i]);
    } else if (mpq_sgn(overhang) < 0) {
        mpq_set_ui(overhang, 0, 1);
    }
}

/* By Helly's theorem a run of points needs the radius of its worst pair, where a segment counts as
 * one more interval. `end` is NULL for a whole line. */
static void fill_costs(mpq_srcptr length_squared, mpq_srcptr end) {
    mpq_t gap, foot;
    mpq_inits(gap, foot, NULL);
    for (size_t j = 0; j < n; j++) {
        for (size_t i = j + 1; i-- > 0;) {
            mpq_sub(gap, along[j], along[i]);
            mpq_set_ui(foot, 0, 1);
            if (mpq_sgn(gap) > 0) { /* the bisector meets the line at `foot` from point i */
                two_products(foot, across[j], across[j], -1, across[i], across[i]);
                mpq_div(foot, foot, gap);
                mpq_add(foot, foot, gap);
                mpq_div_2exp(foot, foot, 1);
            }
            if (mpq_sgn(foot) < 0 || mpq_cmp(foot, gap) > 0) {
                mpq_set_ui(foot, 0, 1);
            }
            if (i == j && end) {
                set_overhang(foot, i, end);
            }
            two_products(cost[i][j], foot, foot, 1, across[i], across[i]);
            mpq_div(cost[i][j], cost[i][j], length_squared);
            if (i < j) {
                raise_to(cost[i][j], cost[i + 1][j]);
                raise_to(cost[i][j], cost[i][j - 1]);
            }
        }
    }
    mpq_clears(gap, foot, NULL);
}

static bool fits(mpq_srcptr needed, mpq_srcptr squared) {
    int order = mpq_cmp(needed, squared);
    if (planted("tolerance") && order > 0) {
        return mpq_get_d(needed) <= mpq_get_d(squared) + 1e-9;
    }
    return planted("open") ? order < 0 : order <= 0;
}

static bool suffices(size_t k, mpq_srcptr squared) {
    for (size_t first = 0, j = 0; j < n; j++) {
        if (fits(cost[first][j], squared)) {
            continue;
        }
        first = j;
        if (--k == 0 || !fits(cost[j][j], squared)) {
            return false;
        }
    }
    return true;
}

static mpq_srcptr least_candidate(size_t k) {
    mpq_srcptr best = cost[0][n - 1];
    for (size_t j = 0; j < n; j++) {
        for (size_t i = 0; i <= j; i++) {
            if (mpq_cmp(cost[i][j], best) < 0 && suffices(k, cost[i][j])) {
                best = cost[i][j];
            }
        }
    }
    return best;
}

static mpq_srcptr worst_run(const size_t *starts, size_t k) {
    mpq_srcptr worst = cost[0][0];
    for (size_t i = 0; i < k; i++) {
        if (starts[i] < starts[i + 1] && mpq_cmp(cost[starts[i]][starts[i + 1] - 1], worst) > 0) {
            worst = cost[starts[i]][starts[i + 1] - 1];
        }
    }
    return worst;
}

/* Starts from equal runs, and moves one border at a time while that helps. */
static mpq_srcptr local_optimum(size_t k) {
    size_t starts[MOST + 1];
    k = k < n ? k : n;
    for (size_t i = 0; i <= k; i++) {
        starts[i] = i * n / k;
    }
    for (size_t i = 1; i < k; i++) {
        mpq_srcptr before = worst_run(starts, k);
        size_t kept = starts[i];
        for (starts[i] = starts[i - 1]; starts[i] <= starts[i + 1]; starts[i]++) {
            if (mpq_cmp(worst_run(starts, k), before) < 0) {
                break;
            }
        }
        if (starts[i] > starts[i + 1]) {
            starts[i] = kept;
        } else {
            i = 0;
        }
    }
    return worst_run(starts, k);
}

/* A scan that waits for the position to advance never ends on a repeated point. */
static void scan_for_ever_on_repeats(void) {
    for (volatile size_t i = 1; i < n;) {
        i += !mpq_equal(along[i], along[i - 1]) || !mpq_equal(across[i], across[i - 1]);
    }
}

/* For the line through two points, or the segment between them. */
static void measure(const double ends[4], bool is_segment) {
    mpq_t line[4], length_squared, end;
    mpq_inits(line[0], line[1], line[2], line[3], length_squared, end, NULL);
    for (size_t i = 0; i < 4; i++) {
        mpq_set_d(line[i], ends[i]);
    }
    mpq_sub(line[2], line[2], line[0]);
    mpq_sub(line[3], line[3], line[1]);
    if (planted("vertical") && mpq_sgn(line[2]) == 0) { /* as if the slope were a large number */
        mpq_div_2exp(line[2], line[3], 20);
    }
    two_products(end, line[2], line[2], 1, line[3], line[3]);
    if (mpq_sgn(end) == 0) {
        mpq_set_ui(line[2], 1, 1);
        is_segment = is_segment && !planted("point");
    }
    project_and_sort(line);
    two_products(length_squared, line[2], line[2], 1, line[3], line[3]);
    fill_costs(length_squared, is_segment && !planted("ends") ? end : NULL);
    mpq_clears(line[0], line[1], line[2], line[3], length_squared, end, NULL);
}

static void solve_on_line(mpq_ptr squared, char *option, size_t k) {
    double ends[4];
    char *at = strchr(option, '=');
    for (size_t i = 0; i < 4; i++) {
        ends[i] = strtod(at + 1, &at);
    }
    measure(ends, strncmp(option, "--segment", strlen("--segment")) == 0);
    if (planted("hang")) {
        scan_for_ever_on_repeats();
    }
    mpq_set(squared, planted("local") ? local_optimum(k) : least_candidate(k));
}

/* One disk takes the best edge. A part's first vertex counts as an edge of length 0. */
static bool solve_on_route(mpq_ptr squared, const char *path) {
    FILE *file = fopen(path, "r");
    double edge[4] = {0};
    size_t edges = 0;
    for (char row[1 << 14]; file && fgets(row, sizeof row, file);) {
        for (char *at = strchr(row, '('); at && *at != ')'; edges++) {
            bool starts_part = *at == '(' && (edges == 0 || !planted("joined"));
            edge[2] = strtod(at + 1, &at);
            edge[3] = strtod(at, &at);
            if (starts_part || planted("vertices")) {
                memcpy(edge, edge + 2, 2 * sizeof *edge);
            }
            measure(edge, true);
            if (edges == 0 || mpq_cmp(cost[0][n - 1], squared) < 0) {
                mpq_set(squared, cost[0][n - 1]);
            }
            memcpy(edge, edge + 2, 2 * sizeof *edge);
        }
        if (planted("first-part")) {
            break;
        }
    }
    return file && fclose(file) == 0;
}

int main(int argc, char **argv) {
    bool on_route = argc == 7 && strcmp(argv[3], "1") == 0 && strcmp(argv[4], "--route") == 0;
    if (!(on_route || (argc == 6 && strchr(argv[4], '='))) || !read_points(argv[argc - 1]) ||
        n == 0) {
        return 2;
    }
    fault = argv[1];
    mpq_t squared;
    mpq_init(squared);
    bool solved = !on_route || solve_on_route(squared, argv[5]);
    if (!on_route) {
        solve_on_line(squared, argv[4], strtoul(argv[3], NULL, 10));
    }
    mpfr_t radius;
    mpfr_init2(radius, 100);
    mpfr_set_q(radius, squared, MPFR_RNDN);
    mpfr_sqrt(radius, radius, MPFR_RNDN);
    mpfr_printf("%.25Rg\n", radius);
    mpfr_clear(radius);
    mpq_clear(squared);
    return solved ? 0 : 2;
}
