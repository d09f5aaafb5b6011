/* The limits that depend on where defects are: spacing, density and clusters. Each asks twice: of
 * what is certain, whether it breaks the limit; and of what is possible, whether it could. */
#include "core/rules/crowds.h"

static LgTruth paired(const LgMember *a, const LgMember *b)
{
    return MAX(MIN(a->taken, b->as_partner), MIN(a->as_partner, b->taken));
}

static LgWide rough_gap(const LgMark *a, const LgMark *b)
{
    LgWide dx = a->x.low - b->x.low, dy = a->y.low - b->y.low;
    return dx * dx + dy * dy;
}

static LgRange gap_between(const LgMark *a, const LgMark *b)
{
    LgRange distance = lg_marks_distance(a, b);
    LgRange radii = lg_range_point(lg_number_add(a->exact_radius, b->exact_radius));
    return lg_range_subtract(&distance, &radii);
}

LgTruth lg_check_spacing(const LgTrial *trial, LgMember *members, guint count, LgBreach *breach)
{
    if (count < 2)
        return LG_NO;
    g_autofree LgMark *marks = lg_marks_new(trial, breach->limit, members, count, &breach->doubt);
    LgNearness nearness = lg_nearness_of(trial, breach->limit, &breach->doubt);
    const LgMark *closest[2] = {NULL};
    LgTruth broken = LG_NO;
    for (guint i = 0; i < count; i++) {
        for (guint j = 0; j < i; j++) {
            LgTruth near = lg_marks_near(&marks[i], &marks[j], &nearness);
            near = MIN(near, paired(&members[i], &members[j]));
            members[i].involved = MAX(members[i].involved, near);
            members[j].involved = MAX(members[j].involved, near);
            broken = MAX(broken, near);
            if (near == LG_YES && (closest[0] == NULL || rough_gap(&marks[i], &marks[j]) <
                                                             rough_gap(closest[0], closest[1]))) {
                closest[0] = &marks[i];
                closest[1] = &marks[j];
            }
        }
    }
    if (broken == LG_YES)
        breach->found = gap_between(closest[0], closest[1]);
    return broken;
}

/* The fewest defects that are too many, for certain and possibly. */
typedef struct {
    guint surely, possibly;
} TooMany;

static guint one_more_than(LgNumber allowed, guint unbounded)
{
    if (!lg_number_is_present(allowed))
        return unbounded;
    return (guint)CLAMP(lg_number_floor(allowed).numerator, 0, G_MAXINT16) + 1;
}

static TooMany too_many(const LgTrial *trial, LgBreach *breach)
{
    LgScope scope = {.supposed = trial->supposed};
    breach->bound = lg_expression_value(breach->limit->bound, &scope);
    lg_doubt_add(&breach->doubt, breach->limit->bound, &scope);
    return (TooMany){one_more_than(breach->bound.high, G_MAXINT16),
                     one_more_than(breach->bound.low, 1)};
}

typedef struct {
    const LgMember *members;
    const LgMark *marks;
    guint count;
    LgNearness nearness;
    gboolean in_circle;
    gboolean *chosen;
} Crowding;

/* Positions that are not whole nanometres make the circle a little smaller or larger, whichever is
 * the cautious way. A defect with no position could be in any circle. */
static LgTruth crowd_in_circle(const Crowding *crowding, LgTruth needed, guint wanted)
{
    enum { SLACK = 4 };
    g_autofree gboolean *usable = g_new(gboolean, crowding->count);
    guint unplaced = 0;
    gint64 slack = 0;
    for (guint i = 0; i < crowding->count; i++) {
        const LgMark *mark = &crowding->marks[i];
        usable[i] = crowding->members[i].taken >= needed && lg_mark_is_placed(mark);
        unplaced += needed == LG_MAYBE && !lg_mark_is_placed(mark);
        if (usable[i] && (mark->x.low != mark->x.high || mark->y.low != mark->y.high))
            slack = SLACK;
    }
    if (unplaced + 1 >= wanted)
        return LG_YES;
    LgStretch diameter = crowding->nearness.across;
    return lg_circle_find_crowd(crowding->marks, usable, crowding->count,
                                needed == LG_YES ? diameter.low - slack : diameter.high + slack,
                                wanted - unplaced, crowding->chosen);
}

/* Counts the members and the nearness that are at least as true as `needed`. */
static LgTruth find_crowd(const Crowding *crowding, LgTruth needed, guint wanted)
{
    const LgMember *members = crowding->members;
    guint eligible = 0;
    for (guint i = 0; i < crowding->count; i++) {
        crowding->chosen[i] = wanted == 1 && eligible == 0 && members[i].taken >= needed;
        eligible += members[i].taken >= needed;
    }
    if (eligible < wanted || wanted == 1)
        return eligible < wanted ? LG_NO : LG_YES;
    if (crowding->in_circle)
        return crowd_in_circle(crowding, needed, wanted);

    g_autoptr(LgGraph) graph = lg_graph_new(crowding->count);
    for (guint i = 0; i < crowding->count; i++) {
        for (guint j = 0; members[i].taken >= needed && j < i; j++) {
            if (members[j].taken >= needed &&
                lg_marks_near(&crowding->marks[i], &crowding->marks[j], &crowding->nearness) >=
                    needed)
                lg_graph_join(graph, i, j);
        }
    }
    return lg_graph_find_crowd(graph, wanted, crowding->chosen);
}

LgTruth lg_check_density(const LgTrial *trial, LgMember *members, guint count, LgBreach *breach)
{
    const LgLimit *limit = breach->limit;
    TooMany excess = too_many(trial, breach);
    if (count < excess.possibly)
        return LG_NO;
    g_autofree LgMark *marks = lg_marks_new(trial, limit, members, count, &breach->doubt);
    g_autofree gboolean *chosen = g_new(gboolean, count);
    Crowding crowding = {members,
                         marks,
                         count,
                         lg_nearness_of(trial, limit, &breach->doubt),
                         limit->reach.shape == LG_REACH_CIRCLE,
                         chosen};

    LgTruth surely = find_crowd(&crowding, LG_YES, excess.surely);
    gint64 crowd = 0;
    for (guint i = 0; i < count; i++) {
        members[i].involved = surely != LG_YES ? LG_MAYBE : chosen[i] ? LG_YES : LG_NO;
        crowd += chosen[i];
    }
    breach->found = lg_range_integer(crowd);
    if (surely == LG_YES)
        return LG_YES;
    LgTruth possibly =
        surely == LG_NO ? find_crowd(&crowding, LG_MAYBE, excess.possibly) : LG_MAYBE;
    if (possibly == LG_MAYBE && breach->doubt.missing == 0)
        breach->certainty = LG_BREACH_TOO_CROWDED;
    return MIN(possibly, LG_MAYBE);
}

static guint leader_of(guint *leaders, guint member)
{
    while (leaders[member] != member)
        member = leaders[member] = leaders[leaders[member]];
    return member;
}

/* Gives each member the first member of its cluster. NULL if the clusters are not certain. */
static guint *link_clusters(const LgTrial *trial, const LgMember *members, guint count,
                            LgBreach *breach)
{
    g_autofree LgMark *marks = lg_marks_new(trial, breach->limit, members, count, &breach->doubt);
    LgNearness nearness = lg_nearness_of(trial, breach->limit, &breach->doubt);
    g_autofree guint *leaders = g_new(guint, count);
    for (guint i = 0; i < count; i++) {
        leaders[i] = i;
        if (members[i].taken != LG_YES)
            return NULL;
        for (guint j = 0; j < i; j++) {
            LgTruth near = lg_marks_near(&marks[i], &marks[j], &nearness);
            if (near == LG_MAYBE)
                return NULL;
            guint mine = leader_of(leaders, i), theirs = near ? leader_of(leaders, j) : mine;
            leaders[MAX(mine, theirs)] = MIN(mine, theirs);
        }
    }
    for (guint i = 0; i < count; i++)
        leaders[i] = leader_of(leaders, i);
    return g_steal_pointer(&leaders);
}

static LgTruth cluster_counts(const LgTrial *trial, const LgLimit *limit, guint size, LgRange span,
                              LgDoubt *doubt)
{
    const LgRuleBook *book = trial->unit->part->book;
    LgSupposition sized = {trial->supposed,
                           lg_book_variable(book, LG_VARIABLE_MEMBERS),
                           0,
                           {lg_range_integer(size), 0}};
    LgSupposition spanned = {&sized, lg_book_variable(book, LG_VARIABLE_SPAN), 0, {span, 0}};
    LgScope scope = {.supposed = &spanned};
    LgDoubt own = {0};
    lg_doubt_add(&own, limit->term, &scope);
    doubt->missing |= own.missing & ~lg_variable_bit(LG_VARIABLE_SPAN);
    return lg_expression_test(limit->term, &scope);
}

/* The longest stretch from the far edge of one member to the far edge of another. */
static LgRange span_of(const LgMark *marks, const guint *leaders, guint count, guint leader)
{
    LgRange longest = lg_range_integer(0);
    gint64 reached = 0;
    for (guint i = leader; i < count; i++) {
        for (guint j = leader; leaders[i] == leader && j <= i; j++) {
            if (leaders[j] != leader || lg_marks_span_within(&marks[i], &marks[j], reached))
                continue;
            LgRange distance =
                i == j ? lg_range_integer(0) : lg_marks_distance(&marks[i], &marks[j]);
            LgRange radii =
                lg_range_point(lg_number_add(marks[i].exact_radius, marks[j].exact_radius));
            LgRange length = lg_range_add(&distance, &radii);
            longest = lg_range_max(&longest, &length);
            reached = lg_nanometres_below(longest.low);
        }
    }
    return longest;
}

/* With the clusters unknown, there can be no more of them than the smallest that counts allows. */
static guint most_clusters(const LgTrial *trial, LgMember *members, guint count, LgBreach *breach)
{
    for (guint i = 0; i < count; i++)
        members[i].involved = LG_MAYBE;
    for (guint size = 1; size <= count; size++) {
        if (cluster_counts(trial, breach->limit, size, LG_RANGE_ANY, &breach->doubt) != LG_NO)
            return count / size;
    }
    return 0;
}

LgTruth lg_check_clusters(const LgTrial *trial, LgMember *members, guint count, LgBreach *breach)
{
    TooMany excess = too_many(trial, breach);
    g_autofree guint *leaders = link_clusters(trial, members, count, breach);
    if (leaders == NULL)
        return most_clusters(trial, members, count, breach) >= excess.possibly ? LG_MAYBE : LG_NO;

    gboolean by_span = (breach->limit->term->mentions & lg_variable_bit(LG_VARIABLE_SPAN)) != 0;
    g_autofree LgMark *marks = by_span ? lg_marks_new(trial, &(LgLimit){.edge_to_edge = TRUE},
                                                      members, count, &breach->doubt)
                                       : NULL;
    guint sure = 0, possible = 0;
    for (guint leader = 0; leader < count; leader++) {
        guint size = 0;
        for (guint i = leader; leaders[leader] == leader && i < count; i++)
            size += leaders[i] == leader;
        if (size == 0)
            continue;
        LgRange span = by_span ? span_of(marks, leaders, count, leader) : LG_RANGE_ANY;
        LgTruth counts = cluster_counts(trial, breach->limit, size, span, &breach->doubt);
        sure += counts == LG_YES;
        possible += counts != LG_NO;
        for (guint i = leader; i < count; i++)
            members[i].involved = leaders[i] == leader ? counts : members[i].involved;
    }
    breach->found = lg_range_integer(sure);
    return sure >= excess.surely ? LG_YES : possible >= excess.possibly ? LG_MAYBE : LG_NO;
}
