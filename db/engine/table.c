#include "db/engine/table.h"

enum { SCAN_BATCH = 250, ROWS_BETWEEN_REPORTS = 1024 };

const LgDbTable lg_chain_table = {
    .name = "audit_chain",
    .columns = LG_COLUMNS({"at", LG_TYPE_INTEGER}, {"ends_write", LG_TYPE_INTEGER},
                          {"contents", LG_TYPE_BLOB}, {"hash", LG_TYPE_BLOB}),
};

LgRows *lg_db_table_scan(LgDb *db, const LgDbTable *table)
{
    g_autoptr(GString) sql = g_string_new("SELECT id");
    guint batch = SCAN_BATCH;
    for (const LgDbColumn *column = table->columns; column->name != NULL; column++) {
        g_string_append_printf(sql, ", %s",
                               lg_exists_in(column->since, db->version) ? column->name : "NULL");
        if (column->type == LG_TYPE_BLOB && table != &lg_chain_table)
            batch = 1;
    }
    g_string_append_printf(sql, " FROM %s ORDER BY id", table->name);
    return lg_db_query_in_batches(db, sql->str, LG_NO_VALUES, batch);
}

void lg_db_table_read(LgRows *scan, const LgDbTable *table, LgValue *values)
{
    for (int i = 0; table->columns[i].name != NULL; i++)
        values[i] = lg_rows_value(scan, i + 1);
}

static const char *insert_text(LgDb *db, const LgDbTable *table)
{
    char *known = g_hash_table_lookup(db->inserts, table);
    if (known != NULL)
        return known;
    g_autoptr(GString) names = g_string_new("id");
    g_autoptr(GString) places = g_string_new("?1");
    for (int i = 0; table->columns[i].name != NULL; i++) {
        if (!lg_exists_in(table->columns[i].since, db->version))
            continue;
        g_string_append_printf(names, ", %s", table->columns[i].name);
        g_string_append_printf(places, ", ?%d", i + 2);
    }
    known =
        g_strdup_printf("INSERT INTO %s (%s) VALUES (%s)", table->name, names->str, places->str);
    g_hash_table_insert(db->inserts, (gpointer)table, known);
    return known;
}

gboolean lg_db_table_insert(LgDb *db, const LgDbTable *table, gint64 id, const LgValue *values,
                            GError **error)
{
    gsize count = lg_db_table_column_count(table);
    g_autofree LgValue *row = g_new(LgValue, count + 1);
    row[0] = lg_value_integer(id);
    for (gsize i = 0; i < count; i++)
        row[i + 1] = values[i].null ? lg_value_null(table->columns[i].type) : values[i];
    return lg_db_send(db, insert_text(db, table), (LgValues){row, count + 1}, error);
}

typedef struct {
    LgDb *from;
    LgDb *to;
    const LgProgress *progress;
    gint64 done;
    gint64 total;
} Copying;

static gboolean copy_table(Copying *copying, const LgDbTable *table, GError **error)
{
    g_autoptr(LgRows) scan = lg_db_table_scan(copying->from, table);
    g_autofree LgValue *values = g_new(LgValue, lg_db_table_column_count(table));
    while (lg_rows_next(scan)) {
        lg_db_table_read(scan, table, values);
        if (!lg_db_table_insert(copying->to, table, lg_rows_integer(scan, 0), values, error))
            return FALSE;
        if (table != &lg_chain_table && ++copying->done % ROWS_BETWEEN_REPORTS == 0)
            lg_progress_report(copying->progress, copying->done, copying->total);
    }
    return lg_rows_finish(scan, error);
}

/* The trigger has moved the head already, but a copy must not hide that links were cut off. */
static gboolean copy_head(LgDb *from, LgDb *to, GError **error)
{
    g_autoptr(LgRows) head =
        lg_db_query(from, "SELECT last_id, hash FROM audit_head", LG_NO_VALUES);
    if (!lg_rows_next(head))
        return lg_rows_finish(head, error) && lg_db_execute(to, "DELETE FROM audit_head", error);
    return lg_db_send(to, "UPDATE audit_head SET last_id = ?1, hash = ?2",
                      LG_VALUES(lg_rows_value(head, 0), lg_rows_value(head, 1)), error);
}

gboolean lg_db_copy_tables(LgDb *from, LgDb *to, const LgProgress *progress, GError **error)
{
    Copying copying = {from, to, progress};
    if (!lg_db_revision(from, &copying.total, error))
        return FALSE;
    g_autofree const LgDbTable **tables = lg_schema_tables(from->schema);
    for (const LgDbTable **table = tables; *table != NULL; table++) {
        if (lg_exists_in((*table)->since, from->version) && !copy_table(&copying, *table, error))
            return FALSE;
    }
    return copy_table(&copying, &lg_chain_table, error) && copy_head(from, to, error);
}
