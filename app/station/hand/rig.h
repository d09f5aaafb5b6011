/* The fixture, worked from the main loop. Each call queues work on the fixture's lane and returns;
 * the listener hears the outcome. Nothing is heard of a unit once it has been stopped. */
#pragma once

#include "app/station/shell/station.h"
#include "core/record/run.h"
#include "fixtures/fixture.h"

typedef struct LgRig LgRig;

/* A pattern that is on the module. */
typedef struct {
    guint step, step_count;
    LgMessage *title, *look_for;
    LgMessage *prompt;  /* where to touch next; may be NULL */
    LgMessage *trouble; /* the worst that the machine has found so far; may be NULL */
    gboolean failed;    /* that is a failure, and not only a doubt */
    gboolean on_display, interactive;
    LgCheck *current; /* may be NULL */
    LgPicture *expected;
    LgPicture *simulated; /* NULL on a real fixture */
} LgShowing;

void lg_showing_free(LgShowing *showing);

/* The listener takes over `faults`, `showing` and `run`. */
typedef struct {
    void (*plugged)(gpointer data, gboolean present);
    void (*offered)(gpointer data, GStrv faults); /* by the simulator */
    void (*shown)(gpointer data, LgShowing *showing);
    void (*prompted)(gpointer data, const LgMessage *prompt);
    void (*finished)(gpointer data, LgRunRecord *run);
    void (*failed)(gpointer data, const GError *error);
} LgRigListener;

LgRig *lg_rig_new(LgStation *station, const LgRigListener *listener, gpointer data);

/* Only after lg_rig_release() has been carried out. */
void lg_rig_free(LgRig *rig);

/* Chooses the part and the fixture, and watches its plug. `name` is NULL for the station file's
 * real fixture. It costs nothing if they are chosen already. */
void lg_rig_prepare(LgRig *rig, const LgPart *part, const char *name);
void lg_rig_release(LgRig *rig);

/* Powers up and shows the first pattern. `fault` is for the simulator, and may be NULL. A unit
 * whose module is dead or absent finishes by itself. */
void lg_rig_start(LgRig *rig, const char *fault);
void lg_rig_show(LgRig *rig, guint step);
void lg_rig_finish(LgRig *rig);
void lg_rig_stop(LgRig *rig);

/* Reports shortly whether the fixture is plugged in. A cable that was out only for a moment stops a
 * run, but falls between two looks of the watch, which then has no change to report. */
void lg_rig_look_again(LgRig *rig);
