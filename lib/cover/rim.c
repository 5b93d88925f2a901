#include "cover/rim.h"

#include "number/rational.h"

void kcl_rim_init(kcl_rim *rim, const kcl_section *section, const kcl_answer *answer) {
    *rim = (kcl_rim){.section = section, .answer = answer};
}

static void prepare(kcl_rim *rim) {
    const kcl_disk *disk = &rim->section->disk;
    kcl_whole_reader_init(&rim->reader, rim->section->view);
    kcl_whole_line_init(&rim->line);
    kcl_whole_line_set(&rim->line, &rim->answer->line);
    kcl_whole_point_init(&rim->vector);
    kcl_whole_point_init(&rim->center);
    kcl_whole_point_init(&rim->inside);
    mpq_inits(rim->spare[0], rim->spare[1], NULL);
    /* A square's corner vouches for all of it. */
    if (disk->metric->module == &kcl_metric_box && kcl_real_rational(rim->spare[0], disk->level)) {
        kcl_whole_point_set(&rim->inside, rim->spare[0], rim->spare[0]);
    }
    rim->ready = true;
}

void kcl_rim_clear(kcl_rim *rim) {
    if (rim->ready) {
        mpq_clears(rim->spare[0], rim->spare[1], NULL);
        kcl_whole_point_clear(&rim->inside);
        kcl_whole_point_clear(&rim->center);
        kcl_whole_point_clear(&rim->vector);
        kcl_whole_line_clear(&rim->line);
        kcl_whole_reader_clear(&rim->reader);
    }
}

static bool is_vouched_for(kcl_rim *rim, size_t axis) {
    if (mpz_sgn(rim->vector.xy[axis]) == 0) {
        return true;
    }
    mpz_mul(rim->center.xy[0], rim->vector.xy[axis], rim->inside.below);
    mpz_mul(rim->center.xy[1], rim->inside.xy[axis], rim->vector.below);
    return mpz_cmpabs(rim->center.xy[0], rim->center.xy[1]) <= 0;
}

bool kcl_rim_surely_covers(kcl_rim *rim, size_t index, size_t point) {
    if (!rim->ready) {
        prepare(rim);
    }
    kcl_whole_read(&rim->reader, point, &rim->vector);
    kcl_whole_line_point(&rim->center, &rim->line,
                         kcl_answer_position(rim->answer, index, rim->spare[0]));
    kcl_whole_point_subtract(&rim->vector, &rim->center);
    const bool covered = is_vouched_for(rim, 0) && is_vouched_for(rim, 1);
    rim->section->disk.metric->context->counters[KCL_COUNTER_SIGNS_EXACT] += covered;
    return covered;
}

bool kcl_rim_covers(kcl_rim *rim, size_t index, size_t point) {
    if (kcl_rim_surely_covers(rim, index, point)) {
        return true;
    }
    const kcl_disk *disk = &rim->section->disk;
    kcl_real d[2];
    for (size_t axis = 0; axis < 2; ++axis) {
        mpq_set_num(rim->spare[axis], rim->vector.xy[axis]);
        mpq_set_den(rim->spare[axis], rim->vector.below);
        kcl_rational_reduce(rim->spare[axis]);
        d[axis] = kcl_real_q(disk->arena, rim->spare[axis]);
    }
    const bool covered =
        disk->metric->module->within(disk, d) == KCL_FIT_YES && !kcl_failed(disk->metric->context);
    if (covered) {
        kcl_whole_point_set(&rim->inside, rim->spare[0], rim->spare[1]);
    }
    return covered;
}
