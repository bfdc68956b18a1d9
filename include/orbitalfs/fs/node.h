/* The tree. A node is made for every file that any model has; node_exists() tells which are there.
 */
#pragma once

#include <time.h>

#include "orbitalfs/fs/file.h"
#include "orbitalfs/screen/page.h"

enum page_mark {
	PAGE_GREETING = 1 << 0, /* it is removed once anything else is drawn */
	PAGE_SECRET = 1 << 1,   /* its digits are shown on the glass alone */
};

struct node {
	const struct file *file;
	struct node *parent;
	struct node *children;
	struct node *next;
	uint64_t serial;  /* its inode number for users, and its place in a listing */
	uint64_t lookups; /* that the kernel has not forgotten */

	/* What it stands for. Children inherit the first three. */
	int index;
	struct page *page;
	struct widget *widget;
	struct rom_code rom;

	int fields[2]; /* of permanent memory, last written through it; a cursor is two */
	struct timespec modified;
	unsigned marks; /* of a page's folder: enum page_mark */
	off_t size;     /* as the kernel was last told */
	uint32_t hash;  /* of a watched file's last value */
	uint32_t version;
	bool cached; /* the kernel has attributes that do not expire */
	bool removed;
	bool announced; /* to inotify: the notifier's view of a probe lags behind everyone else's */
	char name[];
};

/* NULL when out of memory. */
struct node *node_create(struct node *parent, const struct file *file, const char *name, int index);
struct node *node_create_numbered(struct node *parent, const struct file *file, int index);

/* Makes a node for each row, and for all below it. */
int node_add_table(struct node *parent, const struct file *table);

/* Takes it out of the tree. It is freed once the kernel has forgotten it. */
void node_remove(struct fs *fs, struct node *node);
void node_forget(struct fs *fs, struct node *node, uint64_t lookups);

/* Frees a list of nodes, and all below them. */
void node_destroy_all(struct node *first);

/* Whether it is, or lies in, a page or a widget that mkdir has made. */
bool node_is_made(const struct node *node);
bool node_is_folder(const struct node *node);
bool node_exists(const struct device *device, const struct node *node);

/* Whether it exists or not. */
struct node *node_child(const struct node *parent, const char *name);

/* Appends its path in the mount. */
void node_path(const struct node *node, struct buffer *out);

struct call node_call(struct fs *fs, struct node *node);

/* Writes a field of permanent memory, whose failure fsync() will then report on this file. */
int node_write_field(struct call *call, enum field field, struct span value);
int node_write_number(struct call *call, enum field field, int number);
bool node_take_failure(struct device *device, const struct node *node);

/* Appends the content. */
int node_show(struct call *call, struct buffer *out);
int node_store(struct call *call, struct span text, bool trial);
