#include "route/scene.h"

#include "predicate/formulas.h"

kcl_scene *kcl_scene_new(kcl_context *context, const kcl_view *view, const kcl_polylines *lines,
                         const kcl_points *weights, size_t outliers) {
    kcl_scene *scene = kcl_allocate(context, 1, sizeof *scene);
    if (!scene) {
        return NULL;
    }
    scene->demand = kcl_demand_of(view, weights);
    scene->outliers = outliers < view->count ? outliers : view->count;
    scene->witnesses.members = kcl_allocate(context, view->count / 64 + 1, sizeof(uint64_t));
    kcl_track_init(context, &scene->track, view, lines);
    kcl_cell_tree_init(context, &scene->tree, &scene->demand);
    if (kcl_failed(context)) {
        kcl_scene_free(scene);
        return NULL;
    }
    return scene;
}

void kcl_scene_free(kcl_scene *scene) {
    if (scene) {
        kcl_track_clear(&scene->track);
        kcl_cell_tree_clear(&scene->tree);
        kcl_release(scene->witnesses.items);
        kcl_release(scene->witnesses.members);
        kcl_release(scene);
    }
}

kcl_segment_terms kcl_terms_of(const kcl_scene *scene, kcl_arena *arena, size_t point,
                               size_t vertex) {
    kcl_segment_terms terms;
    kcl_real next[2];
    kcl_vertex_reals(&scene->track, arena, vertex, terms.origin);
    kcl_vertex_reals(&scene->track, arena, vertex + 1, next);
    kcl_view_reals(scene->demand.view, arena, point, terms.point);
    kcl_real_vector(terms.direction, terms.origin, next);
    return terms;
}

void kcl_add_witness(kcl_context *context, kcl_scene *scene, uint32_t point) {
    kcl_witnesses *set = &scene->witnesses;
    if (kcl_bit(set->members, point)) {
        return;
    }
    kcl_witness *grown =
        kcl_reserve(context, set->items, &set->capacity, set->count + 1, sizeof *grown);
    if (grown) {
        set->items = grown;
        set->items[set->count++] = (kcl_witness){.point = point};
        kcl_set_bit(set->members, point);
        context->counters[KCL_COUNTER_WORKING_SET] = set->count;
    }
}
