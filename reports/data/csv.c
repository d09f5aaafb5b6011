/* RFC 4180, in UTF-8 with the byte-order mark without which Excel garbles Chinese. */
#include "reports/data/writer.h"

#include <csv.h>
#include <string.h>

static gboolean could_be_formula(const char *text)
{
    while (g_unichar_isspace(g_utf8_get_char(text)))
        text = g_utf8_next_char(text);
    return *text != '\0' && g_utf8_strchr("=+-@＝＋－＠", -1, g_utf8_get_char(text)) != NULL;
}

static void put_text(LgWriter *writer, const char *text)
{
    g_autofree char *guarded = could_be_formula(text) ? g_strconcat("'", text, NULL) : NULL;
    if (guarded != NULL)
        text = guarded;
    if (strpbrk(text, ",;\"\t\r\n") == NULL) {
        lg_writer_put(writer, text);
        return;
    }
    gsize length = strlen(text), room = 2 * length + 2;
    g_autofree char *quoted = g_malloc(room);
    lg_output_file_write(writer->file, quoted, csv_write(quoted, room, text, length));
}

static void begin(LgWriter *writer)
{
    lg_writer_put(writer, "\xef\xbb\xbf");
    for (guint i = 0; i < writer->table->count; i++) {
        put_text(writer, lg_field_header(&writer->table->fields[i]));
        lg_writer_put(writer, i + 1 < writer->table->count ? "," : "\r\n");
    }
}

static void put_cell(LgWriter *writer, const LgCell *cell)
{
    if (cell->kind == LG_CELL_NUMBER)
        lg_writer_put(writer, lg_number_text(cell->number).text);
    else if (cell->kind != LG_CELL_BLANK)
        put_text(writer, cell->text);
    lg_writer_put(writer, lg_writer_at_row_end(writer) ? "\r\n" : ",");
}

const LgWriterFormat lg_csv_writer = {begin, put_cell};
