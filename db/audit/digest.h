/* The digest that a report prints. It stands for the lot and for the whole history up to the lot's
 * newest record, and `verify` can confirm it at any later time. */
#pragma once

#include "db/engine/db.h"

/* Eight groups of four hexadecimal digits, joined by hyphens. */
typedef struct {
    char text[40];
} LgDigest;

/* Read it in the same lg_db_read() as the rest of the report, and not inside a write. */
gboolean lg_digest_of_lot(LgDb *db, gint64 lot_id, LgDigest *digest, GError **error);

/* Takes either letter case, with or without hyphens and spaces. */
gboolean lg_digest_parse(const char *text, LgDigest *digest, GError **error);
