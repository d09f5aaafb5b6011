/* Short values under their captions, in a grid: who, what and when. */
#pragma once

#include "reports/page/flow.h"

typedef struct LgFacts LgFacts;

LgFacts *lg_facts_new(void);
void lg_facts_free(LgFacts *facts);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LgFacts, lg_facts_free)

/* `caption` must outlive the facts. A NULL or empty value leaves the fact out. */
void lg_facts_add(LgFacts *facts, const char *caption, const char *value);
void lg_facts_take(LgFacts *facts, const char *caption, char *value);

/* Returns FALSE if a value had to be cut to `most_lines`. */
gboolean lg_facts_flow(const LgFacts *facts, LgFlow *flow, guint columns, guint most_lines);

/* One fact to a row, and nothing cut. */
void lg_facts_flow_in_full(const LgFacts *facts, LgFlow *flow);

#define LG_BLANKS_HEIGHT 38.0

/* A row of lines to write on, each over its caption. `captions` are marked with N_() and end with
 * NULL. */
void lg_flow_blanks(LgFlow *flow, const char *const *captions);
