/* A made-up history for benchmarks, the same on every run. It is written through the records layer
 * and the audit chain, many lots to a commit. */
#pragma once

#include <glib.h>

enum { LG_HISTORY_LOTS = 10000, LG_HISTORY_SUPPLIERS = 8 };

#define LG_HISTORY_PART "BTG-12832BI"
#define LG_HISTORY_YEAR "2025"

/* Creates the database with `lots` closed lots, all on normal inspection and spread over that year.
 * They have 100 units on average, each with a reading of its supply current; about one unit in
 * sixty fails. Ends the benchmark if it cannot. */
void lg_bench_history(const char *location, guint lots);

/* The names in it. `lot` counts from 0, and `unit` from 0 to 79. */
char *lg_bench_lot_number(guint lot);
char *lg_bench_serial(guint lot, guint unit);
char *lg_bench_supplier(guint lot);
