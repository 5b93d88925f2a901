/* Forbidden intervals at radius 5, where circles cross in whole points. */
#include "search/bound/forbidden.h"

#include "search/example.h"

/* The circles around A and B cross at (3, 4) and (3, -4), and those around A and FAR touch. Those
 * around LOW and B cross at (1, 0) and (3, -4); around B and HIGH, at (9, 4) and (10, 3); around B
 * and NEXT, at (10, 3) and (10, -3). */
enum {
    A,
    B,
    FAR,
    LOW,
    HIGH,
    NEXT,
    POINTS
};
static const double xy[2 * POINTS] = {0, 0, 6, 0, 10, 0, -2, -4, 13, 7, 14, 0};

static example e;
static kcl_dual_plane plane;
static kcl_parallels parallels = {.plane = &plane};

static void use_slope(double value) {
    mpq_t slope;
    mpq_init(slope);
    mpq_set_d(slope, value);
    kcl_parallels_reset(&parallels, slope);
    mpq_clear(slope);
}

/* An infinite `expected` stands for no end. */
static bool ends_at(const kcl_forbidden *interval, size_t which, double slope, double expected) {
    if (interval->count[which] == 0 || isinf(expected)) {
        return interval->count[which] == 0 && isinf(expected);
    }
    kcl_slope at = kcl_fixed_slope(example_number(&e, slope));
    kcl_real end =
        kcl_barrier_value(&plane, kcl_forbidden_end(&parallels, interval, which, &at), &at);
    return kcl_real_compare(end, example_number(&e, expected)) == 0;
}

static bool spans(const kcl_forbidden *interval, double slope, double low, double high) {
    return ends_at(interval, KCL_BELOW, slope, low) && ends_at(interval, KCL_ABOVE, slope, high);
}

typedef struct attempt {
    const char *name;
    size_t k, count;
    uint32_t chain[3];
    double slope, intercept;
    double low, high; /* NaN if nothing may be proven */
} attempt;

static const attempt attempts[] = {
    {"above a lens, all higher lines fail", 1, 2, {A, B}, 0, 4.5, 4, INFINITY},
    {"below it, all lower lines", 1, 2, {A, B}, 0, -4.5, -INFINITY, -4},
    {"open disks fail on the line through a corner", 1, 2, {A, B}, 0, 4, 4, INFINITY},
    {"just inside the lens nothing is proven", 1, 2, {A, B}, 0, 4 - 0x1p-50, NAN, NAN},
    {"a corner's ceiling is linear in the slope", 1, 2, {A, B}, 0.5, 3, 2.5, INFINITY},
    /* Past the slope 3/4 the lens bulges above its corner: B's own ceiling is 1.07. */
    {"a corner has no say beyond its tests", 1, 2, {A, B}, 1, 1.0625, NAN, NAN},
    {"open disks that touch fail on every line", 1, 2, {A, FAR}, 0, 0, -INFINITY, INFINITY},
    {"a link out of order proves nothing", 1, 2, {FAR, A}, 0, 0, NAN, NAN},
    {"a link out of order gives way to a missed disk", 1, 2, {FAR, A}, 0, 6, 5, INFINITY},
    {"k points are no chain", 2, 2, {A, FAR}, 0, 0, NAN, NAN},
    {"one point twice is no link", 2, 3, {A, A, FAR}, 0, 0, NAN, NAN},
    {"a line between two lenses has two ends", 2, 3, {LOW, B, HIGH}, 0, 1.5, 0, 3},
    {"the highest ceiling ends an interval", 2, 3, {A, B, NEXT}, 0, 4.5, 4, INFINITY},
    {"and the lowest floor", 2, 3, {A, B, NEXT}, 0, -4.5, -INFINITY, -4},
    {"one link that holds spoils the chain", 2, 3, {LOW, B, HIGH}, 0, 3.5, NAN, NAN},
    {"a chain of one point is its missed disk", 2, 1, {HIGH}, 0, 1, -INFINITY, 2}};

static bool goes_as_expected(attempt a) {
    const kcl_chain chain = {a.count, a.count, a.chain};
    kcl_forbidden interval;
    use_slope(a.slope);
    const bool proven =
        kcl_forbid_by_chain(&parallels, &chain, a.k, example_number(&e, a.intercept), &interval);
    return isnan(a.low) ? !proven : proven && spans(&interval, a.slope, a.low, a.high);
}

int main(void) {
    example_init(&e, xy, POINTS, 1, KCL_FREE_LINE);
    const kcl_disk disk = example_disk(&e, 25);
    kcl_dual_plane_reset(&plane, &e.points.view, (kcl_chart){false, false}, &disk, KCL_OPEN_DISKS);
    for (size_t i = 0; i < sizeof attempts / sizeof *attempts; i++) {
        tap_ok(goes_as_expected(attempts[i]), "%s", attempts[i].name);
    }

    /* At the slope 3/4 a disk reaches 5 * 5/4 up and down, from B's intercept of -4.5. */
    use_slope(0.75);
    kcl_forbidden interval = kcl_forbid_beyond(&parallels, (kcl_link){B, B}, KCL_FLOOR);
    tap_ok(spans(&interval, 0.75, -INFINITY, -10.75), "lines below a disk");
    interval = kcl_forbid_beyond(&parallels, (kcl_link){B, B}, KCL_CEILING);
    tap_ok(spans(&interval, 0.75, 1.75, INFINITY), "lines above a disk");

    use_slope(0);
    const kcl_chain chain = {3, 3, (uint32_t[]){LOW, B, HIGH}};
    tap_ok(kcl_forbid_by_chain(&parallels, &chain, 2, example_number(&e, 1.5), &interval) &&
               spans(&interval, 0.25, -0.25, 0.5),
           "the ends follow the corners (1, 0) and (10, 3) to another slope");

    kcl_parallels_clear(&parallels);
    kcl_dual_plane_clear(&plane);
    tap_ok(example_clear(&e), "no self-check fails");
    return tap_done();
}
