/* What every part of the device is given, and what it is asked. */
#pragma once

#include "orbitalfs/base/util.h"
#include "orbitalfs/device/device.h"
#include "orbitalfs/link/link.h"

struct context {
	struct device_options options;
	struct device_listener listener;
	struct loop *loop;
	struct state *state;
	struct link *link;
	struct part_list *list;
	const struct link_status *status;
	const struct profile *profile;

	/* Hears of each change that a restart could resume, before the link does. May be NULL. */
	void (*record)(struct resume *resume);
	struct resume *resume;

	uint64_t eeprom_writes; /* that users have asked for */
	struct timer save_timer;
	usec_t saved_at;
};

struct part_ops {
	/* Takes up what depends on the model. It is called again whenever more is known. */
	int (*load)(void *self);

	/* Forgets what the module was known to have, so that it is sent again. */
	void (*forget)(void *self, enum link_event why);

	/* The module has gone offline: gives up what cannot wait for its return. */
	void (*drop)(void *self);

	/* Each puts one command and returns true, if one is wanted. Urgent ones go first. */
	bool (*send_urgent)(void *self, struct wire *wire);
	bool (*send)(void *self, struct wire *wire);

	/* When the next query is due, or NEVER; and that query, whose `data` becomes `self`. */
	usec_t (*query_due)(const void *self);
	struct query (*next_query)(void *self);
	bool polls; /* its queries never end, so they are not asked after `stop` */

	/* For a sync: marks what is pending now; and tells whether any of that is still unsent. */
	void (*mark)(void *self);
	bool (*has_marked)(const void *self);

	/* The scopes of the data lock that have to stay open for what is pending. */
	unsigned (*needed_scopes)(const void *self);

	/* The daemon is about to end: sets what is to be left behind. */
	void (*stop)(void *self);

	/* Releases what the part holds, before it is freed. */
	void (*finish)(void *self);
};

void context_init(struct context *context);

/* Tells the link and the listener that something wanted or known has changed. */
void context_changed(const struct context *context);

/* The same for a value that a restart can resume. */
void context_setting_changed(const struct context *context);

/* Saves the state file before long. Saving waits for the disk, so a flood of changes shares one. */
void context_save_soon(struct context *context);

/* As device_check_online(). */
int context_check_online(const struct context *context, struct problem *problem);
