/* Notes have no unique key, so only the engine stands between a lost reply and a second row. */
#include "tests/db/relay.h"
#include "tests/db/sample.h"

TestSuite(outage, .init = lg_test_enter, .timeout = LG_TEST_TIMEOUT);

#define NOTE(body) LG_VALUES(lg_value_id(1), lg_value_text(body), lg_value_id(0))

typedef struct {
    const char *location;
    Relay *relay;
    int waits, recoveries;
    int patience;
    gboolean other_station_writes;
} Outage;

static gboolean on_outage(const GError *cause, G_GNUC_UNUSED double seconds, void *data)
{
    Outage *outage = data;
    if (cause == NULL) {
        outage->recoveries++;
        return TRUE;
    }
    lg_assert_error(cause, LG_ERROR_OFFLINE, "cannot reach the database server");
    if (outage->waits++ >= outage->patience)
        return FALSE;
    if (outage->other_station_writes) {
        g_autoptr(LgDb) other = sample_open(outage->location, &sample_schema);
        sample_add_note(other, 1, "other");
    }
    relay_set_down(outage->relay, FALSE);
    return TRUE;
}

static LgDb *open_through_relay(Outage *outage)
{
    outage->location = lg_test_database(LG_TEST_POSTGRES);
    outage->relay = relay_new(outage->location);
    LgDb *db = sample_open(relay_location(outage->relay), &sample_schema);
    lg_db_set_outage_handler(db, on_outage, outage);
    sample_add_lot(db, "L1");
    return db;
}

static const char *count_notes(LgDb *db, const char *body)
{
    return sample_column(db, "SELECT COUNT(*) FROM notes WHERE body = ?1",
                         LG_VALUES(lg_value_text(body)));
}

Test(outage, a_write_is_kept_once_wherever_the_line_breaks)
{
    Outage outage = {0};
    g_autoptr(LgDb) db = open_through_relay(&outage);
    int breaks = 0;
    for (RelayLoss loss = RELAY_LOSE_REQUEST; loss <= RELAY_LOSE_REPLY; loss++) {
        for (int nth = 1;; nth++, breaks++) {
            g_autofree char *body = g_strdup_printf("%d-%d", loss, nth);
            relay_break_at(outage.relay, nth, loss);
            gint64 id = sample_add_note(db, 1, body);
            gboolean broke = relay_broke(outage.relay);
            lg_assert_text(sample_column(db, "SELECT id = ?2 FROM notes WHERE body = ?1",
                                         LG_VALUES(lg_value_text(body), lg_value_id(id))),
                           "1");
            if (!broke)
                break;
        }
    }
    lg_assert_true(breaks >= 4);
    lg_assert_int(outage.waits, 0);
    lg_assert_text(sample_problems(outage.location, &sample_schema), "");
}

Test(outage, a_doubtful_commit_is_settled_though_another_station_got_in_between)
{
    Outage outage = {.patience = G_MAXINT, .other_station_writes = TRUE};
    g_autoptr(LgDb) db = open_through_relay(&outage);
    static const char *const bodies[] = {"request lost", "reply lost"};
    for (RelayLoss loss = RELAY_LOSE_REQUEST; loss <= RELAY_LOSE_REPLY; loss++) {
        relay_break_on(outage.relay, "COMMIT", loss, TRUE);
        sample_add_note(db, 1, bodies[loss]);
        lg_assert_true(relay_broke(outage.relay));
        lg_assert_text(count_notes(db, bodies[loss]), "1");
    }
    lg_assert_text(sample_column(db, "SELECT body FROM notes ORDER BY id", LG_NO_VALUES),
                   "other|request lost|reply lost|other");
    lg_assert_int(outage.recoveries, 2);
    lg_assert_text(sample_problems(outage.location, &sample_schema), "");
}

Test(outage, giving_up_says_what_is_known_and_the_connection_recovers)
{
    Outage outage = {0};
    g_autoptr(LgDb) db = open_through_relay(&outage);
    g_autoptr(GError) unsaved = NULL;
    g_autoptr(GError) unknown = NULL;
    relay_set_down(outage.relay, TRUE);
    lg_assert_true(!sample_try_add(db, &sample_notes, NOTE("unsaved"), NULL, &unsaved));
    lg_assert_error(unsaved, LG_ERROR_OFFLINE, "cannot reach");
    lg_assert_true(!lg_db_revision(db, &(gint64){0}, NULL));
    relay_set_down(outage.relay, FALSE);
    lg_assert_text(count_notes(db, "unsaved"), "0");
    lg_assert_int(outage.recoveries, 1);

    relay_break_on(outage.relay, "COMMIT", RELAY_LOSE_REPLY, TRUE);
    lg_assert_true(!sample_try_add(db, &sample_notes, NOTE("unknown"), NULL, &unknown));
    lg_assert_error(unknown, LG_ERROR_STORAGE, "not known whether");
    relay_set_down(outage.relay, FALSE);
    sample_add_note(db, 1, "after");
    lg_assert_text(count_notes(db, "unknown"), "1");
}

Test(outage, a_check_that_is_cut_off_starts_again)
{
    Outage outage = {0};
    g_autoptr(LgDb) db = open_through_relay(&outage);
    sample_add_note(db, 1, "note");
    for (int nth = 1;; nth++) {
        relay_break_at(outage.relay, nth, RELAY_LOSE_REPLY);
        g_autoptr(GError) error = NULL;
        g_autoptr(LgVerification) result = lg_verify(db, &(LgVerifyRequest){0}, &error);
        lg_assert_ok(error);
        lg_assert_true(result->problem_count == 0 && result->rows == 2);
        if (!relay_broke(outage.relay))
            break;
    }
}
