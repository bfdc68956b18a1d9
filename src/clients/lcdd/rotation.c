#include "rotation.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

struct rotation {
	struct lcd_screen *current; /* NULL if there is none, or it was just deleted */
	int position;               /* of `current`, or else where to look for the next */
	usec_t turn_spent;
	bool is_held;
	const struct lcd_screen *announced;
	int count;
	struct lcd_screen *screens[MAX_CLIENTS * MAX_CLIENT_SCREENS]; /* oldest first */
};

struct rotation *rotation_create(void)
{
	return calloc(1, sizeof(struct rotation));
}

void rotation_destroy(struct rotation *rotation)
{
	free(rotation);
}

int rotation_add(struct rotation *rotation, struct lcd_screen *screen, struct problem *problem)
{
	int owned = 0;
	int error = 0;

	for (int i = 0; i < rotation->count; i++)
		owned += rotation->screens[i]->owner == screen->owner;

	if (rotation_find(rotation, screen->owner, screen->id))
		error = problem_set(problem, -EEXIST, "That screen exists");
	else if (owned == MAX_CLIENT_SCREENS)
		error = problem_set(problem, -ENOSPC, "A client may have %d screens",
				    MAX_CLIENT_SCREENS);

	if (error)
		lcd_screen_destroy(screen);
	else
		rotation->screens[rotation->count++] = screen;
	return error;
}

struct lcd_screen *rotation_find(const struct rotation *rotation, const struct client *owner,
				 const char *id)
{
	for (int i = 0; i < rotation->count; i++)
		if (rotation->screens[i]->owner == owner && !strcmp(rotation->screens[i]->id, id))
			return rotation->screens[i];
	return NULL;
}

void rotation_delete(struct rotation *rotation, struct lcd_screen *screen)
{
	int index = 0;

	while (rotation->screens[index] != screen)
		index++;

	if (screen == rotation->announced)
		rotation_announce(rotation, NULL);
	if (screen == rotation->current)
		rotation->current = NULL;
	if (index < rotation->position)
		rotation->position--;

	for (rotation->count--; index < rotation->count; index++)
		rotation->screens[index] = rotation->screens[index + 1];
	lcd_screen_destroy(screen);
}

void rotation_delete_all(struct rotation *rotation, const struct client *owner)
{
	for (int i = rotation->count - 1; i >= 0; i--)
		if (rotation->screens[i]->owner == owner)
			rotation_delete(rotation, rotation->screens[i]);
}

int rotation_count(const struct rotation *rotation)
{
	return rotation->count;
}

void rotation_spend(struct rotation *rotation, usec_t time)
{
	struct lcd_screen *screen = rotation->current;

	rotation->turn_spent += time;
	if (!screen || screen->time_left == NEVER)
		return;

	screen->time_left -= time;
	if (screen->time_left <= 0)
		rotation_delete(rotation, screen);
}

static int count_with_priority(const struct rotation *rotation, enum lcd_priority priority)
{
	int count = 0;

	for (int i = 0; i < rotation->count; i++)
		count += rotation->screens[i]->priority == priority;
	return count;
}

/* What is left of the current screen's turn, or NEVER if no other is waiting for it. */
static usec_t turn_left(const struct rotation *rotation)
{
	const enum lcd_priority priority = rotation->current->priority;

	if (rotation->is_held || (priority != PRIORITY_INFO && priority != PRIORITY_FOREGROUND) ||
	    count_with_priority(rotation, priority) < 2)
		return NEVER;
	return rotation->current->duration * TICK - rotation->turn_spent;
}

usec_t rotation_time_to_spend(const struct rotation *rotation)
{
	return rotation->current ? MIN(rotation->current->time_left, turn_left(rotation)) : NEVER;
}

/* Gives the turn to the nearest screen of this priority from `position` on. There must be one. */
static void pass_turn(struct rotation *rotation, enum lcd_priority priority, int position,
		      int direction)
{
	do {
		rotation->position = (position + rotation->count) % rotation->count;
		rotation->current = rotation->screens[rotation->position];
		position = rotation->position + direction;
	} while (rotation->current->priority != priority);

	rotation->turn_spent = 0;
}

void rotation_step(struct rotation *rotation, int direction)
{
	if (rotation->current)
		pass_turn(rotation, rotation->current->priority, rotation->position + direction,
			  direction);
}

struct lcd_screen *rotation_choose(struct rotation *rotation)
{
	enum lcd_priority highest = PRIORITY_HIDDEN;

	for (int i = 0; i < rotation->count; i++)
		highest = MAX(highest, rotation->screens[i]->priority);

	if (highest == PRIORITY_HIDDEN) {
		rotation->current = NULL;
		rotation->position = 0;
		rotation->is_held = false;
	} else if (!rotation->current || rotation->current->priority != highest) {
		pass_turn(rotation, highest, rotation->position, 1);
	} else if (turn_left(rotation) <= 0) {
		rotation_step(rotation, 1);
	}
	return rotation->current;
}

void rotation_toggle_hold(struct rotation *rotation)
{
	rotation->is_held = !rotation->is_held;
}

void rotation_announce(struct rotation *rotation, const struct lcd_screen *screen)
{
	const struct lcd_screen *old = rotation->announced;

	if (screen == old)
		return;

	if (old)
		client_send(old->owner, "ignore %s", old->id);
	if (screen)
		client_send(screen->owner, "listen %s", screen->id);
	rotation->announced = screen;
}

const struct lcd_screen *rotation_announced(const struct rotation *rotation)
{
	return rotation->announced;
}
