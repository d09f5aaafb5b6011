/* Locations, passwords and roles. Every URI here points at a socket in the test's own folders. */
#include "db/audit/grants.h"
#include "db/schema/schema.h"
#include "tests/db/sample.h"

#include <sys/stat.h>

TestSuite(server, .init = lg_test_enter, .timeout = LG_TEST_TIMEOUT);

static const char *replaced(const char *text, const char *old, const char *new)
{
    GString *copy = g_string_new(text);
    g_string_replace(copy, old, new, 1);
    return lg_test_keep(g_string_free(copy, FALSE));
}

static const char *as_user(const char *location, const char *user)
{
    return replaced(location, "owner", user);
}

Test(server, a_location_is_described_without_its_password)
{
    static const char *const cases[][2] = {
        {"postgresql://u:SECRET@db:5433/qa", "postgresql://u@db:5433/qa"},
        {"postgres://u:SE@CR/E?T@db/qa", "postgres://u@db/qa"},
        {"postgresql://db:5433/qa?password=SE@CRET&user=u", "postgresql://db:5433/qa?user=u"},
        {"postgresql:///qa?host=/run&pass%77ord=SECRET&sslpassword=SECRET",
         "postgresql:///qa?host=/run"},
        {"postgresql://db/qa&password=SECRET", "postgresql://db/qa"},
        {"host=db password=SECRET", "(not a valid database location)"},
        {"records/a:b@c.db", "records/a:b@c.db"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        lg_assert_text(lg_test_keep(lg_db_location_describe(cases[i][0])), cases[i][1]);
}

Test(server, no_complaint_holds_the_password)
{
    static const struct {
        const char *location;
        LgErrorCode code;
    } cases[] = {
        {"postgresql://u:SECRET@/qa?host=HERE", LG_ERROR_OFFLINE},
        {"postgresql:///qa?host=HERE&password=SECRET", LG_ERROR_OFFLINE},
        {"postgresql://u:SECRET%zz@/qa?host=HERE", LG_ERROR_INPUT},
        {"postgresql://u:x@SECRET@/qa?host=HERE", LG_ERROR_INPUT},
        {"postgresql://u:SECRET/x@/qa?host=HERE", LG_ERROR_INPUT},
        {"postgresql://u:SECRET@[/qa?host=HERE", LG_ERROR_INPUT},
        {"postgresql:///qa?host=HERE&password=x&SECRET", LG_ERROR_INPUT},
        {"postgresql:///qa&password=SECRET?host=HERE", LG_ERROR_INPUT},
        {"postgresql:/u:SECRET@/qa?host=HERE", LG_ERROR_INPUT},
        {"PostgreSQL://u:SECRET@/qa?host=HERE", LG_ERROR_INPUT},
        {"host=HERE password=SECRET", LG_ERROR_INPUT},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        lg_db_open(replaced(cases[i].location, "HERE", lg_test_folder()), &sample_schema,
                   LG_DB_CREATE, &error);
        lg_assert_error(error, cases[i].code, "database");
        lg_assert_lacks(error->message, "SECRET");
    }
    g_autoptr(GDir) folder = g_dir_open(".", 0, NULL);
    lg_assert_true(g_dir_read_name(folder) == NULL);
}

Test(server, the_password_comes_from_the_uri_or_the_password_file)
{
    const char *location = lg_test_database(LG_TEST_POSTGRES);
    lg_test_sql(location, "CREATE ROLE guarded LOGIN SUPERUSER PASSWORD 'right/one'");
    g_autoptr(GError) error = NULL;
    lg_db_open(as_user(location, "guarded:SECRET"), &sample_schema, LG_DB_CREATE, &error);
    lg_assert_error(error, LG_ERROR_STORAGE, "password authentication failed");
    lg_assert_lacks(error->message, "SECRET");

    g_autoptr(LgDb) db = sample_open(as_user(location, "guarded:right%2Fone"), &sample_schema);
    lg_assert_text(lg_db_name(db), as_user(location, "guarded"));
    const char *file = lg_test_write(".pgpass", "*:*:*:guarded:right/one\n");
    lg_assert_int(chmod(file, 0600), 0);
    g_setenv("PGPASSFILE", file, TRUE);
    lg_db_close(sample_open(as_user(location, "guarded"), &sample_schema));
}

static void assert_forbidden(LgDb *db, const char *sql)
{
    g_autoptr(GError) error = NULL;
    lg_db_query_integer(db, sql, LG_NO_VALUES, &(gint64){0}, &error);
    lg_assert_error(error, LG_ERROR_STORAGE,
                    g_str_has_prefix(sql, "DROP") || g_str_has_prefix(sql, "ALTER")
                        ? "must be owner"
                        : "permission denied");
}

Test(server, a_station_role_adds_but_cannot_change_also_after_an_upgrade)
{
    const char *location = lg_test_database(LG_TEST_POSTGRES);
    lg_test_sql(location, "CREATE ROLE \"Bench 1\" LOGIN");
    g_autoptr(LgDb) owner = sample_open(location, &sample_schema);
    lg_assert_true(lg_db_grant(owner, "Bench 1", LG_GRANT_STATION, NULL));
    const char *bench = as_user(location, "Bench%201");
    g_autoptr(LgDb) station = sample_open(bench, &sample_schema);
    sample_add_note(station, sample_add_lot(station, "L1"), "kept");
    static const char *const changes[] = {
        "UPDATE notes SET body = 'x'",
        "UPDATE written SET body = 'x'",
        "DELETE FROM notes",
        "TRUNCATE photos",
        "DELETE FROM audit_chain",
        "UPDATE audit_head SET last_id = 0",
        "INSERT INTO audit_head VALUES (1, 0, NULL)",
        "ALTER TABLE notes DISABLE TRIGGER append_only",
        "DROP TABLE photos",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(changes); i++)
        assert_forbidden(station, changes[i]);

    g_autoptr(GError) error = NULL;
    lg_db_open(bench, &sample_schema_2, LG_DB_CREATE, &error);
    lg_assert_error(error, LG_ERROR_STORAGE, "lotgate db init");
    lg_db_close(sample_open(location, &sample_schema_2));
    g_autoptr(LgDb) updated = sample_open(bench, &sample_schema_2);
    sample_add(updated, &sample_tags, LG_VALUES(lg_value_text("new")));
    assert_forbidden(updated, "DELETE FROM tags");
    lg_assert_text(sample_problems(bench, &sample_schema_2), "");
}

Test(server, only_a_plain_role_is_granted_and_a_reader_only_reads)
{
    const char *location = lg_test_database(LG_TEST_POSTGRES);
    g_autoptr(LgDb) owner = sample_open(location, &lg_schema);
    lg_test_sql(location, "CREATE ROLE erp LOGIN; CREATE ROLE chief SUPERUSER;"
                          "CREATE ROLE editor IN ROLE pg_write_all_data");
    static const struct {
        const char *role;
        LgErrorCode code;
        const char *why;
    } refused[] = {
        {"owner", LG_ERROR_INPUT, "could still change"},
        {"chief", LG_ERROR_INPUT, "could still change"},
        {"editor", LG_ERROR_INPUT, "could still change"},
        {"erp; DROP TABLE lots", LG_ERROR_NOT_FOUND, "no role"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(refused); i++) {
        g_autoptr(GError) error = NULL;
        lg_db_grant(owner, refused[i].role, LG_GRANT_STATION, &error);
        lg_assert_error(error, refused[i].code, refused[i].why);
    }
    lg_assert_true(lg_db_grant(owner, "erp", LG_GRANT_STATION, NULL));
    lg_assert_true(lg_db_grant(owner, "erp", LG_GRANT_READER, NULL));
    g_autoptr(LgDb) reader = sample_open(as_user(location, "erp"), &lg_schema);
    lg_assert_text(sample_column(reader, "SELECT COUNT(*) FROM lots", LG_NO_VALUES), "0");
    assert_forbidden(reader, "INSERT INTO suppliers SELECT * FROM suppliers");
    assert_forbidden(reader, "SELECT password_hash FROM accounts");
    g_autoptr(GError) error = NULL;
    lg_db_grant(reader, "erp", LG_GRANT_STATION, &error);
    lg_assert_error(error, LG_ERROR_DENIED, "only the records' owner");
}
