#include "table.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

static size_t misses;

void table_start(const char *title) {
    printf("\n### %s\n\n| Work | kcline | Peer | Target | Result |\n|---|---|---|---|---|\n",
           title);
}

size_t table_misses(void) {
    return misses;
}

#define PRINT_TITLE(title)                                                                         \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, title);                                                                \
        printf("| ");                                                                              \
        vprintf(title, arguments);                                                                 \
        printf(" | ");                                                                             \
        va_end(arguments);                                                                         \
    } while (0)

static void print_time(measurement taken) {
    if (taken.trouble[0]) {
        printf("%s", taken.trouble);
    } else if (taken.seconds > 0 && taken.seconds < 1e-5) {
        printf("%.1f ns", 1e9 * taken.seconds);
    } else {
        printf("%.3g s", taken.seconds);
    }
}

static void end_row(bool met) {
    misses += !met;
    printf("%s |\n", met ? "met" : "**missed**");
    fflush(stdout);
}

void row_within(measurement ours, double seconds, const char *title, ...) {
    PRINT_TITLE(title);
    print_time(ours);
    printf(" | | at most %g s | ", seconds);
    end_row(!ours.trouble[0] && ours.seconds <= seconds);
}

void row_beside(measurement ours, const char *peer_name, measurement peer, double factor,
                const char *title, ...) {
    PRINT_TITLE(title);
    print_time(ours);
    printf(" | %s: ", peer_name);
    print_time(peer);
    if (factor == 1) {
        printf(" | no slower | ");
    } else if (factor < 1) {
        printf(" | %g times faster | ", 1 / factor);
    } else {
        printf(" | at most %g times the time | ", factor);
    }
    const bool sound = !ours.trouble[0] && !peer.trouble[0];
    if (sound && ours.seconds <= peer.seconds) {
        printf("%.3g times faster: ", peer.seconds / ours.seconds);
    } else if (sound) {
        printf("%.3g times the time: ", ours.seconds / peer.seconds);
    }
    end_row(sound && ours.seconds <= factor * peer.seconds);
}

void row_figure(measurement source, double figure, const char *unit, double bound,
                const char *title, ...) {
    PRINT_TITLE(title);
    if (source.trouble[0]) {
        printf("%s", source.trouble);
    } else {
        printf("%.3g%s", figure, unit);
    }
    printf(" | | at most %g%s | ", bound, unit);
    end_row(!source.trouble[0] && figure <= bound);
}

void row_exponent(measurement source, double exponent, const char *bound_name, double bound,
                  double margin, const char *title, ...) {
    PRINT_TITLE(title);
    if (!source.trouble[0]) {
        printf("%.2f, up to ", exponent);
    }
    print_time(source);
    printf(" | %s: %.2f | at most %.2f | ", bound_name, bound, bound + margin);
    end_row(!source.trouble[0] && exponent <= bound + margin);
}

void row_skipped(const char *reason, const char *title, ...) {
    PRINT_TITLE(title);
    printf("| | | not run: %s |\n", reason);
}

measurement agreeing(measurement ours, measurement peer) {
    if (!ours.trouble[0] && !peer.trouble[0] &&
        !(fabs(ours.value - peer.value) <= 1e-9 * fabs(peer.value))) {
        snprintf(ours.trouble, sizeof ours.trouble, "answer %.12g, the peer's %.12g", ours.value,
                 peer.value);
    }
    return ours;
}
