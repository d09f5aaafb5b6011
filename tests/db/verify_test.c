#include "db/audit/chain.h"
#include "tests/db/sample.h"

#include <sodium.h>
#include <stdio.h>
#include <unistd.h>

TestSuite(verify, .init = lg_test_enter, .timeout = LG_TEST_TIMEOUT);

/* Lot 1, its notes 2 and 3, photo 4, and the note 5: each a write of its own. */
static LgDigest fill(const char *location, const char *first_note)
{
    g_autoptr(LgDb) db = sample_open(location, &sample_schema);
    gint64 lot = sample_add_lot(db, "L1");
    sample_add_note(db, lot, first_note);
    sample_add_note(db, lot, NULL);
    sample_add(db, &sample_photos, LG_VALUES(lg_value_blob("picture", 7)));
    sample_add_note(db, lot, "last");
    return sample_digest(db, lot);
}

static void keep_originals(const char *location)
{
    lg_test_sql(location, "CREATE TABLE old_notes AS SELECT * FROM notes;"
                          "CREATE TABLE old_photos AS SELECT * FROM photos;"
                          "CREATE TABLE old_chain AS SELECT * FROM audit_chain;"
                          "CREATE TABLE old_head AS SELECT * FROM audit_head;");
}

#define PUT_BACK                                                                                   \
    "DELETE FROM notes; INSERT INTO notes SELECT * FROM old_notes;"                                \
    "DELETE FROM photos; INSERT INTO photos SELECT * FROM old_photos;"                             \
    "DELETE FROM audit_chain; INSERT INTO audit_chain SELECT * FROM old_chain;"                    \
    "DELETE FROM audit_head; INSERT INTO audit_head SELECT * FROM old_head;"

LG_TEST_ON_BOTH(verify, finds_each_kind_of_tampering)
{
    static const char *const cases[][2] = {
        {"UPDATE notes SET body = 'pass' WHERE id = 2", "row 2 of notes was changed"},
        {"UPDATE notes SET body = '' WHERE id = 3", "row 3 of notes was changed"},
        {"UPDATE notes SET amount = 0 WHERE id = 5", "row 5 of notes was changed"},
        {"UPDATE notes SET body = NULL WHERE id = 5", "row 5 of notes was changed"},
        {"UPDATE photos SET body = substr(body, 2)", "row 4 of photos was changed"},
        {"DELETE FROM photos", "row 4 of photos was removed"},
        {"DELETE FROM notes WHERE id = 3", "row 3 of notes was removed"},
        {"DELETE FROM notes WHERE id = 5", "row 5 of notes was removed"},
        {"INSERT INTO notes VALUES (6, 1, 'x', 0)",
         "row 6 of notes is not in the audit chain: it was added"},
        {"INSERT INTO notes VALUES (4, 1, 'x', 0)",
         "row 4 of notes is not in the audit chain: it was added"},
        {"INSERT INTO notes VALUES (-1, 1, 'x', 0)",
         "row -1 of notes is not in the audit chain: it was added"},
        {"UPDATE notes SET id = 9 WHERE id = 2",
         "row 2 of notes was removed\nrow 9 of notes is not in the audit chain: it was added"},
        {"DELETE FROM notes WHERE id = 3; DELETE FROM audit_chain WHERE id = 3",
         "the audit chain has lost its record of rows 3 to 3"},
        {"DELETE FROM notes WHERE id = 5; DELETE FROM audit_chain WHERE id = 5",
         "the audit chain has lost its record of rows 5 to 5"},
        {"UPDATE audit_chain SET at = at + 1 WHERE id = 2", "the audit chain is broken at link 2"},
        {"UPDATE audit_chain SET contents = substr(contents, 1, 9) WHERE id = 4",
         "the audit chain is broken at link 4\n"
         "row 4 of photos is not in the audit chain: it was added"},
        {"UPDATE audit_head SET last_id = 4", "the audit chain does not end where its head says"},
        {"UPDATE audit_head SET hash = NULL", "the audit chain does not end where its head says"},
        {"INSERT INTO audit_head SELECT * FROM old_head", "the audit chain has more than one head"},
        {"", ""},
    };
    fill(location, "fail");
    keep_originals(location);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        lg_test_tamper(location, lg_test_keep(g_strconcat(PUT_BACK, cases[i][0], NULL)));
        lg_assert_text(sample_problems(location, &sample_schema), cases[i][1]);
    }
    lg_test_sql(location, "DROP VIEW written; CREATE VIEW written AS "
                          "SELECT id, body FROM notes WHERE body <> 'fail'");
    lg_assert_text(sample_problems(location, &sample_schema),
                   "the view written was changed or removed");
    lg_test_sql(location, "DROP TABLE photos");
    lg_assert_contains(sample_problems(location, &sample_schema), "photos");
    lg_test_sql(location, "DELETE FROM audit_head");
    lg_assert_contains(sample_problems(location, &sample_schema), "head of its audit chain");
}

LG_TEST_ON_BOTH(verify, later_work_does_not_heal_a_cut_chain)
{
    fill(location, "fail");
    lg_test_tamper(location,
                   "DELETE FROM notes WHERE id = 5; DELETE FROM audit_chain WHERE id = 5");
    g_autoptr(LgDb) db = sample_open(location, &sample_schema);
    sample_add_note(db, 1, "later");
    lg_assert_contains(sample_problems(location, &sample_schema), "lost its record of rows 5 to 5");
}

static LgDigestCheck check_digest(LgDb *db, LgDigest digest)
{
    g_autoptr(LgVerification) result = lg_verify(db, &(LgVerifyRequest){&digest, 1}, NULL);
    lg_assert_int(result->problem_count, 0);
    return g_array_index(result->digests, LgDigestCheck, 0);
}

static gboolean add_lots_and_photos(LgDb *db, G_GNUC_UNUSED void *data,
                                    G_GNUC_UNUSED GError **error)
{
    sample_add_lot(db, "L2");
    sample_add_lot(db, "L3");
    for (int i = 0; i < 600; i++)
        sample_add(db, &sample_photos, LG_VALUES(lg_value_blob("picture", 7)));
    return TRUE;
}

LG_TEST_ON_BOTH(verify, a_digest_holds_for_ever_and_for_its_own_lot)
{
    LgDigest printed = fill(location, "fail");
    g_autoptr(LgDb) db = sample_open(location, &sample_schema);
    g_autoptr(LgVerification) early = lg_verify(db, &(LgVerifyRequest){0}, NULL);
    lg_assert_true(lg_db_write(db, add_lots_and_photos, NULL, NULL));
    lg_assert_text(sample_digest(db, 1).text, printed.text);
    LgDigestCheck check = check_digest(db, printed);
    lg_assert_true(check.confirmed && check.lot_id == 1 && !check.superseded);
    lg_assert_int(check_digest(db, sample_digest(db, 6)).lot_id, 6);
    lg_assert_int(check_digest(db, sample_digest(db, 7)).lot_id, 7);
    check = check_digest(db, early->history);
    lg_assert_true(check.confirmed && check.lot_id == 0 && check.superseded);

    sample_add_note(db, 1, "disposition");
    lg_assert_lacks(sample_digest(db, 1).text, printed.text);
    check = check_digest(db, printed);
    lg_assert_true(check.confirmed && check.superseded);

    /* The end of a long write is covered too, though it is in another link than the lot's row. */
    LgDigest of_long_write = sample_digest(db, 6);
    lg_test_tamper(location, "UPDATE photos SET body = substr(body, 2) WHERE id = 607");
    lg_assert_contains(sample_problems_with(location, &sample_schema, of_long_write),
                       "cannot be confirmed");
}

LG_TEST_ON_BOTH(verify, a_printed_digest_exposes_a_rebuilt_or_shortened_chain)
{
    LgDigest printed = fill("genuine.db", "fail");
    fill(location, "pass");
    lg_assert_text(sample_problems(location, &sample_schema), "");
    lg_assert_contains(sample_problems_with(location, &sample_schema, printed),
                       "is not from this history");

    lg_test_tamper("genuine.db", "DELETE FROM notes WHERE id = 5;"
                                 "DELETE FROM audit_chain WHERE id = 5; UPDATE audit_head SET "
                                 "last_id = 4, hash = (SELECT hash FROM audit_chain WHERE id = 4)");
    lg_assert_text(sample_problems("genuine.db", &sample_schema), "");
    lg_assert_contains(sample_problems_with("genuine.db", &sample_schema, printed),
                       "is not from this history");
}

Test(verify, finds_damage_to_the_file_itself)
{
    fill("index.db", "fail");
    const char *place = lg_test_sql("index.db", "SELECT rootpage * 4096 - 1 FROM sqlite_master "
                                                "WHERE name = 'lots_by_name'");
    FILE *file = fopen("index.db", "r+");
    lg_assert_true(fseek(file, g_ascii_strtoll(place, NULL, 10), SEEK_SET) == 0);
    lg_assert_true(fputc('7', file) != EOF && fclose(file) == 0);
    lg_assert_contains(sample_problems("index.db", &sample_schema), "lots_by_name");

    fill("cut.db", "fail");
    lg_assert_int(truncate("cut.db", 3 * 4096), 0);
    lg_assert_contains(sample_problems("cut.db", &sample_schema), "damaged");
}

Test(verify, reads_a_digest_as_people_copy_it)
{
    static const char wanted[] = "3f2a-91c4-07be-5d18-c6a0-e47b-2259-8dd3";
    static const char *const good[] = {wanted, "3F2A91C407BE5D18C6A0E47B22598DD3",
                                       " 3f2a 91c4 07be 5d18\nc6a0 e47b 2259 8dd3 "};
    static const char *const bad[] = {"", "3f2a", "3f2a-91c4-O7be-5d18-c6a0-e47b-2259-8dd3",
                                      "3f2a-91c4-07be-5d18-c6a0-e47b-2259-8dd30"};
    LgDigest digest;
    for (gsize i = 0; i < G_N_ELEMENTS(good); i++) {
        lg_assert_true(lg_digest_parse(good[i], &digest, NULL));
        lg_assert_text(digest.text, wanted);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(bad); i++) {
        g_autoptr(GError) error = NULL;
        lg_digest_parse(bad[i], &digest, &error);
        lg_assert_error(error, LG_ERROR_INPUT, "not a digest");
    }
}

static const char *hex(const guint8 *bytes, gsize size)
{
    return lg_test_keep(sodium_bin2hex(g_malloc(2 * size + 1), 2 * size + 1, bytes, size));
}

/* Every database depends on these. They were worked out from docs/audit.md, with b2sum. */
Test(verify, the_hashes_never_change)
{
    g_autoptr(GString) buffer = g_string_new(NULL);
    guint8 row[LG_ROW_HASH_SIZE];
    lg_chain_hash_row(&sample_notes, 2,
                      LG_VALUES(lg_value_id(1), lg_value_text("ok"), lg_value_id(0)).items, buffer,
                      row);
    lg_assert_text(hex(row, sizeof row), "01b4d886bc1e2b2a1dacf686a82ca10bed8505e0");
    lg_chain_hash_row(&sample_photos, 3, LG_VALUES(lg_value_blob("png", 3)).items, buffer, row);
    lg_assert_text(hex(row, sizeof row), "ea9d4a64098fa305e78c99699601116dd0e8a5a8");
    LgLinkHash link = lg_chain_hash_link(&(LgLinkHash){0}, &(LgLink){3, 4, 1, (guint8 *)"list", 4});
    lg_assert_text(hex(link.bytes, sizeof link.bytes),
                   "06b344a0b739b2b6d46cc5647110b1e27ce69bfcfd7493ab4f1002de3b1b1fdb");
    lg_assert_text(lg_chain_digest(&link, 1).text, "05cd-ec45-5c7d-ff44-bd00-d304-bf8f-a0ff");
}
