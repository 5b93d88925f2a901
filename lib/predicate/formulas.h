/* Every formula of formula_template.h in two forms: kcl_ball_NAME, which allocates nothing, and
 * kcl_real_NAME, which builds the exact number in its operands' arena. */
#ifndef KCL_PREDICATE_FORMULAS_H
#define KCL_PREDICATE_FORMULAS_H

#include "number/real.h"

#define NUMBER kcl_ball
#define CIRCLE kcl_ball_circle
#define CONTACT kcl_ball_contact
#define FORMULA(name) kcl_ball_##name
#define ADD kcl_ball_add
#define SUB kcl_ball_sub
#define MUL kcl_ball_mul
#define DIV kcl_ball_div
#define SQRT kcl_ball_sqrt
#define SCALE kcl_ball_scale
#include "predicate/formula_template.h"

#define NUMBER kcl_real
#define CIRCLE kcl_real_circle
#define CONTACT kcl_real_contact
#define FORMULA(name) kcl_real_##name
#define ADD kcl_add
#define SUB kcl_sub
#define MUL kcl_mul
#define DIV kcl_div
#define SQRT kcl_sqrt
#define SCALE kcl_scale
#include "predicate/formula_template.h"

#endif
