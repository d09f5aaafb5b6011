/* A small schema in two versions, on which the engine and the chain are tested by themselves. */
#pragma once

#include "db/audit/append.h"
#include "db/audit/verify.h"
#include "tests/support/database.h"

extern const LgSchema sample_schema;

/* Adds the column notes.author, an index on it, the table tags, and a column to the view. */
extern const LgSchema sample_schema_2;

extern const LgDbTable sample_lots, sample_notes, sample_photos, sample_notes_2, sample_tags;

/* These assert that they succeed. */
LgDb *sample_open(const char *location, const LgSchema *schema);
gint64 sample_add(LgDb *db, const LgDbTable *table, LgValues values);
gint64 sample_add_lot(LgDb *db, const char *name);
gint64 sample_add_note(LgDb *db, gint64 lot_id, const char *body);
LgDigest sample_digest(LgDb *db, gint64 lot_id);

/* One row in a write of its own. */
gboolean sample_try_add(LgDb *db, const LgDbTable *table, LgValues values, gint64 *id,
                        GError **error);

/* The first column of each row, joined by "|"; NULL shows as "-". */
const char *sample_column(LgDb *db, const char *sql, LgValues values);

/* One line for each problem; "" if the database is intact. */
const char *sample_problems(const char *location, const LgSchema *schema);
const char *sample_problems_with(const char *location, const LgSchema *schema, LgDigest digest);

/* The SHA-256 of a file. */
const char *sample_checksum(const char *path);
