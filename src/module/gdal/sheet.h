/* A layer without geometry goes to the reader of tables, so that both know the same spellings. The
 * text is comma-separated, and the caller frees it. */
#ifndef KCLINE_GDAL_SHEET_H
#define KCLINE_GDAL_SHEET_H

#include "layers.h"

/* Line n is the sheet's row n. NULL after a complaint. */
char *workbook_text(OGRLayerH layer, const map_request *request);
/* With a header. The caller sees to GDAL's errors. */
char *attribute_table_text(const chosen_layer *chosen, const map_request *request, size_t *rows);

#endif
