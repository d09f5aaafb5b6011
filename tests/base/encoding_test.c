#include "core/text/encoding.h"

#include "tests/support/support.h"

TestSuite(encoding, .init = lg_test_enter, .timeout = LG_TEST_TIMEOUT);

static const char *decoded(const char *text, const char *encoding)
{
    gsize size = 0;
    g_autoptr(GError) error = NULL;
    char *saved = g_convert(text, -1, encoding, "UTF-8", NULL, &size, &error);
    lg_assert_ok(error);
    g_autoptr(GBytes) bytes = g_bytes_new_take(saved, size);
    char *result = lg_text_decode(bytes, "f.csv", &error);
    return lg_test_keep(result != NULL ? result : g_strdup(error->message));
}

Test(encoding, short_files_are_told_apart)
{
    const char *const cases[][2] = {
        {"unit,defect\nA1,黑点\n", "GBK"},          {"序号,缺陷\nA1,\n", "GB18030"},
        {"unit,defect\n甲1,崩角\n", "GBK"},         {"unit,note\nA1,张伟\n", "GBK"},
        {"unit,note\nA1,礁底慧哥\n", "GBK"},        {"unit,zone\nA1,A区\n", "GBK"},
        {"unit,defect\nA1,黑點\n", "BIG5"},         {"序號,缺陷\nA1,氣泡\n", "BIG5"},
        {"unit,length\nA1,200 µm\n", "CP1252"},     {"unit,length\nA1,200µm\n", "CP1252"},
        {"unit,length\nA1,200μm\n", "GBK"},         {"unit,note\nMüller,Größe\n", "CP1252"},
        {"unit,note\nA1,25 °C – café\n", "CP1252"}, {"unit,note\nA1,“été”\n", "CP1252"},
        {"unit,defect\nA1,黑点\n", "UTF-16"},       {"unit,defect\nA1,黑点\n", "UTF-16BE"},
        {"unit,defect\nA1,黑点\n", "UTF-16LE"},     {"unit,defect\nA1,黑点\n", "UTF-32"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        lg_assert_text(decoded(cases[i][0], cases[i][1]), cases[i][0]);
}

Test(encoding, marks_and_line_ends_are_dropped)
{
    lg_assert_text(decoded("\ufeffa\r\nb\rc\r\r\nd\n\x1a", "UTF-8"), "a\nb\nc\nd\n");
}

Test(encoding, a_named_code_page_overrides_detection)
{
    const char *text = "unit\n検査ロット\n";
    lg_assert_true(!lg_text_set_code_page("klingon", NULL));
    lg_assert_true(lg_text_set_code_page("shift_jis", NULL));
    lg_assert_text(decoded(text, "SHIFT_JIS"), text);
}

Test(encoding, binary_and_oversized_files_are_refused)
{
    g_autoptr(GError) binary = NULL;
    g_autoptr(GError) endless = NULL;
    g_autoptr(GError) folder = NULL;
    g_autoptr(GBytes) bytes = g_bytes_new_static("a,b\nc\0\0d,e,f,g\n", 15);
    lg_assert_true(lg_text_decode(bytes, "f.csv", &binary) == NULL);
    lg_assert_error(binary, LG_ERROR_INPUT, "f.csv, line 2: this is not text");
    lg_assert_true(lg_file_read("/dev/zero", 1 << 20, &endless) == NULL);
    lg_assert_error(endless, LG_ERROR_INPUT, "the limit is 1 MB");
    lg_assert_true(lg_file_read(".", 1 << 20, &folder) == NULL);
    lg_assert_error(folder, LG_ERROR_INPUT, "cannot read .");
}
