/* The rows of a trace, as tables. */
#pragma once

#include "core/trace/rows.h"
#include "reports/data/export.h"

extern const LgExportTable lg_trace_units_table, lg_trace_lots_table, lg_trace_readings_table;

/* Each adds to its table, and returns how many rows it added. */
guint lg_export_trace_unit(LgExport *export, const LgTraceUnit *unit);
guint lg_export_trace_readings(LgExport *export, const LgTraceUnit *unit);
guint lg_export_trace_lot(LgExport *export, const LgTraceLot *lot);
