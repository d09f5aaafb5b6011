/* The only way in which records change: rows are added, and each write becomes one link of the
 * audit chain. */
#pragma once

#include "db/engine/db.h"

/* Runs `work` as the only writer among all stations, so what it reads stays true until it ends:
 * check, then append. Keep it short, and never wait in it for a person or the fixture.
 *
 * TRUE means that all its rows are durable, exactly once, even if the server went away meanwhile.
 * FALSE means that none is. The one exception is giving up on a server that vanished during the
 * commit: that is LG_ERROR_STORAGE, and its message says that the outcome is unknown.
 *
 * Work that appends nothing writes nothing. A write inside a write is part of the outer one, which
 * cannot commit once the inner one has failed after appending. */
gboolean lg_db_write(LgDb *db, LgDbWork work, void *data, GError **error);

/* Adds a row, inside lg_db_write(). `values` has one value for each declared column, in order.
 * `id` may be NULL. A broken unique index is LG_ERROR_CONFLICT and ends the whole write, so look
 * first where a duplicate is to be expected. Text that is not UTF-8 is LG_ERROR_INPUT. */
gboolean lg_db_append(LgDb *db, const LgDbTable *table, LgValues values, gint64 *id,
                      GError **error);
