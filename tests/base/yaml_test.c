#include "core/text/yaml.h"

#include "tests/support/support.h"

TestSuite(yaml, .init = lg_test_enter, .timeout = LG_TEST_TIMEOUT);

static const char *rewritten(const char *text)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LgNode) root = lg_yaml_parse(text, "p.yaml", &error);
    return lg_test_keep(root != NULL ? lg_yaml_write(root) : g_strdup(error->message));
}

Test(yaml, values_stay_as_written_and_aliases_expand)
{
    const char *once = rewritten("a: &x [no, 0.10, 007]\nb: *x\nc: '> 2'\nd:\n");
    lg_assert_text(once, "a:\n- no\n- 0.10\n- 007\nb:\n- no\n- 0.10\n- 007\nc: '> 2'\nd:\n");
    lg_assert_text(rewritten(once), once);
}

Test(yaml, mistakes_get_a_place_and_advice)
{
    const char *const cases[][2] = {
        {"a: 1\nb: 2\na: 3\n", "line 3, column 1: “a” was already given on line 1"},
        {"a:\n\tb: 1\n", "indent with spaces"},
        {"apart: > 20\n", "in quotes"},
        {"a: b: c\n", "contains “: ” in quotes"},
        {"a: &x [*x]\n", "*x refers to nothing"},
        {"a: 1\n---\nb: 2\n", "line 2, column 1: a second document"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        lg_assert_contains(rewritten(cases[i][0]), cases[i][1]);
}

Test(yaml, nesting_and_aliases_are_limited)
{
    g_autoptr(GString) laughs = g_string_new("a0: &a0 [x, x, x, x]\n");
    for (int i = 1; i < 20; i++)
        g_string_append_printf(laughs, "a%d: &a%d [*a%d, *a%d, *a%d]\n", i, i, i - 1, i - 1, i - 1);
    lg_assert_contains(rewritten(laughs->str), "too much once aliases are expanded");
    lg_assert_contains(rewritten(lg_test_keep(g_strnfill(1000000, '['))), "the limit is 32 levels");
}

Test(yaml, a_misspelt_key_gets_a_suggestion)
{
    const char *const known[] = {"clause", "class", NULL};
    g_autoptr(GError) error = NULL;
    g_autoptr(LgProblems) problems = lg_problems_new();
    g_autoptr(LgNode) root = lg_yaml_parse("class: 0x40\nclasue: 1\n", "p.yaml", NULL);
    gint64 value = 0;
    lg_assert_true(lg_node_integer(lg_node_get(root, "class"), 0, 255, &value, problems));
    lg_assert_int(value, 64);
    lg_node_check_keys(root, known, problems);
    lg_problems_check(problems, &error);
    lg_assert_error(error, LG_ERROR_INPUT,
                    "p.yaml, line 2, column 1: unknown key “clasue”; did you mean “clause”?");
}
