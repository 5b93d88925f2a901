/* A solver for a given line under L2, written the usual way: plain doubles, bisection on the
 * radius, and a greedy scan. It is here to be tested; doc/validating.md finds its faults.
 *
 * Usage: plain_double -k K --line=X1,Y1,X2,Y2 FILE */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_POINTS = 1000
};

typedef struct point {
    double along, across;
} point;

static int by_position(const void *a, const void *b) {
    double left = ((const point *)a)->along, right = ((const point *)b)->along;
    return (left > right) - (left < right);
}

/* Each point allows an interval of centers; a new disk starts where they stop overlapping. */
static long disks_needed(const point *points, size_t n, double radius) {
    long disks = 0;
    double reach = -INFINITY;
    for (size_t i = 0; i < n; i++) {
        double half = sqrt(radius * radius - points[i].across * points[i].across);
        if (points[i].along - half > reach) {
            disks++;
            reach = INFINITY;
        }
        reach = fmin(reach, points[i].along + half);
    }
    return disks;
}

static double least_radius(point *points, size_t n, long k) {
    qsort(points, n, sizeof *points, by_position);
    double low = 0;
    for (size_t i = 0; i < n; i++) {
        low = fmax(low, fabs(points[i].across));
    }
    if (disks_needed(points, n, low) <= k) {
        return low;
    }
    double high = low + (points[n - 1].along - points[0].along);
    for (int step = 0; step < 200; step++) {
        double middle = (low + high) / 2;
        if (disks_needed(points, n, middle) <= k) {
            high = middle;
        } else {
            low = middle;
        }
    }
    return high;
}

static size_t read_points(FILE *file, const double line[4], point *points) {
    double dx = line[2] - line[0], dy = line[3] - line[1], length = hypot(dx, dy);
    dx /= length;
    dy /= length;
    size_t n = 0;
    for (char row[4096], *rest; n < MOST_POINTS && fgets(row, sizeof row, file); n++) {
        double x = strtod(row, &rest) - line[0], y = strtod(rest, NULL) - line[1];
        points[n] = (point){x * dx + y * dy, y * dx - x * dy};
    }
    return n;
}

int main(int argc, char **argv) {
    if (argc != 5 || strncmp(argv[3], "--line=", strlen("--line=")) != 0) {
        fputs("usage: plain_double -k K --line=X1,Y1,X2,Y2 FILE\n", stderr);
        return 2;
    }
    double line[4];
    char *at = strchr(argv[3], '=');
    for (int i = 0; i < 4; i++) {
        line[i] = *at ? strtod(at + 1, &at) : 0;
    }
    FILE *file = fopen(argv[4], "r");
    if (!file) {
        perror(argv[4]);
        return 2;
    }
    point points[MOST_POINTS];
    size_t n = read_points(file, line, points);
    int more = fgetc(file);
    fclose(file);
    if (n == 0 || more != EOF) {
        fprintf(stderr, "%s: expected 1 to %d points\n", argv[4], MOST_POINTS);
        return 2;
    }
    printf("%.17g\n", least_radius(points, n, strtol(argv[2], NULL, 10)));
    return 0;
}
