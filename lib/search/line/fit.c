#include "search/line/fit.h"

enum {
    FINER_BITS = 4 /* an inexact metric tests levels this much more finely than it reports them */
};

static void take_chain(kcl_context *context, const kcl_piercing *piercing, kcl_scope scope,
                       kcl_chain *chain) {
    for (size_t i = 0; scope.collector && i < piercing->count; ++i) {
        kcl_working_set_add(scope.collector, piercing->clusters[i].points[1]);
    }
    if (chain && kcl_chain_resize(context, chain, piercing->count)) {
        for (size_t i = 0; i < chain->count; ++i) {
            chain->points[i] = piercing->clusters[i].points[1];
        }
    }
}

bool kcl_section_fits(const kcl_setting *setting, const kcl_section *section, kcl_scope scope,
                      bool open, kcl_piercing *piercing, kcl_chain *chain) {
    const kcl_pierce_task task = {scope.points, scope.count, setting->problem->k, open, true};
    kcl_piercing unwanted = {0};
    piercing = piercing ? piercing : &unwanted;
    ++setting->context->counters[KCL_COUNTER_DECISIONS];
    setting->context->exact_work += scope.count;
    const bool fits = kcl_pierce(piercing, section, &task);
    if (!fits) {
        take_chain(setting->context, piercing, scope, chain);
    }
    kcl_piercing_clear(&unwanted);
    return fits;
}

bool kcl_line_fits(const kcl_setting *setting, const kcl_chart_line *line, mpq_srcptr level,
                   kcl_scope scope, bool open, kcl_piercing *piercing, kcl_chain *chain) {
    const size_t mark = kcl_arena_mark(setting->arena);
    mpq_t tested;
    mpq_init(tested);
    mpq_set(tested, level);
    if (!setting->metric.module->exact) {
        kcl_nudge(tested, level, open ? -1 : 1, kcl_level_bits(setting) + FINER_BITS);
    }
    const kcl_disk disk = kcl_setting_disk(setting, tested, setting->precision, KCL_OUTWARD);
    const kcl_section section = kcl_section_of(setting->view, &disk, line);
    const bool result = kcl_section_fits(setting, &section, scope, open, piercing, chain);
    mpq_clear(tested);
    kcl_arena_rollback(setting->arena, mark);
    return result;
}
