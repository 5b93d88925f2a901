/* Strings, as JSON and GeoJSON write them. */
#ifndef KCLINE_JSON_TEXT_H
#define KCLINE_JSON_TEXT_H

#include <stdio.h>

void put_string(FILE *out, const char *text);
void put_string_member(FILE *out, const char *before, const char *key, const char *text);

#endif
