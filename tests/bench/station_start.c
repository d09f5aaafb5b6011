#include "tests/station/driver/driver.h"
#include "tests/station/driver/session.h"
#include "tests/support/bench.h"

enum { RUNS = 11 };

int main(void)
{
    double bare[RUNS], first_frame[RUNS], ready[RUNS];
    lg_bench_enter("The station's start, under Xvfb (medians of 11, taken in turn)");
    for (int run = 0; run < RUNS; run++) {
        lg_session_launch(
            (const char *const[]){lg_bench_build_path("tests/station/bare-window"), NULL});
        bare[run] = lg_session_figures().first_frame_ms;
        lg_drive_quit();

        double start = lg_bench_seconds();
        lg_drive_start("--db", "records.db", "--lang", "en");
        lg_drive_await("text: Your name");
        ready[run] = (lg_bench_seconds() - start) * 1000;
        first_frame[run] = lg_session_figures().first_frame_ms;
        lg_drive_quit();
    }
    double baseline = lg_bench_median(bare, RUNS), station = lg_bench_median(first_frame, RUNS);
    lg_bench_figure("first frame of a bare GTK window of the same size", baseline, "ms");
    lg_bench_figure("first frame of the station", station, "ms");
    lg_bench_figure("records open, and ready for a name", lg_bench_median(ready, RUNS), "ms");
    lg_bench_at_most("the station's first frame against the bare window's", station / baseline, 3,
                     "times");
    return 0;
}
