#include "paper/decision/disk_arrangement.h"

#include "paper/decision/gauge.h"
#include "paper/structures/ranking.h"
#include "paper/structures/weights.h"

void kcl_layout_reals(const kcl_layout *sites, kcl_arena *arena, size_t point, kcl_real xy[2]) {
    kcl_view_reals(sites->view, arena, point, xy);
    if (sites->mirrored) {
        xy[1] = kcl_neg(xy[1]);
    }
}

typedef struct site_order {
    const kcl_layout *sites;
    kcl_arena *arena;
} site_order;

static int compare_points(void *data, uint32_t a, uint32_t b) {
    const site_order *order = data;
    const size_t mark = kcl_arena_mark(order->arena);
    kcl_real p[2];
    kcl_real q[2];
    kcl_layout_reals(order->sites, order->arena, a, p);
    kcl_layout_reals(order->sites, order->arena, b, q);
    int sign = kcl_real_compare(kcl_add(p[0], p[1]), kcl_add(q[0], q[1]));
    if (sign == 0) {
        sign = kcl_real_compare(p[0], q[0]);
    }
    kcl_arena_rollback(order->arena, mark);
    return sign;
}

void kcl_layout_init(kcl_context *context, kcl_layout *sites, const kcl_problem *problem,
                     bool mirrored) {
    const kcl_view *view = problem->view;
    static const kcl_shape *const shapes[] = {[KCL_NORM_L2] = &kcl_round_shape,
                                              [KCL_NORM_BOX] = &kcl_box_shape,
                                              [KCL_NORM_LP] = &kcl_lp_shape};
    const kcl_shape *shape = shapes[problem->norm];
    *sites = (kcl_layout){.context = context, .view = view, .shape = shape, .mirrored = mirrored};
    sites->points = kcl_allocate(context, view->count, sizeof *sites->points);
    site_order order = {sites, kcl_arena_new(context, NULL)};
    kcl_ranking ranking = {0};
    for (size_t i = 0; i < view->count; i++) {
        kcl_ball xy[2];
        kcl_view_balls(view, i, xy);
        kcl_ranking_add(context, &ranking,
                        kcl_ball_add(xy[0], mirrored ? kcl_ball_neg(xy[1]) : xy[1]), i);
    }
    if (kcl_ranking_sort(context, &ranking, compare_points, &order)) {
        for (size_t i = 0; i < ranking.count; i = kcl_ranking_run_end(&ranking, i)) {
            sites->points[sites->count++] = ranking.items[i].a;
        }
    }
    kcl_ranking_clear(&ranking);
    kcl_arena_free(order.arena);
}

void kcl_layout_clear(kcl_layout *sites) {
    kcl_release(sites->points);
}

bool kcl_arrangement_init(kcl_arrangement *arrangement, const kcl_layout *sites,
                          const kcl_algebraic *level) {
    kcl_context *context = sites->context;
    *arrangement = (kcl_arrangement){.context = context, .sites = sites};
    arrangement->arena = kcl_arena_new(context, level);
    arrangement->disks = kcl_allocate(context, sites->count, sizeof *arrangement->disks);
    if (kcl_halted(context)) {
        return false;
    }
    arrangement->size = kcl_shape_size(sites->shape, kcl_real_variable(arrangement->arena));
    for (uint32_t i = 0; i < sites->count; i++) {
        kcl_placed_disk *disk = &arrangement->disks[i];
        kcl_layout_reals(sites, arrangement->arena, sites->points[i], disk->center);
        disk->near[0] = kcl_real_ball(disk->center[0]);
        disk->near[1] = kcl_real_ball(disk->center[1]);
    }
    return !kcl_failed(context);
}

bool kcl_arrangement_init_q(kcl_arrangement *arrangement, const kcl_layout *sites,
                            mpq_srcptr level) {
    kcl_algebraic value;
    kcl_algebraic_init(&value);
    kcl_algebraic_set_q(&value, level);
    const bool ready = kcl_arrangement_init(arrangement, sites, &value);
    kcl_algebraic_clear(&value);
    return ready;
}

void kcl_arrangement_clear(kcl_arrangement *arrangement) {
    kcl_arena_free(arrangement->arena);
    kcl_gauge_free(arrangement->size.gauge);
    kcl_release(arrangement->disks);
    kcl_release(arrangement->crossings);
}

/* Makes room for two more, but never for more than there can be. NULL on failure. */
static kcl_crossing *reserve_crossings(kcl_arrangement *arrangement) {
    if (arrangement->crossing_count + 2 <= arrangement->crossing_capacity) {
        return arrangement->crossings;
    }
    const uint64_t most = (uint64_t)arrangement->sites->count * (arrangement->sites->count - 1);
    const size_t doubled = 2 * arrangement->crossing_capacity + 8;
    const size_t capacity = doubled < most ? doubled : (size_t)most;
    kcl_crossing *list =
        kcl_reallocate(arrangement->context, arrangement->crossings, capacity, sizeof *list);
    arrangement->crossing_capacity = list ? capacity : arrangement->crossing_capacity;
    return list;
}

static void add_crossings(kcl_arrangement *arrangement, uint32_t i, uint32_t j, bool keep) {
    const kcl_shape *shape = arrangement->sites->shape;
    const kcl_real *p = arrangement->disks[i].center;
    const kcl_real *q = arrangement->disks[j].center;
    const size_t mark = kcl_arena_mark(arrangement->arena);
    const kcl_overlap overlap = shape->overlap(p, q, arrangement->size);
    kcl_arena_rollback(arrangement->arena, mark);
    if (overlap == KCL_OVERLAP_NONE) {
        return;
    }
    kcl_crossing *list = reserve_crossings(arrangement);
    if (!list) {
        return;
    }
    arrangement->crossings = list;
    kcl_real at[2][2];
    shape->crossings(at, p, q, arrangement->size);
    for (uint32_t branch = 0; branch < (overlap == KCL_OVERLAP_TOUCHING ? 1U : 2U); branch++) {
        kcl_crossing *crossing = &list[arrangement->crossing_count++];
        *crossing = (kcl_crossing){.contact = {{i, j}, branch}, .overlap = overlap};
        for (size_t axis = 0; axis < 2; axis++) {
            crossing->near[axis] = kcl_real_ball(at[branch][axis]);
            crossing->exact[axis] = keep ? at[branch][axis] : NULL;
        }
    }
    if (!keep) {
        kcl_arena_rollback(arrangement->arena, mark);
    }
}

static size_t pairs_to_keep(const kcl_arrangement *arrangement) {
    mpq_t level;
    mpq_init(level);
    const size_t count = kcl_real_rational(level, arrangement->size.level)
                             ? kcl_kept_contacts(arrangement->sites->view, level)
                             : 0;
    mpq_clear(level);
    return count;
}

bool kcl_arrangement_find_crossings(kcl_arrangement *arrangement, bool keep) {
    const size_t kept_pairs = keep ? pairs_to_keep(arrangement) : 0;
    for (uint32_t j = 1; j < arrangement->sites->count && !kcl_halted(arrangement->context); j++) {
        for (uint32_t i = 0; i < j; i++) {
            add_crossings(arrangement, i, j, arrangement->crossing_count / 2 < kept_pairs);
        }
    }
    return !kcl_halted(arrangement->context);
}

void kcl_arrangement_drop_crossings(kcl_arrangement *arrangement) {
    kcl_release(arrangement->crossings);
    arrangement->crossings = NULL;
    arrangement->crossing_count = 0;
    arrangement->crossing_capacity = 0;
}

kcl_real_contact kcl_arrangement_locate(const kcl_arrangement *arrangement, kcl_contact contact,
                                        kcl_size size) {
    const kcl_shape *shape = arrangement->sites->shape;
    const kcl_real *p = arrangement->disks[contact.sites[0]].center;
    if (kcl_is_tangent(contact)) {
        return shape->tangent(p, contact.branch == 0 ? 1 : -1, size);
    }
    kcl_real at[2][2];
    shape->crossings(at, p, arrangement->disks[contact.sites[1]].center, size);
    return (kcl_real_contact){{at[contact.branch][0], at[contact.branch][1]}, 0};
}

kcl_real_contact kcl_arrangement_crossing(const kcl_arrangement *arrangement,
                                          const kcl_crossing *crossing) {
    if (crossing->exact[0]) {
        return (kcl_real_contact){{crossing->exact[0], crossing->exact[1]}, 0};
    }
    return kcl_arrangement_locate(arrangement, crossing->contact, arrangement->size);
}

bool kcl_arrangement_rejects(kcl_arrangement *arrangement, const kcl_ball point[2],
                             const kcl_ball direction[2]) {
    const uint32_t count = arrangement->sites->count;
    const kcl_ball reach =
        kcl_ball_mul(kcl_real_ball(arrangement->size.radius),
                     arrangement->sites->shape->breadth(direction, arrangement->size));
    const double limit = kcl_ball_upper(reach);
    uint32_t site = arrangement->blocker;
    for (uint32_t tried = 0; tried < count; tried++) {
        const kcl_ball height = kcl_ball_across(arrangement->disks[site].near, point, direction);
        if (kcl_ball_lower(kcl_ball_abs(height)) > limit) {
            arrangement->blocker = site;
            arrangement->context->counters[KCL_COUNTER_SIGNS_DOUBLE]++;
            return true;
        }
        site = site + 1 < count ? site + 1 : 0;
    }
    return false;
}

kcl_heading kcl_arrangement_heading(const kcl_arrangement *arrangement, mpq_srcptr dx,
                                    mpq_srcptr dy) {
    mpq_t parts[2];
    mpq_t sum;
    mpq_inits(parts[0], parts[1], sum, NULL);
    mpq_abs(parts[0], dx);
    mpq_abs(parts[1], dy);
    mpq_add(sum, parts[0], parts[1]);
    kcl_heading heading;
    for (size_t axis = 0; axis < 2; axis++) {
        mpq_div(parts[axis], parts[axis], sum);
        heading.direction[axis] = kcl_real_q(arrangement->arena, parts[axis]);
    }
    mpq_clears(parts[0], parts[1], sum, NULL);
    heading.reach = arrangement->sites->shape->reach(heading.direction, arrangement->size);
    return heading;
}

kcl_real_line kcl_arrangement_line(const kcl_arrangement *arrangement, const kcl_line *line) {
    const kcl_heading heading =
        kcl_arrangement_heading(arrangement, line->direction[0], line->direction[1]);
    kcl_real x = kcl_real_q(arrangement->arena, line->point[0]);
    kcl_real y = kcl_real_q(arrangement->arena, line->point[1]);
    return (kcl_real_line){.point = {x, arrangement->sites->mirrored ? kcl_neg(y) : y},
                           .direction = {heading.direction[0], heading.direction[1]}};
}

kcl_real kcl_heading_height(const kcl_heading *heading, kcl_real_contact contact) {
    kcl_real height = kcl_real_cross(heading->direction, contact.point);
    if (contact.side == 0) {
        return height;
    }
    return contact.side > 0 ? kcl_sub(height, heading->reach) : kcl_add(height, heading->reach);
}
