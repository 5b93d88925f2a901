#include "cover/section.h"

kcl_disk kcl_disk_of_radius(const kcl_metric *metric, kcl_arena *arena, mpq_srcptr radius,
                            size_t digits) {
    mpq_t level;
    mpq_init(level);
    kcl_level_of_radius(metric, level, radius);
    const kcl_disk disk = kcl_disk_at(metric, arena, kcl_real_q(arena, level),
                                      kcl_fine_precision(digits), KCL_OUTWARD);
    mpq_clear(level);
    return disk;
}

kcl_section kcl_section_of(const kcl_view *view, const kcl_disk *disk, const kcl_chart_line *line) {
    return (kcl_section){view,
                         line->chart,
                         *disk,
                         kcl_real_q(disk->arena, line->slope),
                         kcl_real_q(disk->arena, line->intercept),
                         NULL};
}

kcl_real kcl_section_rise(const kcl_section *section, size_t point, kcl_real *x) {
    kcl_real xy[2];
    kcl_chart_reals(section->view, section->chart, section->disk.arena, point, xy);
    *x = xy[0];
    return kcl_sub(kcl_sub(xy[1], kcl_mul(section->slope, xy[0])), section->intercept);
}

int kcl_section_chord(const kcl_section *section, size_t point, kcl_real ends[2]) {
    kcl_real x = NULL;
    kcl_real rise = kcl_section_rise(section, point, &x);
    ends[0] = ends[1] = NULL;
    const kcl_metric_module *module = section->disk.metric->module;
    const kcl_shortcut *shortcut = section->shortcut;
    int sign = 1;
    if (shortcut && shortcut->overlap(shortcut->data, (uint32_t)point, (uint32_t)point, &sign) &&
        sign == 0) {
        ends[0] = ends[1] = module->foot(&section->disk, section->slope, rise);
    } else {
        sign = module->chord(&section->disk, section->slope, rise, ends);
    }
    if (sign >= 0) {
        const bool one_point = ends[0] == ends[1];
        ends[0] = kcl_add(x, ends[0]);
        ends[1] = one_point ? ends[0] : kcl_add(x, ends[1]);
    }
    return sign;
}

kcl_real kcl_section_pair_level(const kcl_section *section, size_t first, size_t second) {
    kcl_real x[2];
    kcl_real rises[2];
    rises[0] = rises[1] = kcl_section_rise(section, first, &x[0]);
    kcl_real dx = kcl_real_d(section->disk.arena, 0);
    if (first != second) {
        rises[1] = kcl_section_rise(section, second, &x[1]);
        dx = kcl_sub(x[1], x[0]);
    }
    return section->disk.metric->module->pair_level(&section->disk, section->slope, dx, rises);
}
