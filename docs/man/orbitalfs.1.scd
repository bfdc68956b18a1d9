orbitalfs(1)

# NAME

orbitalfs - mount a Matrix Orbital character display as files

# SYNOPSIS

*orbitalfs* [*-f*] [*-o* _OPTION_,...] _DEVICE_ _MOUNTPOINT_

*orbitalfs* *--check* [*-o* _OPTION_,...] _DEVICE_

*orbitalfs* *--list* | *--models* | *--help* | *--version*

# DESCRIPTION

*orbitalfs* identifies the module on _DEVICE_ and serves the files of
*orbitalfs*(7) at _MOUNTPOINT_. It returns once they are usable, and logs to
syslog from then on. The mount outlasts a pulled cable or a power cut.

*umount*, *fusermount3 -u*, SIGINT, SIGTERM and SIGHUP end it, after it has sent
what is pending. A second signal ends it at once. A mount whose daemon was killed
is cleared by the next start; a live one is never displaced.

It also runs from *fstab*(5) and *mount -t fuse.orbitalfs*.

# DEVICES

_PATH_
	A serial port, a link to one such as those in _/dev/serial/by-id_, or a
	pseudo-terminal. It is resolved again at each reconnection.

*usb*, *usb:*_VID_*:*_PID_, *usb:*_VID_*:*_PID_*:*_SERIAL_
	The FTDI chip, through libusb. Bare *usb* is the one attached Matrix Orbital
	unit; if there are several, they are listed. The kernel's driver gets the
	chip back at exit.

*i2c:/dev/i2c-*_N_, *i2c:/dev/i2c-*_N_*:*_ADDRESS_
	A 7-bit address, 0x28 by default, which the manuals write as 0x50.

# OPTIONS

*-f*
	Stay in the foreground and log to standard error.

*--check*
	Try the unit without mounting it, and print a report for a bug report: each
	answer's bytes and delay, how fast it takes text, and the options that it
	needs. It draws on the display, but writes no EEPROM and switches no output.
	If standard input is a terminal it also asks what you see, and has you press
	the keys. Without *baud=* it tries each usual rate. The status is 0 if the
	unit can be driven, else 1.

*--list*
	List the ports that could hold a module. Sends nothing.

*--models*, *--help*, *--version*
	Print and exit.

These follow *-o*:

*model=*_NAME_
	The model, from *--models* and in any letter case. It is needed where the
	module's type is unknown, and lets the mount come up while the module is
	absent. The module is still asked for its type, and is refused if that names
	a model which this one's commands could harm.

*model=adafruit*
	Adafruit's USB and serial backpack. It implies *write_only* and *baud=9600*,
	and is 16x2 unless *size=* is given. Drawing starts 2 s after the port opens.

*model=generic*
	Any home-built or unknown unit. It implies *write_only*, and needs *size=*.
	Drawing starts 2 s after the port opens, with nothing but cursor moves and
	ASCII. Any printable byte that arrives is a key.

*glyphs*
	With *model=generic*, also define custom characters, for accents and bars.

*write_only*
	Never ask the module anything. It needs *model=*. The module counts as online
	while the port is open, *fsync*(2) only waits for the port to drain, and files
	that need an answer are absent.

*firmware=old*|*new*
	The generation of firmware, if the module cannot be asked or is judged
	wrongly. Over I2C, *old* also saves asking a unit that cannot answer.

*size=*_COLS_*x*_ROWS_
	The size of the display, up to 40x4, if it is not the model's or the model
	comes in several.

*brightest=0*|*3*
	The code at which a VFD is brightest, if *brightness* works backwards.

*baud=*_N_|*auto*
	By default the rate last set through *config/baud*, else 19200. *auto* tries
	each standard rate, which puts junk on the glass until one answers.

*pace=*_N_|*wire*
	The most bytes a second to send, from 50 up; *wire* is all that the baud rate
	allows. The default is 1920, or 700 with *model=generic*, since a module that
	falls behind loses bytes. *--check* measures what yours can take.

*trace=*_FILE_
	Write a line for each command, run of text, reply and key: the seconds since
	the start, *>* for sent or *<* for received, the bytes in hex, and their
	meaning. The file is emptied first, gets mode 0600, and stays under 1 MiB by
	losing lines from its middle. While a page takes the keys or is secret, keys
	and text are hidden.

*refresh=*_SECONDS_
	How often to check that the module answers and to send everything again. The
	default is 10; 0 turns both off. A command that may wear the EEPROM is
	repeated only hourly.

*fan_exit=keep*|_DUTY_
	The duty, 0 to 255, that is left at exit on fans that were written. By
	default they keep their last. A daemon that is killed cannot set it.

*fan_timeout=*_SECONDS_
	A duty written to *fans/N/pwm* or *hwmon/pwmN* lasts this long unless it is
	written again. The fan then goes to *fan_exit* if that is a number, else to
	255, and so it does at exit. By default, or with 0, a duty has no end.

*resume=none*|*outputs*|*all*
	What to take over from the last daemon in this boot, if it had the same
	runtime directory and model: nothing (the default); the outputs with their
	deadlines, and the live settings; or also text, glyphs, widgets and the pages
	that have no lease. No pin is switched that already has its value.

*exit=keep*|*dark*
	With *dark*, the display is switched off at exit. By default it stays lit,
	with *goodbye* or else the last frame.

*wear_guard=off*
	Do not limit how often permanent memory, the module's EEPROM, is written.

*statedir=*_DIR_, *rundir=*_DIR_
	See *FILES*. Each is created if missing, and refused if it is another user's,
	is writable by others, or lies behind another user's link.

*uid=*_USER_, *gid=*_GROUP_
	The files' owner and group, by name or number. By default the caller's.

*umask=*_OCTAL_
	By default 077, or 002 with *allow_other*: the group can then draw and read
	keys, and others can read values.

*allow_other*
	Let other users in. For an ordinary user it needs *user_allow_other* in
	_/etc/fuse.conf_.

# FILES

_NAME_ is _DEVICE_ with its slashes made dashes, as in _dev-ttyUSB0_. The first
place that applies is used.

The state directory holds _state_: what was written to permanent memory, the
rate or address, the key map, *goodbye*, the fans' pulses and the numbering of
hwmon.

- _$STATE_DIRECTORY_
- _$XDG_STATE_HOME/orbitalfs/NAME_
- _~/.local/state/orbitalfs/NAME_, except for root
- _/var/lib/orbitalfs/NAME_

The runtime directory holds the FIFO behind *keys* and, with *resume*, the
records _resume-outputs_ and _resume-screen_.

- _$RUNTIME_DIRECTORY_
- _$XDG_RUNTIME_DIR/orbitalfs/NAME_, except with *allow_other*
- _/run/orbitalfs/.NAME_, for root
- _/tmp/orbitalfs-UID-NAME_

# EXIT STATUS

0 after an unmount or a signal, 2 for a wrong command line, and 1 for any other
failure, whose cause and cure are one line on standard error.

# BUGS

It has been tried on a simulator only, never on a physical module.

# SEE ALSO

*orbitalfs*(7), *orbitalfs-ask*(1), *orbitalfs-status*(1), *orbitalfs-lcdd*(1),
*orbitalfs-sim*(1)
