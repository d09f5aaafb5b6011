/* The lot report and the export on a full history, beside one of a tenth the size. An argument
 * gives another number of lots. */
#include "tests/bench/history.h"
#include "tests/support/bench.h"

#include <glib/gstdio.h>

enum { SMALL, LARGE, SIZES };
enum { REPORTS = 9 };

static const char *const locations[SIZES] = {"small.db", "large.db"};
static guint lots[SIZES];

static LgBenchRun run(int size, const char *command, const char *path, const char *argument)
{
    GStatBuf written;
    LgBenchRun result =
        lg_bench_spawn((const char *const[]){lg_bench_build_path("lotgate"), command, "--db",
                                             locations[size], "-o", path, argument, NULL});
    if (result.status != 0 || g_stat(path, &written) != 0 || written.st_size == 0)
        g_error("lotgate %s did not write %s", command, path);
    g_unlink(path);
    return result;
}

static void figure(const char *what, int size, double value, const char *unit)
{
    g_autofree char *label = g_strdup_printf("%s, %u lots", what, lots[size]);
    lg_bench_figure(label, value, unit);
}

/* The two sizes take turns, so that a busy machine slows both alike. */
static void measure_report(void)
{
    double seconds[SIZES][REPORTS], medians[SIZES];
    for (guint round = 0; round < REPORTS; round++) {
        for (int size = 0; size < SIZES; size++) {
            g_autofree char *lot = lg_bench_lot_number(round * 7919 % lots[size]);
            seconds[size][round] = run(size, "report", "report.pdf", lot).seconds;
        }
    }
    for (int size = 0; size < SIZES; size++) {
        medians[size] = 1000 * lg_bench_median(seconds[size], REPORTS);
        figure("lot report as PDF, the whole command", size, medians[size], "ms");
    }
    lg_bench_at_most("  against a tenth of the history", medians[LARGE] / medians[SMALL], 1.5, "×");
}

static void measure_export(const char *what, const char *path)
{
    LgBenchRun runs[SIZES];
    for (int size = 0; size < SIZES; size++) {
        runs[size] = run(size, "export", path, NULL);
        figure(what, size, runs[size].cpu_seconds, "s of CPU");
    }
    lg_bench_at_most(
        "  CPU for each unit, against a tenth of the history",
        runs[LARGE].cpu_seconds / lots[LARGE] / (runs[SMALL].cpu_seconds / lots[SMALL]), 1.25, "×");
    lg_bench_figure("  peak memory at a tenth of the history", runs[SMALL].megabytes, "MB");
    lg_bench_at_most("  peak memory", runs[LARGE].megabytes, 64, "MB");
}

int main(int argc, char **argv)
{
    lots[LARGE] = argc > 1 ? (guint)g_ascii_strtoull(argv[1], NULL, 10) : LG_HISTORY_LOTS;
    lots[SMALL] = MAX(lots[LARGE] / 10, 1);
    lg_bench_enter("Reports and exports, at 100 units a lot");
    for (int size = 0; size < SIZES; size++)
        lg_bench_history(locations[size], lots[size]);

    measure_report();
    lg_bench_at_most("one-year scorecard of all suppliers as PDF, the whole command",
                     run(LARGE, "scorecard", "scorecard.pdf", NULL).seconds, 1, "s");
    measure_export("every unit as CSV", "units.csv");
    measure_export("every unit as JSON", "units.json");
    measure_export("every unit as XLSX", "units.xlsx");
    return 0;
}
