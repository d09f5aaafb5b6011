/* How quickly the everyday commands start, beside the sqlite3 shell. */
#include "tests/support/bench.h"

#include <stdlib.h>

enum { ROUNDS = 200 };
enum { SQLITE, PLAN, PLAN_OF_PART, JUDGE, RECORD, COMMANDS };

int main(void)
{
    static double seconds[COMMANDS][ROUNDS], cpu_seconds[ROUNDS];
    lg_bench_enter("Start-up: whole processes, medians of 200 interleaved rounds");
    const char *lotgate = lg_bench_build_path("lotgate");
    const char *const *const commands[COMMANDS] = {
        (const char *const[]){"sqlite3", ":memory:", "select 1", NULL},
        (const char *const[]){lotgate, "plan", "--aql", "1.0", "--lot-size", "624", NULL},
        (const char *const[]){lotgate, "plan", "--part", "BTG-12832BI", "--lot-size", "624", NULL},
        (const char *const[]){lotgate, "judge", "--part", "BTG-12832BI", "unit.csv", NULL},
        (const char *const[]){lotgate, "inspect", "--part", "BTG-12832BI", "--supplier", "S",
                              "--lot", "L", "--lot-size", "100000", "--operator", "operator-1",
                              "--db", "lots.db", "unit.csv", NULL},
    };
    double megabytes = 0;
    for (int round = 0; round < ROUNDS; round++) {
        g_autofree char *unit =
            g_strdup_printf("unit,defect,length,width\nU%d,lit-spot,0.05,0.05\n", round);
        g_file_set_contents("unit.csv", unit, -1, NULL);
        for (int i = 0; i < COMMANDS; i++) {
            LgBenchRun run = lg_bench_spawn(commands[i]);
            if (run.status != (i == RECORD ? 3 : 0))
                g_error("%s exited with %d", commands[i][1], run.status);
            seconds[i][round] = run.seconds;
            if (i == RECORD) {
                cpu_seconds[round] = run.cpu_seconds;
                megabytes = MAX(megabytes, run.megabytes);
            }
        }
    }
    double baseline = lg_bench_median(seconds[SQLITE], ROUNDS);
    const char *const titles[] = {NULL, "plan --aql", "plan --part", "judge, one unit"};
    lg_bench_figure("sqlite3 shell, select 1 (baseline)", baseline * 1000, "ms");
    for (int i = PLAN; i <= JUDGE; i++) {
        double median = lg_bench_median(seconds[i], ROUNDS);
        lg_bench_figure(titles[i], median * 1000, "ms");
        lg_bench_at_most("  against the baseline", median / baseline, 3, "times");
    }
    lg_bench_at_most("inspect, one more unit into a lot of up to 200: CPU",
                     lg_bench_median(cpu_seconds, ROUNDS) * 1000, 25, "ms");
    lg_bench_at_most("  peak memory", megabytes, 15, "MB");
    return EXIT_SUCCESS;
}
