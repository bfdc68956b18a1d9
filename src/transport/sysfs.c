#include "sysfs.h"

#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "orbitalfs/base/buffer.h"

const char *sysfs_name(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

static int compare_paths(const void *one, const void *other)
{
	return strverscmp(one, other);
}

/* The paths are collected in records of one size, for sorting. umockdev cannot fake scandir(). */
void sysfs_for_each(const char *folder, const char *prefix,
		    void (*visit)(void *data, const char *path), void *data)
{
	DIR *directory = opendir(folder);
	struct buffer paths = {0};
	char path[2 * NAME_MAX] = "";

	if (!directory)
		return;

	for (const struct dirent *entry; (entry = readdir(directory));) {
		snprintf(path, sizeof(path), "%s/%s", folder, entry->d_name);
		if (entry->d_name[0] != '.' && strncmp(entry->d_name, prefix, strlen(prefix)) == 0)
			buffer_append(&paths, path, sizeof(path));
	}
	closedir(directory);

	if (paths.length)
		qsort(paths.bytes, paths.length / sizeof(path), sizeof(path), compare_paths);
	for (size_t offset = 0; offset < paths.length; offset += sizeof(path))
		visit(data, paths.bytes + offset);
	buffer_finish(&paths);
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

	snprintf(target, size, "%s", sysfs_name(whole));
	return true;
}
