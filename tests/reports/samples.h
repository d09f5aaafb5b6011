/* Lots to report on, made through the workflow in "lotgate.db", and ways to read what was printed.
 * All that these return lasts until the test ends. */
#pragma once

#include "app/workflow/lots/closing.h"
#include "app/workflow/lots/opening.h"
#include "app/workflow/lots/units.h"
#include "app/workflow/printing/printing.h"
#include "tests/support/support.h"

#define SAMPLE_DATABASE "lotgate.db"

/* As a suite's .init and .fini. */
void sample_enter(void);
void sample_leave(void);

LgDb *sample_db(void);
const LgActor *sample_actor(void);

/* The path of a small part whose `sampling:` section is given; NULL gives level II, AQL 0.65 and
 * 2.5. Its spots of over 0.3 mm are minor, and no-display and over 45 mA are major. */
const char *sample_part_file(const char *sampling);

/* Fills in what the request lacks: supplier Acme, and 50 units of the usual sample part. */
LgLot *sample_open(LgLotRequest request, const char *sampling);

/* `findings` is NULL or such as "spot length=0.5 width=0.4 x=10 y=5; supply-current value=31". */
LgUnitDraft *sample_draft(LgLot *lot, const char *serial, const char *findings);
void sample_record(LgLot *lot, LgUnitDraft *draft);
void sample_add(LgLot *lot, const char *serial, const char *findings);

/* Adds good units until the lot has a verdict, and closes it. */
void sample_finish(LgLot *lot);

/* A picture in one colour, as a "png" or "jpeg" file. */
GBytes *sample_picture(const char *format, int width, int height, guint32 rgb);

/* Saves and frees the document. */
const char *sample_save(LgDocument *document, const GError *error, const char *path);
const char *sample_report(LgLot *lot, LgPrintStyle style);

/* A page's text (from 1; 0 for all), with each run of white space as one space. */
const char *pdf_text(const char *path, guint page);
guint pdf_pages(const char *path);

/* What zbarimg reads on the first page. */
const char *pdf_code(const char *path);

/* Requires that no word crosses the margin, and that no two words overlap. */
void pdf_assert_tidy(const char *path, double margin);
