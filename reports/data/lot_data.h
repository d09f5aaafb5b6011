/* One lot as CSV, XLSX or JSON, by the path's ending. */
#pragma once

#include "core/record/lot.h"

/* JSON holds the whole record, and a workbook every table. CSV holds one table: the one that
 * `table` names, or the units for NULL. A `table` also limits a workbook to that sheet. */
gboolean lg_lot_data_save(const LgLotRecord *lot, const char *table, const char *path,
                          GError **error);
