/* How `verify` grows with the history. Usage: bench-verify [LOTS] */
#include "tests/bench/history.h"
#include "tests/support/bench.h"
#include "tests/support/server.h"

#include <sys/wait.h>
#include <unistd.h>

enum { UNITS_IN_LOT = 100 };

/* In a child, because a program's peak memory starts from its parent's. */
static void generate(const char *location, guint lots)
{
    pid_t child = fork();
    if (child == 0) {
        lg_bench_history(location, lots);
        _exit(0);
    }
    int status = -1;
    if (waitpid(child, &status, 0) != child || status != 0)
        g_error("the history could not be made");
}

static double measure(const char *what, guint lots, const char *const *argv)
{
    LgBenchRun run = lg_bench_spawn(argv);
    if (run.status != 0)
        g_error("%s ended with %d", argv[1], run.status);
    g_autofree char *title = g_strdup_printf("%s, %u units", what, lots * UNITS_IN_LOT);
    lg_bench_figure(title, run.seconds, "s");
    lg_bench_at_most("  memory, peak", run.megabytes, 64, "MB");
    return run.seconds;
}

#define LOTGATE(...) ((const char *const[]){lg_bench_build_path("lotgate"), __VA_ARGS__, NULL})

int main(int argc, char **argv)
{
    guint lots = argc > 1 ? (guint)g_ascii_strtoull(argv[1], NULL, 10) : 10000;
    lg_bench_enter("Verifying and copying a history");
    generate("tenth.db", lots / 10);
    generate("whole.db", lots);
    double tenth = measure("verify", lots / 10, LOTGATE("verify", "--db", "tenth.db"));
    double whole = measure("verify", lots, LOTGATE("verify", "--db", "whole.db"));
    lg_bench_figure("  time for each unit, against a tenth (1 is linear)", whole / tenth / 10,
                    "times");

    LgTestServer server = lg_test_server_new(TRUE);
    g_autofree char *location = lg_test_server_database(&server);
    measure("db copy to PostgreSQL", lots / 10, LOTGATE("db", "copy", "tenth.db", location));
    measure("verify on PostgreSQL", lots / 10, LOTGATE("verify", "--db", location));
    return 0;
}
