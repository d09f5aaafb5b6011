#include "core/rules/plane.h"

enum { STEPS_PER_MILLIMETRE = 1000000 };

/* Stands for "no bound": a thousand kilometres, whose square still fits. */
#define FAR G_GINT64_CONSTANT(1000000000000000)

static gint64 steps(LgNumber number, gboolean upwards)
{
    LgWide scaled;
    if (!lg_number_is_present(number) ||
        __builtin_mul_overflow(number.numerator, STEPS_PER_MILLIMETRE, &scaled))
        return upwards ? FAR : -FAR;
    if (number.denominator <= STEPS_PER_MILLIMETRE && scaled == (gint64)scaled &&
        STEPS_PER_MILLIMETRE % (gint32)number.denominator == 0)
        return CLAMP((gint64)scaled / (gint64)number.denominator, -FAR, FAR);
    LgNumber fraction = {scaled, number.denominator};
    LgWide whole = (upwards ? lg_number_ceiling(fraction) : lg_number_floor(fraction)).numerator;
    return (gint64)CLAMP(whole, -FAR, FAR);
}

static LgStretch stretch_of(const LgRange *range, LgNumber *exact)
{
    *exact = lg_range_is_point(range) ? range->low : LG_NUMBER_ABSENT;
    return (LgStretch){steps(range->low, FALSE), steps(range->high, TRUE)};
}

/* A defect with no position is still somewhere in its zone. */
static LgRange anywhere_in(const LgPart *part, LgChoiceSet zones, gboolean across)
{
    const LgPanel *panel = &part->panel;
    if ((zones & part->book->areas[LG_AREA_OUTSIDE]) != 0)
        return LG_RANGE_ANY;
    LgSize size = (zones & part->book->areas[LG_AREA_VIEWING]) ? panel->viewing : panel->active;
    LgNumber span = across ? size.width : size.height;
    LgNumber spare = lg_number_subtract(across ? panel->active.width : panel->active.height, span);
    LgNumber start = lg_number_divide(spare, lg_number_integer(2));
    return (LgRange){start, lg_number_add(start, span), FALSE, FALSE};
}

static LgRange coordinate(const LgScope *scope, const LgPart *part, guint index, LgDoubt *doubt)
{
    LgRange range = lg_scope_value(scope, lg_book_variable(part->book, index)).range;
    if (lg_range_is_point(&range))
        return range;
    doubt->missing |= lg_variable_bit(index);
    if (index >= LG_VARIABLE_PIXEL_X)
        return LG_RANGE_ANY;
    LgPossibilities zone = lg_scope_value(scope, lg_book_variable(part->book, LG_VARIABLE_ZONE));
    return anywhere_in(part, zone.choices, index == LG_VARIABLE_X);
}

/* For spacing from edge to edge, a defect is a circle as wide as its size. */
static LgRange radius_of(const LgTrial *trial, guint subject, LgDoubt *doubt)
{
    const LgLanding *landing = &trial->landings[subject];
    LgRange size = LG_RANGE_ANY, two = lg_range_integer(2);
    for (guint i = 0; i < lg_landing_count(landing); i++) {
        LgScope scope = lg_trial_scope(trial, subject, lg_landing_row(landing, i)->table);
        LgRange one = lg_expression_value(scope.size, &scope);
        size = i == 0 ? one : lg_range_either(&size, &one);
        lg_doubt_add(doubt, scope.size, &scope);
    }
    return lg_range_divide(&size, &two);
}

LgMark *lg_marks_new(const LgTrial *trial, const LgLimit *limit, const LgMember *members,
                     guint count, LgDoubt *doubt)
{
    const LgPart *part = trial->unit->part;
    guint first = limit->reach.shape == LG_REACH_PIXELS ? LG_VARIABLE_PIXEL_X : LG_VARIABLE_X;
    LgMark *marks = g_new0(LgMark, count);
    for (guint i = 0; i < count; i++) {
        guint subject = members[i].subject;
        LgScope scope = lg_trial_scope(trial, subject, trial->landings[subject].row->table);
        LgRange x = coordinate(&scope, part, first, doubt);
        LgRange y = coordinate(&scope, part, first + 1, doubt);
        marks[i].x = stretch_of(&x, &marks[i].exact_x);
        marks[i].y = stretch_of(&y, &marks[i].exact_y);
        marks[i].exact_radius = lg_number_integer(0);
        if (limit->edge_to_edge) {
            LgRange radius = radius_of(trial, subject, doubt);
            marks[i].radius = stretch_of(&radius, &marks[i].exact_radius);
        }
    }
    return marks;
}

static LgStretch reach_of(const LgTrial *trial, const LgExpression *expression, LgNumber *exact,
                          LgDoubt *doubt)
{
    LgScope scope = {.supposed = trial->supposed};
    LgRange range = lg_expression_value(expression, &scope);
    lg_doubt_add(doubt, expression, &scope);
    return stretch_of(&range, exact);
}

LgNearness lg_nearness_of(const LgTrial *trial, const LgLimit *limit, LgDoubt *doubt)
{
    LgNearness nearness = {.round = limit->reach.shape <= LG_REACH_CIRCLE};
    if (limit->type == LG_LIMIT_SPACING) {
        nearness.excluded = !limit->bound_excluded;
        nearness.across = reach_of(trial, limit->bound, &nearness.exact_across, doubt);
        return nearness;
    }
    /* Five pixels across hold pixels that are up to four apart. */
    nearness.excluded = limit->reach.shape == LG_REACH_PIXELS;
    nearness.across = reach_of(trial, limit->reach.across, &nearness.exact_across, doubt);
    nearness.down = reach_of(trial, limit->reach.down, &nearness.exact_down, doubt);
    return nearness;
}

static LgStretch gap_between(LgStretch a, LgStretch b)
{
    return (LgStretch){MAX(MAX(a.low - b.high, b.low - a.high), 0),
                       MAX(a.high - b.low, b.high - a.low)};
}

static LgTruth is_within(LgWide least, LgWide most, LgWide least_reach, LgWide most_reach,
                         gboolean excluded)
{
    if (excluded ? most < least_reach : most <= least_reach)
        return LG_YES;
    return (excluded ? least >= most_reach : least > most_reach) ? LG_NO : LG_MAYBE;
}

static LgWide square(gint64 value)
{
    return value > 0 ? (LgWide)value * value : 0;
}

static LgTruth exactly_within(LgNumber value, LgNumber reach, gboolean excluded)
{
    if (!lg_number_is_present(value) || !lg_number_is_present(reach))
        return LG_MAYBE;
    return lg_number_compare(value, reach) < (excluded ? 0 : 1) ? LG_YES : LG_NO;
}

static LgNumber squared_distance(const LgMark *a, const LgMark *b)
{
    LgNumber dx = lg_number_subtract(a->exact_x, b->exact_x);
    LgNumber dy = lg_number_subtract(a->exact_y, b->exact_y);
    return lg_number_add(lg_number_multiply(dx, dx), lg_number_multiply(dy, dy));
}

/* For positions such as 1/3 that lie within a nanometre of the limit. */
static LgTruth exactly_near(const LgMark *a, const LgMark *b, const LgNearness *nearness)
{
    if (nearness->round) {
        LgNumber reach =
            lg_number_add(nearness->exact_across, lg_number_add(a->exact_radius, b->exact_radius));
        return exactly_within(squared_distance(a, b), lg_number_multiply(reach, reach),
                              nearness->excluded);
    }
    LgTruth across = exactly_within(lg_number_abs(lg_number_subtract(a->exact_x, b->exact_x)),
                                    nearness->exact_across, nearness->excluded);
    LgTruth down = exactly_within(lg_number_abs(lg_number_subtract(a->exact_y, b->exact_y)),
                                  nearness->exact_down, nearness->excluded);
    return MIN(across, down);
}

LgTruth lg_marks_near(const LgMark *a, const LgMark *b, const LgNearness *nearness)
{
    LgStretch dx = gap_between(a->x, b->x), dy = gap_between(a->y, b->y);
    LgStretch across = nearness->across, down = nearness->down;
    LgTruth near;
    if (nearness->round) {
        near = is_within(square(dx.low) + square(dy.low), square(dx.high) + square(dy.high),
                         square(across.low + a->radius.low + b->radius.low),
                         square(across.high + a->radius.high + b->radius.high), nearness->excluded);
    } else {
        near = MIN(is_within(dx.low, dx.high, across.low, across.high, nearness->excluded),
                   is_within(dy.low, dy.high, down.low, down.high, nearness->excluded));
    }
    if (near != LG_MAYBE || !lg_mark_is_placed(a) || !lg_mark_is_placed(b))
        return near;
    return exactly_near(a, b, nearness);
}

gboolean lg_marks_span_within(const LgMark *a, const LgMark *b, gint64 length)
{
    gint64 between_centres = length - a->radius.high - b->radius.high;
    return between_centres >= 0 &&
           square(gap_between(a->x, b->x).high) + square(gap_between(a->y, b->y).high) <=
               square(between_centres);
}

gint64 lg_nanometres_below(LgNumber millimetres)
{
    return steps(millimetres, FALSE);
}

LgRange lg_marks_distance(const LgMark *a, const LgMark *b)
{
    LgRange squared = lg_range_point(squared_distance(a, b));
    return lg_range_sqrt(&squared);
}
