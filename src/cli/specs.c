/* The commands and options, and the help that is made from them. */
#include "options.h"

#include <string.h>

enum {
    SOLVE = 1U << COMMAND_SOLVE,
    DECIDE = 1U << COMMAND_DECIDE,
    COUNT = 1U << COMMAND_COUNT,
    VERIFY = 1U << COMMAND_VERIFY,
    GENERATE = 1U << COMMAND_GENERATE,
    CONFORM = 1U << COMMAND_CONFORM,
    QUESTIONS = SOLVE | DECIDE | COUNT | VERIFY,
    READERS = QUESTIONS | 1U << COMMAND_POINTS
};

const option_spec option_specs[OPTION_TOTAL] = {
    [OPTION_K] = {"-k", "K", SOLVE | DECIDE | VERIFY | CONFORM, "at most K disks"},
    [OPTION_RADIUS] = {"--radius", "R", DECIDE | COUNT | VERIFY,
                       "the radius, taken exactly; on the ground 5km too"},
    [OPTION_CENTERS] = {"--centers", "FILE", VERIFY, "the claimed centers, as a point file"},
    [OPTION_TOLERANCE] = {"--tolerance", "T", VERIFY | CONFORM,
                          "relative error to allow (default 1e-9)"},
    [OPTION_N] = {"-n", "N", GENERATE, "how many points, or vertices of a route"},
    [OPTION_LINE] = {"--line", "X1,Y1,X2,Y2", QUESTIONS | CONFORM,
                     "centers on the line through two points"},
    [OPTION_DIRECTION] = {"--direction", "DX,DY", QUESTIONS | CONFORM,
                          "centers on some line of this direction"},
    [OPTION_SEGMENT] = {"--segment", "X1,Y1,X2,Y2", QUESTIONS | CONFORM,
                        "centers on this closed segment"},
    [OPTION_ROUTE] = {"--route", "FILE", QUESTIONS | CONFORM,
                      "centers on these lines: a map, WKT or vertices"},
    [OPTION_SITES] = {"--sites", "FILE", QUESTIONS, "centers only at these points"},
    [OPTION_WEIGHT] = {"--weight", "COLUMN", QUESTIONS, "multiply each point's distance by this"},
    [OPTION_OUTLIERS] = {"--outliers", "Z", QUESTIONS, "up to Z points may stay uncovered"},
    [OPTION_CONSTRAINT] = {"--constraint", "line|direction|free|segment|route|any", CONFORM,
                           "what to ask about; any means the first three"},
    [OPTION_METRIC] = {"--metric", "M", QUESTIONS | CONFORM,
                       "l2 (default), l1, linf, or lP such as l1.5"},
    [OPTION_METHOD] = {"--method", "auto|paper|quick", QUESTIONS,
                       "fast (default), the paper's, or approximate"},
    [OPTION_EPSILON] = {"--epsilon", "E", QUESTIONS, "a radius within 1+E of the least is enough"},
    [OPTION_DIGITS] = {"--digits", "N", QUESTIONS, "significant digits (default 15)"},
    [OPTION_FORMAT] = {"--format", "text|json|csv|geojson", QUESTIONS,
                       "the output's form (default text)"},
    [OPTION_LABELS] = {"--labels", NULL, QUESTIONS, "also give each point's center"},
    [OPTION_SVG] = {"--svg", "FILE", QUESTIONS, "draw the points and the disks"},
    [OPTION_CERTIFICATE] = {"--certificate", "FILE", SOLVE, "write a proof of both bounds"},
    [OPTION_STATS] = {"--stats", NULL, QUESTIONS, "also give times and counters"},
    [OPTION_COLUMNS] = {"--columns", "X,Y", READERS,
                        "the coordinates, by name or by number from 1"},
    [OPTION_ROUTE_COLUMNS] = {"--route-columns", "X,Y", QUESTIONS,
                              "the same for the route or the sites"},
    [OPTION_ID] = {"--id", "COLUMN", READERS, "the points' names"},
    [OPTION_SKIP_MISSING] = {"--skip-missing", NULL, READERS, "leave out rows without coordinates"},
    [OPTION_CRS] = {"--crs", "CRS", READERS, "the system of files that state none: EPSG:4326"},
    [OPTION_PLANE] = {"--plane", "CRS", QUESTIONS, "solve in this projected system"},
    [OPTION_LAYER] = {"--layer", "NAME", READERS, "the map file's layer, or the sheet"},
    [OPTION_WHERE] = {"--where", "SQL", READERS, "only the features that meet this condition"},
    [OPTION_ROUTE_LAYER] = {"--route-layer", "NAME", QUESTIONS,
                            "the layer of the route or the sites"},
    [OPTION_ROUTE_WHERE] = {"--route-where", "SQL", QUESTIONS,
                            "the condition for the route or the sites"},
    [OPTION_SEPARATOR] = {"--separator", "comma|semicolon|tab|bar|space", READERS,
                          "what separates the fields (default: detected)"},
    [OPTION_DECIMAL] = {"--decimal", "point|comma", READERS,
                        "the decimal mark; the other groups thousands"},
    [OPTION_SKIP] = {"--skip", "N", READERS, "ignore the file's first N lines"},
    [OPTION_COMMENT] = {"--comment", "MARK", READERS,
                        "what starts a comment, or none (default # // %)"},
    [OPTION_RAGGED] = {"--ragged", NULL, READERS, "allow rows of different lengths"},
    [OPTION_CASES] = {"--cases", "N", CONFORM, "how many cases to run (default 300)"},
    [OPTION_JOBS] = {"--jobs", "N", CONFORM, "how many to run side by side (default 1)"},
    [OPTION_SHRINK] = {"--shrink", "N", CONFORM, "failures of each kind to shrink (default 1)"},
    [OPTION_SAVE] = {"--save", "FOLDER", CONFORM, "where failures go (default kcline-failures)"},
    [OPTION_SEED] = {"--seed", "S", QUESTIONS | GENERATE | CONFORM,
                     "for the random choices (default 0)"},
    [OPTION_THREADS] = {"--threads", "T", READERS, "how many (default: one for each processor)"},
    [OPTION_TIME_LIMIT] = {"--time-limit", "SECONDS", QUESTIONS | CONFORM,
                           "stop a run after this long; 0 for no limit"},
    [OPTION_LIST] = {"--list", NULL, GENERATE, "describe the families"},
    [OPTION_HELP] = {"--help", NULL, READERS | GENERATE | CONFORM, "show this help"},
};

#define ABOUT_FILE                                                                                 \
    "FILE holds lines of 'x y', a CSV table, TSPLIB, a workbook or a map; - is\n"                  \
    "standard input. Maps, and all files under --crs, are solved on the ground, in\n"              \
    "metres. Without --line, --direction, --segment, --route or --sites the line is\n"             \
    "free. Routes, sites, weights and outliers are for l2; the last two need a given\n"            \
    "line, segment, route or sites. Numbers are exact: 0.1, 1e-30, 7/3.\n"

const command_spec command_specs[COMMAND_TOTAL] = {
    [COMMAND_SOLVE] = {"solve", "-k K [OPTION...] FILE", "the least radius and its disks",
                       ABOUT_FILE "-k A:B solves for every K from A to B, and prints a table.\n"
                                  "Ctrl-C or the time limit prints the best cover so far, and "
                                  "exits with 3.\n",
                       "printf '0 0\\n2 2\\n10 0\\n' | kcline solve -k 2 --line=0,1,1,1 -"},
    [COMMAND_DECIDE] = {"decide", "-k K --radius R [OPTION...] FILE",
                        "whether K disks of radius R suffice",
                        ABOUT_FILE "Disks are closed. Exits with 0 for yes and 1 for no.\n",
                        "printf '0 0\\n2 2\\n10 0\\n' | kcline decide -k 2 --radius 1.5 -"},
    [COMMAND_COUNT] = {"count", "--radius R [OPTION...] FILE", "the fewest disks of radius R",
                       ABOUT_FILE "Disks are closed. Exits with 1 if no number of them suffices.\n",
                       "printf '0 0\\n2 2\\n10 0\\n' | kcline count --radius 2 --line=0,0,1,0 -"},
    [COMMAND_VERIFY] =
        {"verify", "-k K --radius R [--centers FILE] [OPTION...] FILE",
         "judge a claimed radius, and its centers",
         ABOUT_FILE "The verdict is optimal (exit 0), or suboptimal or invalid "
                    "(exit 1).\n",
         "printf '0 0\\n2 2\\n10 0\\n' | kcline verify -k 2 --radius 1.4142135624 -"},
    [COMMAND_POINTS] =
        {"points", "[OPTION...] FILE", "the points of a file, as they are read",
         "Prints one exact 'x y' a line, before any projection; - is standard input.\n",
         "printf 'name;north;east\\na;2,5;1\\n' | kcline points -"},
    [COMMAND_GENERATE] = {"generate", "FAMILY -n N [--seed S]", "write a family of test points",
                          "The points are exact in doubles, and the same on every platform.\n"
                          "'--list routes' describes the routes, which are written as WKT.\n",
                          "kcline generate corridor -n 1000 | kcline solve -k 5 -"},
    [COMMAND_CONFORM] =
        {"conform", "[OPTION...] -- COMMAND...", "test another program, and shrink its failures",
         "Runs COMMAND -k K [WHERE] [--metric M] FILE, where FILE holds one 'x y' a line.\n"
         "WHERE is --line=... or --direction=..., or on request --segment=... or --route\n"
         "and a WKT file. COMMAND prints a radius, then optionally one center 'x y' a line,\n"
         "within 5 seconds unless --time-limit says otherwise. K and WHERE vary unless\n"
         "pinned; -k 1 and -k 2 alone imply a free line. Every failure is saved, and the\n"
         "first few distinct ones are shrunk. Reports in TAP, and exits with 1 if a case\n"
         "fails.\n",
         "kcline conform -k 1 --cases 50 -- ./my-smallest-circle"},
    [COMMAND_PREDICATE] = {"predicate", "[FILE]", "evaluate exact geometric predicates", "", ""},
};

void print_overview(FILE *out) {
    (void)fputs("Usage: kcline COMMAND [OPTION...] [FILE]\n"
                "Covers points with k equal disks of least radius whose centers lie on one line,\n"
                "on a route or at given sites.\n"
                "\nCommands:\n",
                out);
    for (size_t i = 0; i < COMMAND_TOTAL; i++) {
        (void)fprintf(out, "  %-10s %s\n", command_specs[i].name, command_specs[i].summary);
    }
    (void)fprintf(out,
                  "\nExample:\n  %s\n\n"
                  "'kcline COMMAND --help' lists a command's options; 'kcline --version' the "
                  "version.\nExit status: 0 done or yes, 1 no, 2 bad usage or input, 3 stopped "
                  "early.\n",
                  command_specs[COMMAND_GENERATE].example);
}

void print_help(FILE *out, command_id command) {
    enum {
        HELP_COLUMN = 30
    };
    const command_spec *spec = &command_specs[command];
    (void)fprintf(out, "Usage: kcline %s %s\n%c%s.\n\n%s\nOptions:\n", spec->name, spec->arguments,
                  *spec->summary - 'a' + 'A', spec->summary + 1, spec->details);
    for (option_id id = 0; id < OPTION_TOTAL; id++) {
        const option_spec *option = &option_specs[id];
        if (!command_takes(command, id)) {
            continue;
        }
        int used = fprintf(out, "  %s %s", option->name, option->value ? option->value : "");
        if (used >= HELP_COLUMN) {
            (void)fputc('\n', out);
            used = 0;
        }
        (void)fprintf(out, "%*s%s\n", HELP_COLUMN - used, "", option->help);
    }
    (void)fprintf(out, "\nExample:\n  %s\n", spec->example);
}
