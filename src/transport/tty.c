#include "tty.h"

#include <asm/ioctls.h>
#include <asm/termbits.h> /* not <termios.h>, which knows only the traditional rates */
#include <errno.h>
#include <linux/serial.h>
#include <sys/file.h>
#include <sys/ioctl.h>

#include "orbitalfs/base/util.h"

/* On PowerPC the plain structure has the speeds. */
#ifndef TCGETS2
#define termios2 termios
#define TCGETS2 TCGETS
#define TCSETS2 TCSETS
#define TCSETSW2 TCSETSW
#endif

static int get_settings(int fd, struct termios2 *settings)
{
	unsigned request = TCGETS2; /* as a constant, it overflows the int that musl takes */

	return ioctl(fd, request, settings);
}

int tty_lock(int fd)
{
	int exclusive = 0;

	if (flock(fd, LOCK_EX | LOCK_NB) < 0)
		return errno == EWOULDBLOCK ? -EBUSY : -errno;
	return ioctl(fd, TIOCGEXCL, &exclusive) == 0 && exclusive ? -EBUSY : 0;
}

bool tty_has_modem_lines(int fd)
{
	int lines;

	return ioctl(fd, TIOCMGET, &lines) == 0;
}

int tty_make_raw(int fd)
{
	struct termios2 settings = {0};

	if (get_settings(fd, &settings) < 0)
		return -errno;

	/* A break or a damaged byte is dropped: it would otherwise arrive as a believable 00. */
	settings.c_iflag = IGNBRK | INPCK | IGNPAR;
	settings.c_oflag = 0;
	settings.c_lflag = 0;
	settings.c_cflag = (settings.c_cflag & CBAUD) | CS8 | CREAD | CLOCAL;
	settings.c_cc[VMIN] = 1;
	settings.c_cc[VTIME] = 0;
	return ioctl(fd, TCSETS2, &settings) < 0 || ioctl(fd, TCFLSH, TCIFLUSH) < 0 ? -errno : 0;
}

int tty_set_rate(int fd, unsigned rate)
{
	struct termios2 settings = {0};

	if (get_settings(fd, &settings) < 0)
		return -errno;

	settings.c_cflag = (settings.c_cflag & ~(tcflag_t)(CBAUD | CIBAUD)) | BOTHER;
	settings.c_ispeed = rate;
	settings.c_ospeed = rate;
	return ioctl(fd, tty_queued(fd) ? TCSETS2 : TCSETSW2, &settings) < 0 ? -errno : 0;
}

unsigned tty_real_rate(int fd)
{
	struct termios2 settings = {0};
	struct serial_struct uart = {0};

	if (get_settings(fd, &settings) < 0 || !settings.c_ospeed)
		return 0;
	if (ioctl(fd, TIOCGSERIAL, &uart) < 0 || uart.type < PORT_8250 || uart.type > PORT_MAX ||
	    uart.baud_base <= 0)
		return settings.c_ospeed;

	/* The 8250 family reports the rate asked of it, but divides its clock by a whole number. */
	const unsigned base = (unsigned)uart.baud_base;
	return base / MAX((base + settings.c_ospeed / 2) / settings.c_ospeed, 1);
}

bool tty_set_low_latency(int fd, bool low)
{
	struct serial_struct uart = {0};

	if (ioctl(fd, TIOCGSERIAL, &uart) < 0 || (bool)(uart.flags & ASYNC_LOW_LATENCY) == low)
		return false;

	uart.flags ^= ASYNC_LOW_LATENCY;
	return ioctl(fd, TIOCSSERIAL, &uart) == 0;
}

size_t tty_queued(int fd)
{
	int count = 0;

	return ioctl(fd, TIOCOUTQ, &count) < 0 ? 0 : (size_t)count;
}

void tty_drop_queued(int fd)
{
	if (tty_queued(fd))
		ioctl(fd, TCFLSH, TCOFLUSH);
}
