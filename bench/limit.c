/* The fast cases, timed from an array of doubles to the checked answer. */
#include "peer.h"
#include "sections.h"
#include "table.h"

enum {
    MILLION = 1000000
};

/* The target is for the copy. The row for borrowing shows what the copy costs. */
static void both_intakes(workload work, const char *peer_name, measurement peer, double factor) {
    /* The baseline solves only the x-axis, and CGAL only a free line with k = n. */
    const bool same_question = work.kind == GIVEN_LINE || work.k == work.n;
    for (work.intake = COPIED; work.intake <= BORROWED; work.intake++) {
        const measurement ours = time_library(work);
        row_beside(same_question ? agreeing(ours, peer) : ours, peer_name, peer, factor,
                   "%s, %s, n = %zu, k = %zu, %s", kind_titles[work.kind], work.family, work.n,
                   work.k, work.intake == COPIED ? "pairs copied" : "columns borrowed");
    }
}

void section_limit(void) {
    static const struct {
        workload work;
        double factor;
    } rows[] = {{{.family = "corridor", .n = 10 * MILLION, .k = 10}, 0.025},
                {{.family = "thin", .n = MILLION, .k = 10000}, 0.2},
                {{.family = "corridor", .n = MILLION, .k = 100, .kind = GIVEN_DIRECTION}, 0.1},
                {{.family = "corridor", .n = MILLION, .k = 10, .kind = FREE_LINE}, 0.07},
                {{.family = "corridor", .n = MILLION, .k = 100, .kind = FREE_LINE}, 0.2},
                {{.family = "lattice", .n = MILLION, .k = 10, .kind = FREE_LINE}, 0.1}};
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        both_intakes(rows[i].work, "baseline", time_baseline(rows[i].work), rows[i].factor);
    }
    const cgal_peer *peer = load_cgal();
    if (peer) {
        const workload all = {.family = "corridor", .n = MILLION, .k = MILLION, .kind = FREE_LINE};
        both_intakes(all, "CGAL", time_peer(peer->half_width, all), 0.25);
        level_predicate_rows(peer);
    }
}
