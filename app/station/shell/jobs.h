/* Work off the main loop. Jobs of one lane run one at a time, in the order given. */
#pragma once

#include "app/station/shell/station.h"
#include "core/base/progress.h"

typedef enum {
    LG_LANE_BROWSE, /* searches, charts, reports, self-tests: whatever may take a while */
    LG_LANE_RECORD, /* short writes; an inspector may be waiting behind them */

    /* These two have no connection, and so go on while the database server is away. */
    LG_LANE_FIXTURE,
    LG_LANE_FILES,
} LgLane;

typedef struct {
    LgDb *db;                   /* the lane's own connection */
    const LgActor *actor;       /* who signed, or else the person at the station */
    const char *reason;         /* what the signer gave, if one was asked for */
    const LgProgress *progress; /* moves the window's progress bar */
} LgJobContext;

typedef struct {
    LgLane lane;

    /* "Searching", marked with N_(). It shows with a progress bar if the job lasts. May be NULL. */
    const char *activity;

    /* On the lane's thread: it touches no widget, and leaves its results in `data`. While the
     * database server is away it simply takes longer, and the window says why. */
    gboolean (*work)(const LgJobContext *context, gpointer data, GError **error);

    /* On the main loop; each may be NULL. Without `failed`, the error shows in the owner's sheet
     * or else in a banner. `free` is always called, last. */
    void (*done)(gpointer data);
    void (*failed)(gpointer data, const GError *error);
    GDestroyNotify free;

    /* Whether a newer job of this kind and owner makes this one pointless, as with a search: it is
     * then skipped if it has not begun, and neither `done` nor `failed` is called. */
    gboolean latest_only;
} LgJob;

/* `job` is static. If `owner` is destroyed first, the work is still done but neither `done` nor
 * `failed` is called, so those two may use the owner and its state freely. `owner` may be NULL. */
void lg_station_run(LgStation *station, GtkWidget *owner, const LgJob *job, gpointer data);

typedef struct {
    LgRole role;
    const char *meaning; /* translated: "Release lot L7" */
    gboolean needs_reason;
    gboolean only_confirm; /* the person at the station may do it, with no password */
} LgSigning;

/* Asks for the name and password of someone who has the role (with no accounts, only to confirm),
 * then runs the job on their behalf. The sheet stays up and shows the error until the work succeeds
 * or the person cancels, so `work` may run more than once, and `failed` is never called. */
void lg_station_run_signed(LgStation *station, GtkWidget *owner, const LgSigning *signing,
                           const LgJob *job, gpointer data);
