/* Translation from gettext catalogues. The language belongs to the thread and not to the locale,
 * so that an English station can print a Chinese report on a machine with no Chinese locale. */
#pragma once

#include <glib.h>

typedef enum {
    LG_LANGUAGE_ENGLISH,
    LG_LANGUAGE_CHINESE,
} LgLanguage;

#undef _
#undef N_
#undef C_
#define _(text) lg_translate(text)
#define N_(text) text
#define C_(context, text) lg_translate_in_context(context "\004" text)

/* Takes "en", "zh" and locale names such as "zh_CN.UTF-8". */
gboolean lg_language_parse(const char *name, LgLanguage *language, GError **error);
const char *lg_language_code(LgLanguage language);

/* The language of every thread that is not in a scope; English at first. */
void lg_language_set_default(LgLanguage language);
LgLanguage lg_language_current(void);

/* `g_auto(LgLanguageScope) scope = lg_language_enter(...)` sets this thread's language until the
 * end of the block. */
typedef struct {
    int outer;
} LgLanguageScope;

LgLanguageScope lg_language_enter(LgLanguage language);
void lg_language_leave(LgLanguageScope *scope);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LgLanguageScope, lg_language_leave)

/* The text itself where there is no translation. The result lasts as long as `text` does. */
const char *lg_translate(const char *text) G_GNUC_FORMAT(1);
const char *lg_translate_in_context(const char *context_and_text) G_GNUC_FORMAT(1);
