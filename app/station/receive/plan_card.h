/* What the inspector must know before drawing a lot's sample. */
#pragma once

#include "app/station/widgets/widgets.h"
#include "core/record/head.h"

/* `picks` are those of the first sample. */
GtkWidget *lg_plan_card(const LgLotHead *head, const GArray *picks);
