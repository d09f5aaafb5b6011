#include "core/spec/range.h"

/* One end of a range. `infinity` is -1 or 1 where it is unbounded. */
typedef struct {
    LgNumber number;
    int infinity;
    gboolean open;
} End;

static End low_end(const LgRange *range)
{
    return (End){range->low, lg_number_is_present(range->low) ? 0 : -1, range->low_open};
}

static End high_end(const LgRange *range)
{
    return (End){range->high, lg_number_is_present(range->high) ? 0 : 1, range->high_open};
}

static LgRange between(End low, End high)
{
    return (LgRange){low.number, high.number, low.open, high.open};
}

static int sign_of(End end)
{
    return end.infinity != 0 ? end.infinity
                             : (end.number.numerator > 0) - (end.number.numerator < 0);
}

static int compare_ends(End a, End b)
{
    if (a.infinity != 0 || b.infinity != 0)
        return a.infinity - b.infinity;
    return lg_number_compare(a.number, b.number);
}

/* The lower end for `direction` -1, the higher for 1. A tie is open if both are, or with
 * `either_opens` if one is. */
static End further(End a, End b, int direction, gboolean either_opens)
{
    int order = compare_ends(a, b) * direction;
    if (order == 0)
        a.open = either_opens ? a.open || b.open : a.open && b.open;
    return order >= 0 ? a : b;
}

gboolean lg_range_is_empty(const LgRange *range)
{
    int order = compare_ends(low_end(range), high_end(range));
    return order > 0 || (order == 0 && (range->low_open || range->high_open));
}

LgRange lg_range_add(const LgRange *a, const LgRange *b)
{
    if (lg_range_is_point(a) && lg_range_is_point(b))
        return lg_range_point(lg_number_add(a->low, b->low));
    return (LgRange){lg_number_add(a->low, b->low), lg_number_add(a->high, b->high),
                     a->low_open || b->low_open, a->high_open || b->high_open};
}

LgRange lg_range_negate(const LgRange *range)
{
    return (LgRange){lg_number_negate(range->high), lg_number_negate(range->low), range->high_open,
                     range->low_open};
}

LgRange lg_range_subtract(const LgRange *a, const LgRange *b)
{
    LgRange negated = lg_range_negate(b);
    return lg_range_add(a, &negated);
}

static End product_of(End a, End b)
{
    int sign = sign_of(a) * sign_of(b);
    if (sign == 0) {
        gboolean reached = (sign_of(a) == 0 && !a.open) || (sign_of(b) == 0 && !b.open);
        return (End){lg_number_integer(0), 0, !reached};
    }
    if (a.infinity != 0 || b.infinity != 0)
        return (End){LG_NUMBER_ABSENT, sign, TRUE};
    return (End){lg_number_multiply(a.number, b.number), 0, a.open || b.open};
}

LgRange lg_range_multiply(const LgRange *a, const LgRange *b)
{
    if (lg_range_is_point(a) && lg_range_is_point(b))
        return lg_range_point(lg_number_multiply(a->low, b->low));
    End low = {.infinity = 1}, high = {.infinity = -1};
    for (int corner = 0; corner < 4; corner++) {
        End product = product_of(corner / 2 ? high_end(a) : low_end(a),
                                 corner % 2 ? high_end(b) : low_end(b));
        if (product.infinity == 0 && !lg_number_is_present(product.number))
            return LG_RANGE_ANY;
        low = further(low, product, -1, FALSE);
        high = further(high, product, 1, FALSE);
    }
    return between(low, high);
}

static End inverse_of(End end)
{
    if (end.infinity != 0)
        return (End){lg_number_integer(0), 0, TRUE};
    return (End){lg_number_divide(lg_number_integer(1), end.number), 0, end.open};
}

LgRange lg_range_divide(const LgRange *a, const LgRange *b)
{
    if (lg_range_is_point(a) && lg_range_is_point(b))
        return lg_range_point(lg_number_divide(a->low, b->low));
    LgRange zero = lg_range_integer(0);
    if (lg_range_less(&zero, b) != LG_YES && lg_range_less(b, &zero) != LG_YES)
        return LG_RANGE_ANY;
    LgRange inverse = between(inverse_of(high_end(b)), inverse_of(low_end(b)));
    return lg_range_multiply(a, &inverse);
}

LgRange lg_range_min(const LgRange *a, const LgRange *b)
{
    return between(further(low_end(a), low_end(b), -1, FALSE),
                   further(high_end(a), high_end(b), -1, TRUE));
}

LgRange lg_range_max(const LgRange *a, const LgRange *b)
{
    return between(further(low_end(a), low_end(b), 1, TRUE),
                   further(high_end(a), high_end(b), 1, FALSE));
}

LgRange lg_range_either(const LgRange *a, const LgRange *b)
{
    return between(further(low_end(a), low_end(b), -1, FALSE),
                   further(high_end(a), high_end(b), 1, FALSE));
}

LgRange lg_range_abs(const LgRange *range)
{
    LgRange negated = lg_range_negate(range), zero = lg_range_integer(0);
    LgRange larger = lg_range_max(range, &negated);
    return lg_range_max(&larger, &zero);
}

static LgWide whole_root(LgWide square)
{
    LgWide root = square, next = (square + 1) / 2;
    while (next < root) {
        root = next;
        next = (root + square / root) / 2;
    }
    return root;
}

static LgRange root_of(LgNumber square)
{
    enum { STEPS = 1000000000 };
    if (!lg_number_is_present(square) || square.numerator < 0)
        return LG_RANGE_ANY;
    LgNumber root = {whole_root(square.numerator), whole_root(square.denominator)};
    if (lg_number_equal(lg_number_multiply(root, root), square))
        return lg_range_point(root);

    LgNumber steps = lg_number_integer(STEPS);
    LgNumber scaled = lg_number_floor(lg_number_multiply(lg_number_multiply(square, steps), steps));
    if (!lg_number_is_present(scaled))
        return LG_RANGE_ANY;
    LgWide below = whole_root(scaled.numerator);
    return (LgRange){lg_number_divide((LgNumber){below, 1}, steps),
                     lg_number_divide((LgNumber){below + 1, 1}, steps), TRUE, TRUE};
}

LgRange lg_range_sqrt(const LgRange *range)
{
    LgRange low = root_of(range->low), high = root_of(range->high);
    if (!lg_number_is_present(low.low))
        return LG_RANGE_ANY;
    return (LgRange){low.low, high.high, low.low_open || range->low_open,
                     high.high_open || range->high_open};
}

LgRange lg_range_map(const LgRange *range, LgNumber (*rising)(LgNumber))
{
    return (LgRange){rising(range->low), rising(range->high), FALSE, FALSE};
}

LgRange lg_range_whole(const LgRange *range)
{
    LgNumber one = lg_number_integer(1);
    return (LgRange){
        range->low_open ? lg_number_add(lg_number_floor(range->low), one)
                        : lg_number_ceiling(range->low),
        range->high_open ? lg_number_subtract(lg_number_ceiling(range->high), one)
                         : lg_number_floor(range->high),
        FALSE,
        FALSE,
    };
}

LgNumber lg_range_example(const LgRange *range)
{
    enum { MOST_PLACES = 9 };
    LgNumber one = lg_number_integer(1), low = range->low, high = range->high;
    if (lg_range_is_point(range))
        return low;
    if (!lg_number_is_present(low))
        return lg_number_is_present(high) ? lg_number_subtract(high, one) : one;
    if (!lg_number_is_present(high))
        high = lg_number_add(low, low.numerator != 0 ? lg_number_abs(low) : lg_number_integer(2));

    LgNumber middle = lg_number_divide(lg_number_add(low, high), lg_number_integer(2));
    for (guint places = 0; places <= MOST_PLACES; places++) {
        LgNumber rounded = lg_number_round(middle, places);
        if (lg_number_is_present(rounded) && lg_number_compare(low, rounded) < 0 &&
            lg_number_compare(rounded, high) < 0)
            return rounded;
    }
    return middle;
}

LgTruth lg_range_less(const LgRange *a, const LgRange *b)
{
    if (lg_range_is_point(a) && lg_range_is_point(b))
        return lg_number_compare(a->low, b->low) < 0 ? LG_YES : LG_NO;
    int order = compare_ends(high_end(a), low_end(b));
    if (order < 0 || (order == 0 && (a->high_open || b->low_open)))
        return LG_YES;
    return compare_ends(low_end(a), high_end(b)) >= 0 ? LG_NO : LG_MAYBE;
}

LgTruth lg_range_at_most(const LgRange *a, const LgRange *b)
{
    return lg_truth_not(lg_range_less(b, a));
}
