#include "host.h"

#include "support.h"

#include <stdlib.h>

const char SYSTEM_SETTING[] = "--crs", COLUMNS_SETTING[] = "--columns";

void out_of_memory(void) {
    (void)fputs("kcline: out of memory\n", stderr);
    _Exit(EXIT_ERROR);
}

void deliver_message(const char *text) {
    (void)fputs("kcline: ", stderr);
    put_visible(stderr, text);
    (void)fputc('\n', stderr);
}
