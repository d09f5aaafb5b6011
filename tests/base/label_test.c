#include "core/text/label.h"

#include "tests/support/support.h"

TestSuite(label, .init = lg_test_enter, .timeout = LG_TEST_TIMEOUT);

/* "part|lot|quantity|serial", or the error. */
static const char *scanned(const char *scan)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LgLabel) label = lg_label_parse(scan, &error);
    if (label == NULL)
        return lg_test_keep(g_strdup(error->message));
    return lg_test_keep(g_strdup_printf("%s|%s|%d|%s", label->part ? label->part : "",
                                        label->lot ? label->lot : "", (int)label->quantity,
                                        label->serial ? label->serial : ""));
}

Test(label, separators_arrive_in_many_ways)
{
    const char *const ways[][3] = {
        {"\x1e", "\x1d", "\x04\r\n"},
        {"<RS>", "<GS>", "<EOT>"},
        {"{RS}", "{GS}", "{EOT}"},
        {"␞", "␝", "␄"},
        {"^^", "^]", "^D"},
        {"^", "]", ""},
        {"\033[20~", "\033[19~", ""},
        {"\uf70c", "\uf70b", ""},
        {"\ue01e", "\ue01d", "\ue004"},
        {"", "\x1d", ""},
        {"~", "|", "\r"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(ways); i++) {
        const char *rs = ways[i][0], *gs = ways[i][1];
        g_autofree char *scan = g_strconcat("[)>", rs, "06", gs, "1PXM 1-7", gs, "K", gs, "Q0500",
                                            gs, "4LCN", gs, "1TL26A", rs, ways[i][2], NULL);
        lg_assert_text(scanned(scan), "XM 1-7|L26A|500|");
    }
}

Test(label, reads_each_format)
{
    const char *const cases[][2] = {
        {">[)>06<GS>1PXM1602 B<GS>Q000000080<GS>1TN/T\r", "XM1602 B||80|"},
        {"]d1[)><RS>06<GS>S000123<GS>3S99<RS>06<GS>1TA", "|A|0|000123"},
        {"[)><RS>05<GS>0109521234543213<GS>10L1<GS>3712<RS><EOT>", "|L1|12|"},
        {"]C101095212345432131126031510L2611A<GS>21000123", "|L2611A|0|000123"},
        {"(02)09521234543213(37)624(10)L7(240)XM-7", "XM-7|L7|624|"},
        {"0109521234543213172603003103000125"
         "10A]3024",
         "|A|24|"},
        {"1TL2611A", "|L2611A|0|"},
        {"1PXM<GS>Q5", "XM||5|"},
        {"{pbn:PICK1,on:SO26,pc:C1,pm:XM,1602,qty:20,mc:}", "XM,1602||20|"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        lg_assert_text(scanned(cases[i][0]), cases[i][1]);
}

Test(label, a_garbled_scan_is_shown_and_refused)
{
    const char *const cases[][2] = {
        {"[)>06PLCD-0042Q5001TL2611A", "separators between its fields were lost"},
        {"[)>03006029PLCD029Q500", "separators between its fields were lost"},
        {"1PLCD-0042Q5001TL2611A", "not an ECIA or GS1 label"},
        {"[)><RS>06<GS>1pxm<GS>q5", "Caps Lock"},
        {"[)><RS>06<GS>Q5O0", "“5O0” is not a quantity"},
        {"[)><RS>06<GS>1TA<GS>1TB", "two different values for lot"},
        {"[)><RS>06<GS>1TA[)><RS>06<GS>1TB", "two labels"},
        {"[)>\x1e"
         "06\x1d"
         "4LCN",
         "“[)><RS>06<GS>4LCN”: it has no part"},
        {"]C10109521234543214", "wrong check digit"},
        {"]C101095212345", "cut short"},
        {"]C10109521234543213"
         "11261315",
         "is not a date"},
        {"]C110ABCDEFGHIJKLMNOP21000123", "too long"},
        {"Pallet 7", "not an ECIA or GS1 label"},
        {"", "not an ECIA or GS1 label"},
        {"\xff\xfe", "is not text"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        lg_assert_contains(scanned(cases[i][0]), cases[i][1]);
}

Test(label, doubtful_fields_warn)
{
    g_autoptr(LgLabel) no_such_week = lg_label_parse("9D2553", NULL);
    g_autoptr(LgLabel) long_year = lg_label_parse("9D2653", NULL);
    g_autoptr(LgLabel) run_on = lg_label_parse("]C110L2611A21000123", NULL);
    lg_assert_contains(no_such_week->warning, "2025 has no week 53");
    lg_assert_text(long_year->warning, NULL);
    lg_assert_contains(run_on->warning, "may include the next field");
}

Test(label, a_site_describes_its_suppliers_formats)
{
    lg_test_write("site/labels.yaml", "labels:\n"
                                      "  - supplier: Maker A\n"
                                      "    pattern: 'A;{part};{skip};{lot};{quantity} PCS'\n"
                                      "  - pattern: 'B{lot:3}{serial}'\n"
                                      "  - regex: '(?<lot>\\d+)/(?<quantity>\\d+)'\n"
                                      "  - pattern: 'B9{lot}'\n");
    lg_assert_text(scanned("A;XM-7;x;批1;624 PCS\r"), "XM-7|批1|624|");
    lg_assert_text(scanned("B007000123"), "|007|0|000123");
    lg_assert_text(scanned("0042/7"), "|0042|7|");
    lg_assert_contains(scanned("A;XM-7;x;L;1;624 PCS"), "is not a quantity");
    lg_assert_contains(scanned("B9001"), "fits both this pattern and the one on line 4");

    lg_test_write("site/labels.yaml",
                  "labels:\n  - pattern: '{lot}{serial}'\n  - pattern: '{x}'\n");
    lg_assert_contains(scanned("1"), "line 2, column 14: {lot} needs a width");
    lg_assert_contains(scanned("1"), "line 3, column 14: unknown field {x}");
}
