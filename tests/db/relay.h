/* Stands between a connection and the test's own server, and breaks the line on demand. */
#pragma once

#include <glib.h>

typedef struct Relay Relay;

typedef enum {
    RELAY_LOSE_REQUEST, /* the server never hears it */
    RELAY_LOSE_REPLY,   /* the server acts on it, but its answer is lost */
} RelayLoss;

/* `location` is from lg_test_database(). The relay lasts until the test ends. */
Relay *relay_new(const char *location);
const char *relay_location(const Relay *relay);

/* Breaks the line once: at the Nth request from now, or at the next with a statement that ends in
 * `text`. */
void relay_break_at(Relay *relay, int nth, RelayLoss loss);
void relay_break_on(Relay *relay, const char *text, RelayLoss loss, gboolean stay_down);

/* Whether the line broke since it was set to. It disarms the relay. */
gboolean relay_broke(Relay *relay);

/* While it is down, it hangs up on everyone. */
void relay_set_down(Relay *relay, gboolean down);
