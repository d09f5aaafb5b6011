/* Whole rows of any declared table. Private to db/engine and db/audit. */
#pragma once

#include "core/base/progress.h"
#include "db/engine/driver.h"

/* The links of the audit chain; db/audit/chain.h says what they mean. Beside it stands the one row
 * of audit_head, which a trigger keeps at the newest link. */
extern const LgDbTable lg_chain_table;

enum { LG_CHAIN_AT, LG_CHAIN_ENDS_WRITE, LG_CHAIN_CONTENTS, LG_CHAIN_HASH };

/* Whether something marked `since` is in a database of this version. */
static inline gboolean lg_exists_in(int since, int version)
{
    return MAX(since, 1) <= version;
}

/* Streams `id` and then every declared column, in the order of the ids. A column that is newer
 * than the database reads as NULL. */
LgRows *lg_db_table_scan(LgDb *db, const LgDbTable *table);

/* Reads the declared columns of a scan's current row. */
void lg_db_table_read(LgRows *scan, const LgDbTable *table, LgValue *values);

/* Stores a row with no regard to the chain. `values` has one for each declared column. */
gboolean lg_db_table_insert(LgDb *db, const LgDbTable *table, gint64 id, const LgValue *values,
                            GError **error);

/* Copies every row and the head of the chain, from a transaction on `from` into a write on `to`,
 * whose tables are empty and at least as new. */
gboolean lg_db_copy_tables(LgDb *from, LgDb *to, const LgProgress *progress, GError **error);
