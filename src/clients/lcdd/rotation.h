/*
 * Every client's screens, and which of them has its turn.
 *
 * The highest priority has the turn. At `info` and `foreground` equals pass it on when their
 * duration is over, and at the others it stays where it is. Durations and timeouts count only the
 * time for which a screen is really on the display, so none is missed behind a script's page.
 */
#pragma once

#include "lcd_screen.h"

enum { MAX_CLIENT_SCREENS = 64 };

struct rotation *rotation_create(void);
void rotation_destroy(struct rotation *rotation);

/* Takes the screen over. If it fails, with -EEXIST or -ENOSPC, it destroys the screen. */
int rotation_add(struct rotation *rotation, struct lcd_screen *screen, struct problem *problem);
struct lcd_screen *rotation_find(const struct rotation *rotation, const struct client *owner,
				 const char *id);
void rotation_delete(struct rotation *rotation, struct lcd_screen *screen);
void rotation_delete_all(struct rotation *rotation, const struct client *owner);
int rotation_count(const struct rotation *rotation);

/* Counts time that the current screen spent on the display, which may delete it. */
void rotation_spend(struct rotation *rotation, usec_t time);

/* How much more of that time changes something, or NEVER. */
usec_t rotation_time_to_spend(const struct rotation *rotation);

/* Settles whose turn it is, after any change. NULL if no screen can show. */
struct lcd_screen *rotation_choose(struct rotation *rotation);

/* For the keys: goes to the next (1) or previous (-1) equal, and stops or resumes taking turns. */
void rotation_step(struct rotation *rotation, int direction);
void rotation_toggle_hold(struct rotation *rotation);

/* Sends `ignore` to the screen that was last sent `listen`, and `listen` to this one, if any. */
void rotation_announce(struct rotation *rotation, const struct lcd_screen *screen);
const struct lcd_screen *rotation_announced(const struct rotation *rotation);
