/* Reads a small findings table, for the tests of both file formats. */
#pragma once

#include "core/text/table.h"
#include "tests/support/support.h"

/* "unit:defect:length;" for each row, or the error. */
static inline const char *rows_of(const char *path)
{
    static const LgColumn columns[] = {
        {"unit", "serial no|序号", TRUE}, {"defect", "缺陷", TRUE}, {"length", "长度", FALSE}};
    g_autoptr(GError) error = NULL;
    g_autoptr(GString) rows = g_string_new(NULL);
    g_autoptr(LgTable) table = lg_table_open(path, columns, G_N_ELEMENTS(columns), &error);
    while (table != NULL && lg_table_next(table))
        g_string_append_printf(rows, "%s:%s:%s;", lg_table_text(table, 0), lg_table_text(table, 1),
                               lg_number_text(lg_table_quantity(table, 2, "mm")).text);
    if (table != NULL)
        lg_table_finish(table, &error);
    return lg_test_keep(g_strdup(error != NULL ? error->message : rows->str));
}
