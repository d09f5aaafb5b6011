/* Looking at a document before it is printed or saved. */
#pragma once

#include "app/station/shell/station.h"

/* Previews a lot's report, with its labels and nonconformance report one tap away. */
void lg_station_show_report(LgStation *station, gint64 lot_id);
