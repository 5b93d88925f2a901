/* Rewrites a workbook's XML where it is valid, but GDAL would give up on it. Line numbers stay,
 * except below a gap of more than 10,000 rows in ODS. */
#ifndef KCLINE_GDAL_WORKBOOK_XML_H
#define KCLINE_GDAL_WORKBOOK_XML_H

#include "../../support/support.h"

/* Writes a part of XLSX without the prefixes of its elements, with a number on each row, and
 * without the rows that have no value. Returns whether a formula lacks its value. */
bool rewrite_xlsx_part(const char *text, FILE *out);
/* In place. A column that is formatted from top to bottom leaves a million empty rows; they become
 * one. */
void rewrite_ods_content(char *text);

#endif
