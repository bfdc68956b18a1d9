/* The commands for screens and their widgets. The first word of each is a screen's id. */
#include <errno.h>

#include "command_table.h"
#include "words.h"

/* pylcddc looks for these very words. */
static struct lcd_screen *find_screen(struct request *request)
{
	struct lcd_screen *screen =
		rotation_find(request->server->rotation, request->client, request->words[0]);

	if (!screen)
		problem_describe(&request->problem, "Unknown screen id");
	return screen;
}

static int screen_add(struct request *request)
{
	const struct server *server = request->server;
	struct lcd_screen *screen =
		lcd_screen_create(request->client, request->words[0], server->size,
				  server->default_duration, &request->problem);

	return screen ? rotation_add(server->rotation, screen, &request->problem) : -ENOMEM;
}

static int screen_set(struct request *request)
{
	struct lcd_screen *screen = find_screen(request);

	if (!screen)
		return -ENOENT;

	lcd_screen_set(screen, request->words + 1);
	return ALREADY_ANSWERED;
}

static int screen_del(struct request *request)
{
	struct lcd_screen *screen = find_screen(request);

	if (!screen)
		return -ENOENT;

	rotation_delete(request->server->rotation, screen);
	return 0;
}

static int change_widgets(struct request *request,
			  int (*change)(struct lcd_widget **list, struct client *owner,
					const char *const *words, struct problem *problem))
{
	struct lcd_screen *screen = find_screen(request);

	if (!screen)
		return -ENOENT;
	return change(&screen->widgets, request->client, request->words + 1, &request->problem);
}

static int widget_add(struct request *request)
{
	return change_widgets(request, widgets_add);
}

static int widget_set(struct request *request)
{
	return change_widgets(request, widgets_set);
}

static int widget_del(struct request *request)
{
	return change_widgets(request, widgets_delete);
}

const struct lcd_command screen_commands[] = {
	{"widget_set", widget_set, 3, MAX_WORDS, "SCREEN WIDGET VALUE..."},
	{"widget_add", widget_add, 3, 5, "SCREEN WIDGET KIND [-in FRAME]"},
	{"widget_del", widget_del, 2, 2, "SCREEN WIDGET"},
	{"screen_add", screen_add, 1, 1, "SCREEN"},
	{"screen_set", screen_set, 2, MAX_WORDS, "SCREEN OPTION VALUE..."},
	{"screen_del", screen_del, 1, 1, "SCREEN"},
	{0},
};
