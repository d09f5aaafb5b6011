/* A table on the page. It repeats its titles after a page end, and loses no text to one. */
#pragma once

#include "core/base/message.h"
#include "reports/page/flow.h"

typedef struct {
    const char *title; /* marked with N_(); if every title is "", there is no title row */
    double share;      /* of the width, against the other columns */
    LgAlign align;
} LgListingColumn;

typedef struct LgListing LgListing;

/* `columns` must outlive the listing. */
LgListing *lg_listing_new(const LgListingColumn *columns, guint count);
#define LG_LISTING_NEW(columns) lg_listing_new(columns, G_N_ELEMENTS(columns))
void lg_listing_free(LgListing *listing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LgListing, lg_listing_free)

/* Cuts the cells that follow to this many lines; 0 for no limit, as at first. */
void lg_listing_limit_lines(LgListing *listing, guint most_lines);

/* Rules the columns too and makes the rows tall enough to write in. */
void lg_listing_make_form(LgListing *listing);

/* Each fills the next cell, row by row. NULL leaves it blank. */
void lg_listing_add(LgListing *listing, const char *text);
void lg_listing_add_strong(LgListing *listing, LgInk ink, const char *text);
void lg_listing_add_count(LgListing *listing, gint64 count);
void lg_listing_add_message(LgListing *listing, const LgMessage *message);
void lg_listing_take(LgListing *listing, char *text);

/* Leaves the rest of a row that has been begun blank. */
void lg_listing_end_row(LgListing *listing);

guint lg_listing_row_count(const LgListing *listing);

/* Returns FALSE if a cell was cut. */
gboolean lg_listing_flow(const LgListing *listing, LgFlow *flow);

/* In one piece, at a place of the caller's choice. */
double lg_listing_height(const LgListing *listing, double width);
void lg_listing_draw(const LgListing *listing, cairo_t *cr, double x, double y, double width);
