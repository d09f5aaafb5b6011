#include "core/text/name.h"

#include "tests/support/support.h"

#include "core/base/paths.h"

TestSuite(name, .init = lg_test_enter, .timeout = LG_TEST_TIMEOUT);

Test(name, ignores_case_width_and_spacing)
{
    const char *const spellings[] = {"Lit Spot", "lit_spot", "ＬＩＴ－ＳＰＯＴ", "lit–spot"};
    for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++)
        lg_assert_text(lg_test_keep(lg_name_key(spellings[i])), "litspot");
}

Test(name, suggests_only_a_likely_slip)
{
    const char *const names[] = {"spot", "line", "chip-corner", NULL};
    lg_assert_text(lg_name_nearest("sopt", names), "spot");
    lg_assert_text(lg_name_nearest("chip corna", names), "chip-corner");
    lg_assert_text(lg_name_nearest("banana", names), NULL);
}

Test(name, a_users_text_cannot_leave_its_folder)
{
    lg_assert_text(lg_test_keep(lg_safe_file_name("../a/b c")), "_._a_b_c");
    lg_assert_text(lg_test_keep(lg_safe_file_name("-rf 批1")), "_rf_批1");
    lg_assert_text(lg_test_keep(lg_safe_file_name("")), "_");
}
