/* A fresh database for a test, on either engine. The first test of a program that wants PostgreSQL
 * starts a throw-away server on a Unix socket, which goes when the program does. */
#pragma once

#include "tests/support/support.h"

typedef enum {
    LG_TEST_SQLITE,
    LG_TEST_POSTGRES,
} LgTestEngine;

/* The location of a new, empty database, for lg_db_open() or --db. It lasts until the test ends. */
const char *lg_test_database(LgTestEngine engine);

/* Declares the tests NAME_sqlite and NAME_postgres with one body, in which `location` is a new
 * database:  LG_TEST_ON_BOTH(lots, resumes) { ... } */
#define LG_TEST_ON_BOTH(suite, name)                                                               \
    static void suite##_##name##_body(const char *location);                                       \
    Test(suite, name##_sqlite)                                                                     \
    {                                                                                              \
        suite##_##name##_body(lg_test_database(LG_TEST_SQLITE));                                   \
    }                                                                                              \
    Test(suite, name##_postgres)                                                                   \
    {                                                                                              \
        suite##_##name##_body(lg_test_database(LG_TEST_POSTGRES));                                 \
    }                                                                                              \
    static void suite##_##name##_body(const char *location)

/* Runs SQL as an outside tool would, and returns its rows as lines with "|" between the columns
 * and no last newline. The SQL must succeed. */
const char *lg_test_sql(const char *location, const char *sql);

/* The same with the guards against changing and removing rows lifted. */
void lg_test_tamper(const char *location, const char *sql);
