#include "tests/support/support.h"

#include <sys/wait.h>

const LgRun *lg_test_spawn(const char *const *argv)
{
    LgRun *run = g_new0(LgRun, 1);
    lg_test_keep((char *)run);
    char *out = NULL, *err = NULL;
    int status = 0;
    g_autoptr(GError) error = NULL;
    g_spawn_sync(NULL, (char **)argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &out, &err, &status,
                 &error);
    lg_assert_ok(error);
    run->status = WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
    run->out = out;
    run->err = err;
    run->json = json_loads(out, 0, NULL);

    /* A test that does not look at the status must still not pass over a sanitizer's report. */
    lg_assert_lacks(err, "Sanitizer:");
    return run;
}

const char *lg_test_json(const json_t *root, const char *path)
{
    g_auto(GStrv) steps = g_strsplit(path, ".", -1);
    for (char **step = steps; *step != NULL; step++)
        root = json_is_array(root) ? json_array_get(root, g_ascii_strtoull(*step, NULL, 10))
                                   : json_object_get(root, *step);
    if (root == NULL)
        return "(missing)";
    return lg_test_keep(json_is_string(root) ? g_strdup(json_string_value(root))
                                             : lg_json_dump(root, FALSE));
}
