/* What the kernel says about devices, which costs none of them an open. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Visits the path of each entry whose name has the prefix, in natural order. */
void sysfs_for_each(const char *folder, const char *prefix,
		    void (*visit)(void *data, const char *path), void *data);

/* One line, or nothing if it cannot be read. */
void sysfs_read_text(const char *folder, const char *name, char *text, size_t size);

/* -1 if it cannot be read. */
long sysfs_read_number(const char *folder, const char *name, int base);

/* Gives the last part of a link's target. */
bool sysfs_read_link(const char *folder, const char *name, char *target, size_t size);
