/* Traces and scorecards on a full history, beside one of a tenth the size. An argument gives
 * another number of lots. */
#include "app/workflow/trace/trace.h"

#include "app/workflow/lots/lot.h"
#include "tests/bench/history.h"
#include "tests/support/bench.h"

enum { SMALL, LARGE, SIZES };
enum { QUERIES = 301, COMMANDS = 41, SCORECARDS = 5 };

static const char *const locations[SIZES] = {"small.db", "large.db"};
static guint lots[SIZES];

static void expect(gboolean condition, const char *what)
{
    if (!condition)
        g_error("wrong result: %s", what);
}

static char *some_serial(int size, guint round)
{
    return lg_bench_serial(round * 7919 % lots[size], round % 80);
}

static gboolean count_unit(G_GNUC_UNUSED const LgTraceUnit *unit, void *count,
                           G_GNUC_UNUSED GError **error)
{
    ++*(guint *)count;
    return TRUE;
}

static double time_query(LgDb *db, int size, guint round)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *serial = some_serial(size, round);
    guint found = 0;
    double start = lg_bench_seconds();
    lg_trace(db, &(LgTraceQuery){.serial = serial}, &(LgTraceVisitor){NULL, count_unit, &found},
             &error);
    double seconds = lg_bench_seconds() - start;
    lg_bench_check(error);
    expect(found == 1, "one unit for a serial");
    return seconds;
}

static double time_search(LgDb *db, int size, guint round)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *serial = some_serial(size, round);
    double start = lg_bench_seconds();
    g_autoptr(GPtrArray) hits = lg_trace_search(db, serial, 20, &error);
    double seconds = lg_bench_seconds() - start;
    lg_bench_check(error);
    expect(hits->len == 1, "one hit for a serial");
    return seconds;
}

static LgBenchRun run_trace(int size, const char *option, const char *value)
{
    LgBenchRun run =
        lg_bench_spawn((const char *const[]){lg_bench_build_path("lotgate"), "trace", "--json",
                                             "--db", locations[size], option, value, NULL});
    expect(run.status == 0, "lotgate trace succeeds");
    return run;
}

static double time_command(G_GNUC_UNUSED LgDb *db, int size, guint round)
{
    g_autofree char *serial = some_serial(size, round);
    return run_trace(size, "--serial", serial).seconds;
}

static double time_scorecard(LgDb *db, int size, G_GNUC_UNUSED guint round)
{
    g_autoptr(GError) error = NULL;
    LgScorecardQuery query = {.period = {{LG_HISTORY_YEAR "-01-01"}, {LG_HISTORY_YEAR "-12-31"}}};
    double start = lg_bench_seconds();
    g_autoptr(LgScorecard) card = lg_scorecard_read(db, &query, &error);
    double seconds = lg_bench_seconds() - start;
    lg_bench_check(error);
    expect(card->total.lots == lots[size] && card->pareto->len > 0 && card->drifts->len > 0 &&
               card->heat_maps->len > 0,
           "a whole scorecard");
    return seconds;
}

/* The two sizes take turns, so that a busy machine slows both alike. Gives milliseconds. */
static void measure(const char *what, double (*time_once)(LgDb *, int, guint), LgDb **dbs,
                    guint rounds, double *medians)
{
    double seconds[SIZES][QUERIES];
    for (guint round = 0; round < rounds; round++) {
        for (int size = 0; size < SIZES; size++)
            seconds[size][round] = time_once(dbs[size], size, round);
    }
    for (int size = 0; size < SIZES; size++) {
        g_autofree char *label = g_strdup_printf("%s, %u lots", what, lots[size]);
        medians[size] = 1000 * lg_bench_median(seconds[size], rounds);
        lg_bench_figure(label, medians[size], "ms");
    }
}

int main(int argc, char **argv)
{
    g_autoptr(GError) error = NULL;
    LgDb *dbs[SIZES];
    double medians[SIZES];
    lots[LARGE] = argc > 1 ? (guint)g_ascii_strtoull(argv[1], NULL, 10) : LG_HISTORY_LOTS;
    lots[SMALL] = MAX(lots[LARGE] / 10, 1);
    lg_bench_enter("Traces and scorecards, at 100 units a lot");
    for (int size = 0; size < SIZES; size++) {
        lg_bench_history(locations[size], lots[size]);
        dbs[size] = lg_records_open(locations[size], LG_DB_EXISTING, &error);
        lg_bench_check(error);
    }

    measure("trace by serial, the whole command", time_command, dbs, COMMANDS, medians);
    lg_bench_at_most("  against a tenth of the history", medians[LARGE] / medians[SMALL], 1.5, "×");
    measure("trace by serial, the query alone", time_query, dbs, QUERIES, medians);
    lg_bench_at_most("  against a tenth of the history", medians[LARGE] / medians[SMALL], 1.5, "×");
    measure("search box", time_search, dbs, COMMANDS, medians);
    measure("one-year scorecard of all suppliers", time_scorecard, dbs, SCORECARDS, medians);
    lg_bench_at_most("  for the whole history", medians[LARGE] / 1000, 1, "s");

    g_autofree char *supplier = lg_bench_supplier(0);
    LgBenchRun small = run_trace(SMALL, "--supplier", supplier);
    LgBenchRun large = run_trace(LARGE, "--supplier", supplier);
    lg_bench_figure("one supplier's units as JSON, at a tenth of the history", small.seconds, "s");
    lg_bench_figure("one supplier's units as JSON, the whole history", large.seconds, "s");
    lg_bench_at_most("  peak memory", large.megabytes, 64, "MB");
    for (int size = 0; size < SIZES; size++)
        lg_db_close(dbs[size]);
    return 0;
}
