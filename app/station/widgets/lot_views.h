/* A lot's plan and counts, as several pages show them. */
#pragma once

#include "app/station/widgets/tone.h"
#include "core/record/lot.h"

/* Each class's sample, Ac and Re, its severity and why. */
GtkWidget *lg_ui_plan(const LgLotHead *head);

/* Where the units after the first `drawn` come from, up to `sample`: carton by carton and tray by
 * tray. A long list is cut short, and says so. NULL if there are none, or the sample is the lot. */
char *lg_ui_picks_text(const LgLotHead *head, guint drawn, guint sample);

/* The datasheet's viewing conditions. */
GtkWidget *lg_ui_conditions(const LgPart *part);

/* The nonconforming units of each class, against its Ac and Re. */
GtkWidget *lg_ui_counts(void);
void lg_ui_counts_set(GtkWidget *counts, const LgLotRecord *lot);

/* Why the unit failed or is undecided: a sentence to a line, and at most `most` lines. */
char *lg_ui_unit_reasons(const LgUnitRecord *unit, guint most);
