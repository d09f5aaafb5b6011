/* Growth with the size of a findings file, and refusal past each limit, under a 1 GB memory cap. */
#include "core/text/input_limits.h"
#include "tests/support/bench.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>

typedef struct {
    const char *title;
    const char *file;
    const char *start;
    const char *repeated; /* a format, given the count so far */
    int count;
} Input;

static LgBenchRun judge(Input input)
{
    FILE *file = fopen(input.file, "w");
    fputs(input.start, file);
    for (int i = 0; i < input.count; i++)
        fprintf(file, input.repeated, i);
    fclose(file);
    const char *lotgate = lg_bench_build_path("lotgate");
    if (g_str_has_suffix(input.file, ".yaml"))
        return lg_bench_spawn((const char *const[]){lotgate, "spec", "check", input.file, NULL});
    return lg_bench_spawn((const char *const[]){lotgate, "judge", "--part", "BTG-12832BI", "--json",
                                                input.file, NULL});
}

static void measure_growth(void)
{
    LgBenchRun before = {0};
    for (int rows = 1000; rows <= LG_LIMIT_TABLE_ROWS; rows *= 10) {
        LgBenchRun run = judge(
            (Input){NULL, "f.csv", "unit,defect,length,width\n", "U%d,lit-spot,0.05,0.05\n", rows});
        if (run.status != 0)
            g_error("judge exited with %d at %d rows", run.status, rows);
        g_autofree char *title = g_strdup_printf("judge --json, %d rows", rows);
        lg_bench_figure(title, run.cpu_seconds * 1000, "ms CPU");
        lg_bench_figure("  peak memory", run.megabytes, "MB");
        if (before.cpu_seconds > 0)
            lg_bench_figure("  time against a tenth of the rows",
                            run.cpu_seconds / before.cpu_seconds, "times");
        before = run;
    }
}

static void measure_refusals(void)
{
    static const Input inputs[] = {
        {"file size", "f.csv", "unit,defect\n", "%0999d,\n", LG_LIMIT_TABLE_BYTES / 1000},
        {"rows", "f.csv", "unit,defect\n", "%d,\n", LG_LIMIT_TABLE_ROWS + 1},
        {"columns", "f.csv", "unit,defect", ",c%d", 1000000},
        {"cell size", "f.csv", "unit,defect\n", "%01000d", 50000},
        {"findings per unit", "f.csv", "unit,defect,length,width\n", "U,lit-spot,0.1,0.%d\n",
         500000},
        {"YAML nesting", "p.yaml", "part: ", "[%d,", 100000},
        {"YAML aliases", "p.yaml", "a: &a [x,x,x,x,x,x,x,x,x,x]\n", "k%d: &a [*a,*a,*a,*a]\n", 50},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(inputs); i++) {
        LgBenchRun run = judge(inputs[i]);
        if (run.status != 2)
            g_error("past the limit on %s, the exit status is %d", inputs[i].title, run.status);
        g_autofree char *title = g_strdup_printf("refusal past the limit on %s", inputs[i].title);
        lg_bench_figure(title, run.cpu_seconds * 1000, "ms CPU");
        lg_bench_figure("  peak memory", run.megabytes, "MB");
    }
}

int main(void)
{
    const struct rlimit cap = {(rlim_t)1024 * LG_MEBIBYTE, (rlim_t)1024 * LG_MEBIBYTE};
    lg_bench_enter("Input limits, under a 1 GB address-space cap");
    if (setrlimit(RLIMIT_AS, &cap) != 0)
        g_error("cannot set the memory cap");
    measure_growth();
    measure_refusals();
    return EXIT_SUCCESS;
}
