/* Times the library and the tool beside their peers, and prints the tables in Markdown. */
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "measure.h"
#include "sections.h"
#include "table.h"

static const struct {
    const char *name;
    const char *title;
    void (*run)(void);
} sections[] = {{"baseline", "Beside the baseline", section_baseline},
                {"cgal", "Beside CGAL", section_cgal},
                {"predicates", "Predicates, time for one call", section_predicates},
                {"limit", "From an array of doubles to the answer", section_limit},
                {"commands", "The whole command", section_commands},
                {"disks", "The whole command with many disks on a free line", section_many_disks},
                {"real", "The whole command on real files", section_real_files},
                {"maps", "The whole command on maps", section_maps},
                {"memory", "Peak memory", section_memory},
                {"scaling", "Ten times the points", section_scaling},
                {"routes", "On a winding route", section_routes},
                {"real-routes", "The whole command on real routes", section_real_routes},
                {"milp", "Real routes, beside an integer program", section_milp},
                {"metrics", "Other metrics and methods", section_metrics},
                {"certificates", "Solving and certifying", section_certificates},
                {"paper", "The paper's exact algorithms", section_paper},
                {"stopping", "Longest delay after a stop, on a million points", section_stopping},
                {"bad", "Bad cases: the slowest of each family", section_bad_cases}};

enum {
    SECTIONS = sizeof sections / sizeof *sections
};

static const char *own_path;

const char *built_file(const char *path) {
    static char full[PATH_MAX];
    const char *slash = strrchr(own_path, '/');
    const int folder_length = slash ? (int)(slash - own_path) + 1 : 0;
    snprintf(full, sizeof full, "%.*s../%s", folder_length, own_path, path);
    return full;
}

static bool choose(bool *chosen, const char *name) {
    for (size_t i = 0; i < SECTIONS; i++) {
        if (strcmp(name, sections[i].name) == 0) {
            chosen[i] = true;
            return true;
        }
    }
    fprintf(stderr,
            "Usage: %s [--once] [SECTION...]\nExits 1 if a target is missed. --once runs each row "
            "once, for a quick look. Sections:\n",
            own_path);
    for (size_t i = 0; i < SECTIONS; i++) {
        fprintf(stderr, "  %-13s%s\n", sections[i].name, sections[i].title);
    }
    return false;
}

int main(int argc, char **argv) {
    own_path = argv[0];
    bool chosen[SECTIONS] = {false};
    const bool once = argc > 1 && strcmp(argv[1], "--once") == 0;
    const int first_section = once ? 2 : 1;
    run_count = once ? 1 : RUNS;
    for (int i = first_section; i < argc; i++) {
        if (!choose(chosen, argv[i])) {
            return 2;
        }
    }
    printf("kcline %s on %zu processors. Wall-clock times, the median of %zu run%s.\n",
           kcl_version(), kcl_processor_count(), run_count, once ? "" : "s");
    for (size_t i = 0; i < SECTIONS; i++) {
        if (argc == first_section || chosen[i]) {
            table_start(sections[i].title);
            sections[i].run();
        }
    }
    printf("\nTargets missed: %zu.\n", table_misses());
    return table_misses() > 0;
}
