/* The tables of expected receipts and issued stock, and the views that other tools may read. */
#pragma once

#include "db/engine/schema.h"

extern const LgSchemaPart lg_stock_schema;
extern const LgDbTable lg_expected_receipts_table;
extern const LgDbTable lg_stock_issues_table;

/* docs/views.md promises these: a column may be added, but never renamed or removed. */
extern const LgSchemaPart lg_public_views_schema;
