/* Whole commands on real files. */
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "case_file.h"
#include "sections.h"
#include "table.h"

enum {
    MOST_PATH_PARTS = 20, /* a route of more is a network, which is allowed more time */
    TOOL_SECONDS = 60,
    PEER_SECONDS = 900
};

/* In the JSON of the tool and of the peer. */
static const char radius_label[] = "\"decimal\": \"";

typedef struct command {
    const char *words[MOST_CASE_WORDS + 6];
    size_t count;
} command;

static command command_for(const char *program, const char *first, const real_case *asked) {
    command line = {{program, first}, 2};
    for (size_t i = 0; i < asked->word_count; i++) {
        line.words[line.count++] = asked->words[i];
    }
    return line;
}

void section_real_files(void) {
    FILE *file = open_cases("real");
    if (!file) {
        row_skipped("BENCH_CASES is not set", "Real files");
        return;
    }
    measurement worst = troubled("no cases");
    char worst_name[FIELD_SIZE] = "";
    size_t count = 0;
    for (real_case asked; read_case(&asked, file); count++) {
        const command line = command_for(built_file("src/kcline"), "solve", &asked);
        const measurement taken = median_run(run_command, line.words);
        if (count == 0 || taken.trouble[0] ||
            (!worst.trouble[0] && taken.seconds > worst.seconds)) {
            worst = taken;
            memcpy(worst_name, asked.id, sizeof worst_name);
        }
    }
    fclose(file);
    row_within(worst, 0.5, "The slowest of %zu cases (%s)", count, worst_name);
}

/* Writes the vertices of a file of LINESTRINGs as rows. Returns the number of parts. */
static size_t write_vertices(const char *route, const char *path) {
    FILE *in = fopen(route, "r");
    FILE *out = fopen(path, "w");
    if (!in || !out) {
        die(in ? "cannot create" : "cannot read", in ? path : route);
    }
    size_t parts = 0;
    bool inside = false;
    for (int c = getc(in); c != EOF; c = getc(in)) {
        if (inside) {
            putc(c == ',' || c == ')' ? '\n' : c, out);
        }
        parts += c == '(';
        inside = c == '(' || (inside && c != ')');
    }
    if (ferror(in) | fclose(in) | ferror(out) | fclose(out)) {
        die("cannot copy", route);
    }
    return parts;
}

static command route_command(const char *program, const char *first, const real_case *asked,
                             const char *sites) {
    command line = command_for(program, first, asked);
    line.words[line.count++] = asked->at_vertices ? "--sites" : "--route";
    line.words[line.count++] = asked->at_vertices ? sites : asked->route;
    return line;
}

static measurement run_tool(const void *words) {
    return run_for_value(words, radius_label, TOOL_SECONDS);
}

static measurement time_route(const real_case *asked, const char *sites) {
    command line = route_command(built_file("src/kcline"), "solve", asked, sites);
    line.words[line.count++] = "--format=json";
    const measurement ours = median_run(run_tool, line.words);
    return isnan(asked->radius) ? ours : agreeing(ours, (measurement){.value = asked->radius});
}

static const char *python(void) {
    const char *name = getenv("PEER_INTERPRETER");
    return name && *name ? name : "python3";
}

/* One run, as it may take minutes. */
static measurement time_peer(const real_case *asked, const char *sites) {
    const char *sources = getenv("top_srcdir");
    char script[PATH_MAX];
    snprintf(script, sizeof script, "%s/bench/milp_peer.py", sources ? sources : built_file("."));
    const command line = route_command(python(), script, asked, sites);
    return run_for_value(line.words, radius_label, PEER_SECONDS);
}

static void route_rows(bool beside_peer) {
    FILE *file = open_cases("routes-real");
    if (!file) {
        row_skipped("BENCH_CASES is not set", "Real routes");
        return;
    }
    char sites[PATH_MAX];
    snprintf(sites, sizeof sites, "%s", built_file("bench/points.tmp"));
    for (real_case asked; read_case(&asked, file);) {
        const bool network = write_vertices(asked.route, sites) > MOST_PATH_PARTS;
        const measurement ours = time_route(&asked, sites);
        const char *kind = asked.at_vertices ? "sites" : network ? "network" : "path";
        if (beside_peer) {
            const measurement peer = time_peer(&asked, sites);
            row_beside(agreeing(ours, peer), "SciPy's milp, once", peer, 1, "%s: %s, %s", asked.id,
                       asked.family, kind);
        } else {
            row_within(ours, network ? 10 : 1, "%s: %s, %s", asked.id, asked.family, kind);
        }
    }
    remove(sites);
    fclose(file);
}

void section_real_routes(void) {
    route_rows(false);
}

void section_milp(void) {
    const char *const probe[] = {python(), "-c", "from scipy.optimize import milp", NULL};
    if (run_command(probe).trouble[0]) {
        row_skipped("PEER_INTERPRETER names no Python with SciPy 1.9 or later", "Real routes");
    } else {
        route_rows(true);
    }
}
