/* All that is known of one serial in one lot: each of its records, and the people who had a hand in
 * it. */
#pragma once

#include "core/record/lot.h"

void lg_say_story(const LgLotRecord *lot, const char *serial);

/* Adds "records" and "people" to the lot's object. */
void lg_story_add_json(json_t *object, const LgLotRecord *lot, const char *serial);
