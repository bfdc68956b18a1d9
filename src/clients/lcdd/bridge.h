/*
 * Joins the server to the mount: pictures and outputs go to the files, and keys come back.
 *
 * Keys come in two ways. While a client or a menu claims them, the page captures them, and scripts
 * hear nothing for as long as it shows. All other presses are overheard in `events`, which takes
 * nothing from scripts and works whatever page shows.
 */
#pragma once

#include "orbitalfs/base/loop.h"
#include "server.h"

struct bridge_options {
	const char *mount; /* NULL to look for it */
	bool allow_outputs;
};

struct bridge;

int bridge_create(struct loop *loop, struct server *server, const struct bridge_options *options,
		  struct bridge **created, struct problem *problem);
void bridge_destroy(struct bridge *bridge);

/* Brings the files up to date, and makes the loop wake when that is next needed. */
void bridge_update(struct bridge *bridge);
