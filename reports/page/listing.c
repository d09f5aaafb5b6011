#include "reports/page/listing.h"

#include "core/base/language.h"
#include "reports/draw/figures.h"

#include <math.h>

#define CELL_SIZE 8.0
#define TITLE_SIZE 7.0
#define SIDE_PADDING 4.0
#define PADDING 2.8
#define FORM_PADDING 4.6

/* A row of up to this many lines moves to the next page whole. */
enum { UNBROKEN_LINES = 12 };

typedef struct {
    char *text;
    LgType type;
} Cell;

struct LgListing {
    const LgListingColumn *columns;
    guint count;
    GArray *cells; /* the titles first */
    gboolean titled, is_form;
    guint most_lines;
};

/* One row, broken into lines for a given width. */
typedef struct {
    GPtrArray *cells;
    guint line_count;
    double leading, padding;
    gboolean is_titles, cut;
} Row;

static void clear_row(Row *row)
{
    g_ptr_array_unref(row->cells);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Row, clear_row)

static void clear_cell(gpointer cell)
{
    g_free(((Cell *)cell)->text);
}

static void add_cell(LgListing *listing, char *text, LgType type)
{
    type.align = listing->columns[listing->cells->len % listing->count].align;
    type.most_lines = listing->most_lines;
    Cell cell = {text, type};
    g_array_append_val(listing->cells, cell);
}

LgListing *lg_listing_new(const LgListingColumn *columns, guint count)
{
    LgListing *listing = g_new(LgListing, 1);
    *listing = (LgListing){columns, count, g_array_new(FALSE, FALSE, sizeof(Cell))};
    g_array_set_clear_func(listing->cells, clear_cell);
    for (guint i = 0; i < count; i++) {
        listing->titled |= *columns[i].title != '\0';
        add_cell(listing, g_strdup(_(columns[i].title)), (LgType){TITLE_SIZE, LG_INK_MUTED, TRUE});
    }
    return listing;
}

void lg_listing_free(LgListing *listing)
{
    if (listing == NULL)
        return;
    g_array_unref(listing->cells);
    g_free(listing);
}

void lg_listing_limit_lines(LgListing *listing, guint most_lines)
{
    listing->most_lines = most_lines;
}

void lg_listing_make_form(LgListing *listing)
{
    listing->is_form = TRUE;
}

void lg_listing_take(LgListing *listing, char *text)
{
    add_cell(listing, text, (LgType){CELL_SIZE});
}

void lg_listing_add(LgListing *listing, const char *text)
{
    lg_listing_take(listing, g_strdup(text));
}

void lg_listing_add_strong(LgListing *listing, LgInk ink, const char *text)
{
    add_cell(listing, g_strdup(text), (LgType){CELL_SIZE, ink, TRUE});
}

void lg_listing_add_count(LgListing *listing, gint64 count)
{
    lg_listing_add(listing, lg_figure_count(count).text);
}

void lg_listing_add_message(LgListing *listing, const LgMessage *message)
{
    lg_listing_take(listing, message != NULL ? lg_message_render(message) : NULL);
}

void lg_listing_end_row(LgListing *listing)
{
    while (listing->cells->len % listing->count != 0)
        lg_listing_add(listing, NULL);
}

guint lg_listing_row_count(const LgListing *listing)
{
    return listing->cells->len / listing->count - 1;
}

static double column_width(const LgListing *listing, guint column, double width)
{
    double total = 0;
    for (guint i = 0; i < listing->count; i++)
        total += listing->columns[i].share;
    return width * listing->columns[column].share / total;
}

/* Row 0 holds the titles. */
static Row lay_out_row(const LgListing *listing, guint index, double width)
{
    Row row = {g_ptr_array_new_with_free_func((GDestroyNotify)lg_lines_free),
               .padding = listing->is_form && index > 0 ? FORM_PADDING : PADDING,
               .is_titles = index == 0};
    for (guint i = 0; i < listing->count; i++) {
        const Cell *cell = &g_array_index(listing->cells, Cell, index * listing->count + i);
        LgLines *lines = lg_lines_new(cell->text, cell->type,
                                      column_width(listing, i, width) - 2 * SIDE_PADDING);
        g_ptr_array_add(row.cells, lines);
        row.line_count = MAX(row.line_count, lg_lines_count(lines));
        row.cut |= lg_lines_were_cut(lines);
        row.leading = lg_type_leading(cell->type);
    }
    return row;
}

static double height_of(const Row *row, guint line_count)
{
    return line_count * row->leading + 2 * row->padding;
}

static void draw_lines(const LgListing *listing, const Row *row, guint first, guint count,
                       cairo_t *cr, LgBox box)
{
    double x = box.x, bottom = box.y + box.height;
    if (row->is_titles)
        lg_fill_box(cr, box, 0, LG_INK_WASH, 1);
    for (guint i = 0; i < listing->count; i++) {
        const LgLines *lines = g_ptr_array_index(row->cells, i);
        for (guint line = first; line < MIN(first + count, lg_lines_count(lines)); line++)
            lg_lines_draw_one(lines, line, cr, x + SIDE_PADDING,
                              box.y + row->padding + (line - first) * row->leading);
        if (listing->is_form && i > 0)
            lg_draw_line(cr, x, box.y, x, bottom, LG_INK_RULE, 0.5);
        x += column_width(listing, i, box.width);
    }
    if (!row->is_titles)
        lg_draw_line(cr, box.x, bottom, box.x + box.width, bottom, LG_INK_RULE, 0.5);
}

static void flow_row(const LgListing *listing, const Row *titles, const Row *row, LgFlow *flow,
                     gboolean needs_titles)
{
    double titles_height = listing->titled ? height_of(titles, titles->line_count) : 0;
    for (guint done = 0; done < row->line_count; needs_titles = FALSE) {
        guint left = row->line_count - done, least = MIN(left, (guint)UNBROKEN_LINES);
        needs_titles |=
            lg_flow_need(flow, height_of(row, least) + (needs_titles ? titles_height : 0));
        if (needs_titles && listing->titled) {
            LgBox box = lg_flow_take(flow, titles_height);
            draw_lines(listing, titles, 0, titles->line_count, lg_flow_canvas(flow), box);
        }
        double fitting = floor((lg_flow_room(flow) - 2 * row->padding) / row->leading);
        guint count = (guint)CLAMP(fitting, least, left);
        LgBox box = lg_flow_take(flow, height_of(row, count));
        draw_lines(listing, row, done, count, lg_flow_canvas(flow), box);
        done += count;
    }
}

gboolean lg_listing_flow(const LgListing *listing, LgFlow *flow)
{
    gboolean whole = TRUE;
    g_auto(Row) titles = lay_out_row(listing, 0, lg_flow_width(flow));
    for (guint i = 1; i <= lg_listing_row_count(listing); i++) {
        g_auto(Row) row = lay_out_row(listing, i, lg_flow_width(flow));
        flow_row(listing, &titles, &row, flow, i == 1);
        whole &= !row.cut;
    }
    lg_flow_gap(flow, 4);
    return whole;
}

double lg_listing_height(const LgListing *listing, double width)
{
    double height = 0;
    for (guint i = listing->titled ? 0 : 1; i <= lg_listing_row_count(listing); i++) {
        g_auto(Row) row = lay_out_row(listing, i, width);
        height += height_of(&row, row.line_count);
    }
    return height;
}

void lg_listing_draw(const LgListing *listing, cairo_t *cr, double x, double y, double width)
{
    for (guint i = listing->titled ? 0 : 1; i <= lg_listing_row_count(listing); i++) {
        g_auto(Row) row = lay_out_row(listing, i, width);
        LgBox box = {x, y, width, height_of(&row, row.line_count)};
        draw_lines(listing, &row, 0, row.line_count, cr, box);
        y += box.height;
    }
}
