/* Every count is that of the worst input: all points distinct, every two disks crossing, and every
 * exact number evaluated. Phases that follow one another count by the largest. */
#include "paper/footprint.h"

#include "number/digits.h"
#include "number/rational.h"
#include "paper/decision/sweep.h"
#include "paper/line/line_footprint.h"
#include "paper/radius/curves.h"
#include "paper/radius/vertices.h"

enum {
    /* Blocks whose size does not depend on the input, and the rounding of large ones to pages. */
    FIXED_BYTES = 1 << 17,
    /* Under Lp: the nodes of a moved center with its chord, of its two tangents from a crossing,
     * and of two crossings. */
    LP_SITE_NODES = 56,
    LP_TANGENT_NODES = 104,
    LP_CROSSING_NODES = 44,
    /* Measured: an opaque node's two ends take under KCL_NODE_LENGTHS bytes for this many bits of
     * the input and the blur, and the work of one sign under so many nodes. */
    LP_BITS_PER_LENGTH = 3,
    LP_SCRATCH_NODES = 1024
};

/* What depends on the shape of the disk. */
typedef struct shape_costs {
    /* Nodes for each site: of its chord, and of its two tangents from a crossing, as stops. */
    double chord_nodes, tangent_nodes;
    /* Measured, by constraint: the towers, polynomials and GMP's scratch of one exact sign or one
     * candidate, in lengths. They grow about fourfold with each root in the expression. */
    double scratch_lengths[3];
} shape_costs;

static const shape_costs *costs_of(kcl_norm norm) {
    static const shape_costs round = {
        19, 44, {[KCL_GIVEN_LINE] = 4096, [KCL_GIVEN_DIRECTION] = 32768, [KCL_FREE_LINE] = 262144}};
    static const shape_costs box = {
        10, 16, {[KCL_GIVEN_LINE] = 4096, [KCL_GIVEN_DIRECTION] = 4096, [KCL_FREE_LINE] = 8192}};
    return norm == KCL_NORM_BOX ? &box : &round;
}

static const double index_bytes = sizeof(uint32_t);
/* A ranking grows by halves. Its old block is gone before it is sorted, and is the smaller. */
static const double ranking_bytes = 1.5 * (sizeof(kcl_keyed) + sizeof(bool));

/* For each site: two layouts and three arrangements; and for each of its two ends a number, two
 * stops, two sorted rankings, and the piercer's seven arrays and its tree. */
static double site_bytes(void) {
    return 2 * index_bytes + 3.0 * sizeof(kcl_placed_disk) + sizeof(bool) +
           2 * (sizeof(kcl_real) + 2.0 * sizeof(kcl_stop) + 2 * ranking_bytes + KCL_SORT_BYTES +
                7 * index_bytes + sizeof(kcl_tree_node));
}

/* For each crossing. Their list is complete, and its old block gone, before there are events. The
 * meetings of one instant grow after the sort, but outlast it in a pencil. */
static double decision_bytes(bool is_free) {
    return sizeof(kcl_crossing) + ranking_bytes + KCL_SORT_BYTES +
           (is_free ? 1.5 * sizeof(kcl_meeting) : 0);
}

/* For each contact: what the search after the first candidates holds during a decision. Ordering
 * the curves, or finding a splitter among them, takes less than a decision does. */
static double search_bytes(bool is_free) {
    if (!is_free) {
        return sizeof(kcl_curve) + 2 * index_bytes + sizeof(bool) + decision_bytes(false);
    }
    const double wheel = (double)kcl_enumeration_bytes() + ranking_bytes + KCL_SORT_BYTES;
    return sizeof(kcl_crossing) + sizeof(kcl_surface) + fmax(wheel, decision_bytes(true));
}

static double swept_numbers(const kcl_problem *problem, bool solves, double length) {
    const shape_costs *costs = costs_of(problem->norm);
    const double n = (double)problem->view->count;
    const bool is_free = problem->constraint == KCL_FREE_LINE;
    /* A center takes 3 nodes. A search holds a second arena during its decisions. */
    const double each = 3 + costs->chord_nodes + (is_free ? costs->tangent_nodes : 0);
    const double bytes = (n * each + KCL_LOOSE_NODES + (solves ? 3 * n + KCL_LOOSE_NODES : 0)) *
                         kcl_node_bytes(length);
    if (!is_free) {
        return bytes;
    }
    /* A decision keeps pairs of crossings, and a wheel contacts; a tangent's spoke is no larger. */
    const double contact = KCL_CONTACT_NODES * kcl_node_bytes(length);
    return bytes + fmin(n * (n - 1) / 2 * contact, KCL_MOST_KEPT_BYTES) +
           (solves ? fmin(n * (n + 1) * contact, KCL_MOST_KEPT_BYTES) : 0);
}

static kcl_footprint of_sweeps(const kcl_problem *problem, bool solves, double length) {
    const double n = (double)problem->view->count;
    const double contacts = n * (n + 1);
    const bool is_free = problem->constraint == KCL_FREE_LINE;
    kcl_footprint parts = {.arrays = contacts * decision_bytes(is_free),
                           .numbers = swept_numbers(problem, solves, length)};
    if (solves) {
        /* The first candidates are sorted, searched, and only then copied to the list. */
        const double recipes = kcl_most_recipes(n, problem->norm == KCL_NORM_BOX, is_free);
        const double book = recipes * (sizeof(kcl_recipe) + sizeof(kcl_keyed) + sizeof(bool));
        const double later = contacts * search_bytes(is_free);
        const double listing = fmax(book, later) + (double)kcl_candidate_room(problem);
        parts.arrays = fmax(book + fmax(recipes * KCL_SORT_BYTES, parts.arrays), later);
        parts.candidates = fmax(listing - parts.arrays, 0);
    }
    parts.arrays += n * site_bytes();
    return parts;
}

static kcl_footprint of_exact(const kcl_problem *problem, mpq_srcptr radius) {
    /* A search ends with a decision between the least radius and its rounding. */
    const double radius_bits = radius ? (double)kcl_rational_bits(radius)
                                      : 2 * (double)kcl_bits_beyond((long)problem->digits);
    const double level_bits = (problem->norm == KCL_NORM_L2 ? 2 : 1) * radius_bits;
    const double length = kcl_number_length(problem->view, problem->line, level_bits);
    kcl_footprint parts = problem->constraint == KCL_GIVEN_LINE
                              ? kcl_line_footprint(problem, !radius, length)
                              : of_sweeps(problem, !radius, length);
    parts.arrays += FIXED_BYTES;
    parts.numbers += costs_of(problem->norm)->scratch_lengths[problem->constraint] * length;
    return parts;
}

/* One decision, at the finest blur. */
static kcl_footprint of_lp(const kcl_problem *problem, mpq_srcptr radius) {
    const size_t digits = radius && problem->digits < KCL_LP_DECISION_DIGITS
                              ? KCL_LP_DECISION_DIGITS
                              : problem->digits;
    const double plain = kcl_number_length(problem->view, NULL, 0);
    const double bits = 8 * kcl_number_length(problem->view, problem->line, 0) +
                        (double)kcl_bits_beyond((long)digits) +
                        (radius ? (double)kcl_rational_bits(radius) : 0);
    const double n = (double)problem->view->count;
    const bool is_free = problem->constraint == KCL_FREE_LINE;
    const double pairs = problem->constraint == KCL_GIVEN_LINE ? 0 : n * (n - 1) / 2;
    const double kept =
        fmin(pairs, KCL_MOST_KEPT_BYTES / (KCL_CONTACT_NODES * kcl_node_bytes(plain)));
    const double nodes = n * (LP_SITE_NODES + (is_free ? LP_TANGENT_NODES : 0)) +
                         kept * LP_CROSSING_NODES + LP_SCRATCH_NODES;
    return (kcl_footprint){.arrays =
                               FIXED_BYTES + n * site_bytes() + 2 * pairs * decision_bytes(is_free),
                           .numbers = nodes * kcl_node_bytes(bits / LP_BITS_PER_LENGTH)};
}

/* Lp begins with the box norm, to solve or at the radius 0. */
kcl_footprint kcl_paper_footprint(const kcl_problem *problem, mpq_srcptr radius) {
    if (problem->norm != KCL_NORM_LP) {
        return of_exact(problem, radius);
    }
    const kcl_problem boxed = kcl_problem_with_boxes(problem);
    const kcl_footprint first = of_exact(&boxed, radius);
    const kcl_footprint then = of_lp(problem, radius);
    return kcl_footprint_total(first) > kcl_footprint_total(then) ? first : then;
}
