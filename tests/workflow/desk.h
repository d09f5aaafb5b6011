/* One station in a test: a database, a small part and a person. What these calls return lasts until
 * the test ends. */
#pragma once

#include "app/workflow/lots/closing.h"
#include "app/workflow/lots/opening.h"
#include "app/workflow/lots/units.h"
#include "tests/support/database.h"

/* A lot of LOT_SIZE has a normal sample of SAMPLE units, with Ac 0 for major and Ac 1 for minor. */
enum { LOT_SIZE = 50, SAMPLE = 8 };

typedef struct {
    LgDb *db;
    LgPart *part;
    LgActor *person;
    GError *error;
} Desk;

extern Desk desk;

/* The call must succeed, or fail in this way; it reports to `&desk.error`. */
#define MUST(call) ((call) ? lg_assert_ok(desk.error) : desk_fail(G_STRLOC))
#define REFUSED(call, code, words) desk_check_refusal((call) != 0, code, words, G_STRLOC)
G_NORETURN void desk_fail(const char *where);
void desk_check_refusal(gboolean succeeded, LgErrorCode code, const char *words, const char *where);

void desk_open(const char *location);

/* Writes and loads the part TEST-1. Either piece may be NULL for the usual one. */
void desk_use_part(const char *sampling, const char *weight);

LgLotRequest desk_request(const char *number);
LgLot *desk_keep(LgLot *lot);
LgLot *desk_open_lot(const char *number);

/* `findings` is NULL, or reads "scuff; chip-edge depth=0.3". */
LgUnitDraft *desk_draft(const char *serial, const char *findings);
const LgUnitRecord *desk_add(LgLot *lot, const char *serial, const char *findings);
gboolean desk_change(LgLot *lot, LgEntryKind kind, const char *serial, const char *findings);

/* Adds clean units, named U1, U2 and so on by their position, until the sample is complete. */
void desk_fill(LgLot *lot);

/* A whole lot, closed, whose first unit has these findings. */
LgLot *desk_run_lot(const char *number, const char *findings);

/* The lot as another connection would find it, as JSON. */
const char *desk_stored(const LgLot *lot, const char *path);

gint64 desk_revision(void);
void desk_assert_intact(void);
