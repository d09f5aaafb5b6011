/* What follows a verdict: the disposition of the goods, and the report to the supplier. */
#pragma once

#include "core/record/stamp.h"

typedef enum {
    LG_FATE_RELEASE,
    LG_FATE_CONCESSION,
    LG_FATE_SORT,
    LG_FATE_REWORK,
    LG_FATE_RETURN,
    LG_FATE_SCRAP,
    LG_FATE_COUNT,
} LgFate;

/* The fixed name. Pass it to _() to show it. */
const char *lg_fate_name(LgFate fate);

typedef struct {
    gint64 id;
    gint64 closing_id;                /* the verdict on which it was decided */
    gint64 quantities[LG_FATE_COUNT]; /* they add up to the lot */
    char *why;                        /* may be NULL */
    gint64 signature_id;
    LgStamp stamp;
} LgDisposition;

void lg_disposition_free(LgDisposition *disposition);

/* "release 619, return 5". */
LgMessage *lg_disposition_describe(const gint64 quantities[LG_FATE_COUNT]);

typedef enum {
    LG_NCR_OPEN, /* it waits for the supplier */
    LG_NCR_ANSWERED,
    LG_NCR_CLOSED,
    LG_NCR_WITHDRAWN, /* the lot is no longer rejected */
} LgNcrState;

/* The fixed name. Pass it to _() to show it. */
const char *lg_ncr_state_name(LgNcrState state);
gboolean lg_ncr_state_parse(const char *name, LgNcrState *state);

/* One step in a report's life, with its state and due date from then on. */
typedef struct {
    LgNcrState state;
    LgDate due;
    char *reply; /* the supplier's words, or NULL */
    char *note;  /* ours, or NULL */
    gint64 signature_id;
    LgStamp stamp;
} LgNcrStep;

/* A nonconformance report. */
typedef struct {
    gint64 id;
    char *number; /* "NCR-2026-0007"; simulated lots have a series of their own, "SIM-NCR-…" */
    LgStamp raised;
    GPtrArray *steps; /* of LgNcrStep, oldest first; never empty */

    /* As the steps leave it. */
    LgNcrState state;
    LgDate due;
    const char *reply; /* the latest, or NULL */
} LgNcr;

LgNcr *lg_ncr_new(const char *number);
void lg_ncr_free(LgNcr *ncr);

/* Copies the step, and brings the report up to date. */
void lg_ncr_add_step(LgNcr *ncr, const LgNcrStep *step);
