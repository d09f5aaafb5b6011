/* The five-minute lesson, the keys, and a field for trying the scanner. */
#pragma once

#include "app/station/shell/station.h"

void lg_help_show(LgStation *station);
