/* Finished pages, to be saved, previewed or printed. A document needs neither the database nor the
 * thread that made it, so a worker can make one for the main loop to draw. */
#pragma once

#include "reports/draw/ink.h"

typedef enum { LG_PAPER_A4, LG_PAPER_LETTER } LgPaper;

/* In points, 72 to the inch. */
typedef struct {
    double width, height;
} LgPageSize;

/* Takes "a4" and "letter" in any letter case. */
gboolean lg_paper_parse(const char *name, LgPaper *paper, GError **error);
LgPageSize lg_paper_size(LgPaper paper);

typedef struct LgDocument LgDocument;

LgDocument *lg_document_new(const char *title, LgPageSize size);
void lg_document_free(LgDocument *document);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LgDocument, lg_document_free)

/* Adds a blank page. The document owns the context, which is lg_document_canvas() of that page. */
cairo_t *lg_document_add_page(LgDocument *document);
cairo_t *lg_document_canvas(LgDocument *document, guint page);

const char *lg_document_title(const LgDocument *document);
LgPageSize lg_document_page_size(const LgDocument *document);
guint lg_document_page_count(const LgDocument *document);

/* Draws a page (from 0) on white, in points from the origin; scale `cr` first to zoom. */
void lg_document_draw_page(const LgDocument *document, guint page, cairo_t *cr);

/* Writes PDF, or SVG or PNG if there is only one page, by the path's ending. The file appears whole
 * or not at all. */
gboolean lg_document_save(const LgDocument *document, const char *path, GError **error);
