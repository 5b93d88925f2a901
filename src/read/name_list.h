/* The points' names, as UTF-8. */
#ifndef KCLINE_NAME_LIST_H
#define KCLINE_NAME_LIST_H

#include "source.h"

/* All zero is the empty list. */
typedef struct name_list {
    block texts;     /* each with a NUL */
    size_t *offsets; /* of each text */
    size_t count, capacity;
} name_list;

/* Text that is not UTF-8 is taken for Windows-1252. A NUL becomes U+FFFD. */
void name_list_add(name_list *names, span text);
void name_list_clear(name_list *names);

/* Valid until the list changes. */
static inline const char *name_at(const name_list *names, size_t index) {
    return names->texts.bytes + names->offsets[index];
}

#endif
