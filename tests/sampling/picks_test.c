#include "core/sampling/picks.h"
#include "tests/sampling/helpers.h"

#include <math.h>
#include <string.h>

TestSuite(picks, .init = lg_test_enter, .timeout = LG_TEST_TIMEOUT);

enum { LOT_SIZE = 100, PER_CARTON = 40, PER_TRAY = 6 };
static const LgPacking packing = {.per_carton = PER_CARTON, .per_tray = PER_TRAY};

static guint unit_of(const GArray *picks, guint index)
{
    const LgPick *pick = &g_array_index(picks, LgPick, index);
    guint within = (pick->tray - 1) * PER_TRAY + pick->position - 1;
    lg_assert_true(pick->position >= 1 && pick->position <= PER_TRAY && within < PER_CARTON);
    lg_assert_true((pick->carton - 1) * PER_CARTON + within < LOT_SIZE);
    return (pick->carton - 1) * PER_CARTON + within;
}

Test(picks, name_each_unit_once_and_spread_every_beginning)
{
    const double shares[] = {0.4, 0.4, 0.2};
    g_autoptr(GArray) all = lg_picks_draw(LOT_SIZE, &packing, 7, 500, NULL);
    guint seen[LOT_SIZE] = {0}, from_carton[3] = {0};
    lg_assert_int(all->len, LOT_SIZE);
    for (guint i = 0; i < all->len; i++) {
        g_autoptr(GArray) shorter = lg_picks_draw(LOT_SIZE, &packing, 7, i + 1, NULL);
        lg_assert_int(memcmp(shorter->data, all->data, (i + 1) * sizeof(LgPick)), 0);
        lg_assert_int(seen[unit_of(all, i)]++, 0);
        from_carton[unit_of(all, i) / PER_CARTON]++;
        for (gsize carton = 0; carton < G_N_ELEMENTS(shares); carton++)
            assert_near(from_carton[carton], shares[carton] * (i + 1), 1.5);
    }
}

Test(picks, give_every_unit_the_same_chance)
{
    enum { SEEDS = 3000, SAMPLE = 20 };
    guint drawn[LOT_SIZE] = {0};
    for (guint32 seed = 0; seed < SEEDS; seed++) {
        g_autoptr(GArray) picks = lg_picks_draw(LOT_SIZE, &packing, seed, SAMPLE, NULL);
        for (guint i = 0; i < SAMPLE; i++)
            drawn[unit_of(picks, i)]++;
    }
    for (guint unit = 0; unit < LOT_SIZE; unit++)
        assert_near(drawn[unit], SEEDS * 0.2, 4 * sqrt(SEEDS * 0.2 * 0.8));
}

/* Lots store only their seed, so this list must never change. */
Test(picks, a_stored_seed_gives_the_same_list_for_ever)
{
    g_autoptr(GArray) picks =
        lg_picks_draw(10000000, &(LgPacking){.per_carton = 624, .per_tray = 24}, 1, 3150, NULL);
    lg_assert_text(lg_test_keep(lg_pick_describe(&g_array_index(picks, LgPick, 3149))),
                   "carton 4387, tray 12, position 11");
}

Test(picks, need_a_packing_that_holds_the_lot)
{
    g_autoptr(GError) error = NULL;
    lg_assert_true(lg_packing_check(&(LgPacking){.cartons = 6}, 10, NULL));
    lg_assert_true(!lg_packing_check(&(LgPacking){.cartons = 11}, 10, NULL));
    lg_packing_check(&(LgPacking){.cartons = 2, .per_carton = 40}, 100, &error);
    lg_assert_error(error, LG_ERROR_INPUT, "fill 3 cartons, not 2");
}
