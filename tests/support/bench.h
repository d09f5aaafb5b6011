/* What benchmarks share. A benchmark is a program that prints each figure beside its baseline from
 * the same run, and says whether the target was met. */
#pragma once

#include <glib.h>

/* Enters a scratch folder, which is also the home and site folder and is removed at exit. */
void lg_bench_enter(const char *title);

const char *lg_bench_build_path(const char *relative);

/* Ends the benchmark with the error's message, if there is one. */
void lg_bench_check(const GError *error);

double lg_bench_seconds(void);

/* Sorts `values`. */
double lg_bench_median(double *values, gsize count);

typedef struct {
    int status;
    double seconds;
    double cpu_seconds;
    double megabytes; /* peak resident size */
} LgBenchRun;

/* Runs a program with its output thrown away. */
LgBenchRun lg_bench_spawn(const char *const *argv);

void lg_bench_figure(const char *what, double value, const char *unit);

/* The same with a verdict. A missed target is printed, and does not end the run. */
void lg_bench_at_most(const char *what, double value, double target, const char *unit);
void lg_bench_at_least(const char *what, double value, double target, const char *unit);
