/* A whole database as one SQLite file. Private to db/engine and db/audit. */
#pragma once

#include "core/base/progress.h"
#include "db/engine/driver.h"

/* Writes the records as they stand at one moment, while stations carry on. The file appears
 * complete and durable, or not at all; one that exists is never replaced. */
gboolean lg_db_snapshot(LgDb *db, const char *path, const LgProgress *progress, GError **error);

/* An unused path such as BESIDE.LABEL-20260304T050607Z.db */
char *lg_snapshot_name(const char *beside, const char *label);
