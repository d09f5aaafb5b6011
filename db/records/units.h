/* Unit records in the database. */
#pragma once

#include "core/record/unit.h"
#include "db/engine/db.h"

/* Inside a write. Sets the unit's `id`, and stores each photo's file, which it then lets go. */
gboolean lg_db_unit_append(LgDb *db, LgUnitRecord *unit, GError **error);

/* Inside a transaction. Of LgUnitRecord, oldest first and without the photos' files: the lot's
 * records that follow `after`, which is NULL for all of them. */
GPtrArray *lg_db_units_load(LgDb *db, gint64 lot_id, const LgUnitRecord *after, GError **error);

/* Of LgNumber, newest first: a measurement of the passed units of a part's accepted lots. */
GArray *lg_db_good_readings(LgDb *db, const char *part, gboolean simulated, const char *measurement,
                            guint most, GError **error);
