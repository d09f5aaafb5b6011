#include "core/text/quantity.h"

#include "tests/support/support.h"

TestSuite(quantity, .init = lg_test_enter, .timeout = LG_TEST_TIMEOUT);

static const char *measured(const char *text, const char *unit, LgDecimalMark mark)
{
    LgNumber value;
    g_autoptr(GError) error = NULL;
    if (!lg_quantity_parse(text, unit, mark, &value, &error))
        return lg_test_keep(g_strdup(error->message));
    return lg_test_keep(g_strdup(lg_number_text(value).text));
}

Test(quantity, reads_what_people_type)
{
    const char *const spellings[] = {
        "0.2",     "0,2",   ".2",     "０．２", "0.2 mm",   "0,20MM",
        "200 µm",  "200μm", "200 um", "+0.2",   "2e-1",     "1/5",
        "0.02 cm", "0.2㎜", "0,200",  "0。2",   "0.2 毫米", "\u00a00.2\u3000"};
    for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++)
        lg_assert_text(measured(spellings[i], "mm", LG_DECIMAL_UNKNOWN), "0.2");
    lg_assert_text(measured("−1,234.5", NULL, LG_DECIMAL_UNKNOWN), "-1234.5");
    lg_assert_text(measured("1.234,5", NULL, LG_DECIMAL_UNKNOWN), "1234.5");
    lg_assert_text(measured("1 234", NULL, LG_DECIMAL_UNKNOWN), "1234");
    lg_assert_text(measured("350 µA", "mA", LG_DECIMAL_UNKNOWN), "0.35");
    lg_assert_text(measured("300 nits", "cd/m²", LG_DECIMAL_UNKNOWN), "300");
}

Test(quantity, a_lone_group_of_three_needs_its_surroundings)
{
    lg_assert_contains(measured("1,150", "mm", LG_DECIMAL_UNKNOWN), "ambiguous");
    lg_assert_text(measured("1,150", "mm", LG_DECIMAL_COMMA), "1.15");
    lg_assert_text(measured("1,150", "mm", LG_DECIMAL_POINT), "1150");
    lg_assert_text(measured("1.150", "mm", LG_DECIMAL_UNKNOWN), "1.15");
}

Test(quantity, refuses_what_is_no_reading)
{
    const char *const texts[] = {"NaN",     "inf",   "1,2,3", "1.2.3", "<0.2",
                                 "0.2-0.3", "0.2 V", "-",     "1 2"};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        lg_assert_contains(measured(texts[i], "mm", LG_DECIMAL_UNKNOWN), "is not a");
    lg_assert_contains(measured(" ", "mm", LG_DECIMAL_UNKNOWN), "blank");
}

Test(quantity, counts_may_be_grouped)
{
    const char *const good[] = {"1200",  "1,200",    "1.200",  "1 200",
                                "1'200", "１２００", "1200.0", "1200,00"};
    const char *const bad[] = {"1.5", "1.000", "-1", "0", "many", "", "1e99"};
    gint64 value = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(good); i++)
        lg_assert_true(lg_count_parse(good[i], 1, 5000, &value, NULL) && value == 1200);
    for (gsize i = 0; i < G_N_ELEMENTS(bad); i++)
        lg_assert_true(!lg_count_parse(bad[i], 1, 5000, &value, NULL));
}
