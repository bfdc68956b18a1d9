/* Calls the functions in a file's row. Each returns -ENODEV if the file has gone. */
#pragma once

#include "node.h"

static inline struct call call_for(struct fs *fs, struct node *node)
{
	return (struct call){.fs = fs, .parts = fs->parts, .profile = fs->profile, .node = node};
}

/* Appends the file's content. */
int call_show(struct call *call, struct buffer *out);

/* Gives the verdict that call_store() would, and changes nothing. */
int call_check(struct call *call, struct span text);
int call_store(struct call *call, struct span text);

/* Returns the length of the content, or an error. Like call_show(), it advances a stream. */
ssize_t call_measure(struct call *call);
