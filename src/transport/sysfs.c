#include "sysfs.h"

#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "orbitalfs/base/buffer.h"

static int compare_names(const void *one, const void *other)
{
	return strverscmp(one, other);
}

/* Collects names in records of one size, ready for sorting. */
static void collect_names(const char *folder, const char *prefix, struct buffer *names)
{
	DIR *directory = opendir(folder);
	const struct dirent *entry;

	if (!directory)
		return;

	while ((entry = readdir(directory))) {
		char name[NAME_MAX + 1] = "";

		snprintf(name, sizeof(name), "%s", entry->d_name);
		if (name[0] != '.' && strncmp(name, prefix, strlen(prefix)) == 0)
			buffer_append(names, name, sizeof(name));
	}
	closedir(directory);
}

void sysfs_for_each(const char *folder, const char *prefix,
		    void (*visit)(void *data, const char *path), void *data)
{
	const size_t record = NAME_MAX + 1;
	struct buffer names = {0};

	collect_names(folder, prefix, &names);
	if (names.length)
		qsort(names.bytes, names.length / record, record, compare_names);

	for (size_t offset = 0; offset < names.length; offset += record) {
		char path[PATH_MAX];

		snprintf(path, sizeof(path), "%s/%s", folder, names.bytes + offset);
		visit(data, path);
	}
	buffer_finish(&names);
}

void sysfs_read_text(const char *folder, const char *name, char *text, size_t size)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	FILE *file = fopen(path, "re");
	const bool found = file && fgets(text, (int)size, file);
	if (file)
		fclose(file);

	text[found ? strcspn(text, "\n") : 0] = '\0';
}

long sysfs_read_number(const char *folder, const char *name, int base)
{
	char text[32];

	sysfs_read_text(folder, name, text, sizeof(text));
	return text[0] ? strtol(text, NULL, base) : -1;
}

bool sysfs_read_link(const char *folder, const char *name, char *target, size_t size)
{
	char path[PATH_MAX];
	char whole[PATH_MAX] = "";

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	if (readlink(path, whole, sizeof(whole) - 1) < 0)
		return false;

	snprintf(target, size, "%s", basename(whole));
	return true;
}
