#include "notifier.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/capability.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <sys/wait.h>
#include <unistd.h>

#include "mountpoint.h"

#define RESTART_DELAY SECOND

enum { ATTEMPTS = 5 };

struct message {
	enum notice notice;
	char path[60];
};

static int act(int root, const struct message *message)
{
	static const struct timespec mtime_only[] = {{.tv_nsec = UTIME_OMIT},
						     {.tv_nsec = UTIME_NOW}};

	if (message->notice == NOTICE_CREATE)
		return mknodat(root, message->path, S_IFREG | 0400, 0);
	if (message->notice == NOTICE_DELETE)
		return unlinkat(root, message->path, 0);
	if (message->notice == NOTICE_TOUCH)
		return utimensat(root, message->path, mtime_only, AT_SYMLINK_NOFOLLOW);

	const int fd = openat(root, message->path, O_WRONLY | O_NOFOLLOW | O_CLOEXEC);
	if (fd < 0)
		return -1;

	futimens(fd, mtime_only);
	return close(fd);
}

/* statx() can tell without a request to the filesystem, which may be another's and hang. */
static dev_t device_of(int fd)
{
#ifdef STATX_BASIC_STATS
	struct statx cached;

	if (statx(fd, "", AT_EMPTY_PATH | AT_STATX_DONT_SYNC, 0, &cached) == 0)
		return makedev(cached.stx_dev_major, cached.stx_dev_minor);
#endif
	struct stat status;

	return fstat(fd, &status) == 0 ? status.st_dev : 0;
}

/* Holds the mount for this one notice. Returns false if it is no longer at the mountpoint. */
static bool deliver(const struct notifier *notifier, const struct message *message)
{
	const int root = open(notifier->mountpoint, O_PATH | O_DIRECTORY | O_CLOEXEC);

	if (root < 0)
		return false;

	/* EACCES is retried: another's stat() may have replaced the mode that we were shown. */
	const bool is_ours = device_of(root) == notifier->device;
	for (int i = 0; is_ours && i < ATTEMPTS && act(root, message) < 0 && errno == EACCES; i++)
		continue;
	close(root);
	return is_ours;
}

/* musl has no closefrom(), and kernels before 5.9 have no close_range(). */
static void close_from(int first)
{
	struct rlimit limit;

	if (syscall(SYS_close_range, first, ~0U, 0) == 0 || getrlimit(RLIMIT_NOFILE, &limit) < 0)
		return;
	for (int fd = first; (rlim_t)fd < limit.rlim_cur; fd++)
		close(fd);
}

/*
 * The daemon may have other threads, so the child makes nothing but system calls. It is forked
 * before the daemon has left its starter's directory and session, and so leaves them itself.
 */
static _Noreturn void run_child(int socket, const struct notifier *notifier)
{
	struct message message;

	dup2(socket, STDIN_FILENO);
	close_from(STDIN_FILENO + 1);
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	prctl(PR_SET_NAME, "orbitalfs-touch");
	setsid();
	if (chdir("/") < 0)
		_exit(1);

	while (recv(STDIN_FILENO, &message, sizeof(message), 0) == sizeof(message) &&
	       deliver(notifier, &message))
		continue;
	_exit(0);
}

static void forget_child(struct notifier *notifier)
{
	loop_remove_watch(notifier->restart.loop, &notifier->socket);
	close(notifier->socket.fd);
	if (notifier->pid > 0) {
		kill(notifier->pid, SIGKILL);
		waitpid(notifier->pid, NULL, 0);
	}
	notifier->pid = 0;
}

/* A child that has closed its socket is past any wait on the mount, so reaping it cannot block. */
static void on_hangup(void *data, short revents)
{
	struct notifier *notifier = data;

	forget_child(notifier);
	timer_set_after(&notifier->restart, RESTART_DELAY);
}

void notifier_start(struct notifier *notifier)
{
	int ends[2];

	notifier->started = true;
	if (mountpoint_device(notifier->mountpoint) != notifier->device)
		return;

	timer_set_after(&notifier->restart, RESTART_DELAY);
	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) < 0)
		return;

	notifier->socket = (struct watch){.fd = ends[0], .handle = on_hangup, .data = notifier};
	notifier->pid = loop_add_watch(notifier->restart.loop, &notifier->socket) ? -1 : fork();
	if (notifier->pid == 0)
		run_child(ends[1], notifier);

	close(ends[1]);
	if (notifier->pid < 0)
		forget_child(notifier);
	else
		timer_cancel(&notifier->restart);
}

static void on_restart(void *notifier)
{
	notifier_start(notifier);
}

void notifier_init(struct notifier *notifier, struct loop *loop, const char *mountpoint)
{
	*notifier = (struct notifier){
		.mountpoint = mountpoint,
		.device = mountpoint_device(mountpoint),
		.overrides_modes = geteuid() == 0 && prctl(PR_CAPBSET_READ, CAP_DAC_OVERRIDE) == 1,
	};
	timer_init(&notifier->restart, loop, on_restart, notifier);
}

void notifier_stop(struct notifier *notifier)
{
	if (notifier->started)
		timer_cancel(&notifier->restart);
	if (notifier->pid)
		forget_child(notifier);
	notifier->started = false;
}

bool notifier_send(struct notifier *notifier, enum notice notice, struct span path)
{
	struct message message = {.notice = notice};

	if (notifier->started && !notifier->pid && !timer_is_set(&notifier->restart))
		notifier_start(notifier);
	if (!notifier->pid || path.length >= sizeof(message.path))
		return false;

	memcpy(message.path, path.bytes, path.length);
	return send(notifier->socket.fd, &message, sizeof(message), MSG_DONTWAIT | MSG_NOSIGNAL) >
	       0;
}
