#include "core/sampling/tables.h"
#include "tests/sampling/helpers.h"

TestSuite(site_tables, .init = lg_test_enter, .timeout = LG_TEST_TIMEOUT);

static void install(const char *name, const char *text)
{
    g_autoptr(GError) error = NULL;
    guint count = 0;
    lg_site_table_install(lg_test_write("table.csv", text), name, &count, &error);
    lg_assert_ok(error);
}

Test(site_tables, supply_the_missing_multiple_plans)
{
    g_autoptr(GError) error = NULL;
    const char *yaml = "{standard: gb-t-2828.1, type: multiple, aql: 1.0}";
    LgTerms terms = terms_of(yaml);
    LgPlanSet plans;
    lg_terms_plan(&terms, 1000, NULL, &plans, &error);
    lg_assert_error(error, LG_ERROR_INPUT, "no table of multiple plans for GB/T 2828.1");

    install("iso-2859-1-multiple", "severity,letter,aql,stage,n,ac,re,use_instead\n"
                                   "normal,J,1.0,1,20,#,2,\n"
                                   ",,,2,20,0,3,\n"
                                   "normal,J,1.0,3,20,2,3,\n"
                                   "normal,H,1.0,,,,,double\n");
    LgPlan plan = plan_of(yaml, 1000, LG_SEVERITY_NORMAL);
    lg_assert_text(stages_of(&plan), "20 # 2|20 0 3|20 2 3");
    lg_assert_contains(sentences_of(lg_plan_notes(&plan)), "site's table “iso-2859-1-multiple”");

    plan = plan_of(yaml, 500, LG_SEVERITY_NORMAL);
    lg_assert_text(stages_of(&plan), "32 0 2|32 1 2");
    lg_assert_text(plan.table, "");
    plan = plan_of(yaml, 1000, LG_SEVERITY_TIGHTENED);
    lg_assert_text(stages_of(&plan), "80 1 2");
    lg_assert_int(plan.stand_in, LG_STAND_IN_NO_TABLE);
}

Test(site_tables, give_a_customers_plans_by_lot_size)
{
    g_autoptr(GError) error = NULL;
    install("customer-a", "severity;from;to;n;ac\n"
                          "normal;2;50;all;0\n"
                          "normal;51;500;29;0\n"
                          "normal;501;;60;1\n");
    const struct {
        guint lot_size;
        LgSeverity severity;
        const char *stages;
    } cases[] = {{50, LG_SEVERITY_NORMAL, "50 0 1"},
                 {500, LG_SEVERITY_NORMAL, "29 0 1"},
                 {501, LG_SEVERITY_REDUCED, "60 1 2"}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        LgPlan plan = plan_of("table: customer-a", cases[i].lot_size, cases[i].severity);
        lg_assert_text(stages_of(&plan), cases[i].stages);
        lg_assert_int(plan.code_letter, 0);
    }

    LgTerms terms = terms_of("table: customer-a");
    LgPlanSet plans;
    lg_terms_plan(&terms, 100, (LgSeverity[]){0, 0, 0, LG_SEVERITY_TIGHTENED}, &plans, &error);
    lg_assert_error(error, LG_ERROR_INPUT, "has no tightened plan for a lot of 100");

    install("customer-a", "lot_min,lot_max,n,ac\n2,,7,0\n");
    LgPlan plan = plan_of("table: customer-a", 100, LG_SEVERITY_TIGHTENED);
    lg_assert_text(stages_of(&plan), "7 0 1");
}

Test(site_tables, are_refused_with_the_line_and_the_cause)
{
    const char *const cases[][3] = {
        {"t", "letter,n,ac,re\nJ,80,2,2\n", "Ac must be below Re"},
        {"t", "letter,n,ac,re\nJ,80,1,3\n", "the last stage must decide"},
        {"t", "letter,n,ac\nJ,80,#\n", "Ac must be below Re"},
        {"t", "letter,n,ac\nI,80,1\n", "not a code letter"},
        {"t", "letter,aql,n,ac\nJ,0.5,80,1\n", "not an AQL"},
        {"t", "letter,n,ac\nJ,80,1\nJ,80,2\n", "line 2 covers the same lots"},
        {"t", "letter,n,ac\nJ,80,1\nK,50,1\n", "smaller than that of line 2"},
        {"t", "letter,stage,n,ac,re\nJ,1,50,1,4\nJ,2,50,0,1\n", "cannot fall"},
        {"t", "letter,stage,n,ac,re\nJ,1,50,0,2\nK,2,50,1,2\n", "stage 2 must follow stage 1"},
        {"t", "lot_min,lot_max,n,ac\n2,50,5,0\n60,90,8,0\n", "no line covers lots of 51 to 59"},
        {"t", "lot_min,lot_max,n,ac\n2,50,,0\n", "line 2"},
        {"t", "severty,letter,n,ac\nreduced,J,32,1\n", "meant to be “severity”"},
        {"t", "n,ac\n5,0\n", "either the column “letter”"},
        {"t", "letter,n,ac\n", "from 1 to"},
        {"../t", "letter,n,ac\nJ,80,1\n", "cannot name a table"},
        {LG_LIMIT_NUMBERS_NAME, "from,to,aql,limit\n20,29,10,2\n30,49,10,1\n", "cannot fall"},
        {LG_LIMIT_NUMBERS_NAME, "from,to,aql,limit\n20,30,10,0\n30,49,10,1\n", "the same units"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        guint count = 0;
        lg_site_table_install(lg_test_write("table.csv", cases[i][1]), cases[i][0], &count, &error);
        lg_assert_error(error, LG_ERROR_INPUT, cases[i][2]);
    }
    g_auto(GStrv) names = lg_site_table_names();
    lg_assert_int(g_strv_length(names), 0);
}
