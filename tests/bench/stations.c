/* Sixteen stations share lots on one server, which is killed twice. Usage: bench-stations [UNITS]
 */
#include "db/audit/verify.h"
#include "tests/db/shift.h"
#include "tests/support/bench.h"
#include "tests/support/server.h"

#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { STATIONS = 16, UNITS_IN_LOT = 500, LOT_SIZE = 100000, KILLS = 2 };

typedef struct {
    gint started;
    gint taken;
    gint acknowledged;
} Counts;

static Counts *counts;

static G_NORETURN void work(const char *location, int units)
{
    GError *error = NULL;
    Shift shift = {0};
    shift_start(&shift, location, &error);
    lg_bench_check(error);
    g_atomic_int_inc(&counts->started);
    for (int lot = -1, unit = 0; (unit = g_atomic_int_add(&counts->taken, 1)) < units;) {
        g_autofree char *number = g_strdup_printf("L%d", unit / UNITS_IN_LOT);
        if (unit / UNITS_IN_LOT == lot || shift_open_lot(&shift, number, LOT_SIZE, &error))
            shift_record(&shift, unit, FALSE, &error);
        if (error != NULL)
            g_error("%s", error->message);
        lot = unit / UNITS_IN_LOT;
        g_atomic_int_inc(&counts->acknowledged);
    }
    shift_end(&shift);
    _exit(0);
}

static void await_units(int stations, int goal)
{
    while (g_atomic_int_get(&counts->started) < stations ||
           g_atomic_int_get(&counts->acknowledged) < goal) {
        int status = 0;
        if (waitpid(-1, &status, WNOHANG) > 0 && status != 0)
            g_error("a station failed");
        g_usleep(10000);
    }
}

/* Returns the units a second, outages included. `server` is NULL for a file. */
static double record(const char *location, int stations, int units, const LgTestServer *server)
{
    *counts = (Counts){0};
    double start = lg_bench_seconds();
    for (int i = 0; i < stations; i++) {
        if (fork() == 0)
            work(location, units);
    }
    for (int kills = 1; server != NULL && kills <= KILLS; kills++) {
        await_units(stations, units / (KILLS + 1) * kills);
        lg_test_server_kill(server);
        lg_test_server_start(server);
    }
    await_units(stations, units);
    double seconds = lg_bench_seconds() - start;
    while (wait(NULL) > 0)
        continue;
    return units / seconds;
}

static double count(LgDb *db, const char *sql)
{
    gint64 result = 0;
    g_autoptr(GError) error = NULL;
    lg_db_query_integer(db, sql, LG_NO_VALUES, &result, &error);
    lg_bench_check(error);
    return (double)result;
}

static void check(const char *location, int units)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LgDb) db = lg_records_open(location, LG_DB_EXISTING, &error);
    lg_bench_check(error);
    g_autoptr(LgVerification) verification = lg_verify(db, &(LgVerifyRequest){0}, &error);
    lg_bench_check(error);
    lg_bench_at_most("  lost", units - count(db, "SELECT COUNT(DISTINCT serial) FROM units"), 0,
                     "units");
    lg_bench_at_most("  doubled", count(db, "SELECT COUNT(*) - COUNT(DISTINCT serial) FROM units"),
                     0, "units");
    lg_bench_at_most("  sharing a draw position",
                     units - count(db, "SELECT COUNT(*) FROM (SELECT DISTINCT lot_id, draw FROM "
                                       "units) AS positions"),
                     0, "units");
    lg_bench_at_most("  found by verify", (double)verification->problem_count, 0, "problems");
}

static double pgbench(const char *location, const char *clients)
{
    g_autofree char *program = lg_test_server_program("pgbench");
    g_file_set_contents("insert.sql", "INSERT INTO bare (serial) VALUES ('U123456');", -1, NULL);
    const char *argv[] = {program, "-n", "-M", "prepared", "-f",     "insert.sql",
                          "-T",    "3",  "-c", clients,    location, NULL};
    g_autofree char *output = NULL;
    g_spawn_sync(NULL, (char **)argv, NULL, G_SPAWN_DEFAULT, NULL, NULL, &output, NULL, NULL, NULL);
    const char *rate = output != NULL ? strstr(output, "tps = ") : NULL;
    if (rate == NULL)
        g_error("pgbench gave no rate");
    return g_ascii_strtod(rate + strlen("tps = "), NULL);
}

int main(int argc, char **argv)
{
    int units = argc > 1 ? (int)g_ascii_strtoll(argv[1], NULL, 10) : 50000;
    lg_bench_enter("Several stations on one history");
    g_setenv("LOTGATE_DB_WAIT", "300", TRUE);
    counts = shift_shared_memory(sizeof *counts);
    shift_part();
    LgTestServer server = lg_test_server_new(TRUE);
    g_autofree char *bare = lg_test_server_database(&server);
    g_autofree char *location = lg_test_server_database(&server);
    g_free(lg_test_server_sql(bare, "CREATE TABLE bare (id bigserial PRIMARY KEY, serial text)"));
    lg_bench_figure("pgbench, one-row inserts, 1 client", pgbench(bare, "1"), "a second");
    lg_bench_figure("pgbench, one-row inserts, 16 clients", pgbench(bare, "16"), "a second");

    g_autofree char *on_server =
        g_strdup_printf("%d stations, %d units, server killed twice", STATIONS, units);
    lg_bench_figure(on_server, record(location, STATIONS, units, &server), "a second");
    check(location, units);
    g_autofree char *on_file = g_strdup_printf("2 stations, %d units, one SQLite file", units / 10);
    lg_bench_figure(on_file, record("shared.db", 2, units / 10, NULL), "a second");
    check("shared.db", units / 10);
    return 0;
}
