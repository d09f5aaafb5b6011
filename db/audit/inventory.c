#include "db/audit/inventory.h"

#include "db/engine/driver.h"

gboolean lg_inventory_read(const char *location, const LgSchema *schema, LgInventory *inventory,
                           GError **error)
{
    g_autoptr(LgDb) db = lg_db_open_as_is(location, schema, LG_DB_EXISTING, error);
    if (db == NULL)
        return FALSE;
    inventory->version = db->version;
    return lg_db_revision(db, &inventory->rows, error) &&
           lg_db_query_integer(db, "SELECT COUNT(*) FROM lots", LG_NO_VALUES, &inventory->lots,
                               error) &&
           lg_db_query_integer(db, "SELECT COUNT(DISTINCT name_key) FROM accounts", LG_NO_VALUES,
                               &inventory->accounts, error);
}

GStrv lg_inventory_lot_names(const char *location, const LgSchema *schema, gint64 lot_id)
{
    g_autoptr(LgDb) db =
        lot_id != 0 ? lg_db_open_as_is(location, schema, LG_DB_EXISTING, NULL) : NULL;
    if (db == NULL)
        return NULL;
    g_autoptr(LgRows) rows = lg_db_query(db,
                                         "SELECT lot_number, supplier, part "
                                         "FROM lots WHERE id = ?1",
                                         LG_VALUES(lg_value_integer(lot_id)));
    if (!lg_rows_next(rows))
        return NULL;
    const char *names[] = {lg_rows_text(rows, LG_NAME_NUMBER), lg_rows_text(rows, LG_NAME_SUPPLIER),
                           lg_rows_text(rows, LG_NAME_PART), NULL};
    return g_strv_length((char **)names) == LG_NAME_PART + 1 ? g_strdupv((char **)names) : NULL;
}
