orbitalfs(7)

# NAME

orbitalfs - the files of a mounted Matrix Orbital display

# DESCRIPTION

*orbitalfs*(1) shows a display as a folder of files. Here the _module_ is the
whole unit, with its keypad, outputs and sensors, and the _glass_ is the part that
shows text. A _glyph_ is a character of your own, which the module holds in one of
eight _slots_. _models.md_, among the package's documents, says which models have
old firmware and which new.

A file exists only where the model can do the job, except that *onewire/* may be
empty. With *write_only*, the files that need an answer from the module are
absent: *info/type*, *info/firmware*, fan speeds and 1-Wire. *model=generic* also
lacks *cursor*, *sleep_after*, *raw*, *startup* and, without *glyphs*, *chars/*.
Below, (r) marks a file that is only read and (w) one that is only written. A
redirection writes one file; for several, use *echo off | tee gpo/\**.

A value reads as one line and can be written back as read. One that is not known
reads as an empty file. Values may have spaces around them, CRLF, a byte-order
mark and any letter case. Booleans are *0 1 on off yes no true false*. Numbers
are decimal, where 08 is 8, or 0x hex. Seconds may have a fraction.

A value takes effect at its newline, or else when the file is closed; see also
*FILES THAT ARE KEPT OPEN*. A write returns at once, and if values come faster
than the module takes them, only the newest is sent. While the module is
offline, text and outputs are accepted, and sent when it returns.

*fsync*(2) on any file returns when the module has taken everything that was
written before it. The kernel holds back other writers of the same file
meanwhile, so use a file that nobody writes: *sync status*. To learn whether a
write to permanent memory worked, sync the file that was written. With
*write_only*, *fsync* can only wait until the bytes have left the port.

Emptying a file and writing nothing, as *: >* or a failed command does, clears
a row, *screen*, *alert*, a widget's value, a live glyph or *keypad/map*. Other
settings and permanent memory stay as they were; *echo >startup* stores a blank
screen.

# FILES THAT ARE KEPT OPEN

A program may open a file once and write to it again and again, as in sysfs,
with or without newlines and seeks. A pause is 20 ms without a write.

- A valid value without a newline, in a setting, an output or a widget, takes
  effect after a pause. The next write begins a new value.
- So does a write that cannot continue the value before it but is valid alone,
  such as *0* right after *1* to a GPO.
- A write at offset 0, or *ftruncate*(2) to 0, begins a new value, row or frame.
- Text without a newline, part of a frame, a live glyph or a key map takes effect
  after a pause and may be continued, if the file was opened without O_TRUNC and
  O_APPEND or has since been rewound or truncated. So does text after a carriage
  return or a backspace. A text widget's value counts as text.
- Other text waits for its newline or for close, so a slow command in the middle
  of *{ ...; } >rows/1* never shows half a row. So do *log*, *raw*, 1-Wire
  transactions and all of permanent memory.

# TEXT

_text.md_, among the package's documents, describes these at length.

*rows/N*, *screen*
	One row, and all of them as one frame. Text is UTF-8, and no byte of it can
	become a command. A backspace steps back one cell, and what follows overwrites.

*log* (w)
	Each line enters at the bottom row and pushes the others up. Its size is 1, as
	is that of *alert*, for loggers that put a header into an empty file.

*overflow*
	For a row that does not fit: *clip*, the default, or *scroll* for a marquee.

*widgets/NAME/layout*, *widgets/NAME/value*
	A *text*, *hbar*, *vbar*, *spark* or *digits* over the rows. *mkdir* makes a
	widget, and *rmdir* or *rm -r* removes it. Removing a single file of a widget
	or a page succeeds and changes nothing.

*pages/NAME/priority*, *pages/NAME/timeout*, *rotate_seconds*
	A page, also made by *mkdir*, has its own copy of all the files above. Of the
	pages that hold something, the one with the highest *priority* shows; the top
	folder is a page with priority 0. Equals take turns of *rotate_seconds*. A page
	hides *timeout* seconds after its last write, unless that is 0.

*alert* (w), *alert_seconds*
	A message that covers every page for *alert_seconds*. Lines that come within
	0.2 s make one message.

*goodbye*
	Text with one line for each row, which is drawn in place of everything else when
	the daemon ends. It is kept in the state directory. While it is empty, the last
	frame stays.

*cursor*
	*off*, *block* _COL ROW_ or, except on a new VFD, *underline* _COL ROW_.

*visible* (r)
	What is on the glass or on its way there, with one line of full width for each
	row. Empty while the module is offline, or after *raw* has drawn.

*page* (r)
	What shows: a page's name, */* for the top folder, or */alert*. Empty whenever
	*visible* is.

# PAGES THAT BELONG TO A PROGRAM

*pages/NAME/keys* (r)
	A link to a stream like *events*, with a key's name on each line. While it is
	open and its page shows, presses go there and nowhere else: not to *keys*,
	*events* or any log. A read fails with ENODEV once the page is removed.

*pages/NAME/lease* (w)
	A link, so that copying a page takes no lease. Once it has been opened for
	writing, the page is removed when the last holder has closed it or died:
	*exec 9>pages/menu/lease*. On a page in heavy use that open may take 0.1 s.
	POLLPRI tells a holder that the page was removed in another way. Two lines have
	a meaning when written here:

	*secret*: the page's digits read as *\** in its files and in *visible*. It
	keeps the keys under an alert, and they go only to the reader who opened *keys*
	first. For typing a PIN.

	*greeting*: the page is removed as soon as anything else is drawn. It fails
	with EBUSY if something has been drawn since the mount.

	A leased page is not resumed after a restart.

*pages/NAME/cursor*, *pages/NAME/brightness*
	As the top folder's, and in force while the page shows. Empty, as at first,
	follows the top folder. A module that stores its brightness in EEPROM has no
	*brightness* here.

*pages/NAME/.shown* (r)
	Not listed. 1 while the page shows, else 0. POLLPRI tells of a change, so a
	covered program can sleep while other pages take turns.

*.lease* (w)
	Not listed. The first line written is a name: that page is made, with the
	errors of *mkdir*, and the open file becomes its lease. A program that is
	killed at any moment thus leaves no page behind.

# DISPLAY AND OUTPUTS

*brightness*, *max_brightness* (r)
	0 to the maximum, which is 3 on a VFD and 255 on an LCD, or a percentage.
	Larger is brighter. At mount it is *defaults/brightness*, else the maximum.

*contrast*
	On LCDs, 0 to 255. The module keeps its own until this is written.

*colour*
	The backlight, where it has colours: *#rrggbb*, or three numbers from 0 to 255.
	The module keeps its own until this is written.

*power*
	A boolean: whether the glass is lit. It is on at mount.

*sleep_after*
	Seconds without a key press or an alert until the glass goes dark; 0, the
	default, is never. A key, an alert or a write to *power* lights it again, and
	the key is delivered as usual.

*gpo/N*
	A general-purpose output (GPO), such as a relay: a boolean. It reads as the
	last value written, else as *defaults/gpo/N* was
	at mount, else empty: the module cannot report its outputs, and mounting
	switches none.

	_VALUE_ *for* _SECONDS_ [*then* _VALUE_] gives a pulse, or a switch that falls
	back unless it is written again. The second value is off unless given, and is
	also set when the daemon ends. _SECONDS_ is from 0.001 to a year, counts from
	when the first value reaches the pin, and includes time spent suspended. Writing
	again renews it without switching the pin, and a plain value cancels it. The
	file reads as the present value.

*chars/live/M*
	The glyph in slot _M_, 0 to 7, which the byte _M_ in any text shows. Emptying
	it frees the slot. It takes a picture, or 7 or 8 numbers, bare or as C or
	Python declares them.

*chars/load* (w)
	A bank's number: the glyphs written to that bank become *chars/live*, and the
	other slots are freed.

*raw* (w)
	Bytes in the module's own protocol. Whole commands that the model knows are
	sent; queries, writes to permanent memory and changes to the keypad's transmit
	mode are refused. A command for brightness, power or an output changes that
	file. A command that asks for what holds already, such as FE 41, is accepted
	and not sent. FE 42 is accepted only with 0 minutes; use *sleep_after*.
	Anything else takes over the glass until the next write to a text file, and is
	not sent again after a reconnection. A writer that outruns the wire is made to
	wait.

# KEYS AND EVENTS

*keys* (r)
	A link to a FIFO with a line for each press: the key's name, else its code.
	The newest 256 unread presses wait, and each goes to one reader. *read -t*
	works here.

*events* (r)
	A link to a stream, of which each open gets its own copy from then on:
	*key A*, *release A*, *status offline*, *fans/1/rpm 1875*,
	*onewire/28-0000056a1b2c 21.5*, *page NAME* (*page /* for the top folder). A
	reader more than 256 behind gets *lost* _N_. It supports *poll*(2) and
	non-blocking reads, but bash ignores *read -t* on it. Any signal ends a
	waiting read with EINTR, even a stop or a suspend, which makes *sed*, *cut* and
	*mawk* give up; *cat* tries again, so write *cat events | sed ...*.

*keypad/map*
	Lines of _CODE NAME_, where a code is a character or a number and a name has
	up to 32 bytes; *>>* adds a line. A byte from the module that is neither a
	key's code nor named here is ignored as noise.

*keypad/debounce_ms*
	How long a key must be down to count: 0 to 1671, in steps of about 6.6.

*keypad/repeat*
	What a held key does: nothing (*off*), repeat (*resend*), or give a *release*
	event when it is let go (*updown*).

*keypad/clear* (w)
	Discards unread presses, here and in the module.

# SENSORS

A read returns the latest reading at once; only the first waits for the module,
and so does a blocking *open*(2) before it.

*fans/N/rpm* (r)
	0 when stopped or absent. Fans are asked every 2 s, once anything has looked at
	*fans/*, *hwmon/*, *metrics* or *events*.

*fans/N/pwm*
	The fan's duty: 0 to 255, or a percentage. It is the same pin as *gpo/N*.

	It and *hwmon/pwmN* take *for* as *gpo/N* does, with 255 as the second value
	unless given. See also *fan_timeout* in *orbitalfs*(1).

*fans/N/pulses*
	How many pulses the fan's tachometer gives in one turn: 1 to 16, and 2 by
	default.

*pwm_frequency*
	In Hz, for all fans. The module has sixteen, from 0.3 to 9765.8, and the
	nearest is taken.

*onewire/ADDRESS* (r)
	Up to 32 devices, named as Linux names them. A DS18S20, DS18B20, DS1822,
	DS1825 or DS28EA00 reads in °C; anything else reads its ROM code in hex. A
	file goes when two searches in a row have missed its device.

*onewire_bus/rescan* (w)
	Any write searches the bus for devices now. That is also done every 30 s.

*onewire_bus/interval*
	Seconds between readings: 1 or more, and 5 by default.

*onewire_bus/transaction*
	Write _FLAGS BYTES COUNT_, and read the reply in hex from the same handle.
	_FLAGS_ is *none*, or a comma list of *reset*, *crc* (append one) and *check*
	(the reply's), or the module's number for them. _BYTES_ is up to 31 in hex,
	and _COUNT_ is how many to receive: *reset 33 8*.

*hwmon/name*, *hwmon/tempN_input*, *hwmon/tempN_label*, *hwmon/fanN_input* (r), *hwmon/pwmN*
	The thermometers and fans again, in the names and units of the kernel's hwmon,
	for programs such as *fancontrol*. A thermometer keeps its number across
	restarts, and its label is its address.

*hwmon/pwmN_enable*
	Reads 1, for manual control. Writing 0 sets full speed, 1 changes nothing, and
	anything else is EINVAL.

*fans/N/rpm*, *onewire/*, *hwmon/*, *status*, *page* and *visible* raise inotify's
*modify* and *close_write*, and POLLPRI as in sysfs, when their value changes or
turns into an error. Probes raise *create* and *delete*, and *keys* raises
*modify*.

# THE MODULE

*status* (r)
	*online* or *offline*.

*error* (r)
	The last refusal: the file, the reason, and what it takes instead.

*info/model*, *info/type*, *info/firmware*, *info/columns*, *info/rows*, *info/device* (r)
	Such as *VK204-25*, *0x0f*, *5.7*, *20*, *4* and */dev/ttyS0*.

*metrics* (r)
	Prometheus text: the sensors, the link's state, and counts of bytes,
	reconnections, resynchronisations, permanent writes and lost keys.

# PERMANENT MEMORY

The files below write the module's EEPROM, which lasts about 100,000 writes. To
spare it, a value that was already sent on this connection is not sent again, and
each file has an allowance of 50 writes, of which one comes back each hour. A
restart does not renew the allowance. The module cannot report most of these
values, so they read back from the daemon's state directory. Only the mount's
owner may write these files, or *raw*.

Some units store a live setting whenever it is sent: the LCD2041 its *contrast*,
and Adafruit's backpack or any unit under *write_only* also *brightness* and
*colour*. Those files then have the same allowance, and read empty until written.

*startup*
	The power-on screen, with one line for each row.

*chars/bankN/M*
	Stored glyphs, in banks 0 to 4, of which *startup* can show bank 0. A bank that
	the module lacks is kept in the state directory.

*defaults/brightness*, *defaults/contrast*, *defaults/power*, *defaults/gpo/N*, *defaults/fans/N/pwm*, *defaults/pwm_frequency*, *defaults/keypad/debounce_ms*, *defaults/keypad/repeat*
	Power-on values. The live ones stay as they are, except a *contrast* that was
	never written.

*defaults/cursor*
	*off*, *block* or *underline*. The module cannot store a position.

*config/baud*, *config/i2c_address*
	The daemon moves to the new rate or address with the module, and remembers it.
	If the module does not answer there, the old value stays and *fsync* on this
	file fails. The address has 7 bits, so the manuals' 0x50 is 0x28.

*config/lock*, *defaults/lock*
	The module's data lock, now and at power-on: *none*, or any of *comms* (rate
	and address), *settings*, *commands* and *display*. A write to what is locked
	fails with EPERM. The module cannot report its lock, so after a restart or a
	reconnection the daemon takes everything in either file to be locked, until
	*config/lock* is written. Under *commands* the module cannot be asked anything,
	and counts as online. *none* is also sent to a module that does not answer, in
	case another program locked it.

*config/customer_data*
	Up to 16 bytes of text, or 16 in hex. It reads as text if that is what it
	holds.

*config/key_codes*
	The codes that the 25 keys send: one line for presses and one for releases,
	each of 25 characters or 25 bytes in hex, from 01 to 7d.

*config/serial_number*
	Old firmware only. It can be set once in the module's life, so it takes
	*once 0x1234*.

# ERRORS

Each sets *error* and changes nothing. A refusal comes from *write*(2). A value
that is only cut short, such as half a glyph, fails at *close*(2), which shells
do not report.

*EINVAL*, *ERANGE*
	The value is malformed, or out of range.

*EFBIG*
	A line over 4096 bytes, or a *startup* that does not fit.

*ENOSPC*, *ENAMETOOLONG*
	Over 64 pages, or 64 widgets on a page; a name over 64 bytes.

*EACCES*
	A write to a read-only file, even by root, or a user whom the file's mode
	excludes. For anyone but root the kernel itself refuses, so *error* is not set.

*EPERM*
	A locked module; creating, renaming or removing a fixed file, as *sed -i* and
	*mv* try to; a command that *raw* does not pass.

*EDQUOT*
	Too many writes to permanent memory, or to a setting that the module stores.

*ENODEV*
	A sensor, *fsync*, *raw* or a permanent write while the module is offline; a
	1-Wire transaction without the bridge; an open file that has gone.

*EIO*
	A reading that is stale, fails its CRC or is a sensor's power-up value; from
	*fsync* on a file of permanent memory, once, if the module did not confirm the
	last write to that file.

*EBUSY*
	Sixteen 1-Wire transactions are waiting; a greeting comes too late.

# SEE ALSO

*orbitalfs*(1), *orbitalfs-sim*(1)
