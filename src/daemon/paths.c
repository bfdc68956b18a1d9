#include "paths.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "orbitalfs/base/directory.h"
#include "orbitalfs/transport/transport.h"

/* umount returns before the daemon has sent its last bytes, so the next one waits a little. */
enum {
	LOCK_ATTEMPTS = 40,
	LOCK_PAUSE_USEC = 50000,
	NAME_SIZE = 200,
};

static int join(char path[PATH_MAX], const char *first, const char *second, const char *third)
{
	return snprintf(path, PATH_MAX, "%s%s%s", first, second, third) < PATH_MAX ? 0
										   : -ENAMETOOLONG;
}

static int make_absolute(char path[PATH_MAX], const char *given)
{
	char here[PATH_MAX];

	if (given[0] == '/')
		return join(path, given, "", "");
	if (!getcwd(here, sizeof(here)))
		return -errno;

	while (strncmp(given, "./", 2) == 0)
		given += 2;
	return join(path, here, "/", given);
}

/* A trailing slash would make realpath() look inside a dead mount. */
static int resolve_mountpoint(char path[PATH_MAX], const char *given)
{
	char absolute[PATH_MAX];
	const int error = make_absolute(absolute, given);

	if (error)
		return error;

	for (size_t end = strlen(absolute); end > 1 && absolute[end - 1] == '/'; end--)
		absolute[end - 1] = '\0';
	return realpath(absolute, path) ? 0 : join(path, absolute, "", "");
}

/* Released state directories have these names: /dev/ttyUSB0 is dev-ttyUSB0. */
static void name_device(const char *device, char name[NAME_SIZE])
{
	const size_t length = strlen(device += strspn(device, "/"));

	if (length < NAME_SIZE)
		snprintf(name, NAME_SIZE, "%s", device);
	else
		snprintf(name, NAME_SIZE, "%08x-%s", span_hash(span_of(device)),
			 device + length - 100);

	for (char *slash = name; (slash = strchr(slash, '/'));)
		*slash = '-';
}

static const char *path_from_environment(const char *variable)
{
	const char *value = getenv(variable);

	return value && value[0] == '/' && !strchr(value, ':') ? value : NULL;
}

static int default_statedir(char path[PATH_MAX], const char *name)
{
	const char *base;

	if ((base = path_from_environment("STATE_DIRECTORY")))
		return join(path, base, "", "");
	if ((base = path_from_environment("XDG_STATE_HOME")))
		return join(path, base, "/orbitalfs/", name);
	if (geteuid() != 0 && (base = path_from_environment("HOME")))
		return join(path, base, "/.local/state/orbitalfs/", name);
	return join(path, "/var/lib/orbitalfs/", name, "");
}

/* Root's own XDG directory is closed to the group that may be meant to read the keys. */
static int default_rundir(char path[PATH_MAX], const char *name, bool shared)
{
	const char *base;
	char prefix[64];

	if ((base = path_from_environment("RUNTIME_DIRECTORY")))
		return join(path, base, "", "");
	if (!shared && (base = path_from_environment("XDG_RUNTIME_DIR")))
		return join(path, base, "/orbitalfs/", name);
	if (geteuid() == 0)
		return join(path, "/run/orbitalfs/.", name, "");

	snprintf(prefix, sizeof(prefix), "/tmp/orbitalfs-%u-", geteuid());
	return join(path, prefix, name, "");
}

static int resolve_all(struct paths *paths, const struct options *options)
{
	const char *device = options->device.link.name;
	char name[NAME_SIZE];
	int error = transport_device_is_path(device) ? make_absolute(paths->device, device)
						     : join(paths->device, device, "", "");

	if (error || (error = resolve_mountpoint(paths->mountpoint, options->fs.mountpoint)))
		return error;

	name_device(paths->device, name);
	error = options->rundir[0] ? make_absolute(paths->rundir, options->rundir)
				   : default_rundir(paths->rundir, name, options->fs.allow_other);
	if (error)
		return error;
	return options->statedir[0] ? make_absolute(paths->statedir, options->statedir)
				    : default_statedir(paths->statedir, name);
}

static bool is_within(const char *path, const char *folder)
{
	const size_t length = strlen(folder);

	return strncmp(path, folder, length) == 0 && (path[length] == '/' || !path[length]);
}

int paths_resolve(struct paths *paths, struct options *options, struct problem *problem)
{
	const int error = resolve_all(paths, options);

	if (error)
		return problem_set(problem, error, "cannot resolve a path: %s", strerror(-error));
	if (is_within(paths->device, paths->mountpoint) ||
	    is_within(paths->rundir, paths->mountpoint) ||
	    is_within(paths->statedir, paths->mountpoint))
		return problem_set(problem, -EINVAL,
				   "the mount would cover the device, rundir or statedir; "
				   "choose another folder");

	options->device.link.name = paths->device;
	options->fs.mountpoint = paths->mountpoint;
	options->fs.rundir = paths->rundir;
	return 0;
}

static int lock(int directory, const struct paths *paths, const char *path, struct problem *problem)
{
	for (int i = 0; i < LOCK_ATTEMPTS; i++) {
		if (flock(directory, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK)
			return directory;
		usleep(LOCK_PAUSE_USEC);
	}

	close(directory);
	return problem_set(problem, -EBUSY,
			   "%.100s is in use by another orbitalfs, which holds %.100s; findmnt -t "
			   "fuse.orbitalfs shows what to unmount",
			   paths->device, path);
}

int paths_open_rundir(const struct paths *paths, struct problem *problem)
{
	const int directory = directory_open_private(paths->rundir, problem);

	if (directory >= 0)
		return lock(directory, paths, paths->rundir, problem);

	problem_add(problem, ", or choose another place with rundir=");
	return directory;
}

int paths_open_statedir(const struct paths *paths, int rundir, struct problem *problem)
{
	const int directory = directory_open_private(paths->statedir, problem);
	struct stat run;
	struct stat state;

	if (directory < 0) {
		problem_add(problem, ", or choose another place with statedir=");
		return directory;
	}

	if (fstat(rundir, &run) == 0 && fstat(directory, &state) == 0 &&
	    run.st_dev == state.st_dev && run.st_ino == state.st_ino)
		return directory;
	return lock(directory, paths, paths->statedir, problem);
}

/* Keys and text end up in the trace, so it must not be a file that someone else has planted. */
int paths_open_trace(const char *path, struct problem *problem)
{
	const int fd =
		open(path, O_RDWR | O_CREAT | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC, 0600);
	struct stat file;
	int error = 0;

	if (fd < 0 || fstat(fd, &file) < 0)
		error = -errno;
	else if (!S_ISREG(file.st_mode) || file.st_uid != geteuid() || file.st_nlink != 1)
		error = -EPERM;
	else
		error = fchmod(fd, 0600) < 0 || ftruncate(fd, 0) < 0 ? -errno : 0;
	if (!error)
		return fd;

	if (fd >= 0)
		close(fd);
	return problem_set(
		problem, error,
		"cannot write the trace to %.200s (%s); name a new file, or a plain file of "
		"your own",
		path, strerror(-error));
}
