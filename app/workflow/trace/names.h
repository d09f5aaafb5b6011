/* From names as people type them to names as they are on record. */
#pragma once

#include <glib.h>

/* The part's number, for an alias, another letter case or a part file; NULL if no part file has
 * that name. */
char *lg_known_part_number(const char *name);

/* The same; but a part that has no file any more may still have lots, so this gives the name. */
char *lg_part_number_of(const char *name);

/* The defect or measurement that some part knows under this alias or Chinese name, or NULL. */
char *lg_defect_of_alias(const char *alias);
