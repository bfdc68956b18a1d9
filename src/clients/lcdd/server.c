#include "server.h"

#include <errno.h>

/*
 * `listen` follows a change of screen this much later. Some clients take each read for one line,
 * so it should not arrive together with the reply to the command that caused it.
 */
#define ANNOUNCE_DELAY (20 * MSEC)

/* For this long after the menu key, the menus take keys though their page may not show yet. */
#define TYPE_AHEAD (500 * MSEC)

int server_init(struct server *server)
{
	server->rotation = rotation_create();
	server->menus = menus_create();
	server->announce_at = NEVER;
	return server->rotation && server->menus ? 0 : -ENOMEM;
}

void server_finish(struct server *server)
{
	rotation_destroy(server->rotation);
	menus_destroy(server->menus);
}

void server_set_time(struct server *server, usec_t now)
{
	if (server->screen_is_seen)
		rotation_spend(server->rotation, now - server->now);
	server->now = now;
}

void server_remove_client(struct server *server, struct client *client)
{
	struct menu_item *menu = menus_of_client(server->menus, client);

	if (menu)
		menus_delete(server->menus, menu);
	if (server->outputs_client == client)
		server->outputs_client = NULL;
	rotation_delete_all(server->rotation, client);
	reservations_delete(&server->reservations, client, NULL);
	client_finish(client);
}

/* The screen that has its turn, unless the menus cover it. */
static const struct lcd_screen *front_screen(const struct server *server)
{
	const struct lcd_screen *screen = rotation_choose(server->rotation);

	return menus_are_open(server->menus) ? NULL : screen;
}

/* On a model with built-in arrows, a key has a meaning besides its name. */
static bool press_for_client(const struct server *server, const struct lcd_screen *screen,
			     enum key key, const char *name)
{
	const struct client *showing = screen ? screen->owner : NULL;

	return reservations_deliver(server->reservations, showing, name) ||
	       (key != KEY_OTHER &&
		reservations_deliver(server->reservations, showing, key_name(key)));
}

/* Nothing may be chosen unseen, so a menu that stays behind another page takes no keys. */
static bool press_in_menus(struct server *server, enum key key)
{
	const bool is_seen =
		server->is_showing || server->now < server->menus_opened_at + TYPE_AHEAD;

	return is_seen && menus_press(server->menus, key, &server->key_layout, server->now);
}

void server_press(struct server *server, enum key key, const char *name)
{
	const struct lcd_screen *screen = server->is_showing ? front_screen(server) : NULL;

	if (menus_are_open(server->menus)) {
		if (!press_in_menus(server, key))
			press_for_client(server, NULL, key, name);
		return;
	}
	if (press_for_client(server, screen, key, name))
		return;

	if (menus_press(server->menus, key, &server->key_layout, server->now))
		server->menus_opened_at = server->now;
	else if (screen && (key == KEY_LEFT || key == KEY_RIGHT))
		rotation_step(server->rotation, key == KEY_LEFT ? -1 : 1);
	else if (screen && key == KEY_ENTER)
		rotation_toggle_hold(server->rotation);
}

bool server_claims_keys(const struct server *server)
{
	const struct lcd_screen *screen = front_screen(server);

	return menus_are_open(server->menus) ||
	       (screen && reservations_apply(server->reservations, screen->owner));
}

bool server_heeds_keys(const struct server *server)
{
	return server->reservations || menus_exist(server->menus) ||
	       rotation_count(server->rotation) > 1;
}

static void announce(struct server *server, const struct lcd_screen *screen)
{
	if (server->now >= server->announce_at)
		rotation_announce(server->rotation, screen);

	if (screen == rotation_announced(server->rotation))
		server->announce_at = NEVER;
	else
		server->announce_at = MIN(server->announce_at, server->now + ANNOUNCE_DELAY);
}

usec_t server_compose(struct server *server, struct picture *picture)
{
	const struct lcd_screen *screen = front_screen(server);

	*picture = (struct picture){.priority = PRIORITY_HIDDEN};
	canvas_init(&picture->canvas, server->size.columns, server->size.rows);
	if (screen) {
		lcd_screen_draw(screen, server->now / TICK, server->allow_heartbeat, picture);
	} else if (menus_are_open(server->menus)) {
		picture->priority = PRIORITY_INPUT;
		menus_draw(server->menus, &server->key_layout, &picture->canvas, server->now);
	}

	announce(server, screen);
	server->screen_is_seen = screen && server->is_showing;

	/* Behind another page nothing needs to move. */
	const usec_t moves_at = server->is_showing ? picture->canvas.next_change : NEVER;
	const usec_t left =
		server->screen_is_seen ? rotation_time_to_spend(server->rotation) : NEVER;
	const usec_t ends_at = left == NEVER ? NEVER : server->now + left;

	return MIN(server->announce_at, MIN(moves_at, ends_at));
}
