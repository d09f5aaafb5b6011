/* The result of any trace as CSV, XLSX or JSON, streamed from one view of the database. */
#pragma once

#include "core/base/progress.h"
#include "core/trace/rows.h"
#include "db/engine/db.h"

/* `table` is "units" (also for NULL), "lots" or "readings". Headers are in the current language.
 * Returns the number of rows, or -1. */
gint64 lg_export_trace(LgDb *db, const LgTraceQuery *query, const char *table, const char *path,
                       const LgProgress *progress, GError **error);
