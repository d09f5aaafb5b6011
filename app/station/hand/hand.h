/* The lot and the unit in hand. This outlasts the pages, which only show it and pass on what the
 * person does. Pages read the fields, and change them through these functions alone, but for the
 * draft's findings and photos. All of it is for the main loop. */
#pragma once

#include "app/station/hand/rig.h"
#include "app/station/shell/shell.h"
#include "app/workflow/lots/lot.h"
#include "core/record/draft.h"

typedef enum {
    LG_PHASE_EMPTY,    /* no unit is in hand */
    LG_PHASE_WAITING,  /* the unit is off, and has still to be run */
    LG_PHASE_PATTERNS, /* it is on the fixture */
    LG_PHASE_REVIEW,   /* the fixture has done its part, or there is none */
    LG_PHASE_SAVING,
} LgPhase;

typedef struct LgDesk LgDesk;

struct LgHand {
    LgStation *station;
    char *fixture_option; /* from the command line; may be NULL */
    gboolean by_eye;      /* the person chose to go without the fixture */

    LgLotRecord *lot; /* may be NULL */
    LgPick next_pick; /* zero once the whole lot is drawn */
    LgUnitRecord *last_saved;

    LgPhase phase;
    LgUnitDraft *draft; /* NULL in LG_PHASE_EMPTY */
    LgEntryKind entry;  /* an inspection, a retest or a correction */
    char *obstacle;     /* why the unit waits; may be NULL */
    gboolean unplugged;
    gboolean looked_again; /* for the fixture, since a pattern last showed */
    guint silent_runs;     /* in which no module answered */

    LgShowing *showing;    /* NULL until the first pattern is up */
    gboolean fixture_busy; /* it is on its way to another pattern, or finishing */
    GStrv practice_faults; /* what the simulator offers; may be NULL */
    char *practice_fault;  /* of the simulated module; NULL for a good one */

    LgRig *rig;
    LgDesk *desk;
    char *keep_path;
    int keep_lock;
    GList *watchers;
};

LgHand *lg_hand_new(LgStation *station, const char *fixture_option);

/* Queues the last work, which must be done before lg_hand_free(). */
void lg_hand_shut(LgHand *hand);
void lg_hand_free(LgHand *hand);

/* `changed` is called after each change, while the widget is in view. */
void lg_hand_watch(LgHand *hand, GtkWidget *widget, void (*changed)(GtkWidget *widget));
void lg_hand_notify(LgHand *hand);

gboolean lg_hand_is_practice(const LgHand *hand);
gboolean lg_hand_uses_fixture(const LgHand *hand);
void lg_hand_go_by_eye(LgHand *hand, gboolean by_eye);

/* Whether all the units that the plans ask for so far are on record. */
gboolean lg_sample_is_drawn(const LgLotRecord *lot);

/* The lot: desk.c */

/* On the record lane. A change gets the lot in hand; an opener gives another to take in hand. */
typedef struct {
    gboolean (*change)(LgLot *lot, const LgJobContext *context, gpointer data, GError **error);
    LgLot *(*open)(LgLot *lot, const LgJobContext *context, gpointer data, GError **error);

    /* As in an LgJob. `done` is called once the hand has the new state. */
    void (*done)(gpointer data);
    void (*failed)(gpointer data, const GError *error);
    GDestroyNotify free;
} LgLotWork;

/* Does the work, closes the lot if that completes it, and brings the hand up to date. `signing`
 * may be NULL. An error without `failed` shows in `sheet`, which is closed on success, or in a
 * banner if that is NULL. */
void lg_hand_work(LgHand *hand, GtkWidget *sheet, const LgSigning *signing, const LgLotWork *work,
                  gpointer data);

/* Catches up with other stations. */
void lg_hand_refresh(LgHand *hand);

/* Ends a lot that has reached its rejection number, with its sample unfinished. */
void lg_hand_stop_lot(LgHand *hand);

/* FALSE, with a word to the person, while a unit is in hand. */
gboolean lg_hand_require_empty(LgHand *hand);

/* The unit: unit.c */

/* `serial` is NULL for a unit that has none. */
void lg_hand_begin_unit(LgHand *hand, const char *serial);

/* Takes a recorded unit in hand again, as LG_ENTRY_RETEST or LG_ENTRY_CORRECTION. */
void lg_hand_reopen_unit(LgHand *hand, const LgUnitRecord *unit, LgEntryKind entry);

void lg_hand_run_unit(LgHand *hand);

/* The person has seen the pattern. After the last, a unit with nothing to note is saved. */
void lg_hand_next_pattern(LgHand *hand);
void lg_hand_previous_pattern(LgHand *hand);
void lg_hand_skip_patterns(LgHand *hand);

/* Call this after changing the draft. */
void lg_hand_draft_changed(LgHand *hand);

void lg_hand_save_unit(LgHand *hand);
void lg_hand_drop_unit(LgHand *hand);
void lg_hand_undo_unit(LgHand *hand);

/* Switches the unit off, and leaves it waiting for the next person. */
void lg_hand_pause(LgHand *hand);

/* The first measurement that the lot still requires and this unit lacks, or NULL. */
const LgRequirement *lg_hand_wanted_measurement(const LgHand *hand, const LgUnitRecord *judged);

/* Through a crash: keep.c */

void lg_hand_keep(LgHand *hand);

/* Takes up what was kept. `person` is NULL unless someone was at work when the station stopped. */
void lg_hand_restore(LgHand *hand, void (*restored)(LgStation *station, const char *person));
