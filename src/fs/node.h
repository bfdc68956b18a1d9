/* The tree of inodes. Every file of any model has a node, whether or not it exists on this one. */
#pragma once

#include <sys/types.h>
#include <time.h>

#include "file.h"
#include "filesystem.h"
#include "orbitalfs/screen/page.h"

enum page_mark {
	PAGE_GREETING = 1 << 0, /* it is removed once anything else is drawn */
	PAGE_SECRET = 1 << 1,   /* its digits are shown on the glass alone */
};

enum cursor {
	CURSOR_OFF,
	CURSOR_BLOCK,
	CURSOR_UNDERLINE,
};

/* What is in force while a page shows. UNKNOWN follows the top folder. */
struct page_overrides {
	int cursor; /* of enum cursor */
	int cursor_cell;
	int brightness;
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

	struct timespec modified;
	struct page_overrides overrides; /* of a page's folder */
	unsigned marks;                  /* of a page's folder: enum page_mark */
	usec_t name_expires;             /* of a page's folder: when the kernel's cache drops it */
	off_t size;                      /* as the kernel was last told */
	uint32_t hash;                   /* of a watched file's last value */
	uint32_t version;
	bool cached; /* the kernel has attributes that do not expire */
	bool removed;
	bool notifier_knows; /* of a probe's file: inotify has been told that it exists */
	char name[];
};

/* Both return NULL when out of memory. */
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
bool node_exists(const struct fs *fs, const struct node *node);

/* Finds a child by name, even one that does not exist on this model. */
struct node *node_child(const struct node *parent, const char *name);

/* A path from the top folder, with room for a widget's file in a page. */
struct node_path {
	char text[192];
};

struct node_path node_path(const struct node *node);

/* The number by which the kernel knows it. */
fuse_ino_t node_inode(const struct node *node);

/* Call when the content changes other than by write(): the kernel must ask for the size again. */
void node_touch(struct fs *fs, struct node *node);
