/* The disks around the points, seen from one line. */
#ifndef KCL_COVER_SECTION_H
#define KCL_COVER_SECTION_H

#include "problem/chart.h"

/* At an irrational level, chords that end in one point take very long numbers to tell so. Whoever
 * knows how the line was made can do with less. `overlap` gives the sign of the first chord's right
 * end minus the second's left end, or of kcl_section_chord for one point twice; false if it cannot.
 */
typedef struct kcl_shortcut {
    bool (*overlap)(void *data, uint32_t first, uint32_t second, int *sign);
    void *data;
} kcl_shortcut;

/* The disks around all points, cut by one line. Level and line may be irrational. */
typedef struct kcl_section {
    const kcl_view *view;
    kcl_chart chart;
    kcl_disk disk;
    kcl_real slope, intercept;
    const kcl_shortcut *shortcut; /* may be NULL */
} kcl_section;

/* Biased outward, and fine enough for so many digits. */
kcl_disk kcl_disk_of_radius(const kcl_metric *metric, kcl_arena *arena, mpq_srcptr radius,
                            size_t digits);

kcl_section kcl_section_of(const kcl_view *view, const kcl_disk *disk, const kcl_chart_line *line);
/* Sets the point's x in the chart, and returns its rise. */
kcl_real kcl_section_rise(const kcl_section *section, size_t point, kcl_real *x);
/* The metric's chord, in the chart's own x. */
int kcl_section_chord(const kcl_section *section, size_t point, kcl_real ends[2]);

/* The same in balls, from those of the slope, the intercept and the level. The ends are set if the
 * sign is positive, and the rise always. */
static inline kcl_filtered kcl_section_filter_chord(const kcl_section *section, size_t point,
                                                    const kcl_ball line[3], kcl_ball ends[2],
                                                    kcl_ball *rise) {
    const kcl_metric *metric = section->disk.metric;
    kcl_ball xy[2];
    kcl_chart_balls(section->view, section->chart, point, xy);
    *rise = kcl_ball_sub(kcl_ball_sub(xy[1], kcl_ball_mul(line[0], xy[0])), line[1]);
    const kcl_filtered sign = metric->module->chord_filter(metric, line[2], line[0], *rise, ends);
    if (sign == KCL_FILTERED_POSITIVE) {
        ends[0] = kcl_ball_add(xy[0], ends[0]);
        ends[1] = kcl_ball_add(xy[0], ends[1]);
    }
    return sign;
}

/* The least level at which the chords of two points meet, or that of one point exists. */
kcl_real kcl_section_pair_level(const kcl_section *section, size_t first, size_t second);

#endif
