/* Finding a part, its layers, and its frozen copy. */
#include "core/spec/catalogue.h"
#include "core/spec/override.h"
#include "tests/parts/helpers.h"

#include <glib/gstdio.h>
#include <string.h>

TestSuite(layers, .init = lg_test_enter, .timeout = LG_TEST_TIMEOUT);

static const LgOrigin *origin_of(const LgPart *part, const char *path)
{
    for (guint i = 0; i < part->origins->len; i++) {
        if (strcmp(((const LgOrigin *)part->origins->pdata[i])->path, path) == 0)
            return part->origins->pdata[i];
    }
    lg_test_fail(path, G_STRLOC);
}

static void assert_refused(const char *name, const char *dimension, LgErrorCode code,
                           const char *cause)
{
    g_autoptr(GError) error = NULL;
    lg_assert_true(lg_part_load(name, (const char *const[]){dimension, NULL}, &error) == NULL);
    lg_assert_error(error, code, cause);
}

Test(layers, an_override_applies_whatever_its_file_is_called_and_survives_freezing)
{
    const char *path =
        lg_test_write("site/parts/from purchasing.yml",
                      "overrides: btg-12832bi\n"
                      "reason: letter of 3 March\n"
                      "aliases: [100-2346]\n"
                      "sampling: {aql: {minor: 1.5}}\n"
                      "defects:\n"
                      "  spot: {rows: [{when: size <= 0.2, allow: 1}]}\n"
                      "measurements: {supply-current: {max: 0.25}, luminance: {required: 5}}\n");
    g_autoptr(LgPart) loaded = load_part(" 100-2346 ", "Glass_Thickness=550um");
    g_autofree char *frozen = lg_part_freeze(loaded);
    lg_assert_lacks(frozen, lg_test_folder());
    lg_assert_int(g_remove(path), 0);

    g_autoptr(LgPart) part = lg_part_thaw(frozen, NULL);
    lg_assert_text(lg_test_keep(lg_part_freeze(part)), frozen);
    lg_assert_text(part->number, "BTG-12832BI");
    lg_assert_contains(lg_test_keep(lg_terms_describe(&part->terms)),
                       "major AQL 0.65; minor AQL 1.5");
    lg_assert_int(lg_part_measurement(part, "luminance")->required_units, 5);
    lg_assert_text(origin_of(part, "measurements.supply-current.max")->source,
                   "site/parts/from purchasing.yml, line 7: letter of 3 March");
    lg_assert_int(origin_of(part, "dimensions.glass-thickness")->layer, LG_LAYER_LOT);
    lg_assert_int(origin_of(part, "defects")->layer, LG_LAYER_STANDARD);
    lg_assert_int(origin_of(part, "dimensions.dot-width")->layer, LG_LAYER_PART);
    check_cases(part, (const Case[]){{"spot 0.2x0.2", "pass"},
                                     {"spot 0.21x0.2", "minor", "item 4.1"},
                                     {"spot 1x1 zone=C", "pass"},
                                     {"chip-pad 1x0.1x0.56", "minor"},
                                     {"supply-current value=0.26", "major", "set by the site"},
                                     {NULL}});
}

Test(layers, a_site_can_change_a_standard_and_add_parts)
{
    lg_test_write("site/suppliers/changes.yaml",
                  "overrides: jinghua\ndefects: {crack: critical}\n");
    lg_test_write("site/suppliers/acme.yaml",
                  "standard: acme\ndefects: {spot: {class: minor, allow: 1}}\n");
    lg_test_write("site/parts/new.yaml", "part: AB/12\nuses: acme\n");
    g_autoptr(LgPart) shipped = load_part("8815p02092", NULL);
    g_autoptr(LgPart) own = load_part("ab/12", NULL);
    check_cases(shipped, (const Case[]){{"crack", "critical", "6.4.5.3 item 1"}, {NULL}});
    check_cases(own, (const Case[]){{"spot", "pass"}, {"spot *2", "minor"}, {NULL}});
}

Test(layers, nothing_that_might_hold_a_limit_is_passed_over)
{
    lg_test_write("site/parts/a.yaml",
                  "overrides: BTG-12832BI\nmeasurements: {supply-current: {max: 1\n");
    lg_test_write("site/parts/b.yaml", "overrides: 8815P0209Z\n");
    lg_test_write("site/parts/c.yaml", "overrides: PV043021T0140W\naliases: [FS-8815P02092]\n");
    lg_test_write("site/parts/FBS070BI00-C02.yaml", "dimensions: {pad-length: 1}\n");
    assert_refused("BTG-12832BI", NULL, LG_ERROR_INPUT, "a.yaml, line 3");
    assert_refused("FS-8815P02092", NULL, LG_ERROR_INPUT, "names two parts");
    assert_refused("FBS070BI00-C02", NULL, LG_ERROR_INPUT, "overrides: FBS070BI00-C02");
    assert_refused("8815P0209", NULL, LG_ERROR_NOT_FOUND, "did you mean “8815P02092”?");
    assert_refused("8815P02092", "seal-widht=1", LG_ERROR_INPUT, "did you mean “seal-width”?");
    assert_refused("8815P02092", "seal-width=-1", LG_ERROR_INPUT, "too small");
    assert_refused("8815P02092", "seal-width=length", LG_ERROR_INPUT, "not a number");
    assert_refused("8815P02092", "seal-width", LG_ERROR_INPUT, "is not a dimension");
    assert_refused("8815P02092", "polarity=blue", LG_ERROR_INPUT, "positive, negative");
    g_autoptr(GPtrArray) entries = lg_catalogue_list();
    const LgCatalogueEntry *orphan = entries->pdata[2];
    lg_assert_text(orphan->number, "b.yaml");
    lg_assert_contains(orphan->problem, "no part “8815P0209Z”");
}

Test(layers, a_change_is_written_only_if_the_part_still_loads)
{
    static const LgOverride good[] = {{"measurements.supply-current.max", "120"},
                                      {"dimensions.side-length", "103 x 63"}};
    static const LgOverride bad[] = {{"measurements.supply-current.max", "lots"},
                                     {"measurements.suply-current.max", "1"},
                                     {"dimensions.glas", "1"},
                                     {"sampling.aql.minor", "0.8"},
                                     {"part", "OTHER"},
                                     {"", "1"}};
    g_autofree char *path = lg_override_write("pv043021t0140w", good, 2, "from 30 units", NULL);
    const char *saved = lg_test_read(path);
    for (gsize i = 0; i < G_N_ELEMENTS(bad); i++) {
        g_autoptr(GError) error = NULL;
        cr_assert(lg_override_write("PV043021T0140W", &bad[i], 1, NULL, &error) == NULL, "%s",
                  bad[i].path);
        lg_assert_int(error->code, LG_ERROR_INPUT);
        lg_assert_text(lg_test_read(path), saved);
    }
    g_autoptr(LgPart) limited = load_part("PV043021T0140W", NULL);
    check_cases(limited, (const Case[]){{"supply-current value=121", "major"}, {NULL}});
    lg_assert_contains(origin_of(limited, good[0].path)->source, "from 30 units");

    g_free(lg_override_write("PV043021T0140W", &(LgOverride){good[0].path, NULL}, 1, NULL, NULL));
    g_autoptr(LgPart) part = load_part("PV043021T0140W", NULL);
    check_cases(part, (const Case[]){{"supply-current value=121", "pass"},
                                     {"chip-pad 13x0.1x0.1", "minor"},
                                     {NULL}});
}

Test(layers, forms_and_placements_come_from_the_rules)
{
    g_autoptr(LgPart) part = load_part("8815P02092", NULL);
    lg_assert_int(lg_part_defect(part, "Lit Spot")->form, LG_FORM_SIZED);
    lg_assert_int(lg_part_defect(part, "chip-edge")->form, LG_FORM_CHIP);
    lg_assert_int(lg_part_defect(part, "rainbow")->form, LG_FORM_SAMPLE);
    lg_assert_int(lg_part_defect(part, "crack")->form, LG_FORM_YES_NO);
    lg_assert_text(lg_part_zone_at(part, lg_number_integer(-1), lg_number_integer(5)), "viewing");

    g_autoptr(GPtrArray) findings =
        findings_of(part, "line 0.5x0.1; spot 0.1x0.1; crack; weight value=170; chip-edge");
    g_autoptr(LgJudgement) judgement = lg_judge(part, findings);
    const LgStanding standings[] = {LG_STANDING_ALLOWED, LG_STANDING_DISREGARDED, LG_STANDING_FAULT,
                                    LG_STANDING_ALLOWED, LG_STANDING_UNDECIDED};
    for (gsize i = 0; i < G_N_ELEMENTS(standings); i++)
        lg_assert_int(judgement->placements[i].standing, standings[i]);
    lg_assert_text(judgement->placements[0].table->name, "spot");
    lg_assert_text(lg_test_keep(lg_message_render(judgement->placements[0].row->condition)),
                   "0.25 < size ≤ 0.35");
    lg_assert_true(lg_judgement_measured(judgement, lg_part_measurement(part, "weight")) != NULL);
    lg_assert_true(lg_judgement_measured(judgement, lg_part_measurement(part, "luminance")) ==
                   NULL);
}

Test(layers, a_finding_is_stored_exactly)
{
    g_autoptr(LgPart) part = load_part("8815P02092", NULL);
    g_autoptr(GPtrArray) findings = findings_of(
        part,
        "spot 1/3x0.10 zone=B @-1,2 grows=Y deviation=0.5 note=脏; white value=0 point=9; crack");
    g_autoptr(GPtrArray) restored = lg_finding_array_new();
    for (guint i = findings->len; i-- > 0;)
        g_ptr_array_add(
            restored, lg_finding_decode(lg_test_keep(lg_finding_encode(findings->pdata[i])), NULL));
    lg_assert_true(lg_findings_equal(findings, restored));
    lg_assert_text(
        lg_test_keep(lg_finding_encode(restored->pdata[2])),
        "{\"name\":\"spot\",\"length\":\"1/3\",\"width\":\"0.1\",\"x\":\"-1\",\"y\":\"2\","
        "\"zone\":\"viewing\",\"numbers\":{\"deviation\":\"0.5\"},"
        "\"choices\":{\"grows\":\"yes\"},\"note\":\"脏\"}");
    lg_finding_set(restored->pdata[2], part, "grows", "", NULL);
    lg_assert_true(!lg_findings_equal(findings, restored));
    lg_assert_true(lg_finding_decode("{\"name\":\"spot\",\"length\":1}", NULL) == NULL);
}
