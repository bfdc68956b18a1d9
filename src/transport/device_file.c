#include "device_file.h"

#include <errno.h>
#include <grp.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "sysfs.h"

bool device_file_may_belong_to(const struct stat *status, const char *subsystem)
{
	char folder[64];
	char found[NAME_MAX + 1];

	if (!S_ISCHR(status->st_mode))
		return false;

	snprintf(folder, sizeof(folder), "/sys/dev/char/%u:%u", major(status->st_rdev),
		 minor(status->st_rdev));
	return !sysfs_read_link(folder, "subsystem", found, sizeof(found)) ||
	       strcmp(found, subsystem) == 0;
}

static bool is_in_group(gid_t group)
{
	gid_t groups[256];
	int count = getgroups(ARRAY_LENGTH(groups), groups);

	while (count > 0 && groups[count - 1] != group)
		count--;
	return count > 0 || group == getegid();
}

/* Names the file's group if joining it would help, unless that is root's group. */
static int explain_denial(const char *path, struct problem *problem)
{
	const mode_t needed = S_IRGRP | S_IWGRP;
	const struct group *group = NULL;
	struct stat status;

	if (stat(path, &status) == 0 && (status.st_mode & needed) == needed && status.st_gid &&
	    !is_in_group(status.st_gid))
		group = getgrgid(status.st_gid);
	if (!group)
		return problem_set(problem, -EACCES,
				   "no permission to open %s; grant it with a udev rule, or run as "
				   "its owner",
				   path);

	return problem_set(problem, -EACCES,
			   "no permission to open %s: you are not in group %s; run `sudo usermod "
			   "-aG %s $USER` and log in again",
			   path, group->gr_name, group->gr_name);
}

int device_file_explain(const char *path, int error, struct problem *problem)
{
	switch (-error) {
	case ENOENT:
	case ENOTDIR:
	case ENODEV:
	case ENXIO:
		return problem_set(problem, -ENOENT,
				   "no such port: %s; check the cable, or find the port with "
				   "`orbitalfs --list`",
				   path);
	case EIO:
		return problem_set(problem, -ENOENT,
				   "there is no hardware behind %s; find the port with `orbitalfs "
				   "--list`",
				   path);
	case EACCES:
	case EPERM:
		return explain_denial(path, problem);
	case EBUSY:
	case EWOULDBLOCK:
		return problem_set(problem, -EBUSY,
				   "%s is in use; stop the program that has it, which `fuser -v` "
				   "names",
				   path);
	default:
		return problem_set(problem, error, "cannot open %s: %s", path, strerror(-error));
	}
}
