#include "tests/sampling/helpers.h"

#include <math.h>

LgTerms terms_of(const char *yaml)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LgProblems) problems = lg_problems_new();
    g_autoptr(LgNode) node = lg_yaml_parse(yaml, "terms", &error);
    LgTerms terms;
    lg_assert_ok(error);
    lg_terms_read(node, NULL, &terms, problems);
    lg_problems_check(problems, &error);
    lg_assert_ok(error);
    return terms;
}

static LgPlanSet plans_at(const char *yaml, guint lot_size, LgSeverity severity)
{
    g_autoptr(GError) error = NULL;
    const LgSeverity severities[LG_CLASS_COUNT] = {severity, severity, severity, severity};
    LgTerms terms = terms_of(yaml);
    LgPlanSet plans;
    lg_terms_plan(&terms, lot_size, severities, &plans, &error);
    lg_assert_ok(error);
    return plans;
}

LgPlanSet plans_of(const char *yaml, guint lot_size)
{
    return plans_at(yaml, lot_size, LG_SEVERITY_NORMAL);
}

LgPlan plan_of(const char *yaml, guint lot_size, LgSeverity severity)
{
    return plans_at(yaml, lot_size, severity).classes[LG_CLASS_TOTAL];
}

const char *stages_of(const LgPlan *plan)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < plan->stage_count; i++) {
        const LgStage *stage = &plan->stages[i];
        g_string_append_printf(
            text, "%s%u %s %d", i > 0 ? "|" : "", stage->n,
            stage->ac < 0 ? "#" : lg_number_text(lg_number_integer(stage->ac)).text, stage->re);
    }
    return lg_test_keep(g_string_free(text, FALSE));
}

const char *sentence_of(LgMessage *message)
{
    const char *sentence = lg_test_keep(lg_message_english(message));
    lg_message_unref(message);
    return sentence;
}

const char *sentences_of(GPtrArray *messages)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < messages->len; i++)
        g_string_append_printf(text, "%s%s", i > 0 ? "\n" : "",
                               sentence_of(lg_message_ref(messages->pdata[i])));
    g_ptr_array_unref(messages);
    return lg_test_keep(g_string_free(text, FALSE));
}

LgTable *open_cases(const char *name)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *relative = g_strconcat("tests/data/sampling/", name, NULL);
    LgTable *table = lg_table_open(lg_test_source_path(relative), NULL, 0, &error);
    lg_assert_ok(error);
    return table;
}

const char *cell(const LgTable *table, const char *column)
{
    for (guint i = 0; i < lg_table_column_count(table); i++) {
        if (g_str_equal(lg_table_column_name(table, i), column))
            return lg_table_text(table, i);
    }
    lg_test_fail(column, G_STRLOC);
}

double figure(const LgTable *table, const char *column)
{
    return g_ascii_strtod(cell(table, column), NULL);
}

void assert_near_at(double value, double wanted, double slack, const char *where)
{
    if (!(fabs(value - wanted) <= slack))
        lg_test_fail(lg_test_keep(g_strdup_printf("%.12g is %.12g ± %g", value, wanted, slack)),
                     where);
}
