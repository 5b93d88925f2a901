#include "search/optimum.h"

typedef struct ranked {
    kcl_contact contact;
    kcl_real slack;
} ranked;

typedef struct finder {
    kcl_optimum *optimum;
    kcl_descent *descent;
    kcl_search *search;
    kcl_arena *unknown; /* the level is its variable */
    size_t count;
    ranked *contacts; /* the tightest first */
} finder;

void kcl_optimum_init(kcl_optimum *optimum) {
    *optimum = (kcl_optimum){0};
    kcl_algebraic_init(&optimum->level);
}

void kcl_optimum_clear(kcl_optimum *optimum) {
    kcl_arena_free(optimum->arena);
    kcl_algebraic_clear(&optimum->level);
}

/* Whether the relaxation fits at optimum->level. */
static bool try_level(const finder *f) {
    enum {
        BITS = 64
    }; /* for a ball as tight as doubles allow */
    kcl_optimum *optimum = f->optimum;
    kcl_context *context = f->search->context;
    if (!kcl_algebraic_is_rational(context, &optimum->level)) {
        kcl_algebraic_refine(context, &optimum->level, BITS);
    }
    kcl_arena_free(optimum->arena);
    optimum->arena = kcl_arena_new(context, &optimum->level);
    optimum->disk =
        kcl_disk_at(&f->search->metric, optimum->arena, kcl_real_variable(optimum->arena),
                    KCL_COARSE_PRECISION, KCL_OUTWARD);
    return kcl_relaxation_fit(&f->descent->relaxation, &optimum->disk,
                              f->search->best.line.slope) &&
           !kcl_failed(context);
}

/* Two disks first touch at the level of the line through their midpoint, whatever its slope. */
static bool try_touching(const finder *f, kcl_link link) {
    kcl_search *search = f->search;
    const size_t mark = kcl_arena_mark(search->arena);
    const kcl_disk disk = {.metric = &search->metric, .arena = search->arena};
    kcl_real first[2];
    kcl_real second[2];
    kcl_view_reals(search->view, search->arena, link.first, first);
    kcl_view_reals(search->view, search->arena, link.second, second);
    kcl_real rise = kcl_half(kcl_sub(second[1], first[1]));
    const kcl_real rises[2] = {kcl_neg(rise), rise};
    mpq_t level;
    mpq_init(level);
    kcl_real_rational(level,
                      search->metric.module->pair_level(&disk, kcl_real_d(search->arena, 0),
                                                        kcl_sub(second[0], first[0]), rises));
    kcl_arena_rollback(search->arena, mark);
    const bool inside =
        mpq_cmp(level, f->descent->low) > 0 && mpq_cmp(level, f->descent->high) <= 0;
    kcl_algebraic_set_q(&f->optimum->level, level);
    mpq_clear(level);
    f->optimum->links[0] = link;
    f->optimum->link_count = 1;
    return inside && try_level(f);
}

/* Orders the contacts by their distance from the relaxation's line at the top of the bracket. */
static void rank_contacts(finder *f) {
    kcl_search *search = f->search;
    kcl_relaxation *relaxation = &f->descent->relaxation;
    const size_t mark = kcl_arena_mark(search->arena);
    const kcl_disk disk =
        kcl_search_disk(search, f->descent->high, KCL_COARSE_PRECISION, KCL_OUTWARD);
    if (kcl_relaxation_fit(relaxation, &disk, search->best.line.slope)) {
        f->contacts = kcl_allocate(search->context, 2 * relaxation->count, sizeof *f->contacts);
    }
    for (size_t side = 0; side < 2 && f->contacts; ++side) {
        kcl_real edge =
            kcl_contact_value(&relaxation->scene, relaxation->edges[!side], &relaxation->slope);
        for (size_t i = 0; i < relaxation->contacts[side].count; ++i) {
            const kcl_contact contact = relaxation->contacts[side].items[i];
            kcl_real value = kcl_contact_value(&relaxation->scene, contact, &relaxation->slope);
            const ranked item = {contact, side ? kcl_sub(value, edge) : kcl_sub(edge, value)};
            size_t at = f->count++;
            for (; at > 0 && kcl_real_compare(item.slack, f->contacts[at - 1].slack) < 0; --at) {
                f->contacts[at] = f->contacts[at - 1];
            }
            f->contacts[at] = item;
        }
    }
    kcl_arena_rollback(search->arena, mark);
}

/* Zero when the two contacts meet at the slope, or the three (for a NULL slope) on any line. */
static kcl_real condition(const finder *f, const size_t chosen[3], mpq_srcptr slope) {
    kcl_relaxation *relaxation = &f->descent->relaxation;
    const kcl_disk disk = kcl_disk_at(&f->search->metric, f->unknown, kcl_real_variable(f->unknown),
                                      KCL_COARSE_PRECISION, KCL_OUTWARD);
    if (!kcl_relaxation_stage(relaxation, &disk, KCL_UNKNOWN_LEVEL)) {
        return NULL;
    }
    if (slope) {
        kcl_slope fixed = kcl_fixed_slope(kcl_real_q(f->unknown, slope));
        return kcl_sub(
            kcl_contact_value(&relaxation->scene, f->contacts[chosen[0]].contact, &fixed),
            kcl_contact_value(&relaxation->scene, f->contacts[chosen[1]].contact, &fixed));
    }
    kcl_rest rests[3];
    for (size_t i = 0; i < 3; ++i) {
        const kcl_contact contact = f->contacts[chosen[i]].contact;
        const kcl_lens *lens = &relaxation->scene.lenses[contact.lens];
        const kcl_real *at = lens->at[contact.side == KCL_CEILING];
        rests[i] = (kcl_rest){{at[0], at[1]}, kcl_is_tangent(lens) ? contact.side : 0};
    }
    return f->search->metric.module->alignment(&disk, rests);
}

static bool try_contacts(const finder *f, const size_t chosen[3], mpq_srcptr slope) {
    kcl_context *context = f->search->context;
    kcl_optimum *optimum = f->optimum;
    int sides = 0;
    optimum->link_count = slope ? 2 : 3;
    for (size_t i = 0; i < optimum->link_count; ++i) {
        const kcl_contact contact = f->contacts[chosen[i]].contact;
        optimum->links[i] = f->descent->relaxation.links[contact.lens];
        sides += contact.side;
    }
    if ((size_t)(sides < 0 ? -sides : sides) == optimum->link_count || kcl_halted(context)) {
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
        kcl_algebraic_set(context, &optimum->level, &roots.items[i]);
        found = try_level(f);
    }
    kcl_algebraic_list_clear(&roots);
    kcl_polynomial_clear(&polynomial);
    return found;
}

/* Two contacts hold a free line at an end of its chart; or anywhere, if they are one point, and
 * then they meet at those ends as well. */
static bool try_pair(const finder *f, const size_t chosen[3]) {
    if (f->search->problem->constraint != KCL_FREE_LINE) {
        return try_contacts(f, chosen, f->search->best.line.slope);
    }
    mpq_t slope;
    mpq_init(slope);
    bool found = try_contacts(f, chosen, slope);
    mpq_set_ui(slope, 1, 1);
    found = found || try_contacts(f, chosen, slope);
    mpq_clear(slope);
    return found;
}

/* Every choice whose last contact is this one. */
static bool try_with(const finder *f, size_t last) {
    for (size_t i = 0; i < last; ++i) {
        if (try_pair(f, (const size_t[3]){last, i})) {
            return true;
        }
    }
    for (size_t i = 0; f->search->problem->constraint == KCL_FREE_LINE && i < last; ++i) {
        for (size_t j = 0; j < i; ++j) {
            if (try_contacts(f, (const size_t[3]){last, i, j}, NULL)) {
                return true;
            }
        }
    }
    return false;
}

bool kcl_optimum_find(kcl_optimum *optimum, kcl_descent *descent, size_t breadth) {
    finder f = {.optimum = optimum, .descent = descent, .search = descent->relaxation.search};
    for (size_t i = 0; i < descent->relaxation.count; ++i) {
        const kcl_link link = descent->relaxation.links[i];
        if (link.first != link.second && try_touching(&f, link)) {
            return true;
        }
    }
    rank_contacts(&f);
    f.unknown = kcl_arena_new(f.search->context, NULL);
    bool found = false;
    for (size_t last = 1; last < f.count && last < breadth && !found; ++last) {
        found = try_with(&f, last);
    }
    kcl_arena_free(f.unknown);
    kcl_release(f.contacts);
    return found;
}
