/* Timing CGAL. */
#ifndef KCL_BENCH_PEER_H
#define KCL_BENCH_PEER_H

#include "cgal.h"
#include "workload.h"

/* NULL, with a row that says so, if the module is missing or was built without CGAL. */
const cgal_peer *load_cgal(void);
/* On the workload's points, which are in CGAL's own vector before the time starts. */
measurement time_peer(peer_function *function, workload work);
/* Orientation and in-circle on a horizontal line. */
void level_predicate_rows(const cgal_peer *peer);

#endif
