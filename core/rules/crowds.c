#include "core/rules/crowds.h"

#include <string.h>

enum { WORD_BITS = 64, MOST_GRAPH_STEPS = 3000000, MOST_CIRCLE_STEPS = 10000000 };

struct LgGraph {
    guint count, words;
    guint64 *rows;
};

LgGraph *lg_graph_new(guint count)
{
    LgGraph *graph = g_new(LgGraph, 1);
    guint words = (count + WORD_BITS - 1) / WORD_BITS;
    *graph = (LgGraph){count, words, g_new0(guint64, (gsize)count * words)};
    return graph;
}

void lg_graph_free(LgGraph *graph)
{
    if (graph != NULL)
        g_free(graph->rows);
    g_free(graph);
}

static guint64 *neighbours(const LgGraph *graph, guint vertex)
{
    return &graph->rows[(gsize)vertex * graph->words];
}

static void flip(guint64 *set, guint vertex)
{
    set[vertex / WORD_BITS] ^= (guint64)1 << vertex % WORD_BITS;
}

void lg_graph_join(LgGraph *graph, guint a, guint b)
{
    flip(neighbours(graph, a), b);
    flip(neighbours(graph, b), a);
}

/* The graph's count if the set is empty. */
static guint first_of(const LgGraph *graph, const guint64 *set)
{
    for (guint i = 0; i < graph->words; i++) {
        if (set[i] != 0)
            return i * WORD_BITS + (guint)__builtin_ctzll(set[i]);
    }
    return graph->count;
}

typedef struct {
    const LgGraph *graph;
    gboolean *chosen;
    gint64 steps_left;
} Search;

/* Takes out of `set` up to `colours` groups in each of which no two are joined. A crowd has at most
 * one from each group, so a larger one must have someone who is left. */
static void drop_colours(Search *search, guint64 *set, guint colours)
{
    const LgGraph *graph = search->graph;
    g_autofree guint64 *open = g_new(guint64, graph->words);
    for (; colours > 0 && first_of(graph, set) < graph->count; colours--) {
        memcpy(open, set, graph->words * sizeof *open);
        for (guint vertex; (vertex = first_of(graph, open)) < graph->count; search->steps_left--) {
            flip(set, vertex);
            flip(open, vertex);
            for (guint i = 0; i < graph->words; i++)
                open[i] &= ~neighbours(graph, vertex)[i];
        }
    }
}

/* `candidates` are joined to all who are chosen so far; it is used up. */
static LgTruth extend(Search *search, guint64 *candidates, guint wanted)
{
    const LgGraph *graph = search->graph;
    g_autofree guint64 *needed = g_memdup2(candidates, graph->words * sizeof *candidates);
    g_autofree guint64 *next = g_new(guint64, graph->words);
    if (wanted > 1)
        drop_colours(search, needed, wanted - 1);
    for (guint vertex; (vertex = first_of(graph, needed)) < graph->count;) {
        if (--search->steps_left < 0 && wanted > 1)
            return LG_MAYBE;
        flip(needed, vertex);
        flip(candidates, vertex);
        for (guint i = 0; i < graph->words; i++)
            next[i] = candidates[i] & neighbours(graph, vertex)[i];
        LgTruth found = extend(search, next, wanted > 0 ? wanted - 1 : 0);
        search->chosen[vertex] = found == LG_YES;
        if (found != LG_NO)
            return found;
    }
    return wanted == 0 ? LG_YES : LG_NO;
}

LgTruth lg_graph_find_crowd(const LgGraph *graph, guint wanted, gboolean *chosen)
{
    g_autofree guint64 *everyone = g_new0(guint64, graph->words);
    for (guint i = 0; i < graph->count; i++)
        flip(everyone, i);
    return extend(&(Search){graph, chosen, MOST_GRAPH_STEPS}, everyone, wanted);
}

typedef struct {
    gint64 x, y;
    guint mark;
} Offset;

static LgWide dot(Offset a, Offset b)
{
    return (LgWide)a.x * b.x + (LgWide)a.y * b.y;
}

/* Whether `point` is in the circle that passes through the origin and `rim` with its centre to
 * their left. With s = (diameter² - rim²) / rim², that is: point · (point - rim) ≤ √s × (rim ×
 * point). */
static gboolean is_inside(Offset point, Offset rim, LgWide diameter_squared)
{
    LgWide along = dot(point, point) - dot(point, rim);
    LgWide left = (LgWide)rim.x * point.y - (LgWide)rim.y * point.x;
    if (dot(rim, rim) == 0)
        return dot(point, point) == 0;
    if (along <= 0 ? left >= 0 : left <= 0)
        return along <= 0;
    int order = lg_number_compare((LgNumber){along * along, left * left},
                                  (LgNumber){diameter_squared - dot(rim, rim), dot(rim, rim)});
    return left > 0 ? order <= 0 : order >= 0;
}

/* A circle that holds a group can be slid until two of the group are on its rim. */
static gboolean crowd_on_rim(const Offset *near, guint count, LgWide diameter_squared, guint wanted,
                             gboolean *chosen)
{
    for (guint rim = 0; rim < count; rim++) {
        guint inside = 0;
        for (guint i = 0; i < count; i++)
            inside += (guint)is_inside(near[i], near[rim], diameter_squared);
        for (guint i = 0; inside >= wanted && i < count; i++)
            chosen[near[i].mark] = is_inside(near[i], near[rim], diameter_squared);
        if (inside >= wanted)
            return TRUE;
    }
    return FALSE;
}

LgTruth lg_circle_find_crowd(const LgMark *marks, const gboolean *usable, guint count,
                             gint64 diameter, guint wanted, gboolean *chosen)
{
    enum { WIDEST = 1000000000 }; /* a metre, past which the products would overflow */
    g_autofree Offset *near = g_new(Offset, count);
    gint64 steps_left = MOST_CIRCLE_STEPS;
    LgWide diameter_squared = (LgWide)diameter * diameter;
    if (diameter > WIDEST)
        return LG_MAYBE;
    for (guint origin = 0; diameter >= 0 && origin < count; origin++) {
        guint found = 0;
        for (guint i = 0; usable[origin] && i < count; i++) {
            Offset offset = {marks[i].x.low - marks[origin].x.low,
                             marks[i].y.low - marks[origin].y.low, i};
            if (usable[i] && dot(offset, offset) <= diameter_squared)
                near[found++] = offset;
        }
        if (found < wanted)
            continue;
        if (steps_left < 0)
            return LG_MAYBE;
        steps_left -= (gint64)found * found;
        if (crowd_on_rim(near, found, diameter_squared, wanted, chosen))
            return LG_YES;
    }
    return LG_NO;
}
