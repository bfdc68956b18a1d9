/* One connected program: the lines that wait for it, and the memory that it may use. */
#pragma once

#include "backlight.h"
#include "orbitalfs/base/buffer.h"
#include "orbitalfs/base/problem.h"

enum {
	MAX_CLIENTS = 64,
	MAX_CLIENT_MEMORY = 1024 * 1024,
	MAX_UNREAD_BYTES = 256 * 1024,
};

/* Ready for use when zeroed. */
struct client {
	bool has_said_hello;
	bool has_said_bye;
	char *name; /* NULL until it is set */
	struct backlight backlight;

	/* These belong to client.c. */
	size_t memory_used;
	struct buffer unread;
	bool has_lost_lines;
};

/* Whatever else was allocated for the client must have been freed. */
void client_finish(struct client *client);

/* Queues a line. Some clients never read, so what exceeds MAX_UNREAD_BYTES is dropped. */
void client_send(struct client *client, const char *format, ...) PRINTF_LIKE(2);
void client_refuse(struct client *client, const struct problem *problem);

/* The queued lines, and how to say that some of their bytes have gone out. */
struct span client_unread(const struct client *client);
void client_mark_sent(struct client *client, size_t count);

/* Zeroed memory that counts towards MAX_CLIENT_MEMORY. If NULL, `problem` says why. */
void *client_allocate(struct client *client, size_t size, struct problem *problem);
void client_free(struct client *client, void *memory);

/* These replace `*string` with a copy of `value`, exact or in UTF-8. On -ENOMEM it stays. */
int client_set_bytes(struct client *client, char **string, const char *value,
		     struct problem *problem);
int client_set_text(struct client *client, char **string, const char *value,
		    struct problem *problem);
