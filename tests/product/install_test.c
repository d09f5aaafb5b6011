#include "tests/support/support.h"

TestSuite(install, .init = lg_test_enter, .timeout = LG_TEST_TIMEOUT);

Test(install, an_installed_tree_works_wherever_it_is_moved)
{
    const char *staged = lg_test_keep(g_build_filename(lg_test_folder(), "staged", NULL));
    lg_assert_status(lg_test_run("meson", "install", "--quiet", "--no-rebuild", "-C", LG_BUILD_ROOT,
                                 "--destdir", staged),
                     0);
    const char *files = lg_test_run("find", staged, "-type", "f")->out;
    const char *const wanted[] = {"bin/lotgate-station", "man1/lotgate.1", "man1/lotgate-station.1",
                                  "completions/lotgate", ".desktop",       "icons/hicolor",
                                  "udev/rules.d",        "zh_CN.mo"};
    for (gsize i = 0; i < G_N_ELEMENTS(wanted); i++)
        lg_assert_contains(files, wanted[i]);

    lg_assert_status(lg_test_run("mv", "staged/usr/local", "moved"), 0);
    const LgRun *demo = lg_test_run("moved/bin/lotgate", "demo", "--out", "out");
    lg_assert_status(demo, 0);
    lg_assert_contains(demo->out, ".pdf");

    /* Proves that the parts came from the installed tree, and not from the checkout. */
    lg_assert_status(lg_test_run("rm", "-r", "moved/share/lotgate/specs/parts"), 0);
    lg_assert_status(lg_test_run("moved/bin/lotgate", "spec", "show", "BTG-12832BI"), 2);
}
