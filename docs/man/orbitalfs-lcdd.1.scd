orbitalfs-lcdd(1)

# NAME

orbitalfs-lcdd - serve LCDproc's clients on a mounted display

# SYNOPSIS

*orbitalfs-lcdd* [_OPTION_]...

# DESCRIPTION

*orbitalfs-lcdd* takes the place of LCDd. It speaks LCDproc's protocol 0.3, and
draws its clients' screens and menus on *pages/lcdd* of a display that
*orbitalfs*(1) has mounted. It has no screen of its own: while no client shows
one, the page is empty.

It stays in the foreground until SIGINT or SIGTERM. If the daemon ends, clients
stay connected, and their screens return when the display is mounted again.

_lcdproc.md_, among the package's documents, is the guide for moving over, and
lists each difference from LCDd.

# OPTIONS

*--mount* _DIR_
	The display. The default is *$ORBITALFS_MOUNT*, else the only one mounted.

*--listen* _ADDRESS_:_PORT_
	The default is the sockets that systemd passes, else 127.0.0.1:13666. An
	IPv6 address goes in brackets. Port 0 takes any that is free, and logs it.

*--outputs*
	Let a client's *output* command set every *gpo/N*. Without this it succeeds
	and switches nothing. Some clients send *output 0* as they start, and on
	models with fans that stops them, since a fan's pin is an output too.
	After a restart of the daemon the last *output* is set again, if its client
	is still connected.

*--rotate* _SECONDS_
	The turn of a screen that sets no duration: 0.125 to 86400, and 5 by
	default.

*--no-heartbeat*
	Never draw the beating heart in the top right cell.

*--help*, *--version*
	Print and exit.

# PRIORITIES

The page takes the priority of the screen that has its turn. Scripts' pages have
0 unless they set another, and the file *alert* covers every page.

[[ *Screen*
:] *Page*
|  background
:  -1
|  info
:  0
|  foreground
:  1
|  alert
:  100
|  input, and menus
:  200

A screen's duration and timeout run only while it is on the display.

# KEYS

Clients know keys by their names in *keypad/map*, in any letter case. A key
without a name goes by its code, such as *A*. A press goes to the first of:

. The menu, while it shows, if the key is *up*, *down*, *left*, *right*,
  *enter*, *escape*, a digit or a point.
. The client that reserved it exclusively, whatever shows.
. The client whose screen shows, if it reserved the key.
. The server. *escape* opens the menu if a client has one. While a client's
  screen shows, *left* and *right* change it, and *enter* stops or resumes
  rotation. On a keypad without *escape*, *enter* opens the menu.

Scripts get every press too, except while *pages/lcdd* shows and either a menu
is open or a reservation is in force. A page that takes the keys for itself, as
that of *orbitalfs-ask*(1) does, keeps them from all clients while it shows.

# THE SERVICE

The socket is off until it is enabled for a display:

	systemctl enable --now orbitalfs-lcdd@NAME.socket

The first client then starts *orbitalfs-lcdd@*_NAME_*.service*, which draws on
_/run/orbitalfs/NAME_. Options go in _/etc/orbitalfs/NAME.conf_:

	LCDD_OPTIONS=--no-heartbeat --rotate 8

The service runs as a temporary user in the group *orbitalfs*, so the display's
files must be open to that group, as they are by default. It can open no device
and no connection, and cannot write *raw* or permanent memory.

# SECURITY

The protocol has no password and no encryption. Whoever can connect, which by
default is every user and program on this machine, can:

- draw on the display, over pages of a priority below 200, and dim it;
- hear key presses, and keep them from scripts;
- show a menu that looks like another program's;
- occupy all the connections;
- with *--outputs*, switch every output.

Listening on another address than loopback grants the same to the network, and
logs a warning. A connection that sends an HTTP *Host:* line is closed, so that
a web page cannot give commands through a browser.

# LIMITS

Whatever would pass a limit is refused with *huh?*.

[[ *Of*
:] *Limit*
|  Clients; one more is told so and disconnected
:  64
|  Screens of a client
:  64
|  Widgets on a screen
:  1024
|  Menu items of a client
:  1024
|  Reserved keys of a client
:  64
|  Memory for all of these and their text, for each client
:  1024 kB
|  Bytes in a line
:  8192
|  Words in a line
:  39
|  Replies that a client has not read, beyond its socket's buffers
:  256 kB

Some clients never read, so the last limit does not disconnect. Further lines
are dropped whole until the client has caught up, and one *huh?* then says so.

# EXIT STATUS

0 after SIGINT or SIGTERM, 2 for a wrong command line, and 1 for any other
failure, such as no mounted display at the start or a port that is in use.

# SEE ALSO

*orbitalfs*(1), *orbitalfs*(7), *orbitalfs-ask*(1)
