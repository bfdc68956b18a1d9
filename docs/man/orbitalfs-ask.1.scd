orbitalfs-ask(1)

# NAME

orbitalfs-ask - ask a question on a display's keypad, from a shell script

# SYNOPSIS

*orbitalfs-ask* *choose* [_OPTION_]... [_ITEM_]...++
*orbitalfs-ask* *confirm* [_OPTION_]... _TEXT_++
*orbitalfs-ask* *number*|*text*|*ip*|*pin* [_OPTION_]...++
*orbitalfs-ask* *learn* [*--timeout* _SECONDS_] [*--mount* _DIR_]

# DESCRIPTION

*orbitalfs-ask* shows one question on a display that *orbitalfs*(1) has mounted,
waits for the answer on its keypad, and prints it.

	choice=$(orbitalfs-ask choose --title Backup Start Stop Log)

The question is a leased page, *pages/ask-*_N_, with priority 10000 + _N_. While
it shows, presses reach neither *keys* nor *events*. However the command ends,
even by SIGKILL, the page and its cursor go and the keys are free. A second
question covers the first until it is answered. A question waits while the
display is unplugged. It lights a display that *sleep_after* has darkened.

Text is UTF-8, as in any row. A title or a chosen item that is too long runs as
a marquee.

# COMMANDS

*choose* [_ITEM_]...
	A list; prints the chosen item as it was given. Up and down wrap around.
	Without arguments the items are the lines of standard input, less blank
	ones; input in UTF-16 is answered in UTF-8, and a NUL byte is refused. Put
	*--* before items that begin with a dash. The limits are 100,000 items or
	lines, 4096 bytes in an item and 16 MiB in all. A longer list is refused at
	once.

*confirm* _TEXT_
	No or yes, starting at no. It prints nothing; the status is the answer.

*number*
	Up and right add a step, down and left take one away, and digit keys type a
	new number. It starts at the value nearest to 0.

*text*
	Up to 1000 characters. Up and down turn the one under the cursor through
	printable ASCII and two signs. Enter on a character keeps it and moves on.
	Enter on *←* deletes the character before. Enter on *✓*, which stands after
	the text, ends the text there and prints it. Left and right move.

*pin*
	As *text*, for one or more digits, which show as stars. A digit that is being
	chosen with up and down shows on the glass until enter, but reads as a star
	in the mount's files.

*ip*
	An IPv4 address, or an IPv6 address if *--default* is one. Up and down turn a
	digit, and enter moves on. After the last digit, enter on *✓* accepts; up or
	down turns that into *←*, which goes back to the first. After typed digits,
	enter or a key named *.* ends the group, so *10.0.0.1* is typed as written.

*learn*
	Asks for up, down, enter, left, right and escape to be pressed, and then
	names them in *keypad/map*. To skip one of the last three, press up again.
	Other keys keep their names.

# OPTIONS

*--title* _TEXT_
	For the top row.

*--default* _VALUE_
	The answer to start from: an item, *yes* or *no*, a number, a text or an
	address. An empty one counts as none. A list without that item starts at
	its first.

*--timeout* _SECONDS_
	Give up after this long without a key, even while covered. The time starts
	once all items have been read. 0, the default, is never.

*--min* _N_, *--max* _N_, *--step* _N_
	For *number*: 0, 100 and 1 by default. They may have up to six decimals, and
	the answer has as many as the finest needs. The limits may be negative.

*--mount* _DIR_
	The display. The default is *$ORBITALFS_MOUNT*, else the only one mounted.

*--help*, *--version*
	Print and exit.

# KEYS

Keys are known by their names in *keypad/map*, in any letter case: *up*, *down*,
*left*, *right*, *enter*, *escape*, *0* to *9* and *.* (a point). Up, down and
enter are enough for every answer. Run *learn* once, and add any digits by hand:

	printf '%s\\n' 'K 1' 'L 2' 'M 3' >>keypad/map

Until those three are named, a model with *-7T* in its name uses its built-in
arrows and centre key, and its top left key as escape. This has not been tried
on real hardware. Any other model fails with a message.

# EXIT STATUS

[[ *0*
:[ An answer, or yes.
|  *1*
:  Escape, or no.
|  *2*
:  A wrong command line, or a list that is refused.
|  *3*
:  Any other failure, such as a daemon that ends while the question waits.
|  *124*
:  The timeout.

# EXAMPLES

```
orbitalfs-ask confirm 'Erase the disk?' && erase
degrees=$(orbitalfs-ask number --title Heating --min 5 --max 25 --step 0.5)
album=$(ls /srv/music | orbitalfs-ask choose --timeout 60)
```

*systemctl enable --now orbitalfs-menu@*_NAME_ runs the example *keypad-menu* on
that display. Enter opens it, and it offers network details, reboot and shut
down to anyone who can reach the keypad.

# SEE ALSO

*orbitalfs*(1), *orbitalfs-status*(1), *orbitalfs*(7)
