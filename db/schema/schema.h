/* Lotgate's database. To add a subject, declare its tables and views as an LgSchemaPart in a file
 * of its own, and list the part in schema.c. */
#pragma once

#include "db/engine/schema.h"

extern const LgSchema lg_schema;
