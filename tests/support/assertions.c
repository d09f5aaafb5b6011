#include "tests/support/support.h"

#include <stdlib.h>
#include <string.h>

G_GNUC_PRINTF(2, 3)
G_NORETURN static void fail(const char *where, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = lg_test_keep(g_strdup_vprintf(format, arguments));
    va_end(arguments);
    cr_assert_fail("%s: %s", where,
                   lg_test_keep(g_utf8_make_valid(text, MIN((gssize)strlen(text), 6000))));
    abort();
}

static const char *shown(const char *text)
{
    return text != NULL ? text : "(null)";
}

void lg_test_fail(const char *what, const char *where)
{
    fail(where, "not true: %s", what);
}

void lg_test_assert_ok(const GError *error, const char *where)
{
    if (error != NULL)
        fail(where, "unexpected error: %s", error->message);
}

void lg_test_assert_error(const GError *error, LgErrorCode code, const char *part,
                          const char *where)
{
    if (error == NULL)
        fail(where, "no error, where one with “%s” was due", part);
    if (!g_error_matches(error, LG_ERROR, (int)code))
        fail(where, "error code %d, not %d: %s", error->code, code, error->message);
    lg_test_assert_contains(error->message, part, TRUE, where);
}

void lg_test_assert_contains(const char *text, const char *part, gboolean wanted, const char *where)
{
    if (text == NULL || (strstr(text, part) != NULL) != wanted)
        fail(where, "“%s” is %s in: %s", part, wanted ? "missing" : "unwanted", shown(text));
}

void lg_test_assert_text(const char *text, const char *wanted, const char *where)
{
    if (g_strcmp0(text, wanted) != 0)
        fail(where, "got “%s”, wanted “%s”", shown(text), shown(wanted));
}

void lg_test_assert_int(gint64 value, gint64 wanted, const char *where)
{
    if (value != wanted)
        fail(where, "got %lld, wanted %lld", (long long)value, (long long)wanted);
}

void lg_test_assert_status(const LgRun *run, int wanted, const char *where)
{
    if (run->status != wanted)
        fail(where, "exit status %d, wanted %d\n%s%s", run->status, wanted, run->err, run->out);
}
