#include "tests/fuzz/targets.h"

#include "tests/support/support.h"

TestSuite(corpus, .init = lg_test_enter, .timeout = LG_TEST_TIMEOUT);

Test(corpus, every_kept_input_is_handled_and_each_parser_takes_some)
{
    for (const LgFuzzTarget *target = lg_fuzz_targets; target->name != NULL; target++) {
        g_autofree char *folder =
            g_build_filename(lg_test_source_path("tests/fuzz/corpus"), target->name, NULL);
        g_autoptr(GDir) inputs = g_dir_open(folder, 0, NULL);
        gboolean any_taken = FALSE;
        for (const char *name; (name = g_dir_read_name(inputs)) != NULL;) {
            g_autofree char *path = g_build_filename(folder, name, NULL);
            g_autofree char *data = NULL;
            gsize size = 0;
            lg_assert_true(g_file_get_contents(path, &data, &size, NULL));
            any_taken |= target->run((const guint8 *)data, size);
        }
        if (!any_taken)
            lg_test_fail("an input is taken", target->name);
    }
}
