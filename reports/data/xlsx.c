/* A workbook with a sheet for each table, and further sheets where one is full. */
#include "reports/data/writer.h"

#include <errno.h>
#include <string.h>
#include <xlsxwriter.h>

enum { ROWS_A_SHEET = LXW_ROW_MAX - 1, USUAL_WIDTH = 13, LONGEST_CELL = 32767 - 8 };

typedef struct {
    lxw_workbook *book;
    lxw_worksheet *sheet; /* NULL after a failure */
    lxw_format *header, *text;
    lxw_row_t row;
    guint columns;
} Workbook;

static Workbook *workbook_for(LgWriter *writer)
{
    /* Rows wait in files beside the result, since /tmp may be memory. */
    g_autofree char *folder = g_path_get_dirname(lg_output_file_draft_path(writer->file));
    lxw_workbook_options options = {.constant_memory = LXW_TRUE, .tmpdir = folder};
    Workbook *workbook = g_new0(Workbook, 1);
    workbook->book = workbook_new_opt(lg_output_file_draft_path(writer->file), &options);
    workbook->header = workbook_add_format(workbook->book);
    format_set_bold(workbook->header);
    format_set_bg_color(workbook->header, 0xf1f3f6);
    format_set_bottom(workbook->header, LXW_BORDER_THIN);

    /* With the text format, 000123 stays as it is even when someone edits the cell. */
    workbook->text = workbook_add_format(workbook->book);
    format_set_num_format(workbook->text, "@");
    return workbook;
}

static void end_sheet(const Workbook *workbook)
{
    if (workbook->sheet != NULL && workbook->row > 1)
        worksheet_autofilter(workbook->sheet, 0, 0, workbook->row,
                             (lxw_col_t)(workbook->columns - 1));
}

static void add_sheet(LgWriter *writer)
{
    Workbook *workbook = writer->own;
    const LgExportTable *table = writer->table;
    const char *title = lg_field_header(&table->name);
    guint number = (guint)(writer->row / ROWS_A_SHEET) + 1;
    g_autofree char *name = number > 1 ? g_strdup_printf("%s %u", title, number) : g_strdup(title);
    end_sheet(workbook);
    workbook->sheet = workbook_add_worksheet(workbook->book, name);
    workbook->row = 0;
    workbook->columns = table->count;
    if (workbook->sheet == NULL) {
        lg_output_file_fail(writer->file, errno);
        return;
    }
    worksheet_freeze_panes(workbook->sheet, 1, 0);
    for (lxw_col_t i = 0; i < table->count; i++) {
        const LgField *field = &table->fields[i];
        worksheet_set_column(workbook->sheet, i, i, field->width > 0 ? field->width : USUAL_WIDTH,
                             NULL);
        worksheet_write_string(workbook->sheet, 0, i, lg_field_header(field), workbook->header);
    }
}

static void begin(LgWriter *writer)
{
    if (writer->own == NULL)
        writer->own = workbook_for(writer);
    add_sheet(writer);
}

static gboolean starts_escape(const char *text)
{
    return text[0] == '_' && text[1] == 'x' && strspn(text + 2, "0123456789abcdefABCDEF") == 4 &&
           text[6] == '_';
}

/* The library copies "<r>...</r>" into the file as markup, and a spreadsheet reads "_x0041_" as an
 * A. The format's own escape keeps both as they were typed. */
static char *escaped(const char *text)
{
    GString *result = g_string_sized_new(strlen(text));
    gsize length = 0;
    for (const char *at = text; *at != '\0'; at = g_utf8_next_char(at)) {
        gunichar letter = g_utf8_get_char(at);
        if (length >= LONGEST_CELL)
            return g_string_free(g_string_append(result, "…"), FALSE);
        gboolean escapes = starts_escape(at) || (at == text && g_str_has_prefix(text, "<r>")) ||
                           letter == 0xfffe || letter == 0xffff;
        if (escapes)
            g_string_append_printf(result, "_x%04X_", letter);
        else
            g_string_append_unichar(result, letter);
        length += escapes ? sizeof "_x0000_" - 1 : letter > 0xffff ? 2 : 1;
    }
    return g_string_free(result, FALSE);
}

static lxw_error write_cell(const Workbook *workbook, lxw_col_t column, const LgCell *cell)
{
    if (cell->kind == LG_CELL_NUMBER)
        return worksheet_write_number(workbook->sheet, workbook->row, column,
                                      lg_number_to_double(cell->number), NULL);
    g_autofree char *text = escaped(cell->text);
    return worksheet_write_string(workbook->sheet, workbook->row, column, text, workbook->text);
}

static void put_cell(LgWriter *writer, const LgCell *cell)
{
    Workbook *workbook = writer->own;
    if (writer->column == 0) {
        if (workbook->row == ROWS_A_SHEET)
            add_sheet(writer);
        workbook->row++;
    }
    if (workbook->sheet == NULL || cell->kind == LG_CELL_BLANK)
        return;

    /* The library does not look at what its writes return, so a full disk shows only here. */
    if (write_cell(workbook, (lxw_col_t)writer->column, cell) != LXW_NO_ERROR ||
        ferror(workbook->sheet->file))
        lg_output_file_fail(writer->file, errno);
}

static void end(LgWriter *writer)
{
    g_autofree Workbook *workbook = writer->own;
    end_sheet(workbook);
    errno = 0;
    if (workbook_close(workbook->book) != LXW_NO_ERROR || errno == ENOSPC || errno == EDQUOT ||
        errno == EFBIG)
        lg_output_file_fail(writer->file, errno);
}

const LgWriterFormat lg_xlsx_writer = {begin, put_cell, end};
