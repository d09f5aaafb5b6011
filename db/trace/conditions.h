/* Puts a query together from the conditions that apply, so that each can use its index. */
#pragma once

#include "db/records/columns.h"

typedef struct {
    GString *sql;
    GArray *values;
} LgConditions;

/* `start` ends in a WHERE clause. */
LgConditions lg_conditions_new(const char *start);
void lg_conditions_clear(LgConditions *conditions);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LgConditions, lg_conditions_clear)

/* Each "?" in `condition` stands for the value. A null value leaves the condition out. */
void lg_conditions_add(LgConditions *conditions, const char *condition, LgValue value);

/* Streams the result, so only inside a transaction. `ending` is such as "ORDER BY l.id". */
LgRows *lg_conditions_run(LgConditions *conditions, LgDb *db, const char *ending);

/* Null for an empty date. */
LgValue lg_value_date(const LgDate *date);
