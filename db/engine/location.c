#include "db/engine/location.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "db/engine/db.h"

#include <string.h>

gboolean lg_db_location_is_server(const char *location)
{
    return g_str_has_prefix(location, "postgresql://") || g_str_has_prefix(location, "postgres://");
}

static gboolean is_mistyped(const char *location)
{
    if (lg_db_location_is_server(location))
        return FALSE;
    g_autofree char *lower = g_ascii_strdown(location, -1);
    return strstr(lower, "://") != NULL || strstr(lower, "password=") != NULL ||
           g_str_has_prefix(lower, "postgresql:") || g_str_has_prefix(lower, "postgres:") ||
           (g_str_has_prefix(lower, "postgres") && strchr(lower, '@') != NULL);
}

/* The span ":password" before the host, read generously: up to the last "@" that is not itself in
 * a password parameter. */
static gboolean find_password(const char *uri, const char **start, const char **end)
{
    const char *user = strstr(uri, "://") + 3;
    const char *query = strchr(user, '?');
    const char *parameter = query != NULL ? strcasestr(query, "password=") : NULL;
    *start = strchr(user, ':');
    *end = g_strrstr_len(user, parameter != NULL ? parameter - user : -1, "@");
    return *start != NULL && *end != NULL && *start < *end;
}

/* libpq would take some of the password for a host, port or database, and name it in an error. */
static gboolean would_misread_password(const char *uri)
{
    const char *start = NULL, *end = NULL, *parameter = strcasestr(uri, "password=");
    if (parameter != NULL &&
        (parameter < uri + strcspn(uri, "?") || strchr(parameter, '@') != NULL))
        return TRUE;
    return find_password(uri, &start, &end) && start + strcspn(start, "@/") < end;
}

gboolean lg_db_location_check(const char *location, GError **error)
{
    if (*location == '\0' || is_mistyped(location))
        return lg_fail(error, LG_ERROR_INPUT,
                       _("a database is a file's path, or a URI that starts with postgresql://"));
    if (lg_db_location_is_server(location) && would_misread_password(location))
        return lg_fail(error, LG_ERROR_INPUT,
                       _("the database URI is unclear: its parameters follow a “?”, and inside a "
                         "name or password “@” is written “%s” and “/” is written “%s”"),
                       "%40", "%2F");
    return TRUE;
}

static void append_harmless_parameters(GString *name, const char *query)
{
    static const char *const harmless[] = {
        "host=", "hostaddr=", "port=", "user=", "dbname=", "service="};
    g_auto(GStrv) parameters = g_strsplit(query, "&", -1);
    char separator = '?';
    for (char **parameter = parameters; *parameter != NULL; parameter++) {
        for (gsize i = 0; i < G_N_ELEMENTS(harmless); i++) {
            if (!g_str_has_prefix(*parameter, harmless[i]))
                continue;
            g_string_append_printf(name, "%c%s", separator, *parameter);
            separator = '&';
        }
    }
}

char *lg_db_location_describe(const char *location)
{
    if (is_mistyped(location))
        return g_strdup(_("(not a valid database location)"));
    if (!lg_db_location_is_server(location))
        return g_filename_display_name(location);

    GString *name = g_string_new(NULL);
    const char *rest = location, *start = NULL, *end = NULL;
    if (find_password(location, &start, &end)) {
        g_string_append_len(name, location, start - location);
        rest = end;
    }
    gsize before_query = strcspn(rest, "?&");
    g_string_append_len(name, rest, (gssize)before_query);
    if (rest[before_query] != '\0')
        append_harmless_parameters(name, rest + before_query + 1);
    g_autofree char *text = g_string_free(name, FALSE);
    return g_utf8_make_valid(text, -1);
}
