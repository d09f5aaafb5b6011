/* One object with a list for each table, and a line for each row. */
#include "reports/data/writer.h"

static int put_piece(const char *piece, size_t size, void *file)
{
    return lg_output_file_write(file, piece, size) ? 0 : -1;
}

static void put_key(LgWriter *writer, const char *before, const char *key)
{
    lg_writer_put(writer, before);
    lg_writer_put(writer, "\"");
    lg_writer_put(writer, key);
    lg_writer_put(writer, "\": ");
}

static void begin(LgWriter *writer)
{
    put_key(writer, writer->tables == 0 ? "{" : "\n], ", writer->table->name.key);
    lg_writer_put(writer, "[");
}

static void put_value(LgWriter *writer, const LgCell *cell)
{
    if (cell->kind == LG_CELL_TEXT) {
        g_autoptr(json_t) text = json_string_nocheck(cell->text);
        json_dump_callback(text, put_piece, writer->file, JSON_ENCODE_ANY);
    } else if (cell->kind == LG_CELL_NUMBER) {
        lg_writer_put(writer, lg_number_text(cell->number).text);
    } else if (cell->kind == LG_CELL_YES_NO) {
        lg_writer_put(writer, cell->number.numerator != 0 ? "true" : "false");
    } else {
        lg_writer_put(writer, "null");
    }
}

static void put_cell(LgWriter *writer, const LgCell *cell)
{
    const char *row_start = writer->row == 0 ? "\n{" : ",\n{";
    put_key(writer, writer->column == 0 ? row_start : ", ",
            writer->table->fields[writer->column].key);
    put_value(writer, cell);
    if (lg_writer_at_row_end(writer))
        lg_writer_put(writer, "}");
}

static void end(LgWriter *writer)
{
    lg_writer_put(writer, "\n]}\n");
}

const LgWriterFormat lg_json_writer = {begin, put_cell, end};
