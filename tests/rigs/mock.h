/* The parts of umockdev that every link uses. */
#pragma once

#include "rig.h"

/* umockdev's "not handled", on which the client makes the real call. */
#define MOCK_PASS (-100L)

/* One open descriptor of a node. */
struct client {
	const struct mock_ops *ops;
	struct module *module;
	char *node;
};

struct mock_ops {
	/* Each returns the call's result, or a negative errno. `read` and `close` may be NULL. */
	long (*ioctl)(struct client *client, unsigned long request, UMockdevIoctlData *argument);
	long (*read)(struct client *client, UMockdevIoctlData *buffer);
	void (*close)(struct client *client);
};

/* Answers for a node from now on. Doing so twice is harmless. */
void mock_attach(struct module *module, const char *node, const struct mock_ops *ops);

/* An argument that is a number. */
unsigned long mock_value(const UMockdevIoctlData *argument);

/*
 * The client's memory that the pointer at `offset` refers to. It lasts as long as `parent`, and
 * changes go back when the call ends. NULL if the client has died. The client may also be stopped,
 * so the lock is let go meanwhile.
 */
UMockdevIoctlData *mock_resolve(UMockdevIoctlData *parent, size_t offset, size_t size);

/* These fill and empty `size` bytes at an ioctl's argument, with 0 or -EFAULT. */
long mock_give(UMockdevIoctlData *argument, const void *bytes, size_t size);
long mock_take(UMockdevIoctlData *argument, void *bytes, size_t size);

/* Where a file of the testbed really is. Its folder is created. The caller frees it. */
char *mock_path(const struct rig *rig, const char *format, ...) PRINTF_LIKE(2);

/* Adds devices in the form that umockdev-record writes. */
void mock_add(const struct rig *rig, const char *format, ...) PRINTF_LIKE(2);

/* Makes or replaces a symbolic link. */
void mock_link(const char *target, const char *path);
