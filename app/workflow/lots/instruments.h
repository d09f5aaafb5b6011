/* The register of instruments. */
#pragma once

#include "app/workflow/accounts/actor.h"
#include "core/record/instrument.h"

/* Of LgInstrumentRecord, by name, retired ones too. The array owns them. */
GPtrArray *lg_instruments_list(LgDb *db, GError **error);

/* A NULL field keeps what the register has; a new instrument needs its due date. */
typedef struct {
    const char *name;
    const char *description;
    const LgDate *due;
    gboolean retired;
} LgInstrumentChange;

/* Adds, recalibrates or retires an instrument. Needs a supervisor. */
gboolean lg_instrument_save(LgDb *db, const LgInstrumentChange *change, const LgActor *actor,
                            GError **error);
