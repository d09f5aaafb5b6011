/* What each format does for export.c. A failure is noted on the file. */
#pragma once

#include "reports/data/export.h"

typedef enum {
    LG_CELL_BLANK,
    LG_CELL_TEXT,
    LG_CELL_NUMBER,
    LG_CELL_YES_NO,
} LgCellKind;

typedef struct {
    LgCellKind kind;
    const char *text; /* valid UTF-8; of a yes or no, its word */
    LgNumber number;  /* a decimal; of a yes or no, 1 or 0 */
} LgCell;

typedef struct {
    LgOutputFile *file;
    const LgExportTable *table;
    guint tables; /* begun before this one */
    guint64 row;  /* of this table, from 0 */
    guint column; /* from 0 */
    gpointer own; /* the format's own state */
} LgWriter;

typedef struct {
    void (*begin)(LgWriter *writer);
    void (*cell)(LgWriter *writer, const LgCell *cell);

    /* Called once, if a table was begun, whether or not the file is to be kept. May be NULL. */
    void (*end)(LgWriter *writer);
} LgWriterFormat;

extern const LgWriterFormat lg_csv_writer, lg_xlsx_writer, lg_json_writer;

/* A header in the current language. */
const char *lg_field_header(const LgField *field);

void lg_writer_put(LgWriter *writer, const char *text);
gboolean lg_writer_at_row_end(const LgWriter *writer);
