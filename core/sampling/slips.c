#include "core/sampling/slips.h"

#include "core/base/language.h"
#include "core/text/name.h"

#include <string.h>

void lg_table_refuse_slips(LgTable *table, const LgColumn *columns, guint count)
{
    /* Any short word is near to any other. */
    const gsize shortest_told_apart = 5;
    g_autoptr(GPtrArray) missing = g_ptr_array_new();
    for (guint i = 0; i < count; i++) {
        if (!lg_table_has_column(table, i) && strlen(columns[i].name) >= shortest_told_apart)
            g_ptr_array_add(missing, (gpointer)columns[i].name);
    }
    g_ptr_array_add(missing, NULL);
    for (guint i = count; i < lg_table_column_count(table); i++) {
        const char *meant =
            lg_name_nearest(lg_table_column_name(table, i), (const char *const *)missing->pdata);
        if (meant != NULL)
            lg_table_problem(table, i, _("is this column meant to be “%s”? Rename or remove it"),
                             meant);
    }
}
