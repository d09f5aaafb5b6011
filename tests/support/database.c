#include "tests/support/database.h"

#include "tests/support/server.h"

#include <sqlite3.h>

const char *lg_test_database(LgTestEngine engine)
{
    static int made;
    if (engine == LG_TEST_SQLITE)
        return lg_test_keep(g_strdup_printf("%s/records-%d.db", lg_test_folder(), ++made));
    LgTestServer server = lg_test_server_shared();
    return lg_test_keep(lg_test_server_database(&server));
}

static gboolean is_server(const char *location)
{
    return g_str_has_prefix(location, "postgresql://");
}

static int add_row(void *data, int count, char **cells, G_GNUC_UNUSED char **names)
{
    for (int i = 0; i < count; i++)
        g_string_append_printf(data, "%s%c", cells[i] != NULL ? cells[i] : "",
                               i + 1 < count ? '|' : '\n');
    return 0;
}

static const char *run_on_file(const char *path, const char *sql, gboolean with_triggers)
{
    sqlite3 *handle = NULL;
    GString *rows = g_string_new(NULL);
    sqlite3_open(path, &handle);
    sqlite3_busy_timeout(handle, LG_TEST_TIMEOUT * 1000);
    sqlite3_db_config(handle, SQLITE_DBCONFIG_ENABLE_TRIGGER, with_triggers, NULL);
    if (sqlite3_exec(handle, sql, add_row, rows, NULL) != SQLITE_OK)
        lg_test_fail(sqlite3_errmsg(handle), sql);
    sqlite3_close(handle);
    g_string_truncate(rows, rows->len > 0 ? rows->len - 1 : 0);
    return lg_test_keep(g_string_free(rows, FALSE));
}

const char *lg_test_sql(const char *location, const char *sql)
{
    return is_server(location) ? lg_test_keep(lg_test_server_sql(location, sql))
                               : run_on_file(location, sql, TRUE);
}

void lg_test_tamper(const char *location, const char *sql)
{
    if (is_server(location))
        lg_test_sql(location, lg_test_keep(g_strconcat("SET session_replication_role = replica;",
                                                       sql, NULL)));
    else
        run_on_file(location, sql, FALSE);
}
