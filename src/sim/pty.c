#include <asm/ioctls.h>
#include <asm/termbits.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "orbitalfs/sim/port.h"

/* Raw, and at the factory's rate, so that a plain redirection from a shell works. */
static int make_raw(int fd)
{
	const struct termios2 settings = {.c_cflag = B19200 | CS8 | CREAD | CLOCAL,
					  .c_cc[VMIN] = 1};

	return ioctl(fd, TCSETS2, &settings);
}

int sim_pty_open(int *slave, char *name, size_t size)
{
	const int flags = O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC;
	const int master = posix_openpt(flags);

	if (master < 0)
		return -errno;

	if (!unlockpt(master) && !ptsname_r(master, name, size) && !make_raw(master)) {
		*slave = open(name, flags);
		if (*slave >= 0)
			return master;
	}

	const int error = -errno;
	close(master);
	return error;
}

int sim_pty_baud(int fd)
{
	unsigned request = TCGETS2; /* as a constant, it overflows the int that musl takes */
	struct termios2 settings;

	return ioctl(fd, request, &settings) ? 0 : (int)settings.c_ospeed;
}
