/* Wording and colours that the documents share. All of it is in the current language. */
#pragma once

#include "core/base/message.h"
#include "core/base/verdict.h"
#include "reports/page/flow.h"

/* "Major (MA)". The letters stand beside the word because Chinese plants differ over the words. */
const char *lg_class_title(LgClass defect_class);

/* "ACCEPTED", "REJECTED" or "INCOMPLETE". */
const char *lg_lot_verdict_headline(LgLotVerdict verdict);
LgInk lg_lot_verdict_ink(LgLotVerdict verdict);

const char *lg_unit_verdict_title(LgUnitVerdict verdict);
LgInk lg_unit_verdict_ink(LgUnitVerdict verdict);

/* What a fixture's check is called on paper; NULL for any other name. */
const char *lg_check_title(const char *name);

/* Adds `text` to a list, with `separator` before it unless it is the first. NULL and empty text add
 * nothing. */
void lg_join(GString *list, const char *separator, const char *text);
void lg_join_take(GString *list, const char *separator, char *text);

/* `messages` holds LgMessage. */
char *lg_join_messages(const GPtrArray *messages, const char *separator);
void lg_flow_messages(LgFlow *flow, LgType type, const GPtrArray *messages);

/* The text with a capital first letter. It takes `text` over. */
char *lg_capitalised(char *text);
