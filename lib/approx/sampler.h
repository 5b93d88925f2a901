/* Deciding and solving one sampled line after another, under every metric, keeping the best. */
#ifndef KCL_APPROX_SAMPLER_H
#define KCL_APPROX_SAMPLER_H

#include "problem/answer.h"

typedef struct kcl_sampler {
    kcl_context *context;
    kcl_problem problem; /* for `line`, with the digits that epsilon takes */
    kcl_line line;       /* the caller sets it before each question */
    kcl_answer *best;
    /* A ring of the points that ruled out recent lines; NULL if all points are hardly more. */
    uint32_t *witnesses;
    size_t witness_room, witnesses_seen;
} kcl_sampler;

/* The sampler must stay where it is. */
void kcl_sampler_init(kcl_context *context, kcl_sampler *sampler, const kcl_problem *problem,
                      kcl_answer *best);
void kcl_sampler_clear(kcl_sampler *sampler);

/* False if k disks of this radius on the line provably do not suffice, or the context has halted.
 */
bool kcl_sampler_may_fit(kcl_sampler *sampler, mpq_srcptr radius);

/* Makes the line the best one, within 1 + epsilon of `lower`: a lower bound for that line alone. */
void kcl_sampler_start(kcl_sampler *sampler, mpq_ptr lower);

/* Takes the line if it is better. Afterwards its least radius is at least the best upper bound less
 * `tolerance`, which is no less than epsilon / 4 times the best lower bound. */
void kcl_sampler_improve(kcl_sampler *sampler, mpq_srcptr tolerance);

#endif
