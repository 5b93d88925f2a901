/* A line that meets all the disks can slide, and then turn about its first contact, until it has a
 * second one or lies along an axis; no chords part on the way. So the lines along the axes, the
 * bitangents and the pencils through the crossings hold a best line. */
#include "paper/decision/decision.h"

#include "number/rational.h"
#include "paper/decision/sweep.h"

bool kcl_instance_init(kcl_context *context, kcl_instance *instance, const kcl_problem *problem) {
    *instance = (kcl_instance){.context = context, .problem = problem, .set_count = 1};
    if (problem->constraint == KCL_FREE_LINE) {
        instance->set_count = 2;
        kcl_layout_init(context, &instance->sets[0], problem, false);
        kcl_layout_init(context, &instance->sets[1], problem, true);
    } else {
        const mpq_t *direction = problem->line->direction;
        const bool falls = mpq_sgn(direction[0]) * mpq_sgn(direction[1]) < 0;
        kcl_layout_init(context, &instance->sets[0], problem, falls);
    }
    return !kcl_halted(context);
}

void kcl_instance_clear(kcl_instance *instance) {
    for (size_t i = 0; i < instance->set_count; i++) {
        kcl_layout_clear(&instance->sets[i]);
    }
}

void kcl_instance_level(const kcl_instance *instance, mpq_ptr level, mpq_srcptr radius) {
    if (instance->sets[0].shape->squared) {
        mpq_mul(level, radius, radius);
    } else {
        mpq_set(level, radius);
    }
}

void kcl_instance_radius(const kcl_instance *instance, mpq_ptr radius, mpq_srcptr level,
                         mpfr_rnd_t rounding) {
    MPFR_DECL_INIT(value, 64);
    mpfr_set_q(value, level, rounding);
    if (instance->sets[0].shape->squared) {
        mpfr_sqrt(value, value, rounding);
    }
    mpfr_get_q(radius, value);
}

typedef struct judge {
    kcl_visitor visitor; /* first, so that a visit can find the rest */
    const kcl_instance *instance;
    const kcl_query *question;
    kcl_decision decision;
    kcl_line *line;
    kcl_line draft;
} judge;

/* With coordinates up to m, every line that the sweeps show has its point within 2(m + r) of the
 * origin in each coordinate, and a direction with a part of at least 1/2. So a center is less than
 * 8(m + r) directions from that point. If each of the four numbers moves by 2 * width, the center
 * moves by less than 32 (1 + m + r) width. */
static void rounding_width(const judge *self, mpq_ptr width) {
    const kcl_view *view = self->instance->problem->view;
    double largest = 0;
    for (size_t axis = 0; axis < 2; axis++) {
        largest = fmax(largest, fmax(fabs(view->low[axis]), fabs(view->high[axis])));
    }
    mpq_t extent;
    mpq_init(extent);
    kcl_rational_set_double(extent, 2 * largest + 2);
    kcl_instance_radius(self->instance, width, self->question->level, MPFR_RNDU);
    mpq_add(extent, extent, width);
    /* Under Lp that move may be twice as long, and has a quarter of the blur. */
    mpq_srcptr blur = self->question->blur;
    mpq_div(width, blur ? blur : self->question->slack, extent);
    mpq_div_2exp(width, width, blur ? 8 : 5);
    mpq_clear(extent);
}

static void round_number(const judge *self, mpq_ptr out, kcl_real value) {
    mpq_t width;
    mpq_t low;
    mpq_t high;
    mpq_inits(width, low, high, NULL);
    rounding_width(self, width);
    kcl_real_bounds(low, high, value, width);
    mpq_sub(low, low, width);
    mpq_add(high, high, width);
    if (!kcl_failed(self->instance->context)) {
        kcl_rational_short_decimal(out, low, high);
    }
    mpq_clears(width, low, high, NULL);
}

/* Hands the draft over, in the coordinates of the view. */
static void keep_draft(judge *self, bool mirrored) {
    const kcl_problem *problem = self->instance->problem;
    if (mirrored) {
        mpq_neg(self->draft.point[1], self->draft.point[1]);
        mpq_neg(self->draft.direction[1], self->draft.direction[1]);
    }
    if (problem->constraint != KCL_FREE_LINE) {
        mpq_set(self->draft.direction[0], problem->line->direction[0]);
        mpq_set(self->draft.direction[1], problem->line->direction[1]);
    }
    kcl_line_set(self->line, &self->draft);
    self->decision.has_line = true;
}

static void visit(kcl_visitor *visitor, const kcl_arrangement *arrangement,
                  const kcl_real_line *line, size_t number) {
    judge *self = (judge *)visitor;
    const kcl_query *question = self->question;
    const kcl_real values[4] = {line->point[0], line->point[1], line->direction[0],
                                line->direction[1]};
    mpq_ptr const drafts[4] = {self->draft.point[0], self->draft.point[1], self->draft.direction[0],
                               self->draft.direction[1]};
    const bool first = self->decision.disks == 0 || number < self->decision.disks;
    const bool rounds = first && (question->slack || question->blur);
    bool rational = true;
    for (size_t i = 0; i < 4 && (rational || rounds); i++) {
        if (!kcl_real_rational(drafts[i], values[i])) {
            rational = false;
            if (rounds) {
                round_number(self, drafts[i], values[i]);
            }
        }
    }
    self->decision = (kcl_decision){number, self->decision.has_line && !first};
    if (rational || rounds) {
        keep_draft(self, arrangement->sites->mirrored);
    }
    if (question->rational && !rational) {
        visitor->limit = number;
    } else {
        visitor->limit = number <= question->enough ? 0 : number - 1;
    }
}

static void sweep_free_lines(kcl_sweeper *sweeper) {
    kcl_arrangement *arrangement = sweeper->arrangement;
    if (!kcl_arrangement_find_crossings(arrangement, true)) {
        return;
    }
    for (size_t axis = 0; axis < 2 && !arrangement->sites->mirrored; axis++) {
        kcl_heading heading = {.direction = {sweeper->zero, sweeper->zero}};
        heading.direction[axis] = sweeper->one;
        heading.reach = arrangement->sites->shape->reach(heading.direction, arrangement->size);
        kcl_sweep_parallels(sweeper, &heading);
    }
    kcl_sweep_bitangents(sweeper);
    for (size_t i = 0; i < arrangement->crossing_count && kcl_sweeper_goes_on(sweeper); i++) {
        if (arrangement->crossings[i].overlap != KCL_OVERLAP_LOOSE) {
            kcl_sweep_pencil(sweeper, &arrangement->crossings[i]);
        }
    }
}

static void sweep_one_direction(kcl_sweeper *sweeper, const kcl_problem *problem) {
    kcl_arrangement *arrangement = sweeper->arrangement;
    if (problem->constraint == KCL_GIVEN_LINE) {
        const kcl_real_line line = kcl_arrangement_line(arrangement, problem->line);
        kcl_sweep_line(sweeper, &line, (const uint32_t[]){KCL_NO_SITE, KCL_NO_SITE});
        return;
    }
    const mpq_t *direction = problem->line->direction;
    const kcl_heading heading = kcl_arrangement_heading(arrangement, direction[0], direction[1]);
    /* An opaque crossing is too slow to find again for each comparison. */
    if (!arrangement->size.gauge || kcl_arrangement_find_crossings(arrangement, true)) {
        kcl_sweep_parallels(sweeper, &heading);
    }
}

static void sweep_arrangement(judge *self, kcl_arrangement *arrangement) {
    const kcl_problem *problem = self->instance->problem;
    kcl_sweeper sweeper;
    if (kcl_sweeper_init(&sweeper, arrangement, &self->visitor)) {
        if (problem->constraint == KCL_FREE_LINE) {
            sweep_free_lines(&sweeper);
        } else {
            sweep_one_direction(&sweeper, problem);
        }
    }
    kcl_sweeper_clear(&sweeper);
}

kcl_decision kcl_instance_decide(const kcl_instance *instance, const kcl_query *question,
                                 kcl_line *line) {
    judge self = {.visitor = {question->limit, visit},
                  .instance = instance,
                  .question = question,
                  .line = line};
    kcl_line_init(&self.draft);
    instance->context->counters[KCL_COUNTER_DECISIONS]++;
    const uint64_t salt = question->blur ? kcl_random(instance->context) : 0;
    for (size_t i = 0; i < instance->set_count && self.visitor.limit > 0; i++) {
        kcl_arrangement arrangement;
        if (kcl_arrangement_init_q(&arrangement, &instance->sets[i], question->level) &&
            (!question->blur || kcl_arrangement_blur(&arrangement, instance->problem->p,
                                                     question->level, question->blur, salt))) {
            sweep_arrangement(&self, &arrangement);
        }
        kcl_arrangement_clear(&arrangement);
    }
    kcl_line_clear(&self.draft);
    return self.decision;
}
