/* Words that a part file gives in English, and perhaps in Chinese. */
#pragma once

#include "core/base/message.h"

typedef struct {
    const char *english;
    const char *chinese; /* may be NULL */
} LgWording;

/* In the current language where there is a choice. */
const char *lg_wording_text(LgWording wording);
LgMessage *lg_wording_message(LgWording wording);

/* A zone or another choice in the current language, where it is a usual one; else the word itself.
 */
const char *lg_choice_text(const char *word);
