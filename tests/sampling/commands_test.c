#include "tests/sampling/helpers.h"

TestSuite(sampling_commands, .init = lg_test_enter, .timeout = LG_TEST_TIMEOUT);

static const LgRun *run_line(const char *line)
{
    g_autofree char *whole = g_strconcat("lotgate ", line, NULL);
    g_auto(GStrv) words = g_strsplit(whole, " ", -1);
    g_free(words[0]);
    words[0] = g_strdup(lg_test_build_path("lotgate"));
    return lg_test_spawn((const char *const *)words);
}

static void write_files(void)
{
    lg_test_write("history.csv", "Lot No.;Lot size;Nonconforming\n"
                                 "L1;1000;3\nL2;1000;3\nL3;1000;2\nL4;1000;2\nL5;1000;2\n"
                                 "L6;1000;2\nL7;1000;2\nL8;1000;0\n");
    lg_test_write("impossible.csv",
                  "lot,lot_size,nonconforming\nL1,1000,81\nL2,1,0\nTotal,1001,8\n");
    lg_test_write("own.csv", "lot_min,lot_max,n,ac\n2,,29,0\n");
}

Test(sampling_commands, print_the_promised_keys)
{
    const char *const cases[][3] = {
        {"plan --aql 0.65 --lot-size 500", "code_letter", "H"},
        {"plan --aql 0.65 --lot-size 12", "full_inspection", "true"},
        {"plan --aql 0.15 --lot-size 1000 --type double", "type", "single"},
        {"plan --aql 1 --lot-size 999 --type multiple --standard ansi-z1.4", "stages.0.ac", "null"},
        {"plan --part btg-12832bi --lot-size 624 --severity tightened", "classes.total.stages.0.ac",
         "3"},
        {"risk --n 2 --ac 0 --at 0,50%", "points.1.pa", "0.25"},
        {"risk --n 2 --ac 0 --at 0.5", "points.0.ati", "null"},
        {"risk --n 1,1 --ac 0,1 --re 2,2 --at 0.5", "points.0.asn", "1.5"},
        {"risk --n 2 --ac 30 --model poisson --at 10", "plan.per_hundred", "true"},
        {"design --good 1% --bad 0.06", "stages.0.n", "110"},
        {"replay --aql 1.0 history.csv", "lots.7.verdict", "null"},
        {"picks --lot-size 20 --aql 6.5 --cartons 2 --seed 5", "picks.7.draw", "8"},
        {"tables load own.csv --as customer-a", "entries", "1"},
        {"tables list", "site.0.name", "customer-a"},
        {"plan --table customer-a --lot-size 99", "stages.0.n", "29"},
    };
    write_files();
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const LgRun *run = run_line(lg_test_keep(g_strconcat(cases[i][0], " --json", NULL)));
        lg_assert_status(run, 0);
        lg_assert_text(lg_test_json(run->json, cases[i][1]), cases[i][2]);
    }
}

Test(sampling_commands, speak_to_people)
{
    const char *const cases[][2] = {
        {"plan --aql 0.65 --lot-size 624", "Inspect 80: accept with 1 or fewer"},
        {"plan --aql 1.0 --lot-size 624 --type double", "derived"},
        {"risk --n 80 --ac 1", "4.8 % bad passes one time in ten"},
        {"replay --aql 1.0 history.csv", "tightened: lots L1 and L2 were rejected"},
        {"picks --lot-size 624 --count 3 --per-tray 24", "carton 1, tray "},
    };
    write_files();
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        lg_assert_contains(run_line(cases[i][0])->out, cases[i][1]);
}

Test(sampling_commands, refuse_bad_input_and_name_the_choices)
{
    const char *const cases[][2] = {
        {"plan --aql 0.5 --lot-size 100", "0.25, 0.40, 0.65"},
        {"plan --aql 1.0 --lot-size 1", "from 2 to"},
        {"plan --aql 1.0", "--lot-size"},
        {"plan --aql 1.0 --lot-size 99 --severity discontinued", "normal, tightened, reduced"},
        {"plan --aql 1.0 --lot-size 99 --type multiple", "no table of multiple plans"},
        {"risk --n 5 --ac 0 --at 1.5", "fraction from 0 to 1"},
        {"risk --n 50 --ac 0 --lot-size 20", "larger than the lot"},
        {"risk --n 5 --ac 0 --model hypergeometric", "needs --lot-size"},
        {"replay --aql 1.0 impossible.csv", "81 nonconforming units cannot be in a sample of 80"},
        {"replay --aql 1.0 impossible.csv", "line 3"},
        {"replay --aql 1.0 impossible.csv", "looks like a sum"},
    };
    write_files();
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const LgRun *run = run_line(cases[i][0]);
        lg_assert_status(run, 2);
        lg_assert_contains(run->err, cases[i][1]);
    }
}
