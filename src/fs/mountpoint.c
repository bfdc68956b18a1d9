#include "orbitalfs/fs/mountpoint.h"

#include <errno.h>
#include <mntent.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/statfs.h>
#include <sys/wait.h>
#include <unistd.h>

static bool has_orbitalfs(const char *path)
{
	FILE *table = setmntent("/proc/self/mounts", "re");
	const struct mntent *entry;
	bool found = false;

	if (!table)
		return false;

	while ((entry = getmntent(table)))
		if (strcmp(entry->mnt_dir, path) == 0)
			found = strcmp(entry->mnt_type, "fuse.orbitalfs") == 0;
	endmntent(table);
	return found;
}

/* Lazily, since a shell may still be sitting in it. */
static bool detach(const char *path)
{
	char *const arguments[] = {
		(char *)"fusermount3", (char *)"-quz", (char *)"--", (char *)path, NULL,
	};
	pid_t child;
	int status;

	if (umount2(path, MNT_DETACH | UMOUNT_NOFOLLOW) == 0)
		return true;
	return posix_spawnp(&child, arguments[0], NULL, NULL, arguments, environ) == 0 &&
	       waitpid(child, &status, 0) == child && status == 0;
}

/* statfs() is never answered from the kernel's cache, so it shows whether a daemon is there. */
int mountpoint_prepare(const char *path, struct problem *problem)
{
	struct statfs filesystem;
	struct stat status;

	while (has_orbitalfs(path)) {
		if (statfs(path, &filesystem) == 0 || (errno != ENOTCONN && errno != ECONNABORTED))
			return problem_set(problem, -EBUSY,
					   "%s is already mounted and in use; "
					   "unmount it, or choose another folder",
					   path);
		if (!detach(path))
			return problem_set(
				problem, -EPERM,
				"%s holds a dead mount; remove it as root with umount -l", path);
	}

	if (stat(path, &status) < 0)
		return problem_set(
			problem, -ENOENT, "cannot mount on %s (%s); %s", path, strerror(errno),
			errno == ENOENT ? "make the folder with mkdir" : "choose another folder");
	if (!S_ISDIR(status.st_mode))
		return problem_set(problem, -ENOTDIR, "%s is not a directory; make one with mkdir",
				   path);
	return 0;
}
