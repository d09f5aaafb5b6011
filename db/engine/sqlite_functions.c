/* PostgreSQL's names for four functions, so that queries need no dialect. Other programs that open
 * the file lack them, so a view must not use them. */
#include "db/engine/sqlite.h"

#include <string.h>

static int compare(sqlite3_value *first, sqlite3_value *second)
{
    int kinds[] = {sqlite3_value_type(first), sqlite3_value_type(second)};
    if (kinds[0] == SQLITE_TEXT || kinds[1] == SQLITE_TEXT)
        return g_strcmp0((const char *)sqlite3_value_text(first),
                         (const char *)sqlite3_value_text(second));
    if (kinds[0] == SQLITE_INTEGER && kinds[1] == SQLITE_INTEGER) {
        gint64 a = sqlite3_value_int64(first), b = sqlite3_value_int64(second);
        return (a > b) - (a < b);
    }
    double a = sqlite3_value_double(first), b = sqlite3_value_double(second);
    return (a > b) - (a < b);
}

/* Unlike max() and min(), these pass over NULL. */
static void extreme(sqlite3_context *context, int count, sqlite3_value **values, int direction)
{
    sqlite3_value *best = NULL;
    for (int i = 0; i < count; i++) {
        if (sqlite3_value_type(values[i]) != SQLITE_NULL &&
            (best == NULL || compare(values[i], best) * direction > 0))
            best = values[i];
    }
    if (best != NULL)
        sqlite3_result_value(context, best);
}

static void greatest(sqlite3_context *context, int count, sqlite3_value **values)
{
    extreme(context, count, values, 1);
}

static void least(sqlite3_context *context, int count, sqlite3_value **values)
{
    extreme(context, count, values, -1);
}

static void position(sqlite3_context *context, G_GNUC_UNUSED int count, sqlite3_value **values)
{
    const char *text = (const char *)sqlite3_value_text(values[0]);
    const char *part = (const char *)sqlite3_value_text(values[1]);
    if (text == NULL || part == NULL)
        return;
    const char *found = strstr(text, part);
    sqlite3_result_int64(context, found != NULL ? g_utf8_strlen(text, found - text) + 1 : 0);
}

static void join_next(sqlite3_context *context, G_GNUC_UNUSED int count, sqlite3_value **values)
{
    const char *text = (const char *)sqlite3_value_text(values[0]);
    const char *separator = (const char *)sqlite3_value_text(values[1]);
    GString **joined = sqlite3_aggregate_context(context, sizeof *joined);
    if (text == NULL || joined == NULL)
        return;
    if (*joined == NULL)
        *joined = g_string_new(NULL);
    else if (separator != NULL)
        g_string_append(*joined, separator);
    g_string_append(*joined, text);
}

static void join_end(sqlite3_context *context)
{
    GString **joined = sqlite3_aggregate_context(context, 0);
    if (joined != NULL && *joined != NULL)
        sqlite3_result_text(context, g_string_free(*joined, FALSE), -1, g_free);
}

int lg_sqlite_add_functions(sqlite3 *handle)
{
    static const struct {
        const char *name;
        int arguments;
        void (*call)(sqlite3_context *, int, sqlite3_value **);
        void (*next)(sqlite3_context *, int, sqlite3_value **);
        void (*end)(sqlite3_context *);
    } functions[] = {
        {"greatest", -1, greatest},
        {"least", -1, least},
        {"strpos", 2, position},
        {"string_agg", 2, NULL, join_next, join_end},
    };
    int result = SQLITE_OK;
    for (gsize i = 0; i < G_N_ELEMENTS(functions) && result == SQLITE_OK; i++)
        result =
            sqlite3_create_function(handle, functions[i].name, functions[i].arguments,
                                    SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_DIRECTONLY, NULL,
                                    functions[i].call, functions[i].next, functions[i].end);
    return result;
}
