#include "tests/parts/helpers.h"

#include <string.h>

LgPart *load_part(const char *name, const char *dimensions)
{
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) list = g_strsplit(dimensions != NULL ? dimensions : "", " ", -1);
    LgPart *part = lg_part_load(name, (const char *const *)list, &error);
    lg_assert_ok(error);
    return part;
}

const char *write_part(const char *text)
{
    return lg_test_write("test.yaml", lg_test_keep(g_strconcat("part: TEST\n", text, NULL)));
}

static void set(LgFinding *finding, const LgPart *part, const char *name, const char *value)
{
    g_autoptr(GError) error = NULL;
    lg_finding_set(finding, part, name, value, &error);
    lg_assert_ok(error);
}

static void set_word(LgFinding *finding, const LgPart *part, const char *word)
{
    static const char *const sizes[] = {"length", "width", "depth"}, *const axes[] = {"x", "y"};
    g_auto(GStrv) pieces = g_strsplit(word + (*word == '@'),
                                      *word == '@'        ? ","
                                      : strchr(word, '=') ? "="
                                                          : "x",
                                      -1);
    if (strchr(word, '=') != NULL) {
        set(finding, part, pieces[0], pieces[1]);
        return;
    }
    for (guint i = 0; i < (*word == '@' ? 2 : 3) && pieces[i] != NULL; i++)
        set(finding, part, *word == '@' ? axes[i] : sizes[i], pieces[i]);
}

GPtrArray *findings_of(const LgPart *part, const char *text)
{
    GPtrArray *findings = lg_finding_array_new();
    g_auto(GStrv) items = g_strsplit(text, "; ", -1);
    for (char **item = items; *item != NULL; item++) {
        g_autoptr(GError) error = NULL;
        g_auto(GStrv) words = g_strsplit(*item, " ", -1);
        g_autoptr(LgFinding) finding = lg_finding_new(part, words[0], &error);
        lg_assert_ok(error);
        gint64 copies = 1;
        for (char **word = words + 1; *word != NULL; word++) {
            if (**word == '*')
                copies = g_ascii_strtoll(*word + 1, NULL, 10);
            else
                set_word(finding, part, *word);
        }
        while (copies-- > 0)
            g_ptr_array_add(findings, lg_finding_copy(finding));
    }
    return findings;
}

const char *judged(const LgPart *part, const char *text)
{
    g_autoptr(GPtrArray) findings = findings_of(part, text);
    g_autoptr(LgJudgement) judgement = lg_judge(part, findings);
    GString *out = g_string_new(lg_unit_verdict_name(judgement->verdict));
    for (guint i = 0; i < judgement->reasons->len; i++) {
        g_autofree char *reason =
            lg_message_render(((LgReason *)judgement->reasons->pdata[i])->text);
        g_string_append_printf(out, "\n%s", reason);
    }
    return lg_test_keep(g_string_free(out, FALSE));
}

void check_cases(const LgPart *part, const Case *cases)
{
    for (; cases->findings != NULL; cases++) {
        const char *answer = judged(part, cases->findings);
        gboolean explained =
            (strchr(answer, '\n') != NULL) == (strcmp(cases->verdict, "pass") != 0);
        cr_expect(g_str_has_prefix(answer, cases->verdict) && explained &&
                      (cases->says == NULL || strstr(answer, cases->says) != NULL),
                  "%s\n  wanted %s (%s), got %s", cases->findings, cases->verdict,
                  cases->says != NULL ? cases->says : "", answer);
    }
}

void check_part(const char *text, const Case *cases)
{
    g_autoptr(LgPart) part = load_part(write_part(text), NULL);
    check_cases(part, cases);
}
