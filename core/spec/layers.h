/* Merges a part's files into one tree, and notes where each value came from. */
#pragma once

#include "core/spec/sources.h"

/* Empties the sources' trees. */
LgNode *lg_layers_merge(GPtrArray *sources, GError **error);

/* The last layer: texts such as "glass-thickness=0.55". `dimensions` may be NULL. */
gboolean lg_layers_set_dimensions(LgNode *tree, const char *const *dimensions, GError **error);

gboolean lg_layers_check_format(const LgNode *tree, GError **error);
void lg_layers_check_keys(const LgNode *merged, LgProblems *problems);

/* Takes over `tree`, which may be NULL after an error. */
LgPart *lg_part_from_tree(LgNode *tree, GError **error);
