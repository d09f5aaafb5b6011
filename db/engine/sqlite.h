/* What only a SQLite database has. Private to db/engine and db/audit. */
#pragma once

#include "core/base/progress.h"
#include "db/engine/driver.h"

#include <sqlite3.h>

enum { LG_SQLITE_APPLICATION_ID = 0x4c6f7447 /* "LotG" */ };

sqlite3 *lg_sqlite_handle(const LgDb *db);

/* Sets the error from the connection's last result, and returns FALSE. */
gboolean lg_sqlite_fail(const LgDb *db, GError **error);

/* Adds the PostgreSQL functions that the shared queries use. */
int lg_sqlite_add_functions(sqlite3 *handle);

/* Inside a read on `from`. */
gboolean lg_sqlite_copy_pages(LgDb *from, LgDb *to, const LgProgress *progress, GError **error);

/* Whether there is a readable file that does not start as a SQLite database does. Not for a
 * database that this process has open: closing any handle to a file drops its locks. */
gboolean lg_sqlite_is_other_file(const char *path);

/* These take a database's side files along. Moving is refused while a program has it open. */
void lg_sqlite_remove(const char *path);
gboolean lg_sqlite_move(const char *path, const char *new_path, GError **error);
