/* Writes cells as comma-separated text. */
#ifndef KCLINE_GDAL_SHEET_TEXT_H
#define KCLINE_GDAL_SHEET_TEXT_H

#include "../../support/support.h"

/* As 7,5 or -0,25. */
bool has_decimal_comma(const char *text);
/* `among_commas` tells that some cell of the table has a decimal comma. */
void put_cell(FILE *out, int column, const char *text, bool among_commas);

#endif
