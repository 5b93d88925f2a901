/* Each section prints the rows of one table. */
#ifndef KCL_BENCH_SECTIONS_H
#define KCL_BENCH_SECTIONS_H

/* solvers.c */
void section_baseline(void);
void section_metrics(void);
void section_certificates(void);
void section_scaling(void);
void section_routes(void);
void section_bad_cases(void);
/* limit.c */
void section_limit(void);
/* many_disks.c */
void section_many_disks(void);
/* paper.c */
void section_paper(void);
/* commands.c */
void section_commands(void);
void section_memory(void);
/* maps.c */
void section_maps(void);
/* real.c */
void section_real_files(void);
void section_real_routes(void);
void section_milp(void);
/* peer.c */
void section_cgal(void);
void section_predicates(void);
/* stopping.c */
void section_stopping(void);

/* A file of the build tree, by its path from the top; in static storage until the next call. */
const char *built_file(const char *path);

#endif
