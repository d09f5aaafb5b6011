#include "core/base/message.h"

#include "tests/support/support.h"

#include "core/base/language.h"

TestSuite(message, .init = lg_test_enter, .timeout = LG_TEST_TIMEOUT);

Test(message, is_stored_once_and_read_in_either_language)
{
    g_autoptr(LgMessage) message = lg_message_new("{2}: {1} ({3}) {9}", "{2} %s", NULL);
    lg_message_add(message, lg_message_new_worded("spot", "黑点"));
    lg_message_add(message, lg_message_new("minor", NULL));
    g_autoptr(LgMessage) stored = lg_message_decode(lg_test_keep(lg_message_encode(message)));

    g_auto(LgLanguageScope) scope = lg_language_enter(LG_LANGUAGE_CHINESE);
    lg_assert_text(lg_test_keep(lg_message_english(stored)), "spot: {2} %s (minor) {9}");
    lg_assert_text(lg_test_keep(lg_message_render(stored)), "黑点: {2} %s (次要) {9}");
}

Test(message, plain_text_decodes_as_itself)
{
    const char *const texts[] = {"a note", "12", "[1]", "{}"};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(LgMessage) message = lg_message_decode(texts[i]);
        lg_assert_text(lg_test_keep(lg_message_render(message)), texts[i]);
    }
}
