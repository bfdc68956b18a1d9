#include "reservations.h"

#include <errno.h>
#include <string.h>
#include <strings.h>

struct reservation {
	struct client *owner;
	bool is_exclusive;
	struct reservation *next;
	char key[];
};

int reservations_add(struct reservation **list, struct client *owner, const char *key,
		     bool is_exclusive, struct problem *problem)
{
	const size_t key_size = strlen(key) + 1;
	int owned = 0;

	for (; *list; list = &(*list)->next) {
		const struct reservation *held = *list;
		const bool is_same = strcasecmp(held->key, key) == 0;

		if (is_same && (is_exclusive || held->is_exclusive))
			return problem_set(problem, -EBUSY, "That key is reserved");
		if (is_same && held->owner == owner)
			return 0;
		owned += held->owner == owner;
	}
	if (owned == MAX_CLIENT_KEYS)
		return problem_set(problem, -ENOSPC, "A client may hold %d keys", MAX_CLIENT_KEYS);

	*list = client_allocate(owner, sizeof(**list) + key_size, problem);
	if (!*list)
		return -ENOMEM;

	**list = (struct reservation){owner, is_exclusive};
	memcpy((*list)->key, key, key_size);
	return 0;
}

void reservations_delete(struct reservation **list, struct client *owner, const char *key)
{
	while (*list) {
		struct reservation *held = *list;

		if (held->owner == owner && (!key || strcasecmp(held->key, key) == 0)) {
			*list = held->next;
			client_free(owner, held);
		} else {
			list = &held->next;
		}
	}
}

/* A NULL key matches any. */
static const struct reservation *find_in_force(const struct reservation *held,
					       const struct client *showing, const char *key)
{
	for (; held; held = held->next)
		if ((held->is_exclusive || held->owner == showing) &&
		    (!key || strcasecmp(held->key, key) == 0))
			return held;
	return NULL;
}

bool reservations_deliver(const struct reservation *list, const struct client *showing,
			  const char *key)
{
	const struct reservation *held = find_in_force(list, showing, key);

	/* The client hears the name as it spelled it. */
	if (held)
		client_send(held->owner, "key %s", held->key);
	return held;
}

bool reservations_apply(const struct reservation *list, const struct client *showing)
{
	return find_in_force(list, showing, NULL);
}
