/* A scratch folder that stands for the user's home and site, so that nothing real is touched. */
#pragma once

#include <glib.h>

/* Makes the folder and enters it. It is removed when this process exits. */
const char *lg_sandbox_enter(void);
