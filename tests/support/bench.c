#include "tests/support/bench.h"

#include "tests/support/sandbox.h"

#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

void lg_bench_enter(const char *title)
{
    lg_sandbox_enter();
    setvbuf(stdout, NULL, _IOLBF, 0);
    printf("%s\n", title);
}

static const char *path_in(const char *root, const char *relative)
{
    g_autofree char *path = g_build_filename(root, relative, NULL);
    return g_intern_string(path);
}

const char *lg_bench_build_path(const char *relative)
{
    return path_in(LG_BUILD_ROOT, relative);
}

void lg_bench_check(const GError *error)
{
    if (error == NULL)
        return;
    fprintf(stderr, "%s\n", error->message);
    exit(EXIT_FAILURE);
}

double lg_bench_seconds(void)
{
    return (double)g_get_monotonic_time() / G_USEC_PER_SEC;
}

static int ascending(const void *first, const void *second)
{
    double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

double lg_bench_median(double *values, gsize count)
{
    qsort(values, count, sizeof *values, ascending);
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
}

static double seconds_of(struct timeval time)
{
    return (double)time.tv_sec + (double)time.tv_usec / G_USEC_PER_SEC;
}

LgBenchRun lg_bench_spawn(const char *const *argv)
{
    posix_spawn_file_actions_t quiet;
    posix_spawn_file_actions_init(&quiet);
    posix_spawn_file_actions_addopen(&quiet, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawn_file_actions_addopen(&quiet, STDERR_FILENO, "/dev/null", O_WRONLY, 0);

    double start = lg_bench_seconds();
    pid_t child = 0;
    int status = 0;
    struct rusage usage;
    if (posix_spawnp(&child, argv[0], &quiet, NULL, (char *const *)argv, environ) != 0 ||
        wait4(child, &status, 0, &usage) != child)
        g_error("cannot run %s", argv[0]);
    double seconds = lg_bench_seconds() - start;
    posix_spawn_file_actions_destroy(&quiet);
    return (LgBenchRun){WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), seconds,
                        seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime),
                        (double)usage.ru_maxrss / 1024};
}

static void print_figure(const char *what, double value, const char *unit)
{
    printf("  %-62s %10.*f %s", what, value >= 100 ? 0 : value >= 10 ? 1 : 2, value, unit);
}

void lg_bench_figure(const char *what, double value, const char *unit)
{
    print_figure(what, value, unit);
    putchar('\n');
}

void lg_bench_at_most(const char *what, double value, double target, const char *unit)
{
    print_figure(what, value, unit);
    printf("  (at most %g: %s)\n", target, value <= target ? "met" : "MISSED");
}

void lg_bench_at_least(const char *what, double value, double target, const char *unit)
{
    print_figure(what, value, unit);
    printf("  (at least %g: %s)\n", target, value >= target ? "met" : "MISSED");
}
