#include "baseline.h"

#include <math.h>

enum {
    SHORT_RUN = 16
};

static void insertion_sort(point *points, size_t count) {
    for (size_t i = 1; i < count; i++) {
        const point moving = points[i];
        size_t place = i;
        for (; place > 0 && points[place - 1].x > moving.x; place--) {
            points[place] = points[place - 1];
        }
        points[place] = moving;
    }
}

/* Hoare's partition around the median of three; returns the size of the lower part. */
static size_t partition(point *points, size_t count) {
    const double a = points[0].x;
    const double b = points[count / 2].x;
    const double pivot = fmax(fmin(a, b), fmin(fmax(a, b), points[count - 1].x));
    size_t low = 0;
    size_t high = count - 1;
    for (;; low++, high--) {
        while (points[low].x < pivot) {
            low++;
        }
        while (points[high].x > pivot) {
            high--;
        }
        if (low >= high) {
            return low;
        }
        const point held = points[low];
        points[low] = points[high];
        points[high] = held;
    }
}

static void sort_by_x(point *points, size_t count) {
    while (count > SHORT_RUN) {
        const size_t lower = partition(points, count);
        sort_by_x(points, lower);
        points += lower;
        count -= lower;
    }
    insertion_sort(points, count);
}

static bool suffices(const point *points, size_t count, size_t k, double radius) {
    const double squared = radius * radius;
    double center = -INFINITY;
    size_t used = 0;
    for (size_t i = 0; i < count; i++) {
        const double reach = sqrt(squared - points[i].y * points[i].y);
        const double right = points[i].x + reach;
        if (points[i].x - reach > center) {
            if (++used > k) {
                return false;
            }
            center = right;
        } else if (right < center) {
            center = right;
        }
    }
    return true;
}

double baseline_radius(point *points, size_t count, size_t k) {
    sort_by_x(points, count);
    double low = 0;
    for (size_t i = 0; i < count; i++) {
        low = fabs(points[i].y) > low ? fabs(points[i].y) : low;
    }
    double high = low + (points[count - 1].x - points[0].x) / (double)k;
    while (high - low > 1e-15 * high && high > 1e-300) {
        const double middle = (low + high) / 2;
        if (suffices(points, count, k, middle)) {
            high = middle;
        } else {
            low = middle;
        }
    }
    return high;
}
