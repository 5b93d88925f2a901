/* Doubles only choose here, among candidates that are equal. */
#include "paper/support.h"

typedef struct chord {
    double ends[2];
    double depth; /* how far the line can move away before it misses the disk */
} chord;

typedef struct gauge {
    const kcl_layout *sites;
    kcl_field *field;
    kcl_size size;
    kcl_real_line line;
} gauge;

static double estimate(kcl_real value) {
    return kcl_real_ball(value).value;
}

static chord chord_of(const gauge *self, uint32_t point) {
    const kcl_shape *shape = self->sites->shape;
    const kcl_real *d = self->line.direction;
    kcl_real center[2];
    kcl_layout_reals(self->sites, self->field, point, center);
    kcl_real ends[2];
    shape->chord(ends, center, self->size, &self->line, (kcl_chord_hint){0});
    const double reach =
        estimate(self->size.radius) *
        shape->breadth((const kcl_ball[]){kcl_real_ball(d[0]), kcl_real_ball(d[1])}).value;
    const double height = estimate(kcl_real_across(center, self->line.point, d));
    return (chord){{estimate(ends[0]), estimate(ends[1])}, reach - fabs(height)};
}

/* At the optimum each point's disk touches the line, or its chord ends where another's starts. */
static double looseness(const gauge *self, const kcl_candidate *candidate) {
    chord chords[KCL_MAX_CAUSE];
    const size_t mark = kcl_field_mark(self->field);
    for (size_t i = 0; i < candidate->point_count; i++) {
        chords[i] = chord_of(self, candidate->points[i]);
    }
    kcl_field_rollback(self->field, mark);
    double worst = 0;
    for (size_t i = 0; i < candidate->point_count; i++) {
        double least = chords[i].depth;
        for (size_t j = 0; j < candidate->point_count; j++) {
            least = fmin(least, fmin(fabs(chords[i].ends[0] - chords[j].ends[1]),
                                     fabs(chords[i].ends[1] - chords[j].ends[0])));
        }
        worst = fmax(worst, least);
    }
    return worst;
}

static const kcl_candidate *tightest(kcl_paper_scene *scene, const kcl_candidates *list,
                                     const kcl_line *line) {
    const kcl_heading heading =
        kcl_paper_scene_heading(scene, line->direction[0], line->direction[1]);
    kcl_real y = kcl_real_q(scene->field, line->point[1]);
    const gauge self = {
        scene->sites,
        scene->field,
        scene->size,
        {{kcl_real_q(scene->field, line->point[0]), scene->sites->mirrored ? kcl_neg(y) : y},
         {heading.direction[0], heading.direction[1]}}};
    const kcl_candidate *best = &list->items[0];
    double least = INFINITY;
    for (size_t i = 0; i < list->count && !kcl_halted(scene->context); i++) {
        const double value = looseness(&self, &list->items[i]);
        if (value < least) {
            least = value;
            best = &list->items[i];
        }
    }
    return best;
}

void kcl_choose_support(const kcl_instance *instance, const kcl_candidates *list,
                        kcl_answer *answer) {
    const kcl_candidate *best = &list->items[0];
    const kcl_line *line = &answer->line;
    const bool falls = mpq_sgn(line->direction[0]) * mpq_sgn(line->direction[1]) < 0;
    mpq_t level;
    mpq_init(level);
    kcl_instance_level(instance, level, answer->upper);
    kcl_paper_scene scene;
    if (kcl_paper_scene_init_q(&scene, &instance->sets[falls ? instance->set_count - 1 : 0],
                               level)) {
        best = tightest(&scene, list, line);
    }
    kcl_paper_scene_clear(&scene);
    mpq_clear(level);
    for (size_t i = 0; i < best->point_count; i++) {
        kcl_answer_add_support(answer, best->points[i]);
    }
}
