/* Distances between defects. Each position is held between two whole numbers of nanometres, which
 * is exact for any usual decimal, quick, and also says "anywhere in the active area". */
#pragma once

#include "core/rules/trial.h"

typedef struct {
    gint64 low, high;
} LgStretch;

typedef struct {
    LgStretch x, y, radius;
    LgNumber exact_x, exact_y, exact_radius; /* absent where they are not known */
} LgMark;

/* How near two defects must be to count as together. */
typedef struct {
    gboolean round;    /* by distance; else by both axes */
    gboolean excluded; /* at exactly this reach they are not together */
    LgStretch across, down;
    LgNumber exact_across, exact_down;
} LgNearness;

/* One for each member, in millimetres or pixels as the limit has it. Adds to the doubt whatever
 * position is missing. */
LgMark *lg_marks_new(const LgTrial *trial, const LgLimit *limit, const LgMember *members,
                     guint count, LgDoubt *doubt);

LgNearness lg_nearness_of(const LgTrial *trial, const LgLimit *limit, LgDoubt *doubt);
LgTruth lg_marks_near(const LgMark *a, const LgMark *b, const LgNearness *nearness);

/* Whether the two surely lie within this many nanometres, from far edge to far edge. */
gboolean lg_marks_span_within(const LgMark *a, const LgMark *b, gint64 length);
gint64 lg_nanometres_below(LgNumber millimetres);

/* From centre to centre. */
LgRange lg_marks_distance(const LgMark *a, const LgMark *b);

static inline gboolean lg_mark_is_placed(const LgMark *mark)
{
    return lg_number_is_present(mark->exact_x) && lg_number_is_present(mark->exact_y);
}
