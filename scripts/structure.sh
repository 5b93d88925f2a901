#!/bin/sh
# Usage: scripts/structure.sh [ROOT]
# Checks the rules of doc/contributing.md that need no compiler. Prints each breach, and fails if
# there is one.
set -eu

cd "${1:-$(dirname "$0")/..}"
LC_ALL=C
export LC_ALL

# A folder of lib/ may include itself and those of earlier rows. Folders in one row are rivals:
# nothing in or under one includes anything in or under another.
layers='base
number
predicate
sort
hitting
metric
problem
geometry
cover
search paper route
approx
question
api'
# The same, inside a folder. Its own files, the way in, come last.
inner_layers='search/common
search/propose
search/line
search/bound
search/patch
search/optimize
search
paper/structures
paper/line
paper/decision
paper/radius
paper'

sources() {
    find "$@" -name '*.[ch]' | sort
}

# The sources' names have no spaces.
# shellcheck disable=SC2046
library_includes() {
    LAYERS=$layers INNER=$inner_layers awk '
        function rank_all(text, ranks,    rows, words, i, j) {
            for (i = split(text, rows, "\n"); i > 0; i--)
                for (j = split(rows[i], words, " "); j > 0; j--) ranks[words[j]] = i
        }
        function folder(path) { sub(/\/?[^\/]*$/, "", path); return path }
        function top(path) { sub(/\/.*/, "", path); return path }
        function known(path) { return top(path) in outer && (path == top(path) || path in inner) }
        function allowed(from, to) {
            if (!known(to)) return 0
            if (top(from) == top(to)) return from == to || inner[to] < inner[from]
            # The approximations are the paper'"'"'s own, and solve their lines by its Theorems 1 and 2.
            if (from == "approx" && top(to) in solver) return to == "paper/line"
            return outer[top(to)] < outer[top(from)] && (to == top(to) || !(top(to) in solver))
        }
        BEGIN {
            rank_all(ENVIRON["LAYERS"], outer)
            rank_all(ENVIRON["INNER"], inner)
            for (name in outer) if (outer[name] == outer["search"]) solver[name] = 1
        }
        FNR == 1 {
            own = folder(substr(FILENAME, 5))
            if (!known(own)) print FILENAME ": its folder has no place in the layers"
        }
        /^[ \t]*#[ \t]*include/ && known(own) {
            path = $0
            sub(/^[^"<]*["<]/, "", path)
            sub(/[">].*/, "", path)
            if ((/include[ \t]*"/ || top(path) in outer) && !allowed(own, folder(path)))
                print FILENAME ":" FNR ": " own " may not include " path
        }' $(sources lib)
}

# SplitMix64 depends on nothing, and is all that the generator takes from the library.
outside_includes() {
    folders=$(echo "$layers" | tr ' \n' '||')
    sources src generator examples include | xargs grep -H -n -E \
        "^[[:space:]]*#[[:space:]]*include[[:space:]]*[\"<]((\\.\\./)*lib/)?(${folders%|})/" |
        grep -v '^generator/random.h:.*"base/splitmix.h"' | sed 's/$/: only the public API is allowed/'
}

repeated_file_names() {
    sources lib | sed 's/\.[ch]$//' | sort -u | sed 's,.*/,,' | sort | uniq -d |
        sed 's/$/: this name is in two folders of lib/'
}

bare_constants() {
    sources lib | xargs grep -H -n -E '0x[0-9a-fA-F.]+[pP]' |
        grep -v -E '^[^:]*:[0-9]+: *(#define|static const double) ' |
        sed 's/$/: give the constant a name and a derivation/'
}

unnamed_checks() {
    sources lib | grep -v -x -e lib/base/context.h -e lib/api/status.c |
        xargs grep -H -n 'KCL_ERROR_INTERNAL *[);:]' | sed 's/$/: use KCL_FAIL_CHECK/'
    sources lib | xargs cat | tr '\n' ' ' | grep -o 'KCL_FAIL_CHECK([^")]*"[^"]*"' |
        sed 's/^[^"]*//' | sort | uniq -d | sed 's/$/: two checks have this name/'
}

breaches=$(
    library_includes
    outside_includes
    repeated_file_names
    bare_constants
    unnamed_checks
)
[ -z "$breaches" ] || {
    echo "$breaches"
    exit 1
}
