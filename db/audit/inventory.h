/* What a database is and holds, read as it is: an older one is not migrated. */
#pragma once

#include "db/engine/db.h"

typedef struct {
    int version;
    gint64 rows;
    gint64 lots;
    gint64 accounts;
} LgInventory;

gboolean lg_inventory_read(const char *location, const LgSchema *schema, LgInventory *inventory,
                           GError **error);

/* A lot's number, supplier and part, ending with NULL; NULL if they cannot be read. */
enum { LG_NAME_NUMBER, LG_NAME_SUPPLIER, LG_NAME_PART };
GStrv lg_inventory_lot_names(const char *location, const LgSchema *schema, gint64 lot_id);
