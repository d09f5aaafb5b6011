#include "core/sampling/chance.h"

#include <math.h>

typedef struct {
    gint64 least, most;
    double mean, variance;
} Spread;

static Spread spread_of(const LgDraw *draw)
{
    double n = draw->n;
    if (draw->model == LG_MODEL_POISSON)
        return (Spread){0, draw->p > 0 ? G_MAXINT64 : 0, n * draw->p, n * draw->p};
    if (draw->model == LG_MODEL_BINOMIAL)
        return (Spread){draw->p >= 1 ? draw->n : 0, draw->p > 0 ? draw->n : 0, n * draw->p,
                        n * draw->p * (1 - draw->p)};
    double p = (double)draw->bad / (double)draw->lot;
    return (Spread){MAX(0, draw->n - (draw->lot - draw->bad)), MIN(draw->n, draw->bad), n * p,
                    n * p * (1 - p)};
}

/* Long doubles, because these are large and nearly cancel. */
static long double log_factorial(gint64 value)
{
    int sign = 0;
    return lgammal_r((long double)value + 1, &sign);
}

static long double log_choose(gint64 all, gint64 some)
{
    return log_factorial(all) - log_factorial(some) - log_factorial(all - some);
}

static long double log_chance(const LgDraw *draw, gint64 count)
{
    long double p = draw->p, k = (long double)count;
    if (draw->model == LG_MODEL_POISSON)
        return k * logl(draw->n * p) - draw->n * p - log_factorial(count);
    if (draw->model == LG_MODEL_BINOMIAL)
        return log_choose(draw->n, count) + k * logl(p) + (draw->n - k) * log1pl(-p);
    return log_choose(draw->bad, count) + log_choose(draw->lot - draw->bad, draw->n - count) -
           log_choose(draw->lot, draw->n);
}

/* The chance of count + 1, over that of count. */
static double step(const LgDraw *draw, gint64 count)
{
    double n = draw->n, k = (double)count, bad = (double)draw->bad;
    if (draw->model == LG_MODEL_POISSON)
        return n * draw->p / (k + 1);
    if (draw->model == LG_MODEL_BINOMIAL)
        return (n - k) / (k + 1) * draw->p / (1 - draw->p);
    return (n - k) / (k + 1) * (bad - k) / ((double)draw->lot - bad - n + k + 1);
}

LgChances lg_chances(const LgDraw *draw, gint64 most)
{
    Spread spread = spread_of(draw);

    /* Beyond this, a chance is too small for a double. */
    double reach = 40 * sqrt(spread.variance) + 200;
    if (spread.mean - reach > (double)most)
        return (LgChances){0};
    gint64 first = MAX(spread.least, (gint64)(spread.mean - reach));
    gint64 last = MIN(MIN(spread.most, most), (gint64)(spread.mean + reach));
    if (last < first)
        return (LgChances){0};

    gsize length = (gsize)(last - first + 1);
    LgChances result = {first, length, g_new(double, length)};
    double logarithm = spread.least == spread.most ? 0 : (double)log_chance(draw, first);
    for (gsize i = 0; i < length; i++) {
        if (i > 0)
            logarithm += log(step(draw, first + (gint64)i - 1));
        result.chances[i] = exp(logarithm);
    }
    return result;
}

void lg_chances_clear(LgChances *chances)
{
    g_clear_pointer(&chances->chances, g_free);
}
