/* An inspector's routine on a shipped part, for the station's benchmarks. */
#pragma once

#include "tests/station/driver/driver.h"
#include "tests/station/driver/session.h"
#include "tests/support/bench.h"

enum { LG_SHIFT_SAMPLE = 80 };

/* Scans the label of a carton of 624, and starts its inspection. */
void lg_shift_receive(guint lot);

/* `unit` counts from 1. A marked unit gets a spot that is allowed. */
void lg_shift_unit(guint lot, guint unit, guint patterns, gboolean marked);

/* Signs for the usual disposition, and goes on to the next lot. */
void lg_shift_dispose(void);
