#include "orbitalfs/fs/notifier.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/magic.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/statfs.h>
#include <sys/wait.h>
#include <unistd.h>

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

/* The mount is held for one notice at a time, and what lies under it is never touched. */
static void deliver(const char *mountpoint, const struct message *message)
{
	const int root = open(mountpoint, O_PATH | O_DIRECTORY | O_CLOEXEC);
	struct statfs filesystem;

	if (root < 0)
		return;

	/* Another process's stat() can replace the mode that was shown to us, just before it
	 * counts. */
	if (fstatfs(root, &filesystem) == 0 && filesystem.f_type == FUSE_SUPER_MAGIC)
		for (int i = 0; i < ATTEMPTS && act(root, message) < 0 && errno == EACCES; i++)
			continue;
	close(root);
}

/* The daemon may have other threads, so the child makes nothing but system calls. */
static _Noreturn void run_child(int socket, const char *mountpoint)
{
	struct message message;

	dup2(socket, STDIN_FILENO);
	closefrom(STDIN_FILENO + 1);
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	prctl(PR_SET_NAME, "orbitalfs-touch");

	while (recv(STDIN_FILENO, &message, sizeof(message), 0) == sizeof(message))
		deliver(mountpoint, &message);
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
static void handle_hangup(void *data, short revents)
{
	struct notifier *notifier = data;

	forget_child(notifier);
	timer_set_after(&notifier->restart, RESTART_DELAY);
}

void notifier_start(struct notifier *notifier)
{
	int ends[2];

	timer_set_after(&notifier->restart, RESTART_DELAY);
	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) < 0)
		return;

	notifier->socket = (struct watch){.fd = ends[0], .handle = handle_hangup, .data = notifier};
	notifier->pid = loop_add_watch(notifier->restart.loop, &notifier->socket) ? -1 : fork();
	if (notifier->pid == 0)
		run_child(ends[1], notifier->mountpoint);

	close(ends[1]);
	if (notifier->pid < 0)
		forget_child(notifier);
	else
		timer_cancel(&notifier->restart);
}

static void handle_restart(void *notifier)
{
	notifier_start(notifier);
}

void notifier_init(struct notifier *notifier, struct loop *loop, const char *mountpoint)
{
	*notifier = (struct notifier){.mountpoint = mountpoint};
	timer_init(&notifier->restart, loop, handle_restart, notifier);
}

void notifier_stop(struct notifier *notifier)
{
	timer_cancel(&notifier->restart);
	if (notifier->pid)
		forget_child(notifier);
}

bool notifier_send(struct notifier *notifier, enum notice notice, struct span path)
{
	struct message message = {.notice = notice};

	if (!notifier->pid || path.length >= sizeof(message.path))
		return false;

	memcpy(message.path, path.bytes, path.length);
	return send(notifier->socket.fd, &message, sizeof(message), MSG_DONTWAIT | MSG_NOSIGNAL) >
	       0;
}
