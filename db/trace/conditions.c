#include "db/trace/conditions.h"

LgConditions lg_conditions_new(const char *start)
{
    return (LgConditions){g_string_new(start), g_array_new(FALSE, FALSE, sizeof(LgValue))};
}

void lg_conditions_clear(LgConditions *conditions)
{
    g_string_free(conditions->sql, TRUE);
    g_array_unref(conditions->values);
}

void lg_conditions_add(LgConditions *conditions, const char *condition, LgValue value)
{
    if (value.null)
        return;
    g_array_append_val(conditions->values, value);
    g_string_append(conditions->sql, " AND (");
    for (const char *at = condition; *at != '\0'; at++) {
        g_string_append_c(conditions->sql, *at);
        if (*at == '?')
            g_string_append_printf(conditions->sql, "%u", conditions->values->len);
    }
    g_string_append_c(conditions->sql, ')');
}

LgRows *lg_conditions_run(LgConditions *conditions, LgDb *db, const char *ending)
{
    g_string_append_printf(conditions->sql, " %s", ending);
    return lg_db_stream(
        db, conditions->sql->str,
        (LgValues){(const void *)conditions->values->data, conditions->values->len});
}

LgValue lg_value_date(const LgDate *date)
{
    return lg_value_text(date->text[0] != '\0' ? date->text : NULL);
}
