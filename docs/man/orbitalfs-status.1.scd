orbitalfs-status(1)

# NAME

orbitalfs-status - show this machine's name, addresses and load on a display

# SYNOPSIS

*orbitalfs-status* [*--always* | *--mode* _MODE_] [*--mount* _DIR_]

# DESCRIPTION

*orbitalfs-status* draws on *pages/orbitalfs-status* of a display that
*orbitalfs*(1) has mounted. That page has the lowest priority, so any other
covers it, and it takes no keys.

The top row has the host's name and the time. The second has the first address,
or *no network*. The rest takes turns of 5 s, in the lower rows or, on a display
of two rows, between turns of the address:

- The load over the last minute, and the time since boot.
- The share in use of memory, and of the root filesystem as *df*(1) counts it.
- Further addresses, up to eight in all. IPv4 comes first. Left out are loopback
  and IPv6 link-local addresses, and interfaces that have no link.
- Each of the module's probes that has a sound reading, by the last six digits of
  its address, and each fan that has been seen to turn.

The screen is refreshed every 5 s, and at once when the kernel reports a change
of address; during a run of changes, once a second. While the page is covered,
the program does not wake. If the daemon ends, it waits for the display to be
mounted again.

# THE GREETING

By default the screen is a greeting. It ends for good, with status 0, at the
first write by which anything else draws on the display, even one that only
blanks a row. If something has been drawn since the display was mounted, it does
not begin. So a script finds the glass as it would without the greeting.

# OPTIONS

*--always*
	Stay, and show whenever no other page does.

*--mode* *greeting*|*always*|*off*
	The same choice as one word. *off* ends at once.

*--mount* _DIR_
	The display. The default is *$ORBITALFS_MOUNT*, else the only one mounted.

*--help*, *--version*
	Print and exit.

# THE SERVICE

*orbitalfs-status@*_NAME_*.service* starts and stops with *orbitalfs@*_NAME_, so
each start of a display brings a new greeting. It has no privileges, can open no
network connection, and can write only under _/run/orbitalfs_. A line in
_/etc/orbitalfs/NAME.conf_ chooses the mode:

	STATUS=always

Text that stands for months burns into a VFD or an OLED. Where no script will
draw, set *sleep_after* or choose *off*.

The program holds files open in the mount, so a plain *umount* finds it busy.
Stop the display's service instead.

# EXIT STATUS

0 when a greeting has ended, 1 for a failure, and 2 for a wrong command line.

# SEE ALSO

*orbitalfs*(1), *orbitalfs-ask*(1), *orbitalfs*(7)
