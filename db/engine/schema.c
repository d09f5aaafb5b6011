#include "db/engine/schema.h"

const LgDbTable **lg_schema_tables(const LgSchema *schema)
{
    GPtrArray *tables = g_ptr_array_new();
    for (const LgSchemaPart *const *part = schema->parts; *part != NULL; part++) {
        for (const LgDbTable *const *table = (*part)->tables; table != NULL && *table != NULL;
             table++)
            g_ptr_array_add(tables, (gpointer)*table);
    }
    g_ptr_array_add(tables, NULL);
    return (const LgDbTable **)g_ptr_array_free(tables, FALSE);
}

gsize lg_db_table_column_count(const LgDbTable *table)
{
    gsize count = 0;
    while (table->columns[count].name != NULL)
        count++;
    return count;
}
