/* Reading back the fixed names under which enumerations are stored. */
#pragma once

#include <glib.h>

/* The place of `name` among `count` names, or -1. `name` may be NULL. */
static inline int lg_fixed_name_index(const char *name, const char *const *names, gsize count)
{
    for (gsize i = 0; i < count; i++) {
        if (g_strcmp0(name, names[i]) == 0)
            return (int)i;
    }
    return -1;
}

/* Defines the pair PREFIX_name() and PREFIX_parse() over an array of names. */
#define LG_DEFINE_FIXED_NAMES(prefix, Type, parameter, names)                                      \
    const char *prefix##_name(Type parameter)                                                      \
    {                                                                                              \
        return (names)[parameter];                                                                 \
    }                                                                                              \
    gboolean prefix##_parse(const char *name, __typeof__(Type) *(parameter))                       \
    {                                                                                              \
        int index = lg_fixed_name_index(name, names, G_N_ELEMENTS(names));                         \
        if (index >= 0)                                                                            \
            *(parameter) = (Type)index;                                                            \
        return index >= 0;                                                                         \
    }
