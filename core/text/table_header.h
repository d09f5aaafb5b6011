/* Finds the header row of a file: its separator or its sheet, and the titles above it. */
#pragma once

#include "core/text/sheet.h"
#include "core/text/table.h"

/* The caller's column that a header cell names, or -1. Gives the header's bare name, and its unit
 * or NULL; both may be NULL to leave them out. */
int lg_header_match(const char *cell, const LgColumn *columns, guint count, char **name,
                    char **unit);

/* The sheet that holds the table, and the index of its header row. */
LgSheet *lg_header_find(GBytes *bytes, const char *name, const LgColumn *columns, guint count,
                        guint *header_row, GError **error);
