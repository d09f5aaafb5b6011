#include "core/spec/wording.h"

#include "core/base/language.h"
#include "core/spec/vocabulary.h"

const char *lg_wording_text(LgWording wording)
{
    if (wording.chinese != NULL && lg_language_current() == LG_LANGUAGE_CHINESE)
        return wording.chinese;
    return wording.english;
}

LgMessage *lg_wording_message(LgWording wording)
{
    return lg_message_new_worded(wording.english, wording.chinese);
}

const char *lg_choice_text(const char *word)
{
    const LgWording *usual = lg_shared_wording(word);
    return lg_wording_text((LgWording){word, usual != NULL ? usual->chinese : NULL});
}
