#include "tests/db/relay.h"

#include "tests/support/support.h"

#include <poll.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

struct Relay {
    const char *location;
    struct sockaddr_un server;
    int listener;

    GMutex lock;
    int countdown;
    const char *text;
    RelayLoss loss;
    gboolean stay_down, down, broke;
};

static struct sockaddr_un socket_in(const char *folder)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    g_snprintf(address.sun_path, sizeof address.sun_path, "%s/.s.PGSQL.5432", folder);
    return address;
}

static gboolean breaks_at(Relay *relay, const char *request, gsize size, RelayLoss *loss)
{
    g_autoptr(GMutexLocker) lock G_GNUC_UNUSED = g_mutex_locker_new(&relay->lock);
    *loss = relay->down ? RELAY_LOSE_REQUEST : relay->loss;
    if (relay->down)
        return TRUE;
    if (relay->text != NULL ? memmem(request, size, relay->text, strlen(relay->text) + 1) == NULL
                            : relay->countdown == 0 || --relay->countdown > 0)
        return FALSE;
    relay->text = NULL;
    relay->down = relay->stay_down;
    return relay->broke = TRUE;
}

static gboolean pass_on(int to, const char *bytes, gssize size)
{
    return size > 0 && send(to, bytes, (gsize)size, MSG_NOSIGNAL) == size;
}

static void carry(Relay *relay, int client, int server)
{
    struct pollfd ends[] = {{client, POLLIN, 0}, {server, POLLIN, 0}};
    char bytes[65536];
    while (poll(ends, 2, -1) > 0) {
        gboolean is_request = ends[0].revents != 0;
        gssize size = read(is_request ? client : server, bytes, sizeof bytes);
        RelayLoss loss = RELAY_LOSE_REQUEST;
        gboolean breaks = is_request && size > 0 && breaks_at(relay, bytes, (gsize)size, &loss);
        if ((breaks && loss == RELAY_LOSE_REQUEST) ||
            !pass_on(is_request ? server : client, bytes, size) || breaks)
            return;
    }
}

/* One connection at a time, which is all that one LgDb makes. */
static gpointer serve(gpointer data)
{
    Relay *relay = data;
    for (int client = -1; (client = accept(relay->listener, NULL, NULL)) >= 0;) {
        int server = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
        if (connect(server, (struct sockaddr *)&relay->server, sizeof relay->server) == 0)
            carry(relay, client, server);
        close(server);
        close(client);
    }
    return NULL;
}

Relay *relay_new(const char *location)
{
    Relay *relay = g_new0(Relay, 1);
    lg_test_keep((char *)relay);
    const char *host = strstr(location, "host=") + strlen("host=");
    g_autofree char *folder = g_strndup(host, strcspn(host, "&"));
    GString *own = g_string_new(location);
    g_string_replace(own, folder, lg_test_folder(), 1);
    relay->location = lg_test_keep(g_string_free(own, FALSE));
    relay->server = socket_in(folder);

    struct sockaddr_un address = socket_in(lg_test_folder());
    relay->listener = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    lg_assert_int(bind(relay->listener, (struct sockaddr *)&address, sizeof address), 0);
    lg_assert_int(listen(relay->listener, 8), 0);
    g_thread_unref(g_thread_new("relay", serve, relay));
    return relay;
}

const char *relay_location(const Relay *relay)
{
    return relay->location;
}

static gboolean arm(Relay *relay, int nth, const char *text, RelayLoss loss, gboolean stay_down)
{
    g_autoptr(GMutexLocker) lock G_GNUC_UNUSED = g_mutex_locker_new(&relay->lock);
    gboolean broke = relay->broke;
    relay->countdown = nth;
    relay->text = text;
    relay->loss = loss;
    relay->stay_down = stay_down;
    relay->broke = FALSE;
    return broke;
}

void relay_break_at(Relay *relay, int nth, RelayLoss loss)
{
    arm(relay, nth, NULL, loss, FALSE);
}

void relay_break_on(Relay *relay, const char *text, RelayLoss loss, gboolean stay_down)
{
    arm(relay, 0, text, loss, stay_down);
}

gboolean relay_broke(Relay *relay)
{
    return arm(relay, 0, NULL, RELAY_LOSE_REQUEST, FALSE);
}

void relay_set_down(Relay *relay, gboolean down)
{
    g_autoptr(GMutexLocker) lock G_GNUC_UNUSED = g_mutex_locker_new(&relay->lock);
    relay->down = down;
}
