/*
 * LCDd's model: all that the clients have asked for, and what follows from it. It does no input or
 * output and reads no clock. Commands and keys go in; a picture and the clients' replies come out.
 */
#pragma once

#include "menus.h"
#include "reservations.h"
#include "rotation.h"

struct server {
	/* The caller sets these. */
	struct lcd_size size;
	struct key_layout key_layout;
	int default_duration; /* in ticks */
	bool allow_heartbeat;
	bool is_showing; /* the page is on the display */

	/* The last `output`, with bit 0 for output 1. The caller clears `outputs_are_new`. */
	uint32_t outputs;
	bool outputs_are_new;
	const struct client *outputs_client; /* who sent it; NULL once that client has left */

	struct rotation *rotation;
	struct reservation *reservations;
	struct menus *menus;
	usec_t now;
	bool screen_is_seen; /* on the display since the last picture, so its time counts */
	usec_t announce_at;  /* when `listen` is due, or NEVER */
	usec_t menus_opened_at;
};

/* Returns 0 or -ENOMEM. */
int server_init(struct server *server);

/* Every client must have been removed. */
void server_finish(struct server *server);

/* Moves the clock on. To be called before each command, key or picture. */
void server_set_time(struct server *server, usec_t now);

/* Deletes the client's screens, keys and menu, and finishes it. */
void server_remove_client(struct server *server, struct client *client);

/* `name` is the key's in keypad/map, and `key` what it means to a menu. */
void server_press(struct server *server, enum key key, const char *name);

/* Whether presses should be kept from scripts while the page shows. */
bool server_claims_keys(const struct server *server);

/* Whether a press could have any effect. */
bool server_heeds_keys(const struct server *server);

/* Makes the picture. Returns when to make the next, if nothing happens before; or NEVER. */
usec_t server_compose(struct server *server, struct picture *picture);
