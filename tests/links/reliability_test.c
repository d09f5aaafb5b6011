#include "tests/support/database.h"

#include <string.h>

TestSuite(reliability, .init = lg_test_enter, .timeout = LG_TEST_TIMEOUT);

#define HEADER "unit,defect,length,width,x,y,value\n"
#define PART "8815P02092"
#define BEFORE(...)                                                                                \
    lg_test_lotgate("reliability", "before", "R1", "before.csv", "--operator", "operator-1",       \
                    "--json", __VA_ARGS__)
#define AFTER(...)                                                                                 \
    lg_test_lotgate("reliability", "after", "R1", "after.csv", "--operator", "operator-1",         \
                    "--json", __VA_ARGS__)
#define BEGIN(part) BEFORE("--part", part, "--test", "high-temperature-storage")

/* Each line of `rows` gets the unit's name in front. */
static void add_rows(GString *file, const char *unit, const char *rows)
{
    g_auto(GStrv) lines = g_strsplit(rows, "\n", 0);
    for (char **line = lines; *line != NULL; line++)
        g_string_append_printf(file, "%s,%s\n", unit, *line);
}

#define CURRENT(milliamps) "supply-current,,,,," #milliamps
#define SAME CURRENT(20) "\n"

Test(reliability, each_unit_is_judged_against_itself)
{
    static const char *const cases[][4] = {
        {CURRENT(20), CURRENT(39.99), "pass", "no new defect"},
        {CURRENT(20), CURRENT(40), "fail", "40 mA"},
        {CURRENT(30), CURRENT(50), "pass", "current below twice"},
        {",,,,,", CURRENT(20), "undecided", "before"},
        {CURRENT(20), ",,,,,", "undecided", "after"},
        {CURRENT(46), CURRENT(46), "undecided", "faulty before the test"},
        {CURRENT(20), SAME "flicker,,,,,", "fail", "new defect: flicker"},
        {CURRENT(20), SAME "spot,0.2,0.2,9,9,", "fail", "new defect: spot"},
        {CURRENT(20), SAME "spot,0.1,0.1,9,9,", "pass", "no new defect"},
        {CURRENT(20), SAME "spot,,,9,9,", "undecided", "measure this in full"},
        {CURRENT(20), SAME "backlight-voltage,,,,,3.9", "fail", "3.9 V"},
        {SAME "spot,0.2,0.2,9,9,", SAME "spot,0.21,0.2,9.5,9,", "pass", "no new defect"},
        {SAME "spot,0.2,0.2,9,9,", SAME "spot,0.2,0.2,60,30,", "fail", "new defect: spot"},
        {SAME "spot,0.1,0.1,9,9,", SAME "spot,0.2,0.2,9,9,", "fail", "a defect has grown"},
        {SAME "spot,0.2,0.2,9,9,", SAME "spot,0.5,0.5,9,9,", "fail", "a defect has grown"},
    };
    g_autoptr(GString) before = g_string_new(HEADER);
    g_autoptr(GString) after = g_string_new(HEADER);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        const char *unit = lg_test_keep(g_strdup_printf("%03u", i));
        add_rows(before, unit, cases[i][0]);
        add_rows(after, unit, cases[i][1]);
    }
    lg_test_write("before.csv", before->str);
    lg_test_write("after.csv", after->str);
    const LgRun *begun = BEGIN(PART);
    lg_assert_status(begun, 0);
    lg_assert_contains(begun->err, "unit 003 has no reading of supply-current");

    const LgRun *run = AFTER("--met", "all");
    lg_assert_status(run, 1);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        const json_t *unit = json_array_get(json_object_get(run->json, "units"), i);
        const char *verdict = lg_test_json(unit, "verdict"),
                   *reasons = lg_test_json(unit, "reasons");
        cr_assert(g_str_equal(verdict, cases[i][2]) && strstr(reasons, cases[i][3]), "%u: %s %s", i,
                  verdict, reasons);
    }
    const LgRun *shown = lg_test_lotgate("reliability", "show", "R1", "--json");
    lg_assert_status(shown, 1);
    lg_assert_text(shown->out, run->out);
}

static void write_two_good_units(void)
{
    lg_test_write("before.csv", HEADER "A," CURRENT(20) "\nB," CURRENT(20) "\n");
    lg_test_write("after.csv", HEADER "A," CURRENT(21) "\nB," CURRENT(22) "\n");
}

Test(reliability, nothing_passes_until_every_unit_and_answer_is_in)
{
    write_two_good_units();
    lg_assert_text(lg_test_json(BEGIN(PART)->json, "verdict"), "incomplete");
    const LgRun *unanswered = AFTER("--met", "appearance");
    lg_assert_status(unanswered, 3);
    lg_assert_contains(lg_test_json(unanswered->json, "units.0.reasons"), "whether “function”");
    lg_assert_status(AFTER("--met", "function:A"), 3);
    const LgRun *answered = AFTER("--met", "function:B");
    lg_assert_status(answered, 0);
    lg_assert_contains(lg_test_json(answered->json, "cautions"), "less than the test's 24 h");

    const LgRun *changed = AFTER("--not-met", "function:B");
    lg_assert_status(changed, 2);
    lg_assert_contains(changed->err, "--correct");
}

Test(reliability, a_short_stress_or_a_missing_limit_waits_for_a_supervisor)
{
    lg_test_write("before.csv", HEADER "A," CURRENT(20) "\nA,contrast,,,,,800\n"
                                                        "B," CURRENT(20) "\nB,contrast,,,,,800\n");
    lg_test_write("after.csv", HEADER "A," CURRENT(20) "\nA,contrast,,,,,401\n"
                                                       "B," CURRENT(20) "\nB,contrast,,,,,400\n");
    lg_assert_status(BEGIN("PV043021T0140W"), 0);
    const LgRun *run = AFTER("--met", "all", "--hours", "200");
    lg_assert_text(lg_test_json(run->json, "units.0.verdict"), "undecided");
    lg_assert_contains(lg_test_json(run->json, "units.0.reasons"),
                       "lasted 200 h, and the test takes 240");
    lg_assert_text(lg_test_json(run->json, "units.1.verdict"), "fail");

    lg_assert_status(
        lg_test_lotgate("reliability", "decide", "R1", "B", "--as", "pass", "--reason", "No"), 2);
    lg_test_lotgate("reliability", "decide", "R1", "A", "--as", "pass", "--reason", "Agreed");
    run = AFTER("--met", "all");
    lg_assert_text(lg_test_json(run->json, "units.0.verdict"), "pass");
    lg_assert_text(lg_test_json(run->json, "units.0.after.why"), "Agreed");
}

LG_TEST_ON_BOTH(reliability, records_are_only_added_and_verify_covers_them)
{
    static const char count[] = "SELECT count(*) FROM reliability_records";
    g_setenv("LOTGATE_DB", location, TRUE);
    write_two_good_units();
    BEGIN(PART);
    lg_assert_status(AFTER("--met", "all"), 0);
    lg_assert_status(BEGIN(PART), 0);
    lg_assert_status(AFTER("--met", "all"), 0);
    lg_assert_text(lg_test_sql(location, count), "4");

    lg_test_write("before.csv", HEADER "C," CURRENT(20) "\nB," CURRENT(11) "\n");
    lg_assert_status(BEGIN(PART), 2);
    lg_assert_text(lg_test_sql(location, count), "4");
    const LgRun *corrected = BEFORE("--correct", "Misread");
    lg_assert_text(lg_test_json(corrected->json, "verdict"), "fail");
    lg_assert_text(lg_test_json(corrected->json, "superseded.1.verdict"), "pass");
    lg_assert_text(
        lg_test_sql(location, "SELECT serial, verdict FROM view_reliability ORDER BY serial"),
        "A|pass\nB|fail");

    lg_assert_status(lg_test_lotgate("verify"), 0);
    lg_test_tamper(location,
                   "UPDATE reliability_records SET verdict = 'pass' WHERE verdict = 'fail'");
    const LgRun *verified = lg_test_lotgate("verify");
    lg_assert_status(verified, 1);
    lg_assert_contains(verified->out, "reliability_records");
}

Test(reliability, a_defect_cannot_be_added_in_hindsight_and_the_part_is_frozen)
{
    const char *text = lg_test_read(lg_test_source_path("specs/parts/" PART ".yaml"));
    write_two_good_units();
    lg_assert_status(BEGIN(lg_test_write("own.yaml", text)), 0);
    lg_test_write("own.yaml", "gone");
    lg_assert_status(AFTER("--met", "all"), 0);
    lg_test_write("before.csv", HEADER "A," CURRENT(20) "\nA,spot,0.2,0.2,9,9,\n");
    lg_assert_status(BEFORE("--note", "later"), 2);
}

Test(reliability, the_fixture_takes_the_readings_and_marks_the_run)
{
    lg_test_write("before.csv", "unit,defect\nA,\nB,\nC,\n");
    const LgRun *begun =
        BEFORE("--part", PART, "--test", "esd", "--fixture", "sim", "--fault", "current:20");
    lg_assert_status(begun, 0);
    lg_assert_text(lg_test_json(begun->json, "simulated"), "true");
    static const char *const cases[][3] = {{"A", "absent", "undecided"},
                                           {"A", "current:39", "pass"},
                                           {"B", "current:41", "fail"},
                                           {"C", "stuck-low:D3", "fail"}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        lg_test_write("after.csv",
                      lg_test_keep(g_strconcat("unit,defect\n", cases[i][0], ",\n", NULL)));
        const LgRun *run = AFTER("--met", "all", "--fixture", "sim", "--fault", cases[i][1]);
        const char *path = lg_test_keep(g_strdup_printf("units.%d.verdict", *cases[i][0] - 'A'));
        lg_assert_text(lg_test_json(run->json, path), cases[i][2]);
    }
}

static void assert_refused(const LgRun *run, const char *cause)
{
    lg_assert_status(run, 2);
    lg_assert_contains(run->err, cause);
}

Test(reliability, bad_input_is_named_and_records_nothing)
{
    write_two_good_units();
    assert_refused(BEFORE("--part", PART), "give its part and its test");
    assert_refused(BEFORE("--part", PART, "--test", "boiling"),
                   "it has high-temperature-operation,");
    assert_refused(BEFORE("--part", PART, "--test", "esd", "--lot", "L9"), "L9");
    assert_refused(AFTER("--met", "all"), "no reliability run “R1”");
    lg_assert_text(lg_test_json(lg_test_lotgate("reliability", "list", "--json")->json, "runs"),
                   "[]");

    BEGIN(PART);
    assert_refused(BEFORE("--test", "esd"), "choose another name");
    assert_refused(AFTER("--met", "current"), "choose from all, appearance, function");
    assert_refused(AFTER("--not-met", "function:Z"), "no unit “Z”");
    assert_refused(AFTER("--fixture", "sim"), "cannot use the simulated fixture");
    lg_test_write("after.csv", HEADER "A," CURRENT(21) "\nZ," CURRENT(22) "\n");
    assert_refused(AFTER("--met", "all"), "after.csv, line 3: unit Z was not recorded before");
    lg_assert_text(lg_test_json(lg_test_lotgate("reliability", "show", "R1", "--json")->json,
                                "units.0.verdict"),
                   "waiting");
}

Test(reliability, only_a_supervisor_corrects)
{
    write_two_good_units();
    BEGIN(PART);
    lg_test_write("password", "a long pass phrase\n");
    lg_assert_status(lg_test_lotgate("account", "add", "admin-1", "--role", "administrator",
                                     "--new-password-file", "password"),
                     0);
    lg_assert_status(lg_test_lotgate("account", "add", "operator-1", "--by", "admin-1",
                                     "--password-file", "password", "--new-password-file",
                                     "password"),
                     0);
    lg_test_write("before.csv", HEADER "A," CURRENT(25) "\n");
    assert_refused(BEFORE("--correct", "Misread", "--password-file", "password"), "supervisor");
    lg_assert_status(lg_test_lotgate("reliability", "before", "R1", "before.csv", "--operator",
                                     "admin-1", "--correct", "Misread", "--password-file",
                                     "password"),
                     0);
}
