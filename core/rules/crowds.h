/* Searches for a number of defects that all lie close together. Both searches give up, with
 * LG_MAYBE, after a fixed amount of work that no real panel comes near. */
#pragma once

#include "core/rules/plane.h"

/* Which defects are near which. */
typedef struct LgGraph LgGraph;

LgGraph *lg_graph_new(guint count);
void lg_graph_free(LgGraph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LgGraph, lg_graph_free)

void lg_graph_join(LgGraph *graph, guint a, guint b);

/* Whether `wanted` (2 or more) are all joined to each other. If so, marks them in `chosen`, with
 * any others that are joined to them all. */
LgTruth lg_graph_find_crowd(const LgGraph *graph, guint wanted, gboolean *chosen);

/* Whether `wanted` of the marks that are `usable` fit in one circle, whose diameter is in
 * nanometres. If so, marks them in `chosen`. */
LgTruth lg_circle_find_crowd(const LgMark *marks, const gboolean *usable, guint count,
                             gint64 diameter, guint wanted, gboolean *chosen);
