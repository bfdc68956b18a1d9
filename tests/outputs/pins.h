/* Watches the simulated module's pins, and stands in for the device's alarm in virtual time. */
#pragma once

#include "../device/rig.h"

#define PIN_TICK ((usec_t)250) /* how often a waiting test looks at a pin */

/* Outputs count from 0. */
int pin(int output);
struct outputs *outputs(void);

/* Runs until the pin has the value, and returns that moment. Fails after `limit`. */
usec_t await_pin(int output, int value, usec_t limit);

/* Runs for this long, and fails if the pin ever has another value. */
void assert_pin_stays(int output, int value, usec_t duration);

/* The host sleeps for this long: the alarm's clock moves, and the loop's does not. */
void suspend_host(usec_t duration);

/* Rewrites every cell of a 20x4 display. */
void write_frame(void);
