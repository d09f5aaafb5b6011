#include "app/workflow/trace/erp.h"

#include "app/workflow/lots/entries.h"
#include "core/base/language.h"

const char *lg_import_text(LgTable *table, guint column)
{
    g_autoptr(GError) error = NULL;
    const char *text = lg_table_text(table, column);
    if (*text == '\0')
        return NULL;
    g_autofree char *clean = lg_identifier_clean(text, _("this cell"), &error);
    if (clean == NULL)
        lg_table_problem(table, column, "%s", error->message);
    return text;
}
