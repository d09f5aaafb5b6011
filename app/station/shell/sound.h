/* Sounds, for an inspector whose eyes are on the module. */
#pragma once

#include "app/station/shell/station.h"

/* The desktop's sound for success, a warning or an error; the display's bell where that cannot be
 * played. Nothing if sound is switched off. */
void lg_station_sound(LgStation *station, LgTone tone);
