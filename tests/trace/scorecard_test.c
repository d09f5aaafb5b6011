#include "app/workflow/trace/trace.h"
#include "tests/trace/plant.h"

TestSuite(scorecard, .init = lg_test_enter, .timeout = LG_TEST_TIMEOUT);

/* `wanted` is such as "lots=2 pareto.0.defect=line". */
static void assert_card(const Plant *plant, LgScorecardQuery query, const char *wanted)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LgScorecard) card = lg_scorecard_read(plant->db, &query, &error);
    lg_assert_ok(error);
    g_autoptr(json_t) json = lg_scorecard_to_json(card);
    g_auto(GStrv) words = g_strsplit_set(wanted, " =", -1);
    g_autoptr(GString) found = g_string_new(NULL);
    for (char **word = words; *word != NULL; word += 2)
        g_string_append_printf(found, " %s=%s", *word, lg_test_json(json, *word));
    lg_assert_text(found->str + 1, wanted);
}

LG_TEST_ON_BOTH(scorecard, counts_real_closed_first_submissions_as_they_stand)
{
    g_autoptr(GError) error = NULL;
    g_auto(Plant) plant = plant_new(location);
    assert_card(&plant, (LgScorecardQuery){0},
                "lots=2 accepted=1 rejected=1 open=1 resubmitted=1 units_received=200 "
                "units_inspected=10 units_failed=2 ppm=200000.0 pareto.0.defect=line "
                "pareto.1.defect=no-display pareto.1.cumulative=1.0 pareto.2=(missing) "
                "p_chart.1.p=0.5 drifts.0.lots.0.mean=0.2035 drifts.0.lots.1.mean=0.23 "
                "drifts.0.lots.2=(missing) drifts.0.upper_limit=0.3 heat_maps.0.cells.0.0=2 "
                "suppliers.1.ppm=null");
    assert_card(&plant, (LgScorecardQuery){"supplier a", "btg-12832bi", {{"2026-03-02"}}},
                "part=" PART " lots=1 accepted=0 open=0 heat_maps.0=(missing)");
    assert_card(&plant, (LgScorecardQuery){.simulated = TRUE},
                "lots=1 pareto.0.defect=backlight-dead pareto.1=(missing)");
    assert_card(&plant, (LgScorecardQuery){.period.until = {"2025-12-31"}}, "lots=0 ppm=null");

    plant_correct(&plant, "A1", "A-2", "no-display");
    assert_card(&plant, (LgScorecardQuery){0},
                "lots=2 rejected=2 pareto.0.defect=no-display pareto.0.units=2 pareto.1=(missing) "
                "drifts.0.lots.2=(missing) heat_maps.0.placed=1");

    lg_assert_true(lg_scorecard_read(plant.db, &(LgScorecardQuery){"Supplier Z"}, &error) == NULL);
    lg_assert_error(error, LG_ERROR_NOT_FOUND, "Supplier Z");
}
