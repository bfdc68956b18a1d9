/* The steps of the check, in their order. Each reports what it finds, and notes it in the unit. */
#pragma once

#include "unit.h"

/* identity.c: finds the baud rate, and asks what the unit is. */
void check_identity(struct unit *unit);

/* sensors.c: the answers of the keypad, the fans and the 1-Wire bus. */
void check_sensors(const struct unit *unit);

/* speed.c: how fast it takes text. */
void check_speed(struct unit *unit);

/* owner.c: what only somebody in front of the unit can tell. */
void check_with_owner(struct unit *unit);
