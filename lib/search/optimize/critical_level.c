#include "search/optimize/critical_level.h"

typedef struct ranked {
    kcl_barrier barrier;
    kcl_real slack;
} ranked;

typedef struct finder {
    kcl_critical_level *critical;
    kcl_descent *descent;
    const kcl_setting *setting;
    mpq_srcptr slope;   /* the incumbent's */
    kcl_arena *unknown; /* the level is its variable */
    size_t count;
    ranked *barriers; /* the tightest first */
} finder;

void kcl_critical_level_init(kcl_critical_level *critical) {
    *critical = (kcl_critical_level){0};
    kcl_algebraic_init(&critical->level);
}

void kcl_critical_level_clear(kcl_critical_level *critical) {
    kcl_arena_free(critical->arena);
    kcl_algebraic_clear(&critical->level);
}

/* Whether the relaxation fits at critical->level. */
static bool try_level(const finder *f) {
    enum {
        BITS = 64
    }; /* for a ball as tight as doubles allow */
    kcl_critical_level *critical = f->critical;
    kcl_context *context = f->setting->context;
    if (!kcl_algebraic_is_rational(context, &critical->level)) {
        kcl_algebraic_refine(context, &critical->level, BITS);
    }
    kcl_arena_free(critical->arena);
    critical->arena = kcl_arena_new(context, &critical->level);
    critical->disk =
        kcl_disk_at(&f->setting->metric, critical->arena, kcl_real_variable(critical->arena),
                    KCL_COARSE_PRECISION, KCL_OUTWARD);
    return kcl_relaxation_fit(&f->descent->relaxation, &critical->disk, f->slope) &&
           !kcl_failed(context);
}

/* Two disks first touch at the level of the line through their midpoint, whatever its slope. */
static bool try_touching(const finder *f, kcl_link link) {
    const kcl_setting *setting = f->setting;
    const size_t mark = kcl_arena_mark(setting->arena);
    const kcl_disk disk = {.metric = &setting->metric, .arena = setting->arena};
    kcl_real first[2];
    kcl_real second[2];
    kcl_view_reals(setting->view, setting->arena, link.first, first);
    kcl_view_reals(setting->view, setting->arena, link.second, second);
    kcl_real rise = kcl_half(kcl_sub(second[1], first[1]));
    const kcl_real rises[2] = {kcl_neg(rise), rise};
    mpq_t level;
    mpq_init(level);
    kcl_real_rational(level,
                      setting->metric.module->pair_level(&disk, kcl_real_d(setting->arena, 0),
                                                         kcl_sub(second[0], first[0]), rises));
    kcl_arena_rollback(setting->arena, mark);
    const bool inside =
        mpq_cmp(level, f->descent->low) > 0 && mpq_cmp(level, f->descent->high) <= 0;
    kcl_algebraic_set_q(&f->critical->level, level);
    mpq_clear(level);
    f->critical->links[0] = link;
    f->critical->link_count = 1;
    return inside && try_level(f);
}

static void insert_ranked(finder *f, ranked item) {
    size_t at = f->count++;
    for (; at > 0 && kcl_real_compare(item.slack, f->barriers[at - 1].slack) < 0; --at) {
        f->barriers[at] = f->barriers[at - 1];
    }
    f->barriers[at] = item;
}

/* Orders the barriers by their distance from the relaxation's line at the top of the bracket. A
 * corner that fails a test there is among them: at the least level that test may be zero, and the
 * corner may be all that keeps the line from turning. */
static void rank_barriers(finder *f) {
    const kcl_setting *setting = f->setting;
    kcl_relaxation *relaxation = &f->descent->relaxation;
    const size_t mark = kcl_arena_mark(setting->arena);
    const kcl_disk disk =
        kcl_setting_disk(setting, f->descent->high, KCL_COARSE_PRECISION, KCL_OUTWARD);
    if (kcl_relaxation_fit(relaxation, &disk, f->slope)) {
        f->barriers = kcl_allocate(setting->context, 2 * relaxation->count, sizeof *f->barriers);
    }
    for (size_t side = 0; side < 2 && f->barriers; ++side) {
        kcl_real edge =
            kcl_barrier_value(&relaxation->plane, relaxation->edges[!side], &relaxation->slope);
        for (uint32_t lens = 0; lens < relaxation->count; ++lens) {
            const kcl_barrier barrier = {lens, side ? KCL_CEILING : KCL_FLOOR};
            kcl_real value = kcl_barrier_value(&relaxation->plane, barrier, &relaxation->slope);
            insert_ranked(f, (ranked){barrier, kcl_abs(kcl_sub(value, edge))});
        }
    }
    kcl_arena_rollback(setting->arena, mark);
}

/* Zero when the two barriers meet at the slope, or the three (for a NULL slope) on any line. */
static kcl_real condition(const finder *f, const size_t chosen[3], mpq_srcptr slope) {
    kcl_relaxation *relaxation = &f->descent->relaxation;
    const kcl_disk disk =
        kcl_disk_at(&f->setting->metric, f->unknown, kcl_real_variable(f->unknown),
                    KCL_COARSE_PRECISION, KCL_OUTWARD);
    if (!kcl_relaxation_stage(relaxation, &disk, KCL_UNKNOWN_LEVEL)) {
        return NULL;
    }
    if (slope) {
        kcl_slope fixed = kcl_fixed_slope(kcl_real_q(f->unknown, slope));
        return kcl_sub(
            kcl_barrier_value(&relaxation->plane, f->barriers[chosen[0]].barrier, &fixed),
            kcl_barrier_value(&relaxation->plane, f->barriers[chosen[1]].barrier, &fixed));
    }
    kcl_rest rests[3];
    for (size_t i = 0; i < 3; ++i) {
        const kcl_barrier barrier = f->barriers[chosen[i]].barrier;
        const kcl_lens *lens = &relaxation->plane.lenses[barrier.lens];
        const kcl_real *at = lens->at[barrier.side == KCL_CEILING];
        rests[i] = (kcl_rest){{at[0], at[1]}, kcl_is_single_disk(lens) ? barrier.side : 0};
    }
    return f->setting->metric.module->alignment(&disk, rests);
}

static bool try_barriers(const finder *f, const size_t chosen[3], mpq_srcptr slope) {
    kcl_context *context = f->setting->context;
    kcl_critical_level *critical = f->critical;
    int sides = 0;
    critical->link_count = slope ? 2 : 3;
    for (size_t i = 0; i < critical->link_count; ++i) {
        const kcl_barrier barrier = f->barriers[chosen[i]].barrier;
        critical->links[i] = f->descent->relaxation.links[barrier.lens];
        sides += barrier.side;
    }
    if ((size_t)(sides < 0 ? -sides : sides) == critical->link_count || kcl_halted(context)) {
        return false; /* floors alone, or ceilings, hold no line fast */
    }
    kcl_polynomial polynomial = {0};
    kcl_algebraic_list roots = {0};
    const size_t mark = kcl_arena_mark(f->unknown);
    kcl_real_norm(&polynomial, condition(f, chosen, slope));
    kcl_arena_rollback(f->unknown, mark);
    kcl_polynomial_roots(context, &roots, &polynomial, f->descent->low, f->descent->high);
    bool found = false;
    for (size_t i = 0; i < roots.count && !found; ++i) {
        kcl_algebraic_set(context, &critical->level, &roots.items[i]);
        found = try_level(f);
    }
    kcl_algebraic_list_clear(&roots);
    kcl_polynomial_clear(&polynomial);
    return found;
}

/* Two barriers hold a free line at an end of its chart; or anywhere, if they are one point, and
 * then they meet at those ends as well. */
static bool try_pair(const finder *f, const size_t chosen[3]) {
    if (!kcl_line_is_free(f->setting)) {
        return try_barriers(f, chosen, f->slope);
    }
    mpq_t slope;
    mpq_init(slope);
    bool found = try_barriers(f, chosen, slope);
    mpq_set_ui(slope, 1, 1);
    found = found || try_barriers(f, chosen, slope);
    mpq_clear(slope);
    return found;
}

/* Every choice whose last barrier is this one. */
static bool try_with(const finder *f, size_t last) {
    for (size_t i = 0; i < last; ++i) {
        if (try_pair(f, (const size_t[3]){last, i})) {
            return true;
        }
    }
    for (size_t i = 0; kcl_line_is_free(f->setting) && i < last; ++i) {
        for (size_t j = 0; j < i; ++j) {
            if (try_barriers(f, (const size_t[3]){last, i, j}, NULL)) {
                return true;
            }
        }
    }
    return false;
}

bool kcl_critical_level_find(kcl_critical_level *critical, kcl_descent *descent, mpq_srcptr slope,
                             size_t breadth) {
    finder f = {.critical = critical,
                .descent = descent,
                .setting = descent->proposer->setting,
                .slope = slope};
    for (size_t i = 0; i < descent->relaxation.count; ++i) {
        const kcl_link link = descent->relaxation.links[i];
        if (link.first != link.second && try_touching(&f, link)) {
            return true;
        }
    }
    rank_barriers(&f);
    f.unknown = kcl_arena_new(f.setting->context, NULL);
    bool found = false;
    for (size_t last = 1; last < f.count && last < breadth && !found; ++last) {
        found = try_with(&f, last);
    }
    kcl_arena_free(f.unknown);
    kcl_release(f.barriers);
    return found;
}
