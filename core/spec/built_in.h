/* The attributes and dimensions that no part file has to declare. */
#pragma once

#include "core/spec/variable.h"

typedef struct {
    const char *name;
    LgOwners owner;
    LgAttributeType type;
    const char *unit;
    LgWording title;
    const char *headers;
} LgBuiltIn;

/* Starts in the order of LgBuiltInVariable, and ends with a NULL name. */
extern const LgBuiltIn lg_built_ins[];
