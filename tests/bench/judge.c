/* How quickly units are judged: many small ones, and one with a thousand defects. */
#include "core/rules/judge.h"

#include "tests/support/bench.h"

#include <stdlib.h>
#include <time.h>

enum { UNITS = 100000, FINDINGS_EACH = 3, CROWD = 1000 };

static double cpu_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

static LgPart *load(const char *name)
{
    g_autoptr(GError) error = NULL;
    LgPart *part = lg_part_load(name, NULL, &error);
    lg_bench_check(error);
    return part;
}

static LgNumber hundredths(GRand *random, int least, int most)
{
    return lg_number_fraction(g_rand_int_range(random, least, most + 1), 100);
}

/* Sizes across every row, so that about half of the units fail and need their reasons. */
static LgFinding *random_defect(const LgPart *part, GRand *random)
{
    gboolean line = g_rand_int_range(random, 0, 3) == 0;
    LgFinding *finding = lg_finding_new(part, line ? "line" : "spot", NULL);
    finding->length = line ? hundredths(random, 50, 400) : hundredths(random, 5, 30);
    finding->width = line ? hundredths(random, 1, 5) : hundredths(random, 5, 30);
    finding->x = hundredths(random, 0, 9000);
    finding->y = hundredths(random, 0, 5000);
    return finding;
}

static void append_row(GString *csv, guint unit, const LgFinding *finding)
{
    g_string_append_printf(csv, "U%06u,%s,%s,%s,%s,%s\n", unit, finding->name,
                           lg_number_text(finding->length).text,
                           lg_number_text(finding->width).text, lg_number_text(finding->x).text,
                           lg_number_text(finding->y).text);
}

static void many_units(const char *name)
{
    g_autoptr(LgPart) part = load(name);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(GPtrArray) units = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GString) csv = g_string_new("unit,defect,length,width,x,y\n");
    for (guint i = 0; i < UNITS; i++) {
        GPtrArray *findings = lg_finding_array_new();
        for (guint j = 0; j < FINDINGS_EACH; j++) {
            g_ptr_array_add(findings, random_defect(part, random));
            append_row(csv, i, findings->pdata[j]);
        }
        g_ptr_array_add(units, findings);
    }
    guint failed = 0;
    double start = cpu_seconds();
    for (guint i = 0; i < UNITS; i++) {
        g_autoptr(LgJudgement) judgement = lg_judge(part, units->pdata[i]);
        failed += lg_unit_verdict_failed(judgement->verdict) ? 1 : 0;
    }
    double seconds = cpu_seconds() - start;
    g_autofree char *title =
        g_strdup_printf("%s, three findings a unit, %u %% failing", name, failed * 100 / UNITS);
    lg_bench_at_least(title, UNITS / seconds, 100000, "units/s");

    g_file_set_contents("units.csv", csv->str, -1, NULL);
    const char *lotgate = lg_bench_build_path("lotgate");
    LgBenchRun text =
        lg_bench_spawn((const char *const[]){lotgate, "judge", "--part", name, "units.csv", NULL});
    LgBenchRun json = lg_bench_spawn(
        (const char *const[]){lotgate, "judge", "--json", "--part", name, "units.csv", NULL});
    if (text.status != 1 || json.status != 1)
        g_error("judge exited with %d and %d", text.status, json.status);
    lg_bench_at_least("  the whole command, from CSV to text", UNITS / text.cpu_seconds, 100000,
                      "units/s");
    lg_bench_at_least("  the whole command, from CSV to JSON", UNITS / json.cpu_seconds, 100000,
                      "units/s");
    lg_bench_figure("  peak memory", json.megabytes, "MB");
}

static void baseline(void)
{
    LgBenchRun run = lg_bench_spawn((const char *const[]){
        "sqlite3", ":memory:", ".import --csv units.csv findings",
        "select unit, count(*) from findings where (length + width) / 2 > 0.15 group by unit",
        NULL});
    if (run.status != 0)
        g_error("sqlite3 exited with %d", run.status);
    lg_bench_figure("sqlite3 imports the file and counts by size (baseline)",
                    UNITS / run.cpu_seconds, "units/s");
}

/* A thousand specks over a square of this side, in hundredths of a millimetre. */
static void crowded_unit(const char *title, const char *name, int side)
{
    g_autoptr(LgPart) part = load(name);
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    g_autoptr(GPtrArray) findings = lg_finding_array_new();
    for (guint i = 0; i < CROWD; i++) {
        LgFinding *finding = lg_finding_new(part, "spot", NULL);
        finding->length = finding->width = hundredths(random, 2, 24);
        finding->x = hundredths(random, 0, side);
        finding->y = hundredths(random, 0, side);
        g_ptr_array_add(findings, finding);
    }
    double start = cpu_seconds();
    g_autoptr(LgJudgement) judgement = lg_judge(part, findings);
    g_autofree char *what =
        g_strdup_printf("1,000 defects, %s: %s", title, lg_unit_verdict_name(judgement->verdict));
    lg_bench_at_most(what, (cpu_seconds() - start) * 1000, 1000, "ms");
}

/* Limits just above what the specks reach, so that the search must rule out every group. */
static const char *write_hard_part(void)
{
    g_file_set_contents("hard.yaml",
                        "part: hard\n"
                        "defects:\n"
                        "  spot:\n"
                        "    class: minor\n"
                        "    allow: any\n"
                        "    limits:\n"
                        "      - { allow: 48, within: 3 }\n"
                        "      - { allow: 48, circle: 3 }\n"
                        "      - { allow: 60, window: 3 x 3 }\n"
                        "      - { allow: 1, cluster: 1, when: span > 30 }\n",
                        -1, NULL);
    return "hard.yaml";
}

int main(void)
{
    lg_bench_enter("Judging: CPU time on one core");
    many_units("8815P02092");
    many_units("PV043021T0140W");
    baseline();
    crowded_unit("within 2 mm, density rule", "PV043021T0140W", 200);
    crowded_unit("within 2 mm, spacing rule", "8815P02092", 200);
    crowded_unit("just inside four density and cluster rules", write_hard_part(), 1600);
    return EXIT_SUCCESS;
}
