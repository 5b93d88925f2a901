/* A layer without geometry goes to the reader of tables, so that both know the same spellings. */
#ifndef KCLINE_GDAL_SHEET_H
#define KCLINE_GDAL_SHEET_H

#include "layers.h"

/* Comma-separated text, for the caller to free. In a `workbook`, line n is the sheet's row n. */
char *sheet_text(OGRLayerH layer, bool workbook, bool with_header, size_t *rows);

#endif
