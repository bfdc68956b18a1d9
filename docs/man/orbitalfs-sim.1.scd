orbitalfs-sim(1)

# NAME

orbitalfs-sim - a simulated Matrix Orbital character display

# SYNOPSIS

*orbitalfs-sim* [_OPTION_]...

*orbitalfs-sim* *--ask* _SOCKET_ _COMMAND_...

# DESCRIPTION

*orbitalfs-sim* is a module on a pseudo-terminal, for any Matrix Orbital client.
Bytes take their real time on the wire, and whatever a client does against the
manuals is recorded as a violation.

In a terminal it draws the glass, the outputs and the fans. The letters from *a*
on are the keypad, and Ctrl-C ends it. Otherwise it prints the path of its port
once that and the control socket are ready, and each violation on standard
error. It runs until SIGINT, SIGTERM or SIGHUP.

# OPTIONS

*--model* _NAME_
	The module, VK204-24-USB by default. *--models* lists the names: every
	character model of Matrix Orbital's, and the CLONES below.

*--firmware* *earliest*|*old*|*middle*|*new*
	The generation, where it is not the model's usual one. The earliest is old
	firmware that does not answer when asked for its version or serial number.
	The middle one answers like the old, but has Remember (*fe 93*), the mode in
	which each setting is also stored in EEPROM.

*--link* _PATH_
	Keep a symbolic link to the port at _PATH_.

*--socket* _PATH_
	Serve the module on a UNIX stream socket instead of a pseudo-terminal, as
	for a QEMU chardev. A socket has no baud rate to get wrong.

*--mount* _DIR_
	Run *orbitalfs*(1) on the port, and end when it does. _DIR_ is made if it is
	missing. The daemon's state is temporary, like the module's.

*-o* _OPTION_,...
	Options for that mount.

*--control* _SOCKET_
	Take commands at _SOCKET_.

*--do* _COMMAND_
	Run a command before the port appears. May be given many times.

*--quiet*
	Do not draw, even in a terminal.

*--ask* _SOCKET_ _COMMAND_...
	Send one command to a running simulator and print the answer. The status is
	1, with the reason on standard error, if it is refused or nobody answers.

*--models*, *--help*, *--version*
	Print and exit.

# COMMANDS

Rows, columns, outputs and fans count from 1; slots and banks from 0. Numbers
are decimal or 0x hex. Commands that change something answer with nothing.

## Looking

*glass* [_ROW_]
	The text in UTF-8, a full line a row, even while the display is off. A
	custom character shows as a block element if it is a bar, and otherwise as
	its slot's number in a circle, ⓪ to ⑦.

*codes* [_ROW_]
	The same cells as hex pairs.

*dots* [_COLUMN_ _ROW_]
	One cell as 8 lines of *#* and *.*, or the whole glass, 8 lines a row, with
	a space between cells.

*view*
	The whole glass dot by dot in Braille characters, as it looks now.

*picture* _FILE_
	Write a picture of the glass as a PPM image. A relative name starts from the
	simulator's own directory.

*slot* _SLOT_
	A custom character, as *dots* gives a cell.

*outputs* [_N_]
	The duty of each output on one line, or of one: 0 is off and 255 is on.

*brightness*
	0 to 3 on a VFD and 0 to 255 on an LCD. Larger is brighter on every model.

*cursor*
	*off*, or *block*, *underline* or *both* followed by column and row.

*setting* [_NAME_]
	One live setting as its number on the wire, or all as lines of name and
	number: *wrap*, *scroll*, *underline*, *block*, *display*, *transmit* (each
	0 or 1), *repeat* (0 off, 1 resend, 2 up and down), *brightness*,
	*contrast*, *debounce*, *frequency*, *lock*, *gpo1* to *gpo7*. By name only:
	*red*, *green*, *blue*, *keypad-light*, *auto-light* and *i2c-replies* (1
	sends replies to I2C, and none to the serial line).

*remembering* [*on*|*off*]
	1 while Remember is on, else 0. Or switch it, as another program might have.

*idle*
	1 when nothing is on the wire, in the input buffer or left to type, else 0.

*count* [_NAME_]
	One counter, or all as lines of name and number: bytes *received* and
	*sent*, *text* bytes, *permanent* writes, keys *pressed*, keys *dropped*,
	*violations*. An opcode such as *0x59* counts that command.

*violations*
	The first 32, a line each: the kind, a colon and what happened.

*forget* [*violations*|*counters*]
	Zero either, or both.

## Permanent memory

*stored* [_NAME_]
	As *setting*, for the power-on values. It also takes *baud*, *address*
	(7-bit, as 0x28) and, as hex pairs, *serial*, *customer* and *keycodes*
	(25 down, then 25 up).

*store* _NAME_ _VALUE_
	Change any of those, as an earlier owner might have. A setting takes effect
	at the next *power cycle*, the others at once.

*wear* [*most*]
	For each part of the EEPROM that has been written, its name and the writes
	to its most worn byte; or only the largest of those numbers. *forget* zeroes
	them with the other counters.

*startup* [*codes*]
	The power-on screen, as *glass* or *codes* would give it.

*bank* _BANK_ _SLOT_
	A stored character, as *dots* gives a cell.

## Keys

Keys are named by their factory codes, *A* to *Y*, whatever codes they send.

*press* _KEYS_
	Press and release each key, all at once: *press ABC*.

*hold* _KEY_, *release* _KEY_
	The two halves of a press.

*type* _KEYS_ [_TIMES_ [_MILLISECONDS_]]
	Press the keys in turn, _TIMES_ over, at that interval. Without one, as
	fast as the wire allows, pausing while the host has transmission off.

## Sensors

No fan or probe is attached at first.

*fan* _N_ _RPM_ [_PULSES_]
	A steady speed, at 2 pulses a turn by default.

*fan* _N_ *follow* _RPM_ [_PULSES_]
	A speed in proportion to the output's duty, _RPM_ at 255.

*fan* _N_ *period* _PERIOD_
	Report this period, 0 to 0xffff.

*fan* _N_
	The true speed.

*probe* _ADDRESS_ [_CELSIUS_]
	Attach a 1-Wire device, or change its temperature. Addresses are as Linux
	writes them, *28-0000056a1b2c*. Families 10, 22, 28, 3b and 42 are
	thermometers, which read 85 until their first conversion has had its 750 ms.

*probe* _ADDRESS_ *remove*|*pull*|*reset*
	Take it off the bus; do so halfway through its next reading; or give it back
	its power-up value.

*probe* _ADDRESS_ *miss* _COUNT_
	Hide it from that many searches.

*probe* _ADDRESS_ *scratchpad* _HEX_
	Answer with these 9 bytes, or these 8 and their CRC, until it is next given
	a temperature.

*probes*
	The addresses on the bus.

## The module

*power* *off*|*on*|*cycle*
	The port stays.

*unplug* [*powered*], *replug*
	The port vanishes and, unless *powered*, the power with it. It returns as a
	new pseudo-terminal behind the same *--link*.

*model* [_NAME_ [_FIRMWARE_]]
	Name the module, or put a factory-fresh one in its place.

*send* _HEX_
	Give the module these bytes, as if from the host.

## Awkward units

*identity* _BYTE_
	Answer with this module type.

*size* _COLUMNS_ _ROWS_
	Replace the module with a factory-fresh one that has this glass.

*answer* _OPCODE_ _HEX_|*none*|*usual*
	Have a command answer with these bytes, or not at all, instead of doing its
	work: *answer 0x26 none*.

*think* _MILLISECONDS_
	Work this long on each answer, and read nothing meanwhile.

*slow* _MICROSECONDS_
	Take this long over each character.

*deaf* _MILLISECONDS_
	Lose all input for this long after power-up, and after the port is opened.

*bridge* *fitted*|*silent*|*unknown*
	Whether the 1-Wire bridge is there, as at first. Without it, its commands
	are never answered, or their arguments print as text.

*pessimistic*
	Store whatever any source says is stored: on this model, on a later edition
	of it, or on a clone with the same type byte. Remember is left on.

*quirk* _NAME_ *on*|*off*
	Behaviour that no manual settles, or that owners have reported. All are off
	at first.

[[ *Quirk*
:[ *Effect*
|  counted
:  A 1-Wire transaction's reply has a count before its data.
|  trailed
:  That reply ends with a CRC result.
|  reversed
:  A 1-Wire search gives addresses CRC first.
|  short-errors
:  A failed search gives only its error code.
|  keys-first
:  Over I2C, keys are read before replies.
|  keys-need-holding
:  Over I2C, keys are lost until *fe 4f*.
|  more-in-bit-0
:  A polled key says that more are waiting in bit 0, not bit 7.
|  one-way
:  Nothing reaches the host: the transmit pin is not wired.
|  interlaced
:  Text runs through rows 1, 3, 2, 4.
|  commands-home
:  Every command homes the cursor, except those that move it.
|  cursor-homes
:  The commands for the cursor's shape home it.
|  cursor-clears
:  They clear the glass.
|  cursor-hangs
:  They leave the module deaf until its power is cut.
|  wakes-dark
:  Switching the display off sets its brightness to the lowest.
|  stores-remember
:  Each *fe 93* is written to EEPROM.
|  stores-contrast
:  Each *fe 50* is written to EEPROM.
|  remembers-all
:  Remember also stores glyphs, and on old firmware levels and outputs.

## Faults

_WAY_ is *in*, towards the module, or *out*. Each way has one fault at a time,
which strikes _COUNT_ bytes (1 by default) after _SKIP_ good ones (0).

*lose* _WAY_ [_COUNT_ [_SKIP_]], *double* _WAY_ [_COUNT_ [_SKIP_]]
	Drop or repeat bytes.

*corrupt* _WAY_ [_COUNT_ [_SKIP_ [_MASK_]]]
	Flip bits, by default the lowest.

*pause* _WAY_ [_COUNT_ [_SKIP_ [_MILLISECONDS_]]]
	Hold bytes up, by default for 100 ms each.

*nak* [_COUNT_ [_SKIP_]]
	Refuse I2C bytes. Old firmware acknowledges the first byte that it loses,
	and refuses the one after.

*delay* _MILLISECONDS_, *mute* *on*|*off*
	Send every reply late, or not at all. Keys still come.

*busy* _MILLISECONDS_
	Leave input in the 80-byte buffer for that long.

*slack* _MILLISECONDS_
	Allow for a link that delays bytes by up to this much when judging pace.

# CLONES

These models are other people's firmware, described from its published source.
An opcode that a clone lacks is no violation. Opening the port resets an Uno or
a Nano, which is then deaf for 1.46 s, or for 0.45 s from the first byte.

*adafruit*, *adafruit-ttl*
	Adafruit's 16x2 backpack, on USB at any rate or on its pins at 9600 baud. It
	sends a banner, reads nothing for 1.4 s, and never answers. It stores
	scrolling each time, and brightness, contrast and colour when they change.

*albal*
	albal/Matrix on a Nano: 20x4, 19200 baud. It claims to be an LCD2041. It
	stores contrast each time, goes dark at *fe 42* until it has been given a
	level, and stalls for 0.23 s at its first byte, with 63 bytes of buffer.

*smartie*
	LCD Smartie's sketch on a Pro Micro: 40x4, any rate. It knows only moves and
	glyphs, and drops text until the first move.

*vfduino*
	A 20x2 VFD on an Uno, at 9600 baud. It gives two bytes for its type and no
	other answer. Its keys, A to F, cannot be held back.

*towipf*
	ToWipf's sketch on a Nano: 20x4, 9600 baud. It has no glyphs and no answers,
	draws more slowly than the wire, and sends its keys as the digits 1 to 9.

On *albal* and *smartie* an unknown opcode swallows the next byte. Text on
*albal* and *towipf* is Latin-1, and runs through rows 1, 3, 2, 4. On *albal*,
*smartie* and *vfduino*, text after a glyph's definition is lost until a move.

# VIOLATIONS

[[ *Kind*
:[ *Cause*
|  opcode
:  A command that the model or link lacks. Its arguments print as text.
|  argument
:  Out of range, or a bar or number before its characters were loaded.
|  text
:  A character code that this glass does not have.
|  overflow
:  More than 80 bytes of waiting input, or 16 of unread I2C replies.
|  baud
:  The host's rate is over 3% from the module's. Bytes arrive as junk.
|  write-pace
:  Permanent writes under 150 ms apart, or over 5 bytes at under 8 ms a byte.
|  fan-pace
:  A fan asked again within 1.95 s.
|  i2c-pace
:  Under 375 µs between messages or 3 ms between reads, or two bytes in one write.
|  lock
:  A command or text that the data lock refuses.

Time during which the simulator itself was not running counts in the client's
favour, so a loaded machine causes no violation.

# ASSUMPTIONS

Where the manuals are silent or at odds, the simulator chooses:

- Commands take no time, except that a permanent write takes 50 ms. Replies go
  out while later input is read. Keys come at once, whatever the debounce time.
- A baud code of new firmware is a divisor, so those listed for 1200, 2400 and
  115200 miss their rates.
- *fe ca* lasts until the power goes, and *fe cb* is stored. The settings lock
  refuses brightness, contrast, display power, outputs and permanent writes. The
  display lock refuses text, clearing, bars and numbers.
- Keys that were buffered stay so until polled, even once transmission is on.
- Three commands are no violation where a client cannot know that they are
  missing, though their arguments print: *fe c8* without the bridge, *fe 93* on
  old firmware of a model that has a middle generation, and *fe a0* over I2C.
- Where no source gives a model's keys or outputs, it has a sibling's.
- A stopped fan's period is 0xffff.

# EXAMPLE

```
orbitalfs-sim --quiet --control sim.sock --mount lcd --do 'fan 1 1875' &
until [ -e lcd/status ]; do sleep 0.1; done
echo hello > lcd/rows/1
orbitalfs-sim --ask sim.sock glass 1
orbitalfs-sim --ask sim.sock press A
```

# SEE ALSO

*orbitalfs*(1)
