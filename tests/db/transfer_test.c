#include "db/audit/transfer.h"
#include "tests/db/sample.h"

#include <glob.h>

TestSuite(transfer, .init = lg_test_enter, .timeout = LG_TEST_TIMEOUT);

static gboolean add_notes(LgDb *db, G_GNUC_UNUSED void *data, G_GNUC_UNUSED GError **error)
{
    for (int i = 0; i < 1100; i++)
        sample_add_note(db, 1, i % 2 ? "液晶" : NULL);
    sample_add(db, &sample_photos, LG_VALUES(lg_value_blob("\0\xff photo", 8)));
    sample_add(db, &sample_photos, LG_VALUES(lg_value_blob("", 0)));
    return TRUE;
}

static LgDigest fill(const char *location)
{
    g_autoptr(LgDb) db = sample_open(location, &sample_schema);
    sample_add_lot(db, "L1");
    lg_assert_true(lg_db_write(db, add_notes, NULL, NULL));
    return sample_digest(db, 1);
}

static gint64 problems_in(LgVerification *result, GError *const *error)
{
    g_autoptr(LgVerification) verification = result;
    lg_assert_ok(*error);
    return verification->problem_count;
}

static gsize count_files(const char *pattern)
{
    glob_t found;
    gsize count = glob(pattern, 0, NULL, &found) == 0 ? found.gl_pathc : 0;
    globfree(&found);
    return count;
}

static void write_meanwhile(void *station, G_GNUC_UNUSED gint64 done, G_GNUC_UNUSED gint64 total)
{
    sample_add_note(station, 1, "meanwhile");
}

LG_TEST_ON_BOTH(transfer, a_backup_taken_during_work_restores)
{
    LgDigest digest = fill(location);
    g_autoptr(LgDb) station = sample_open(location, &sample_schema);
    g_autofree char *large = g_malloc0(6000000);
    sample_add(station, &sample_photos, LG_VALUES(lg_value_blob(large, 6000000)));
    g_autoptr(GError) error = NULL;
    LgProgress progress = {write_meanwhile, station};
    lg_assert_int(
        problems_in(lg_backup(location, "b.db", &sample_schema, &progress, &error), &error), 0);
    lg_assert_int(count_files("b.db*"), 1);
    const char *before = sample_checksum("b.db");

    const char *restored =
        lg_test_database(lg_db_location_is_server(location) ? LG_TEST_POSTGRES : LG_TEST_SQLITE);
    lg_assert_int(
        problems_in(lg_history_copy("b.db", restored, &sample_schema, NULL, &error), &error), 0);
    lg_assert_text(lg_test_sql(restored, "SELECT COUNT(*) FROM notes"), "1100");
    g_autoptr(LgDb) db = sample_open(restored, &sample_schema);
    sample_add_note(db, 1, "carried on");
    lg_assert_text(sample_problems_with(restored, &sample_schema, digest), "");

    lg_assert_true(lg_backup(location, "b.db", &sample_schema, NULL, &error) == NULL);
    lg_assert_error(error, LG_ERROR_CONFLICT, "exists already");
    lg_assert_text(sample_checksum("b.db"), before);
}

Test(transfer, there_and_back_keeps_the_digests_and_upgrades_only_the_copy)
{
    LgDigest digest = fill("first.db");
    const char *server = lg_test_database(LG_TEST_POSTGRES), *before = sample_checksum("first.db");
    const LgSchema *schema = &sample_schema_2;
    g_autoptr(GError) error = NULL;
    lg_assert_int(problems_in(lg_history_copy("first.db", server, schema, NULL, &error), &error),
                  0);
    lg_assert_int(problems_in(lg_history_copy(server, "last.db", schema, NULL, &error), &error), 0);
    lg_assert_text(sample_problems_with(server, schema, digest), "");
    lg_assert_text(sample_problems_with("last.db", schema, digest), "");
    lg_assert_text(lg_test_sql("last.db", "SELECT hex(body) FROM photos; PRAGMA journal_mode"),
                   "00FF2070686F746F\n\nwal");
    lg_assert_text(sample_checksum("first.db"), before);

    lg_assert_true(lg_history_copy("first.db", server, schema, NULL, &error) == NULL);
    lg_assert_error(error, LG_ERROR_CONFLICT, "has records already");
}

LG_TEST_ON_BOTH(transfer, damage_is_backed_up_but_never_copied_on)
{
    fill(location);
    lg_test_tamper(location, "DELETE FROM audit_chain WHERE id > 1025; DELETE FROM photos;"
                             "DELETE FROM notes WHERE id > 1025");
    g_autoptr(GError) error = NULL;
    lg_assert_int(problems_in(lg_backup(location, "b.db", &sample_schema, NULL, &error), &error),
                  1);
    lg_assert_contains(sample_problems("b.db", &sample_schema), "rows 1026 to 1103");
    lg_assert_int(
        problems_in(lg_history_copy(location, "c.db", &sample_schema, NULL, &error), &error), 1);
    lg_assert_int(count_files("c.db*"), 0);
}

Test(transfer, replacing_keeps_the_old_file_and_waits_for_the_station)
{
    LgDigest digest = fill("backup.db");
    g_autoptr(LgDb) station = sample_open("live.db", &sample_schema);
    sample_add_lot(station, "newer");
    g_autofree char *old = NULL;
    g_autoptr(GError) error = NULL;
    lg_assert_true(!lg_history_replace("backup.db", "live.db", &sample_schema, NULL, &old, &error));
    lg_assert_error(error, LG_ERROR_CONFLICT, "in use");
    lg_assert_int(count_files("live.db.*"), 0);
    g_clear_error(&error);
    g_clear_pointer(&station, lg_db_close);

    LgVerification *result =
        lg_history_replace("backup.db", "live.db", &sample_schema, NULL, &old, &error);
    lg_assert_int(problems_in(result, &error), 0);
    lg_assert_text(sample_problems_with("live.db", &sample_schema, digest), "");
    lg_assert_text(lg_test_sql(old, "SELECT name FROM lots"), "newer");

    g_clear_pointer(&old, g_free);
    lg_test_write("live.db", "overwritten by accident");
    result = lg_history_replace("backup.db", "live.db", &sample_schema, NULL, &old, &error);
    lg_assert_int(problems_in(result, &error), 0);
    lg_assert_text(lg_test_read(old), "overwritten by accident");
}
