/* The words and signs of a formula. */
#pragma once

#include "core/spec/book.h"

typedef enum {
    LG_TOKEN_END,
    LG_TOKEN_NUMBER,
    LG_TOKEN_WORD,
    LG_TOKEN_SIGN,
    LG_TOKEN_STRAY,
} LgTokenType;

typedef struct {
    LgTokenType type;
    LgSpan span;
    const char *sign; /* in its printed form: "≤" for "<=" */
} LgToken;

/* The first token at or after `text`. */
LgToken lg_token_at(const char *text);

static inline const char *lg_token_end(LgToken token)
{
    return token.span.start + token.span.length;
}

/* Whether it is this sign, or this word in any case. */
gboolean lg_token_is(LgToken token, const char *text);

/* A formula as people read it, with printed signs, and with Chinese names in Chinese. */
LgMessage *lg_formula_message(const LgRuleBook *book, LgSpan formula);
LgSpan lg_span_of(const char *text);
