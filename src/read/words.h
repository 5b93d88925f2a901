/* A column's name as plain words, whatever its letter case, accents and encoding. */
#ifndef KCLINE_WORDS_H
#define KCLINE_WORDS_H

#include "spelling.h"

enum {
    WORDS_SIZE = 128
};

/* In lower case, with one space between them. */
typedef struct words {
    char text[WORDS_SIZE];
} words;

/* The words before a unit in brackets that ends the name, and those of that unit. */
words words_of(span name);
words unit_of(span name);

bool take_word(const char **text, span *word);
/* Does nothing if there is no room. */
void add_word(words *name, span word);
/* `alternatives` is separated by bars. */
bool has_word(const words *name, const char *alternatives);

/* Whether the names are equal but for letter case, in UTF-8 or the Western code page. */
bool same_name(span a, span b);

#endif
