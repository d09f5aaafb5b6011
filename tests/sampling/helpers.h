/* Short ways to write terms, plans and cases. Every text lasts until the test ends. */
#pragma once

#include "core/sampling/terms.h"
#include "core/text/table.h"
#include "tests/support/support.h"

/* From the inside of a `sampling:` section, which must be free of faults. */
LgTerms terms_of(const char *yaml);
LgPlanSet plans_of(const char *yaml, guint lot_size);

/* The plan of terms that name no class. */
LgPlan plan_of(const char *yaml, guint lot_size, LgSeverity severity);

/* "80 1 2", or "50 0 2|50 1 2"; # where a stage cannot accept. */
const char *stages_of(const LgPlan *plan);

/* In English; several are joined by line breaks. These take over their argument. */
const char *sentence_of(LgMessage *message);
const char *sentences_of(GPtrArray *messages);

/* A file of tests/data/sampling, whose cells are then read by the column's name. */
LgTable *open_cases(const char *name);
const char *cell(const LgTable *table, const char *column);
double figure(const LgTable *table, const char *column);

#define assert_near(value, wanted, slack) assert_near_at(value, wanted, slack, G_STRLOC)
void assert_near_at(double value, double wanted, double slack, const char *where);
