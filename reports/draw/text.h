/* Text on a page. It is never read as markup, and whatever a user typed is safe to pass. */
#pragma once

#include "reports/draw/ink.h"

typedef enum { LG_ALIGN_LEFT, LG_ALIGN_CENTRE, LG_ALIGN_RIGHT } LgAlign;

typedef struct {
    double size;
    LgInk ink;
    gboolean bold;
    LgAlign align;
    guint most_lines; /* longer text ends in an ellipsis; 0 for no limit */
    gboolean fixed_pitch;
} LgType;

/* The distance between lines, which is the same in every script. */
double lg_type_leading(LgType type);

/* The type made smaller, though not below `least_size`, until the text fits its `most_lines`. */
LgType lg_type_fit(LgType type, const char *text, double width, double least_size);

/* Text broken into lines. NULL counts as empty, and empty text has one line. */
typedef struct LgLines LgLines;

LgLines *lg_lines_new(const char *text, LgType type, double width);
void lg_lines_free(LgLines *lines);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LgLines, lg_lines_free)

guint lg_lines_count(const LgLines *lines);
double lg_lines_height(const LgLines *lines);
gboolean lg_lines_were_cut(const LgLines *lines);

/* `y` is the top of the line, or of the first line. */
void lg_lines_draw_one(const LgLines *lines, guint index, cairo_t *cr, double x, double y);
void lg_lines_draw(const LgLines *lines, cairo_t *cr, double x, double y);

/* Returns the text's height. */
double lg_text_draw(cairo_t *cr, double x, double y, double width, LgType type, const char *text);

/* One line whose left end, middle or right end (by `type.align`) is at x, centred on y. */
void lg_text_draw_at(cairo_t *cr, double x, double y, LgType type, const char *text);
double lg_text_width(const char *text, LgType type);

/* Adds one line's outline to the path, centred on the origin. It cannot be selected or searched. */
void lg_text_trace(cairo_t *cr, LgType type, const char *text);
