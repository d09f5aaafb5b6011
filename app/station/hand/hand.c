#include "app/station/hand/parts.h"

#include "app/station/shell/frame.h"
#include "core/base/error.h"

#include <unistd.h>

typedef struct {
    LgHand *hand;
    GtkWidget *widget;
    void (*changed)(GtkWidget *widget);
} Watcher;

LgHand *lg_hand_new(LgStation *station, const char *fixture_option)
{
    LgHand *hand = g_new0(LgHand, 1);
    hand->station = station;
    hand->fixture_option = g_strdup(fixture_option);
    hand->by_eye = g_strcmp0(fixture_option, "none") == 0;
    hand->rig = lg_rig_new(station, &lg_unit_listener, hand);
    hand->desk = lg_desk_new();
    hand->keep_lock = -1;
    return hand;
}

void lg_hand_shut(LgHand *hand)
{
    lg_hand_keep(hand);
    lg_rig_release(hand->rig);
}

void lg_hand_free(LgHand *hand)
{
    lg_rig_free(hand->rig);
    lg_desk_free(hand->desk);
    g_clear_pointer(&hand->lot, lg_lot_record_unref);
    g_clear_pointer(&hand->last_saved, lg_unit_record_unref);
    g_clear_pointer(&hand->draft, lg_unit_draft_free);
    g_clear_pointer(&hand->showing, lg_showing_free);
    g_strfreev(hand->practice_faults);
    g_free(hand->practice_fault);
    g_free(hand->obstacle);
    g_free(hand->fixture_option);
    g_free(hand->keep_path);
    if (hand->keep_lock >= 0)
        close(hand->keep_lock);
    g_free(hand);
}

static void end_watch(Watcher *watcher)
{
    watcher->hand->watchers = g_list_remove(watcher->hand->watchers, watcher);
    g_signal_handlers_disconnect_by_data(watcher->widget, watcher);
    g_free(watcher);
}

void lg_hand_watch(LgHand *hand, GtkWidget *widget, void (*changed)(GtkWidget *widget))
{
    Watcher *watcher = g_new(Watcher, 1);
    *watcher = (Watcher){hand, widget, changed};
    hand->watchers = g_list_append(hand->watchers, watcher);
    g_signal_connect_swapped(widget, "destroy", G_CALLBACK(end_watch), watcher);
}

void lg_hand_notify(LgHand *hand)
{
    lg_frame_mark_practice(hand->station);
    lg_frame_set_banner(hand->station, LG_BANNER_FIXTURE,
                        hand->unplugged && lg_hand_uses_fixture(hand)
                            ? N_("The fixture is unplugged. Plug it in, and the station carries "
                                 "on. Nothing counts against the lot.")
                            : NULL);
    for (GList *link = hand->watchers; link != NULL; link = link->next) {
        const Watcher *watcher = link->data;
        if (gtk_widget_get_child_visible(watcher->widget))
            watcher->changed(watcher->widget);
    }
}

gboolean lg_hand_is_practice(const LgHand *hand)
{
    return hand->lot != NULL && hand->lot->head->simulated;
}

gboolean lg_hand_uses_fixture(const LgHand *hand)
{
    return hand->lot != NULL && hand->lot->head->part->fixture != NULL && !hand->by_eye &&
           (hand->lot->state == LG_LOT_OPEN || hand->draft != NULL);
}

void lg_hand_prepare_rig(LgHand *hand)
{
    if (!lg_hand_uses_fixture(hand)) {
        lg_rig_release(hand->rig);
        return;
    }

    /* A lot is all real or all simulated, whatever the command line says. */
    const char *option = hand->fixture_option;
    const char *real = option != NULL && g_str_has_prefix(option, "usb") ? option : NULL;
    lg_rig_prepare(hand->rig, hand->lot->head->part, lg_hand_is_practice(hand) ? "sim" : real);
}

void lg_hand_go_by_eye(LgHand *hand, gboolean by_eye)
{
    hand->by_eye = by_eye;
    lg_hand_prepare_rig(hand);
    lg_hand_keep(hand);
    if (hand->phase == LG_PHASE_WAITING)
        lg_hand_run_unit(hand);
    lg_hand_notify(hand);
}

gboolean lg_sample_is_drawn(const LgLotRecord *lot)
{
    return lot->tally.inspected >= lot->tally.sample;
}

gboolean lg_hand_require_empty(LgHand *hand)
{
    if (hand->draft == NULL)
        return TRUE;
    lg_station_follow_lot(hand->station);
    lg_station_say(hand->station, LG_TONE_DOUBT, _("Finish the unit in hand first."));
    return FALSE;
}

gboolean lg_station_release_fixture(LgStation *station, GError **error)
{
    if (station->hand->phase == LG_PHASE_PATTERNS)
        return lg_fail(error, LG_ERROR_CONFLICT, _("a unit is on the fixture: finish it first"));
    lg_rig_release(station->hand->rig);
    return TRUE;
}
