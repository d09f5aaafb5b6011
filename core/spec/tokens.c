#include "core/spec/tokens.h"

#include "core/spec/vocabulary.h"

#include <string.h>

/* The longer spellings come first. */
static const char *const signs[][2] = {
    {"<=", "≤"}, {">=", "≥"}, {"!=", "≠"}, {"<>", "≠"}, {"==", "="}, {"<", "<"},  {">", ">"},
    {"=", "="},  {"(", "("},  {")", ")"},  {"+", "+"},  {"-", "-"},  {"*", "×"},  {"/", "/"},
    {",", ","},  {"%", "%"},  {"|", "|"},  {"≤", "≤"},  {"≦", "≤"},  {"⩽", "≤"},  {"≥", "≥"},
    {"≧", "≥"},  {"⩾", "≥"},  {"≠", "≠"},  {"×", "×"},  {"÷", "/"},  {"−", "-"},  {"＜", "<"},
    {"＞", ">"}, {"＝", "="}, {"（", "("}, {"）", ")"}, {"，", ","}, {"％", "%"},
};

static gboolean is_word_letter(const char *at)
{
    if ((guchar)*at < 0x80)
        return g_ascii_isalnum(*at) || *at == '_';
    gunichar letter = g_utf8_get_char(at);
    return g_unichar_isalnum(letter) || letter == 0xb0 /* ° */ || letter == 0xb2 /* ² */;
}

LgToken lg_token_at(const char *text)
{
    while (*text != '\0' && g_unichar_isspace(g_utf8_get_char(text)))
        text = g_utf8_next_char(text);
    if (*text == '\0')
        return (LgToken){LG_TOKEN_END, {text, 0}, NULL};
    if (g_ascii_isdigit(text[0]) || (text[0] == '.' && g_ascii_isdigit(text[1])))
        return (LgToken){LG_TOKEN_NUMBER, {text, strspn(text, "0123456789.")}, NULL};

    const char *end = text;
    while (is_word_letter(end) || (end > text && *end == '-' && is_word_letter(end + 1)))
        end = g_utf8_next_char(end);
    if (end > text)
        return (LgToken){LG_TOKEN_WORD, {text, (gsize)(end - text)}, NULL};

    for (gsize i = 0; i < G_N_ELEMENTS(signs); i++) {
        if (text[0] == signs[i][0][0] && g_str_has_prefix(text, signs[i][0]))
            return (LgToken){LG_TOKEN_SIGN, {text, strlen(signs[i][0])}, signs[i][1]};
    }
    return (LgToken){LG_TOKEN_STRAY, {text, (gsize)(g_utf8_next_char(text) - text)}, NULL};
}

gboolean lg_token_is(LgToken token, const char *text)
{
    if (token.type == LG_TOKEN_SIGN)
        return strcmp(token.sign, text) == 0;
    return token.type == LG_TOKEN_WORD && strlen(text) == token.span.length &&
           g_ascii_strncasecmp(token.span.start, text, token.span.length) == 0;
}

LgSpan lg_span_of(const char *text)
{
    return (LgSpan){text, strlen(text)};
}

static const char *chinese_for(const LgRuleBook *book, LgSpan span)
{
    g_autofree char *word = g_strndup(span.start, span.length);
    const LgVariable *variable = g_hash_table_lookup(book->variables_by_name, word);
    if (variable != NULL)
        return variable->shown.title.chinese;
    const LgKind *kind = g_hash_table_lookup(book->kinds_by_name, word);
    if (kind != NULL)
        return kind->shown.title.chinese;
    const LgWording *wording = lg_shared_wording(word);
    return wording != NULL ? wording->chinese : NULL;
}

static void append_word(GString *out, const char *replacement, LgToken token, gboolean spaced)
{
    if (spaced)
        g_string_append_c(out, ' ');
    if (replacement != NULL)
        g_string_append(out, replacement);
    else
        g_string_append_len(out, token.span.start, (gssize)token.span.length);
}

LgMessage *lg_formula_message(const LgRuleBook *book, LgSpan formula)
{
    g_autoptr(GString) english = g_string_new(NULL);
    g_autoptr(GString) chinese = g_string_new(NULL);
    for (const char *at = formula.start; at < formula.start + formula.length;) {
        LgToken token = lg_token_at(at);
        if (token.type == LG_TOKEN_END)
            break;
        gboolean spaced = token.span.start > at && english->len > 0;
        append_word(english, token.sign, token, spaced);
        append_word(chinese,
                    token.type == LG_TOKEN_WORD ? chinese_for(book, token.span) : token.sign, token,
                    spaced);
        at = lg_token_end(token);
    }
    return lg_message_new_worded(english->str,
                                 g_string_equal(english, chinese) ? NULL : chinese->str);
}
