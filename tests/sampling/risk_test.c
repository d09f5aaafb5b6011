#include "core/lot/tally.h"
#include "core/sampling/risk.h"
#include "tests/sampling/helpers.h"

#include <math.h>

TestSuite(risk, .init = lg_test_enter, .timeout = LG_TEST_TIMEOUT);

static LgPlan single(guint n, int ac, guint lot_size)
{
    return (LgPlan){.stage_count = 1, .stages = {{n, ac, ac + 1}}, .lot_size = lot_size};
}

Test(risk, agrees_with_published_values)
{
    g_autoptr(LgTable) cases = open_cases("oc_points.csv");
    guint checked = 0;
    for (; lg_table_next(cases); checked++) {
        const char *quantity = cell(cases, "quantity");
        LgPlan plan = single((guint)figure(cases, "n"), (int)figure(cases, "ac"),
                             (guint)figure(cases, "lot_size"));
        LgRiskModel model;
        lg_assert_true(lg_risk_model_parse(cell(cases, "model"), &model, NULL));
        LgRiskPoint point = lg_risk_at(&plan, model, figure(cases, "p"));
        double value = g_str_equal(quantity, "pa")    ? point.pa
                       : g_str_equal(quantity, "aoq") ? point.aoq
                       : g_str_equal(quantity, "ati") ? point.ati
                                                      : lg_risk_summarise(&plan, model).aoql;
        assert_near(value, figure(cases, "published"), figure(cases, "tolerance"));
        assert_near(value / figure(cases, "recomputed"), 1, 1e-7);
    }
    lg_assert_int(checked, 45);
}

/* The wanted values were worked out in exact fractions. */
Test(risk, holds_for_the_largest_samples_and_lots)
{
    LgPlan plan = single(3150, 21, 10000000);
    assert_near(lg_risk_at(&plan, LG_MODEL_BINOMIAL, 0.007).pa, 0.4670982595763, 1e-11);
    assert_near(lg_risk_at(&plan, LG_MODEL_HYPERGEOMETRIC, 0.007).pa, 0.4670843212836, 1e-9);
    assert_near(lg_risk_at(&plan, LG_MODEL_HYPERGEOMETRIC, 0.05).pa / 5.66177748335e-44, 1, 1e-8);
    plan = single(3150, 1575, 10000000);
    assert_near(lg_risk_at(&plan, LG_MODEL_BINOMIAL, 0.5).pa, 0.5071075565066, 1e-10);
    for (LgRiskModel model = 0; model <= LG_MODEL_HYPERGEOMETRIC; model++) {
        assert_near(lg_risk_at(&plan, model, 0).pa, 1, 0);
        assert_near(lg_risk_at(&plan, model, 1).pa, 0, 1e-200);
    }
}

Test(risk, knows_a_small_lot_exactly)
{
    /* Of 10 units, 2 are bad: a sample of 5 holds none with chance 2/9, and one with 5/9. */
    LgPlan plan = single(5, 1, 10);
    LgRiskPoint point = lg_risk_at(&plan, LG_MODEL_HYPERGEOMETRIC, 0.2);
    assert_near(point.pa, 7.0 / 9, 1e-12);
    assert_near(point.aoq, (2 * 2.0 / 9 + 5.0 / 9) / 10, 1e-12);
    assert_near(point.ati, 5 + 5 * 2.0 / 9, 1e-12);
    assert_near(lg_risk_quality_at(&plan, LG_MODEL_HYPERGEOMETRIC, 0.6), 0.3, 1e-12);
}

typedef struct {
    const char *terms;
    LgSeverity severity;
    LgRiskModel model;
    double p;
} Trial;

enum { LOT_SIZE = 200 };

static guint draw_faults(GRand *random, const Trial *trial, guint drawn, guint found)
{
    guint faults = 0;
    double left = g_rand_double(random);
    if (trial->model == LG_MODEL_BINOMIAL)
        return left < trial->p;
    if (trial->model == LG_MODEL_HYPERGEOMETRIC)
        return left * (LOT_SIZE - drawn) < round(trial->p * LOT_SIZE) - found;
    for (; left > exp(-trial->p); faults++)
        left *= g_rand_double(random);
    return faults;
}

/* Draws whatever the tally asks for, until it decides. */
static LgTally inspect_lot(GRand *random, const Trial *trial, const LgPlanSet *plans)
{
    LgOutcome units[LOT_SIZE] = {0};
    LgTally tally = lg_tally(plans, units, 0, NULL);
    for (guint drawn = 0, found = 0; tally.needed > 0;
         tally = lg_tally(plans, units, drawn, NULL)) {
        for (guint end = drawn + tally.needed; drawn < end; drawn++)
            found += units[drawn].faults[LG_CLASS_MINOR] = draw_faults(random, trial, drawn, found);
    }
    return tally;
}

Test(risk, staged_plans_agree_with_a_simulation_of_the_real_decisions)
{
    enum { LOTS = 4000, SEED = 2859 };
    const Trial trials[] = {
        {"{standard: ansi-z1.4, type: double, aql: 4.0}", 0, LG_MODEL_BINOMIAL, 0.11},
        {"{standard: ansi-z1.4, type: multiple, aql: 4.0}", 0, LG_MODEL_BINOMIAL, 0.11},
        {"{standard: ansi-z1.4, type: multiple, aql: 2.5}", 0, LG_MODEL_HYPERGEOMETRIC, 0.07},
        {"{standard: ansi-z1.4, type: double, aql: 4.0}", LG_SEVERITY_REDUCED, 0, 0.25},
        {"{standard: ansi-z1.4, type: multiple, aql: 150}", 0, LG_MODEL_POISSON, 2.4},
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    for (const Trial *trial = trials; trial < trials + G_N_ELEMENTS(trials); trial++) {
        LgPlanSet plans = {0};
        LgPlan *plan = &plans.classes[LG_CLASS_TOTAL];
        double accepted = 0, units = 0, sorted = 0;
        *plan = plan_of(trial->terms, LOT_SIZE, trial->severity);
        lg_assert_true(plan->stage_count > 1);
        for (int lot = 0; lot < LOTS; lot++) {
            LgTally tally = inspect_lot(random, trial, &plans);
            accepted += tally.verdict == LG_LOT_ACCEPT;
            units += tally.inspected;
            sorted += tally.verdict == LG_LOT_ACCEPT ? tally.inspected : LOT_SIZE;
        }

        /* Four standard errors, at their widest. */
        double slack = 4 * 0.5 / sqrt(LOTS);
        LgRiskPoint point = lg_risk_at(plan, trial->model, trial->p);
        lg_assert_true(point.pa > 0.2 && point.pa < 0.8);
        assert_near(accepted / LOTS, point.pa, slack);
        assert_near(units / LOTS, point.asn, slack * lg_plan_most_units(plan) / 2);
        assert_near(sorted / LOTS, point.ati, slack * LOT_SIZE);
    }
}

static const char *risks_of(const char *terms, guint lot_size)
{
    LgPlan plan = plan_of(terms, lot_size, LG_SEVERITY_NORMAL);
    LgRiskSummary summary = lg_risk_summarise(&plan, lg_risk_usual_model(&plan));
    return sentences_of(lg_risk_sentences(&plan, &summary));
}

Test(risk, is_put_in_plain_words)
{
    lg_assert_contains(risks_of("aql: 0.65", 624),
                       "a lot that is 4.8 % bad passes one time in ten");
    lg_assert_contains(risks_of("aql: 0.65", 624), "0.65 % bad, just at the AQL, is rejected 9.6");
    lg_assert_contains(risks_of("aql: 100", 624), "217 faults per hundred units passes");
    lg_assert_contains(risks_of("aql: 0.65", 12), "no sampling risk");
}

Test(risk, words_give_the_true_chances_of_a_small_lot)
{
    LgPlan plan = single(1, 0, 2);
    LgRiskSummary summary = lg_risk_summarise(&plan, LG_MODEL_HYPERGEOMETRIC);
    lg_assert_contains(sentences_of(lg_risk_sentences(&plan, &summary)),
                       "100 % bad passes 0 times in a hundred.\nSupplier's risk: a lot that is 50 "
                       "% bad is rejected 50 times");
}

Test(risk, designs_the_smallest_plan_for_two_points)
{
    LgRiskGoal goal = {0.01, 0.05, 0.06, 0.10, LG_MODEL_BINOMIAL, 300};
    for (; goal.model <= LG_MODEL_HYPERGEOMETRIC; goal.model++) {
        LgPlan designed;
        lg_assert_true(lg_risk_design(&goal, &designed, NULL));
        for (guint n = 1; n <= designed.stages[0].n; n++) {
            gboolean met = FALSE;
            for (int ac = 0; ac < 8; ac++) {
                LgPlan plan = single(n, ac, goal.lot_size);
                met |= lg_risk_at(&plan, goal.model, goal.good).pa >= 1 - goal.producer_risk &&
                       lg_risk_at(&plan, goal.model, goal.bad).pa <= goal.consumer_risk;
            }
            lg_assert_int(met, n == designed.stages[0].n);
        }
        if (goal.model == LG_MODEL_BINOMIAL)
            lg_assert_text(stages_of(&designed), "110 3 4");
    }
}

Test(risk, refuses_points_that_no_plan_meets)
{
    const struct {
        LgRiskGoal goal;
        const char *cause;
    } cases[] = {
        {{0.05, 0.05, 0.01, 0.1}, "smaller fraction"},
        {{0.01, 0, 0.05, 0.1}, "above 0"},
        {{0.01, 0.05, 0.02, 0.1, .lot_size = 100}, "no sample of up to 100"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        LgPlan plan;
        lg_risk_design(&cases[i].goal, &plan, &error);
        lg_assert_error(error, LG_ERROR_INPUT, cases[i].cause);
    }
}
