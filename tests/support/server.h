/* A throw-away PostgreSQL server that listens only on a Unix socket in its own folder. Under root
 * it runs as `nobody`. It stops, and its folder goes, when the process that owns it ends. */
#pragma once

#include <glib.h>

typedef struct {
    char folder[64];
} LgTestServer;

/* Makes and starts a server for this process alone. `durable` leaves fsync on. Any failure in
 * this file is fatal. */
LgTestServer lg_test_server_new(gboolean durable);

/* The one server of all the children of this process's parent, started by the first to ask. */
LgTestServer lg_test_server_shared(void);

/* Ends every process of the server with SIGKILL. */
void lg_test_server_kill(const LgTestServer *server);

/* Returns when it takes connections. */
void lg_test_server_start(const LgTestServer *server);

/* Makes an empty database, and returns its URI for the superuser `owner`. */
char *lg_test_server_database(const LgTestServer *server);

/* Such as "pgbench". */
char *lg_test_server_program(const char *name);

/* Runs SQL through psql, and returns what it prints. */
char *lg_test_server_sql(const char *uri, const char *sql);
