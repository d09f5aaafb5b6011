/* What the fixture found on one unit, as it is kept. */
#pragma once

#include "core/base/json.h"
#include "core/base/message.h"
#include "core/base/verdict.h"

/* Undecided is zero, so that a result which was never set cannot pass. */
typedef enum {
    LG_RESULT_UNDECIDED,
    LG_RESULT_PASS,
    LG_RESULT_FAIL,
    LG_RESULT_RECORDED, /* a reading with no limit */
    LG_RESULT_NOT_TESTED,
} LgResult;

/* The fixed name. Pass it to _() to show it. */
const char *lg_result_name(LgResult result);
gboolean lg_result_parse(const char *name, LgResult *result);

/* The plain texts are interned strings. */
typedef struct {
    const char *name; /* for a reading, the part's measurement */
    const char *step; /* may be NULL */
    LgResult result;
    LgClass defect_class;        /* of a failure, or the worst that an undecided check could be */
    const char *unit;            /* NULL unless it is a reading */
    LgNumber value, uncertainty; /* either may be absent */
    LgMessage *text;             /* a whole sentence; may be NULL */
} LgCheckRecord;

typedef struct {
    const char *interface; /* interned: "spi4" */
    gboolean simulated;
    gboolean absent;      /* no module answered */
    GPtrArray *equipment; /* of interned char: the serial, or else the model, of each device */
    GArray *checks;       /* of LgCheckRecord */
    GArray *currents;     /* of LgCheckRecord: the supply current at each step */
} LgRunRecord;

LgRunRecord *lg_run_record_new(const char *interface, gboolean simulated);

/* Adds to a run's `checks` or `currents`. It interns the texts and references the sentence. */
void lg_check_records_add(GArray *checks, const LgCheckRecord *check);

/* A run that is shared must not be added to. */
LgRunRecord *lg_run_record_ref(const LgRunRecord *run);
void lg_run_record_unref(LgRunRecord *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LgRunRecord, lg_run_record_unref)

/* The stored form. The reader gives NULL for anything else. */
json_t *lg_run_record_to_json(const LgRunRecord *run);
LgRunRecord *lg_run_record_from_json(const json_t *json);
