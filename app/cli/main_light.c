/* `lotgate`: runs the everyday commands itself, without loading Cairo and Pango. */
#include "app/cli/dispatch.h"
#include "app/cli/groups.h"
#include "core/base/paths.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

int main(G_GNUC_UNUSED int argc, char **argv)
{
    g_autofree const char **rest = NULL;
    const LgCommand *command =
        lg_dispatch_find(lg_light_groups, (const char *const *)argv + 1, &rest);
    if (command != NULL)
        return lg_dispatch_run(command, rest);

    g_autofree char *full = lg_program_path("lotgate-full");
    if (full != NULL)
        execv(full, argv);
    fprintf(stderr, "lotgate: cannot start lotgate-full (%s); install Lotgate again\n",
            g_strerror(full != NULL ? errno : ENOENT));
    return LG_EXIT_STATION;
}
