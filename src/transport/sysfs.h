/* Reading sysfs, which describes a device without our having to open it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* The last part of a path. */
const char *sysfs_name(const char *path);

/* Visits the path of each entry whose name has the prefix, in natural order. */
void sysfs_for_each(const char *folder, const char *prefix,
		    void (*visit)(void *data, const char *path), void *data);

/* Reads the first line of an attribute. `text` is empty if that fails. */
void sysfs_read_text(const char *folder, const char *name, char *text, size_t size);

/* Returns an attribute as a number, or -1 if it cannot be read. */
long sysfs_read_number(const char *folder, const char *name, int base);

/* Gives the last part of a link's target. */
bool sysfs_read_link(const char *folder, const char *name, char *target, size_t size);
