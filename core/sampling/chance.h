/* The chances of the counts that one sample can give. They are worked out as logarithms, so that
 * they hold for samples of thousands from lots of millions. */
#pragma once

#include "core/sampling/risk.h"

typedef struct {
    LgRiskModel model;
    guint n;
    double p;        /* binomial and Poisson */
    gint64 lot, bad; /* hypergeometric: the units not drawn yet, and the bad ones among them */
} LgDraw;

/* Counts outside first ... first + length - 1 are impossible, or as good as. */
typedef struct {
    gint64 first;
    gsize length;
    double *chances;
} LgChances;

/* Of the counts up to `most`. */
LgChances lg_chances(const LgDraw *draw, gint64 most);
void lg_chances_clear(LgChances *chances);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LgChances, lg_chances_clear)
