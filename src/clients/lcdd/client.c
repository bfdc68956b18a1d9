#include "client.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cells.h"

/* An allocation remembers its size, so that freeing can give it back to the client. */
struct allocation {
	size_t size;
	max_align_t memory[];
};

void client_finish(struct client *client)
{
	client_free(client, client->name);
	buffer_finish(&client->unread);
}

void client_send(struct client *client, const char *format, ...)
{
	va_list arguments;
	char *line;

	va_start(arguments, format);
	const int length = client->has_lost_lines ? -1 : vasprintf(&line, format, arguments);
	va_end(arguments);

	if (length < 0)
		return;

	/* An id can hold an escaped line ending, which must not split the line. */
	for (char *ending = line; (ending = strpbrk(ending, "\r\n"));)
		*ending = ' ';

	if (client->unread.length + (size_t)length < MAX_UNREAD_BYTES)
		buffer_append_line(&client->unread, span_of(line));
	else
		client->has_lost_lines = true;
	free(line);
}

void client_refuse(struct client *client, const struct problem *problem)
{
	client_send(client, "huh? %s", problem->text);
}

struct span client_unread(const struct client *client)
{
	return buffer_span(&client->unread);
}

void client_mark_sent(struct client *client, size_t count)
{
	buffer_consume(&client->unread, count);
	if (client->has_lost_lines && !client->unread.length) {
		client->has_lost_lines = false;
		client_send(client, "huh? Replies were dropped, because %d kB of them lay unread",
			    MAX_UNREAD_BYTES / 1024);
	}
}

void *client_allocate(struct client *client, size_t size, struct problem *problem)
{
	struct allocation *allocation = NULL;

	size += sizeof(*allocation);
	if (size <= MAX_CLIENT_MEMORY - client->memory_used)
		allocation = calloc(1, size);
	if (!allocation) {
		problem_describe(problem, "Out of memory: a client may use %d kB",
				 MAX_CLIENT_MEMORY / 1024);
		return NULL;
	}

	allocation->size = size;
	client->memory_used += size;
	return allocation->memory;
}

void client_free(struct client *client, void *memory)
{
	if (!memory)
		return;

	struct allocation *allocation = CONTAINER_OF(memory, struct allocation, memory);
	client->memory_used -= allocation->size;
	free(allocation);
}

int client_set_bytes(struct client *client, char **string, const char *value,
		     struct problem *problem)
{
	const size_t size = strlen(value) + 1;
	char *copy = client_allocate(client, size, problem);

	if (!copy)
		return -ENOMEM;

	memcpy(copy, value, size);
	client_free(client, *string);
	*string = copy;
	return 0;
}

int client_set_text(struct client *client, char **string, const char *value,
		    struct problem *problem)
{
	struct buffer utf8 = {0};

	cells_to_utf8(value, &utf8);
	const int error = utf8.failed ? problem_set(problem, -ENOMEM, "Out of memory")
				      : client_set_bytes(client, string, utf8.bytes, problem);
	buffer_finish(&utf8);
	return error;
}
