/* The keys that clients have asked for. Names match in any letter case. */
#pragma once

#include "client.h"

enum { MAX_CLIENT_KEYS = 64 };

/* A list, which is NULL when empty. */
struct reservation;

/* Fails with -EBUSY if the key is already held and either claim is exclusive. */
int reservations_add(struct reservation **list, struct client *owner, const char *key,
		     bool is_exclusive, struct problem *problem);

/* Releases one of the client's keys, or all of them if `key` is NULL. */
void reservations_delete(struct reservation **list, struct client *owner, const char *key);

/*
 * Sends the press to the client that holds the key exclusively, else to `showing` (which may be
 * NULL) if it shares the key. Returns whether anyone was sent it.
 */
bool reservations_deliver(const struct reservation *list, const struct client *showing,
			  const char *key);

/* Whether reservations_deliver() would succeed for some key. */
bool reservations_apply(const struct reservation *list, const struct client *showing);
