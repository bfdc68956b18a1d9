#include "mount.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <mntent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "orbitalfs/base/parse.h"

static int find_only_mount(char path[PATH_MAX], struct problem *problem)
{
	FILE *table = setmntent("/proc/self/mounts", "re");
	const struct mntent *entry;
	int error = 0;

	path[0] = '\0';
	while (table && !error && (entry = getmntent(table))) {
		if (strcmp(entry->mnt_type, "fuse.orbitalfs") != 0)
			continue;
		if (path[0] && strcmp(path, entry->mnt_dir) != 0)
			error = problem_set(problem, -ENOTUNIQ,
					    "there are several displays, such as %s and %s; "
					    "choose one with --mount or ORBITALFS_MOUNT",
					    path, entry->mnt_dir);
		snprintf(path, PATH_MAX, "%s", entry->mnt_dir);
	}
	if (table)
		endmntent(table);

	if (!path[0])
		return problem_set(problem, -ENOENT, "no display is mounted; see orbitalfs(1)");
	return error;
}

int mount_find(const char *given, char path[PATH_MAX], struct problem *problem)
{
	const char *variable = getenv("ORBITALFS_MOUNT");

	if (given && !given[0])
		return problem_set(problem, -ENOENT,
				   "--mount is empty; it takes a display's folder");
	if (!given && variable && variable[0])
		given = variable;
	if (!given)
		return find_only_mount(path, problem);

	/* The real path still names the mount after a restart, even if `given` is ".". */
	if (!realpath(given, path) && snprintf(path, PATH_MAX, "%s", given) >= PATH_MAX)
		return problem_set(problem, -ENAMETOOLONG, "the mount's path is too long");
	return 0;
}

int mount_open(const char *path, struct problem *problem)
{
	const int folder = open(path, O_PATH | O_DIRECTORY | O_CLOEXEC);
	int columns;
	const int error = folder < 0 ? -errno : mount_read_number(folder, "info/columns", &columns);

	if (!error)
		return folder;
	if (folder >= 0)
		close(folder);

	if (error == -EACCES)
		return problem_set(problem, error,
				   "cannot use %s (%s); join the group that owns it", path,
				   strerror(-error));
	return problem_set(problem, -ENOTCONN, "no display is mounted on %s (%s)", path,
			   strerror(-error));
}

int mount_read(int folder, const char *file, struct buffer *out)
{
	const int fd = openat(folder, file, O_RDONLY | O_CLOEXEC);
	char bytes[4096];
	ssize_t count;

	buffer_clear(out);
	if (fd < 0)
		return -errno;

	/* A short read is the end of a value, which saves a trip to the daemon. */
	do {
		count = read(fd, bytes, sizeof(bytes));
		buffer_append(out, bytes, (size_t)MAX(count, 0));
	} while (count == sizeof(bytes));

	const int error = count < 0 ? -errno : 0;
	close(fd);
	return out->failed ? -ENOMEM : error;
}

int mount_read_number(int folder, const char *file, int *number)
{
	struct buffer text = {0};
	struct problem ignored;
	int error = mount_read(folder, file, &text);

	if (!error)
		error = parse_number(buffer_span(&text), INT_MIN, INT_MAX, number, &ignored);
	buffer_finish(&text);
	return error;
}

int mount_write(int folder, const char *file, struct span text)
{
	const int fd = openat(folder, file, O_WRONLY | O_TRUNC | O_CLOEXEC);

	if (fd < 0)
		return -errno;

	const int error = write(fd, text.bytes, text.length) < 0 ? -errno : 0;
	return close(fd) < 0 && !error ? -errno : error;
}

int mount_list(int folder, const char *subfolder, void (*visit)(void *data, const char *name),
	       void *data)
{
	char path[PATH_MAX];
	struct dirent **entries;

	/* musl has no scandirat(). */
	snprintf(path, sizeof(path), "/proc/self/fd/%d/%s", folder, subfolder);
	const int count = scandir(path, &entries, NULL, alphasort);
	if (count < 0)
		return -errno;

	for (int i = 0; i < count; i++) {
		if (entries[i]->d_name[0] != '.')
			visit(data, entries[i]->d_name);
		free(entries[i]);
	}
	free(entries);
	return 0;
}
