/* What the files of the PostgreSQL driver share. */
#pragma once

#include "core/base/library.h"
#include "db/engine/driver.h"

#include <libpq-fe.h>

/* clang-format off */
#define LG_LIBPQ(X) \
    X(PQconninfoParse) X(PQconninfoFree) X(PQconnectdbParams) X(PQpingParams) X(PQfinish) \
    X(PQstatus) X(PQerrorMessage) X(PQparameterStatus) X(PQsetNoticeProcessor) \
    X(PQexec) X(PQprepare) X(PQexecParams) X(PQsendQueryParams) X(PQsendQueryPrepared) \
    X(PQenterPipelineMode) X(PQpipelineSync) X(PQexitPipelineMode) X(PQgetResult) \
    X(PQresultStatus) X(PQresultErrorField) X(PQclear) \
    X(PQntuples) X(PQftype) X(PQgetisnull) X(PQgetvalue) X(PQgetlength)
/* clang-format on */

typedef struct {
    LG_LIBPQ(LG_LIBRARY_FIELD)
} LgLibpq;

/* Filled by the first connection, so that a SQLite user never loads the library. */
extern LgLibpq lg_pq;

typedef struct {
    PGconn *connection;
    GHashTable *statements; /* the server's name for each, by its text and its values' types */
    guint unanswered;       /* statements that were sent ahead */
    guint64 cursors;        /* how many were ever declared */
} LgPostgres;

gboolean lg_postgres_connect(LgDb *db, LgDbMode mode, GError **error);
void lg_postgres_disconnect(LgDb *db);

/* Passes a good result through. Otherwise frees it, sets the error and notes a lost connection. */
PGresult *lg_postgres_check(LgDb *db, PGresult *result, GError **error);

/* The same for a result that is of no further use. */
gboolean lg_postgres_done(LgDb *db, PGresult *result, GError **error);

/* A cell of a result in binary format. Text that has to be made is kept in `texts`. */
LgValue lg_postgres_value(const PGresult *result, int row, int column, GStringChunk **texts);

/* Values in the arrays that libpq takes. */
typedef struct {
    int count;
    Oid *types;
    const char **data;
    int *sizes;
    int *formats;
    guint64 *integers;
} LgPostgresValues;

LgPostgresValues lg_postgres_values(LgValues values);
void lg_postgres_values_clear(LgPostgresValues *values);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LgPostgresValues, lg_postgres_values_clear)
