#include "tests/db/sample.h"

#include <glob.h>

TestSuite(migrate, .init = lg_test_enter, .timeout = LG_TEST_TIMEOUT);

static LgDigest fill_version_1(const char *location)
{
    g_autoptr(LgDb) db = sample_open(location, &sample_schema);
    gint64 lot = sample_add_lot(db, "L1");
    sample_add(db, &sample_notes,
               LG_VALUES(lg_value_id(lot), lg_value_text("old"), lg_value_integer(5)));
    return sample_digest(db, lot);
}

static const char *only_backup(const char *location)
{
    glob_t found;
    lg_assert_int(
        glob(lg_db_location_is_server(location) ? ".local/share/lotgate/*" : "*.format-1-*", 0,
             NULL, &found),
        0);
    lg_assert_int(found.gl_pathc, 1);
    const char *path = lg_test_keep(g_strdup(found.gl_pathv[0]));
    globfree(&found);
    return path;
}

static void assert_refused(const char *location, const LgSchema *schema, const char *why)
{
    g_autoptr(GError) error = NULL;
    lg_assert_true(lg_db_open(location, schema, LG_DB_CREATE, &error) == NULL);
    lg_assert_error(error, LG_ERROR_STORAGE, why);
}

LG_TEST_ON_BOTH(migrate, an_upgrade_backs_up_first_and_keeps_the_digests)
{
    LgDigest digest = fill_version_1(location);
    g_autoptr(LgDb) old_station = sample_open(location, &sample_schema);
    lg_assert_text(sample_problems_with(location, &sample_schema_2, digest), "");
    lg_assert_text(lg_test_sql(location, "SELECT version FROM audit_head"), "1");

    g_autoptr(LgDb) db = sample_open(location, &sample_schema_2);
    sample_add(db, &sample_tags, LG_VALUES(lg_value_text("new")));
    sample_add(
        db, &sample_notes_2,
        LG_VALUES(lg_value_id(1), lg_value_text("new"), lg_value_text("me"), lg_value_id(0)));
    lg_assert_text(lg_test_sql(location, "SELECT body, author FROM written ORDER BY id"),
                   "old|\nnew|me");
    lg_assert_text(sample_problems_with(location, &sample_schema_2, digest), "");

    const char *backup = only_backup(location);
    lg_assert_text(sample_problems_with(backup, &sample_schema_2, digest), "");
    g_autoptr(LgDb) rolled_back = sample_open(backup, &sample_schema);
    lg_assert_text(sample_column(rolled_back, "SELECT amount FROM notes", LG_NO_VALUES), "5");

    g_autoptr(GError) error = NULL;
    sample_try_add(old_station, &sample_lots, LG_VALUES(lg_value_text("L2")), NULL, &error);
    lg_assert_error(error, LG_ERROR_STORAGE, "newer Lotgate");
}

LG_TEST_ON_BOTH(migrate, a_failed_upgrade_changes_nothing)
{
    fill_version_1(location);
    lg_test_sql(location, "CREATE TABLE tags (in_the_way INTEGER)");
    assert_refused(location, &sample_schema_2, "cannot bring the database up");
    lg_assert_text(lg_test_sql(location, "SELECT * FROM notes"), "2|1|old|5");
    lg_assert_text(sample_problems(location, &sample_schema), "");
}

Test(migrate, no_upgrade_without_its_backup)
{
    const char *location = lg_test_database(LG_TEST_POSTGRES);
    fill_version_1(location);
    lg_test_write(".local/share/lotgate", "a file where the folder should be");
    assert_refused(location, &sample_schema_2, "cannot bring the database up");
    lg_assert_text(lg_test_sql(location, "SELECT version FROM audit_head"), "1");
}

LG_TEST_ON_BOTH(migrate, a_newer_database_is_refused_untouched)
{
    lg_db_close(sample_open(location, &sample_schema_2));
    gboolean is_file = !lg_db_location_is_server(location);
    const char *before = is_file ? sample_checksum(location) : NULL;
    assert_refused(location, &sample_schema, "newer Lotgate (format 2; this one knows up to 1)");
    lg_assert_text(lg_test_sql(location, "SELECT version FROM audit_head"), "2");
    if (is_file)
        lg_assert_text(sample_checksum(location), before);
}

LG_TEST_ON_BOTH(migrate, another_programs_database_is_refused_untouched)
{
    lg_test_sql(location, "CREATE TABLE invoices (total INTEGER)");
    gboolean is_file = !lg_db_location_is_server(location);
    const char *before = is_file ? sample_checksum(location) : NULL;
    assert_refused(location, &sample_schema, "not a Lotgate database");
    if (is_file)
        lg_assert_text(sample_checksum(location), before);
    else
        lg_assert_text(lg_test_sql(location, "SELECT tablename FROM pg_tables WHERE schemaname = "
                                             "'public'"),
                       "invoices");
}

Test(migrate, what_is_no_database_is_refused_untouched)
{
    static const char *const texts[] = {"unit,defect\nA001,\n", "x"};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        const char *path = lg_test_write("findings.csv", texts[i]);
        assert_refused(path, &sample_schema, "not a Lotgate database");
        lg_assert_text(lg_test_read(path), texts[i]);
    }
    assert_refused(lg_test_folder(), &sample_schema, "a folder");
    assert_refused("findings.csv/records.db", &sample_schema, "Not a directory");
}

LG_TEST_ON_BOTH(migrate, looking_creates_nothing)
{
    for (int i = 0; i < 2; i++) {
        g_autoptr(GError) error = NULL;
        lg_assert_true(lg_db_open(location, &sample_schema, LG_DB_EXISTING, &error) == NULL);
        lg_assert_error(error, LG_ERROR_NOT_FOUND, "no records");
    }
    lg_assert_true(!g_file_test(location, G_FILE_TEST_EXISTS));
}
