#include "core/text/date.h"

#include "tests/support/support.h"

TestSuite(date, .init = lg_test_enter, .timeout = LG_TEST_TIMEOUT);

Test(date, reads_the_usual_spellings)
{
    const char *const spellings[] = {
        "2026-03-25",
        "2026/3/25",
        "20260325",
        "25 Mar 2026",
        "March 25, 2026",
        "25-Mar-26",
        "2026年3月25日",
        "25/03/2026",
        "3/25/2026",
        "25.03.2026",
        "２０２６－０３－２５",
        "2026-03-25T08:30:00Z",
        "3/25/2026 8:30 AM",
        "Wed, 25th March 2026",
        " 2026.3.25 ",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++) {
        LgDate date = {""};
        g_autoptr(GError) error = NULL;
        lg_date_parse(spellings[i], &date, &error);
        lg_assert_ok(error);
        lg_assert_text(date.text, "2026-03-25");
    }
}

Test(date, refuses_the_ambiguous_and_the_impossible)
{
    const char *const cases[][2] = {
        {"03/04/2026", "ambiguous"},  {"3-4-2026", "ambiguous"},
        {"2026-02-30", "not a date"}, {"2026-13-01", "not a date"},
        {"26/03/25", "not a date"},   {"2026-03", "not a date"},
        {"", "not a date"},           {"2026-03-25 or so", "not a date"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        LgDate date;
        g_autoptr(GError) error = NULL;
        lg_date_parse(cases[i][0], &date, &error);
        lg_assert_error(error, LG_ERROR_INPUT, cases[i][1]);
    }
}
