/* One unit's way from its scan to its record. */
#include "app/station/hand/parts.h"

#include "app/station/shell/sound.h"
#include "app/workflow/lots/units.h"
#include "core/base/error.h"

static void enter_phase(LgHand *hand, LgPhase phase, const char *obstacle)
{
    char *copy = g_strdup(obstacle);
    g_free(hand->obstacle);
    hand->obstacle = copy;
    hand->phase = phase;
    hand->fixture_busy = phase == LG_PHASE_PATTERNS;
    g_clear_pointer(&hand->showing, lg_showing_free);
    lg_hand_notify(hand);
}

void lg_hand_run_unit(LgHand *hand)
{
    if (!lg_hand_uses_fixture(hand)) {
        lg_hand_keep(hand);
        enter_phase(hand, LG_PHASE_REVIEW, NULL);
        return;
    }
    g_clear_pointer(&hand->draft->run, lg_run_record_unref);
    hand->draft->confirmed_dead = FALSE;
    lg_hand_keep(hand);
    lg_hand_prepare_rig(hand);
    lg_rig_start(hand->rig, hand->practice_fault);
    enter_phase(hand, LG_PHASE_PATTERNS, NULL);
}

static void take_draft(LgHand *hand, LgUnitDraft *draft, LgEntryKind entry)
{
    hand->draft = draft;
    hand->entry = entry;
    hand->silent_runs = 0;
}

void lg_hand_begin_unit(LgHand *hand, const char *serial)
{
    take_draft(hand, lg_unit_draft_new(serial), LG_ENTRY_INSPECTION);
    lg_hand_run_unit(hand);
}

void lg_hand_reopen_unit(LgHand *hand, const LgUnitRecord *unit, LgEntryKind entry)
{
    if (!lg_hand_require_empty(hand))
        return;
    take_draft(hand, lg_unit_draft_from_record(unit), entry);
    if (entry == LG_ENTRY_RETEST) {
        lg_hand_run_unit(hand);
    } else {
        lg_hand_keep(hand);
        enter_phase(hand, LG_PHASE_REVIEW, NULL);
    }
    lg_station_follow_lot(hand->station);
}

static void go_to_pattern(LgHand *hand, guint step)
{
    if (step < hand->showing->step_count)
        lg_rig_show(hand->rig, step);
    else
        lg_rig_finish(hand->rig);
    hand->fixture_busy = TRUE;
    lg_hand_notify(hand);
}

/* A key that comes before the pattern is up cannot mean that it was seen. */
static gboolean pattern_is_up(const LgHand *hand)
{
    return hand->showing != NULL && !hand->fixture_busy;
}

void lg_hand_next_pattern(LgHand *hand)
{
    if (pattern_is_up(hand))
        go_to_pattern(hand, hand->showing->step + 1);
}

void lg_hand_previous_pattern(LgHand *hand)
{
    if (pattern_is_up(hand) && hand->showing->step > 0)
        go_to_pattern(hand, hand->showing->step - 1);
}

void lg_hand_skip_patterns(LgHand *hand)
{
    if (pattern_is_up(hand))
        go_to_pattern(hand, hand->showing->step_count);
}

void lg_hand_draft_changed(LgHand *hand)
{
    lg_hand_keep(hand);
    lg_hand_notify(hand);
}

void lg_hand_drop_unit(LgHand *hand)
{
    if (hand->phase == LG_PHASE_PATTERNS)
        lg_rig_stop(hand->rig);
    g_clear_pointer(&hand->draft, lg_unit_draft_free);
    g_clear_pointer(&hand->practice_fault, g_free);
    lg_hand_keep(hand);
    enter_phase(hand, LG_PHASE_EMPTY, NULL);
}

void lg_hand_pause(LgHand *hand)
{
    lg_hand_keep(hand);
    if (hand->phase != LG_PHASE_PATTERNS)
        return;
    lg_rig_stop(hand->rig);
    enter_phase(hand, LG_PHASE_WAITING, NULL);
}

const LgRequirement *lg_hand_wanted_measurement(const LgHand *hand, const LgUnitRecord *judged)
{
    const GArray *requirements = hand->lot->requirements;
    for (guint i = 0; i < requirements->len; i++) {
        const LgRequirement *requirement = &g_array_index(requirements, LgRequirement, i);
        if (requirement->taken < requirement->wanted &&
            lg_unit_record_reading(judged, requirement->measurement->name) == NULL)
            return requirement;
    }
    return NULL;
}

typedef struct {
    LgHand *hand;
    LgUnitDraft *draft;
    LgEntryKind entry;
    LgUnitRecord *record;
} Saving;

static void saving_free(gpointer data)
{
    Saving *saving = data;
    g_clear_pointer(&saving->draft, lg_unit_draft_free);
    g_clear_pointer(&saving->record, lg_unit_record_unref);
    g_free(saving);
}

static gboolean record_unit(LgLot *lot, const LgJobContext *context, gpointer data, GError **error)
{
    Saving *saving = data;
    const LgUnitDraft *draft = saving->draft;
    const LgUnitRecord *record = NULL;
    if (saving->entry == LG_ENTRY_INSPECTION)
        record = lg_lot_add_unit(lot, draft, context->actor, error);
    else if (lg_lot_change_units(lot, saving->entry, &draft, 1, context->reason, context->actor,
                                 error))
        record = lg_lot_unit(lot, draft->serial);
    saving->record = record != NULL ? lg_unit_record_ref(record) : NULL;
    return record != NULL;
}

static void on_recorded(gpointer data)
{
    Saving *saving = data;
    LgHand *hand = saving->hand;
    g_clear_pointer(&hand->last_saved, lg_unit_record_unref);
    hand->last_saved = g_steal_pointer(&saving->record);
    lg_hand_drop_unit(hand);
    if (hand->lot->state == LG_LOT_OPEN)
        lg_station_sound(hand->station, lg_tone_of_unit(hand->last_saved->verdict));
    else if (saving->entry != LG_ENTRY_INSPECTION)
        lg_station_follow_lot(hand->station);
}

static void on_not_recorded(gpointer data, const GError *error)
{
    LgHand *hand = ((Saving *)data)->hand;
    lg_station_sound(hand->station, LG_TONE_DOUBT);
    enter_phase(hand, LG_PHASE_REVIEW, error->message);
}

void lg_hand_save_unit(LgHand *hand)
{
    static const LgLotWork work = {record_unit, NULL, on_recorded, on_not_recorded, saving_free};
    if (hand->phase != LG_PHASE_REVIEW)
        return;
    Saving *saving = g_new(Saving, 1);
    *saving = (Saving){hand, lg_unit_draft_copy(hand->draft), hand->entry};
    if (hand->entry == LG_ENTRY_INSPECTION) {
        lg_hand_work(hand, NULL, NULL, &work, saving);
        enter_phase(hand, LG_PHASE_SAVING, NULL);
        return;
    }
    gboolean open = hand->lot->state == LG_LOT_OPEN;
    g_autofree char *meaning =
        g_strdup_printf(hand->entry == LG_ENTRY_RETEST ? _("Record the retest of %s")
                                                       : _("Correct the record of %s"),
                        hand->draft->serial);
    LgSigning signing = {open ? LG_ROLE_OPERATOR : LG_ROLE_SUPERVISOR, meaning, TRUE, open};
    lg_hand_work(hand, NULL, &signing, &work, saving);
}

static gboolean undo_unit(LgLot *lot, const LgJobContext *context, gpointer data, GError **error)
{
    Saving *saving = data;
    const LgUnitRecord *record = lg_lot_undo_unit(lot, NULL, context->actor, error);
    saving->record = record != NULL ? lg_unit_record_ref(record) : NULL;
    return record != NULL;
}

static void on_undone(gpointer data)
{
    const Saving *saving = data;
    g_clear_pointer(&saving->hand->last_saved, lg_unit_record_unref);
    lg_station_say(saving->hand->station, LG_TONE_PLAIN,
                   _("%s is taken back. Scan it to inspect it again."), saving->record->serial);
}

void lg_hand_undo_unit(LgHand *hand)
{
    static const LgLotWork work = {undo_unit, NULL, on_undone, NULL, saving_free};
    Saving *saving = g_new(Saving, 1);
    *saving = (Saving){hand};
    LgSigning signing = {LG_ROLE_OPERATOR, _("Undo the last unit"), .only_confirm = TRUE};
    lg_hand_work(hand, NULL, &signing, &work, saving);
}

static void on_plugged(gpointer data, gboolean present)
{
    LgHand *hand = data;
    gboolean came_back = present && hand->unplugged;
    hand->unplugged = !present;
    if (!present)
        lg_hand_pause(hand);
    else if (came_back && hand->phase == LG_PHASE_WAITING && hand->station->actor != NULL)
        lg_hand_run_unit(hand);
    lg_hand_notify(hand);
}

static void on_offered(gpointer data, GStrv faults)
{
    LgHand *hand = data;
    g_strfreev(hand->practice_faults);
    hand->practice_faults = faults;
    lg_hand_notify(hand);
}

static void on_shown(gpointer data, LgShowing *showing)
{
    LgHand *hand = data;
    g_clear_pointer(&hand->showing, lg_showing_free);
    hand->showing = showing;
    hand->fixture_busy = hand->unplugged = hand->looked_again = FALSE;
    lg_hand_notify(hand);
}

static void on_prompted(gpointer data, const LgMessage *prompt)
{
    LgHand *hand = data;
    g_clear_pointer(&hand->showing->prompt, lg_message_unref);
    hand->showing->prompt = prompt != NULL ? lg_message_ref(prompt) : NULL;
    lg_hand_notify(hand);
}

static void on_finished(gpointer data, LgRunRecord *run)
{
    LgHand *hand = data;
    hand->draft->run = run;
    hand->unplugged = FALSE;
    hand->silent_runs = run->absent ? hand->silent_runs + 1 : 0;
    lg_hand_keep(hand);

    g_autoptr(LgUnitRecord) judged = lg_unit_draft_judge(hand->draft, hand->lot->head->part);
    if (judged->verdict == LG_UNIT_PASS && hand->draft->findings->len == 0 &&
        lg_hand_wanted_measurement(hand, judged) == NULL && hand->entry == LG_ENTRY_INSPECTION) {
        hand->phase = LG_PHASE_REVIEW;
        lg_hand_save_unit(hand);
        return;
    }
    if (judged->verdict != LG_UNIT_PASS)
        lg_station_sound(hand->station, LG_TONE_DOUBT);
    enter_phase(hand, LG_PHASE_REVIEW, NULL);
}

static void on_fixture_failed(gpointer data, const GError *error)
{
    LgHand *hand = data;
    hand->unplugged = g_error_matches(error, LG_ERROR, LG_ERROR_UNPLUGGED);

    /* Only once until a pattern shows, or a link that stays down would be tried for ever. */
    if (hand->unplugged && hand->practice_fault == NULL && !hand->looked_again) {
        hand->looked_again = TRUE;
        lg_rig_look_again(hand->rig);
    }

    /* In practice, the cable is pulled once. */
    if (hand->unplugged)
        g_clear_pointer(&hand->practice_fault, g_free);
    lg_station_sound(hand->station, LG_TONE_DOUBT);
    enter_phase(hand, LG_PHASE_WAITING, error->message);
}

const LgRigListener lg_unit_listener = {
    on_plugged, on_offered, on_shown, on_prompted, on_finished, on_fixture_failed,
};
