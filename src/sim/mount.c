#include "mount.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <libgen.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "orbitalfs/base/log.h"

enum {
	NOT_FOUND = 127,
	SIGNALLED = 128,
};

int sim_mount_init(struct sim_mount *mount, struct problem *problem)
{
	const char *parent = getenv("TMPDIR");

	snprintf(mount->directory, sizeof(mount->directory), "%s/orbitalfs-sim.XXXXXX",
		 parent && *parent ? parent : P_tmpdir);
	if (!mkdtemp(mount->directory)) {
		const int error = errno;

		mount->directory[0] = '\0';
		return problem_set(problem, -error, "cannot make a temporary directory: %s",
				   strerror(error));
	}

	/* Users whom allow_other lets in must be able to reach the keys. */
	chmod(mount->directory, 0711);
	snprintf(mount->link, sizeof(mount->link), "%s/port", mount->directory);
	snprintf(mount->messages, sizeof(mount->messages), "%s/messages", mount->directory);
	return 0;
}

static void print_messages(const struct sim_mount *mount)
{
	FILE *file = fopen(mount->messages, "re");
	char line[512];

	if (!file)
		return;

	while (fgets(line, sizeof(line), file))
		fputs(line, stderr);
	fclose(file);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
	return remove(path);
}

void sim_mount_finish(struct sim_mount *mount)
{
	if (!mount->directory[0])
		return;

	print_messages(mount);
	nftw(mount->directory, remove_entry, 4, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
}

static void prepare_child(const struct sim_mount *mount, bool hold_messages)
{
	sigset_t none;

	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	prctl(PR_SET_PDEATHSIG, SIGTERM);

	/* Ctrl-C is for the simulator alone, which has to keep answering while the daemon ends. */
	setsid();
	if (hold_messages)
		dup2(open(mount->messages, O_WRONLY | O_CREAT | O_CLOEXEC, 0600), STDERR_FILENO);
}

/* Installed, the daemon is beside the simulator; in a build tree it is one folder up. */
static void run_daemon(const char *port, const char *mountpoint, const char *options)
{
	static const char *const places[] = {"orbitalfs", "../orbitalfs"};
	char self[PATH_MAX / 2] = "";
	char program[PATH_MAX];

	if (readlink("/proc/self/exe", self, sizeof(self) - 1) > 0)
		dirname(self);

	for (size_t i = 0; i < ARRAY_LENGTH(places); i++) {
		snprintf(program, sizeof(program), "%s/%s", self, places[i]);
		execlp(program, "orbitalfs", "-f", "-o", options, port, mountpoint, NULL);
	}
	execlp("orbitalfs", "orbitalfs", "-f", "-o", options, port, mountpoint, NULL);
	log_error("cannot run orbitalfs: %s", strerror(errno));
}

int sim_mount_start(struct sim_mount *mount, const char *port, const char *mountpoint,
		    const char *options, bool hold_messages, struct problem *problem)
{
	char all_options[2 * PATH_MAX];

	snprintf(all_options, sizeof(all_options), "statedir=%s/state,rundir=%s/run%s%s",
		 mount->directory, mount->directory, options ? "," : "", options ? options : "");
	mkdir(mountpoint, 0777);

	const pid_t child = fork();
	if (child < 0)
		return problem_set(problem, -EAGAIN, "cannot start orbitalfs: %s", strerror(errno));
	if (child == 0) {
		prepare_child(mount, hold_messages);
		run_daemon(port, mountpoint, all_options);
		_exit(NOT_FOUND);
	}

	mount->daemon = child;
	return 0;
}

bool sim_mount_reap(struct sim_mount *mount)
{
	int status;

	if (!mount->daemon || waitpid(mount->daemon, &status, WNOHANG) <= 0)
		return false;

	mount->daemon = 0;
	mount->status = WIFEXITED(status) ? WEXITSTATUS(status) : SIGNALLED + WTERMSIG(status);
	return true;
}
