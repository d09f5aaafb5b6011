/* What the hand's own files share. */
#pragma once

#include "app/station/hand/hand.h"

LgDesk *lg_desk_new(void);
void lg_desk_free(LgDesk *desk);

/* What the rig reports to the unit. */
extern const LgRigListener lg_unit_listener;

/* Makes the rig ready for the lot in hand, or lets go of the fixture if it needs none. */
void lg_hand_prepare_rig(LgHand *hand);
