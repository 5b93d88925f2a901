#include "search/line/marks.h"

#include "cover/whole.h"

static const double low_range = (double)(UINT64_C(1) << KCL_MARK_LOW_BITS);

/* For the point (x, y) / w: it is on the line if on . (x, y, w) is zero, and its mark is then
 * (scale[0] x - scale[1] w) / (scale[2] w), with x the chart's. */
typedef struct marker {
    kcl_marks *marks;
    bool along;
    kcl_whole_reader reader;
    kcl_whole_point point;
    mpz_t on[3], scale[3], mark, rest, divisor;
} marker;

static void set_equation(marker *m, const kcl_chart_line *charted) {
    kcl_line line;
    kcl_whole_line whole;
    kcl_line_init(&line);
    kcl_whole_line_init(&whole);
    kcl_chart_line_leave(&line, charted);
    kcl_whole_line_set(&whole, &line);
    mpz_mul(m->on[0], whole.below, whole.direction[1]);
    mpz_mul(m->on[1], whole.below, whole.direction[0]);
    mpz_neg(m->on[1], m->on[1]);
    mpz_mul(m->on[2], whole.point[1], whole.direction[0]);
    mpz_submul(m->on[2], whole.point[0], whole.direction[1]);
    kcl_whole_line_clear(&whole);
    kcl_line_clear(&line);
}

static bool is_on_line(marker *m) {
    mpz_mul(m->rest, m->on[0], m->point.xy[0]);
    mpz_addmul(m->rest, m->on[1], m->point.xy[1]);
    mpz_addmul(m->rest, m->on[2], m->point.below);
    return mpz_sgn(m->rest) == 0;
}

static void get_abscissa(const marker *m, mpq_ptr x) {
    mpq_set_num(x, m->point.xy[m->along]);
    mpq_set_den(x, m->point.below);
    mpq_canonicalize(x);
}

/* To the greatest that also divides this point's distance from the origin. It is zero at first. */
static void refine_unit(marker *m) {
    kcl_marks *marks = m->marks;
    mpq_t distance;
    mpq_init(distance);
    get_abscissa(m, distance);
    mpq_sub(distance, distance, marks->origin);
    mpz_gcd(mpq_numref(marks->unit), mpq_numref(marks->unit), mpq_numref(distance));
    mpz_lcm(mpq_denref(marks->unit), mpq_denref(marks->unit), mpq_denref(distance));
    mpz_mul(m->scale[0], mpq_denref(marks->origin), mpq_denref(marks->unit));
    mpz_mul(m->scale[1], mpq_numref(marks->origin), mpq_denref(marks->unit));
    mpz_mul(m->scale[2], mpq_denref(marks->origin), mpq_numref(marks->unit));
    mpq_clear(distance);
}

/* False if it is no whole number. */
static bool find_mark(marker *m) {
    mpz_mul(m->mark, m->scale[0], m->point.xy[m->along]);
    mpz_submul(m->mark, m->scale[1], m->point.below);
    mpz_mul(m->divisor, m->scale[2], m->point.below);
    if (mpz_sgn(m->divisor) == 0) {
        return mpz_sgn(m->mark) == 0;
    }
    mpz_tdiv_qr(m->mark, m->rest, m->mark, m->divisor);
    return mpz_sgn(m->rest) == 0;
}

/* False if it is too long. */
static bool store_mark(marker *m, size_t point) {
    const size_t bits = mpz_sizeinbase(m->mark, 2);
    double high = 0;
    if (bits > 2 * (size_t)KCL_MARK_LOW_BITS) {
        return false;
    }
    if (bits > KCL_MARK_LOW_BITS) {
        mpz_tdiv_q_2exp(m->rest, m->mark, KCL_MARK_LOW_BITS);
        mpz_tdiv_r_2exp(m->mark, m->mark, KCL_MARK_LOW_BITS);
        high = mpz_get_d(m->rest) * low_range;
    }
    m->marks->entries[point] = (kcl_entry){high, mpz_get_d(m->mark), (uint32_t)point};
    return true;
}

/* Marks the first *count points. That becomes the number of those marked in a unit since refined.
 */
static bool mark_points(kcl_context *context, marker *m, size_t *count) {
    size_t stale = 0;
    for (size_t point = 0; point < *count; ++point) {
        kcl_whole_read(&m->reader, point, &m->point);
        if (!is_on_line(m) || kcl_halted_at(context, point)) {
            return false;
        }
        if (!find_mark(m)) {
            refine_unit(m);
            find_mark(m);
            stale = point;
        }
        if (!store_mark(m, point)) {
            return false;
        }
    }
    *count = stale;
    return true;
}

static void swap_halves(kcl_marks *marks) {
    for (size_t i = 0; i < marks->count; ++i) {
        const kcl_entry entry = marks->entries[i];
        marks->entries[i] = (kcl_entry){entry.value, entry.key, entry.index};
    }
}

/* The sort is stable, so one by the low halves and one by the high make a whole. */
static bool sort_marks(kcl_context *context, kcl_marks *marks) {
    const kcl_entry *entries = marks->entries;
    size_t rising = 1;
    while (rising < marks->count && entries[rising].key - entries[rising - 1].key >=
                                        entries[rising - 1].value - entries[rising].value) {
        ++rising;
    }
    if (rising == marks->count) {
        return true;
    }
    kcl_entry *spare = kcl_allocate(context, marks->count, sizeof *spare);
    for (size_t half = 0; spare && half < 2; ++half) {
        swap_halves(marks);
        kcl_bucket_sort(marks->entries, spare, marks->count);
    }
    kcl_release(spare);
    return !kcl_failed(context);
}

/* Most sets are not collinear, and show it at once. */
static bool sample_is_on_line(marker *m) {
    enum {
        SAMPLE = 64
    };
    const size_t count = m->marks->count;
    for (size_t point = 0; point < count; point += count / SAMPLE + 1) {
        kcl_whole_read(&m->reader, count - 1 - point, &m->point);
        if (!is_on_line(m)) {
            return false;
        }
    }
    return true;
}

bool kcl_marks_init(kcl_context *context, kcl_marks *marks, const kcl_view *view,
                    const kcl_chart_line *line) {
    *marks = (kcl_marks){.count = view->count};
    mpq_inits(marks->origin, marks->unit, NULL);
    marker m = {.marks = marks, .along = line->chart.swapped};
    kcl_whole_reader_init(&m.reader, view);
    kcl_whole_point_init(&m.point);
    mpz_inits(m.on[0], m.on[1], m.on[2], m.scale[0], m.scale[1], m.scale[2], m.mark, m.rest,
              m.divisor, NULL);
    set_equation(&m, line);
    kcl_whole_read(&m.reader, 0, &m.point);
    get_abscissa(&m, marks->origin);
    refine_unit(&m);
    if (sample_is_on_line(&m)) {
        marks->entries = kcl_allocate(context, view->count, sizeof *marks->entries);
    }
    bool marked = marks->entries != NULL;
    for (size_t left = view->count; marked && left > 0;) {
        marked = mark_points(context, &m, &left);
    }
    mpz_clears(m.on[0], m.on[1], m.on[2], m.scale[0], m.scale[1], m.scale[2], m.mark, m.rest,
               m.divisor, NULL);
    kcl_whole_point_clear(&m.point);
    kcl_whole_reader_clear(&m.reader);
    return marked && sort_marks(context, marks);
}

void kcl_marks_clear(kcl_marks *marks) {
    kcl_release(marks->entries);
    mpq_clears(marks->origin, marks->unit, NULL);
}
