/* From a request to the head of a lot that is not yet on record. For this folder only. */
#pragma once

#include "app/workflow/lots/opening.h"

/* The request's names, tidied and spelt as on record, with its part and that part's dimensions. */
LgLotHead *lg_head_name(LgDb *db, const LgLotRequest *request, GError **error);

/* Gives a named head its plans, their reasons and its packing. It reads the switching history,
 * and `resubmits` must be set first. */
gboolean lg_head_plan(LgDb *db, LgLotHead *head, const LgLotRequest *request, GError **error);
