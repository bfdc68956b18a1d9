/* What can be seen of a module, and what can be done to it from outside. */
#pragma once

#include "orbitalfs/base/clock.h"
#include "orbitalfs/sim/model.h"

enum {
	SIM_GLYPH_WIDTH = 5,
	SIM_GLYPH_HEIGHT = 8,
	SIM_SLOTS = 8,
	SIM_BANKS = 5,
	SIM_CUSTOMER_BYTES = 16,
	SIM_MAX_PROBES = 40, /* more than the 32 that the manuals allow, to test that limit */
	SIM_ROM_BYTES = 8,
	SIM_SCRATCHPAD_BYTES = 9,
	SIM_KEPT_VIOLATIONS = 32,
};

/* Top row first; bit 4 is the leftmost dot. */
struct sim_glyph {
	uint8_t rows[SIM_GLYPH_HEIGHT];
};

/* Each is a byte with a live and a power-on value. Numbers are as they were on the wire. */
enum sim_setting {
	SIM_WRAP,
	SIM_SCROLL,
	SIM_UNDERLINE,
	SIM_BLOCK,
	SIM_DISPLAY,
	SIM_BRIGHTNESS,
	SIM_CONTRAST,
	SIM_TRANSMIT,
	SIM_REPEAT, /* enum sim_repeat */
	SIM_DEBOUNCE,
	SIM_FREQUENCY,
	SIM_LOCK,   /* enum sim_lock */
	SIM_OUTPUT, /* the first of SIM_MAX_OUTPUTS duties: 0 is off and 255 is on */
	SIM_RED = SIM_OUTPUT + SIM_MAX_OUTPUTS, /* of the backlight */
	SIM_GREEN,
	SIM_BLUE,
	SIM_KEYPAD_LIGHT,
	SIM_AUTO_LIGHT,
	SIM_I2C_REPLIES, /* 1: replies go to I2C, and none to the serial line */
	SIM_SETTINGS,
};

enum sim_repeat {
	SIM_REPEAT_OFF,
	SIM_REPEAT_RESEND,
	SIM_REPEAT_UPDOWN,
};

enum sim_lock {
	SIM_LOCK_COMMS = 0x08,
	SIM_LOCK_SETTINGS = 0x10,
	SIM_LOCK_COMMANDS = 0x40,
	SIM_LOCK_DISPLAY = 0x80,
};

struct sim_glass {
	uint8_t cells[SIM_MAX_ROWS][SIM_MAX_COLUMNS];
	struct sim_glyph slots[SIM_SLOTS];
	int column; /* of the cursor, from 0; beyond the last while unwrapped text is being lost */
	int row;
};

/* What survives a power cycle. */
struct sim_memory {
	uint8_t settings[SIM_SETTINGS];
	uint8_t startup[SIM_MAX_CELLS]; /* columns x rows of them, row after row */
	struct sim_glyph banks[SIM_BANKS][SIM_SLOTS];
	uint8_t key_codes[2][SIM_MAX_KEYS]; /* down, up */
	uint8_t customer_data[SIM_CUSTOMER_BYTES];
	uint8_t serial_number[2]; /* ff ff until it is set */
	uint8_t i2c_address;      /* 7-bit */
	int baud;
	uint8_t remember;      /* whether Remember is on at power-up */
	uint8_t flow_marks[2]; /* full, empty; flow control is on at power-up unless both are 0 */
	uint8_t size[2];       /* columns, rows */
	uint8_t spare[256];    /* cells that only a clone reaches */
};

struct sim_counters {
	uint64_t received; /* bytes, from the host */
	uint64_t sent;
	uint64_t text;
	uint64_t permanent_writes;
	uint64_t keys_pressed;
	uint64_t keys_dropped; /* because ten were waiting already */
	uint64_t commands[256];

	/* Writes to each byte of `struct sim_memory`, by its offset, and the largest of them. */
	uint32_t cell_writes[sizeof(struct sim_memory)];
	uint32_t most_cell_writes;
};

enum sim_violation_kind {
	SIM_BAD_OPCODE,   /* one that the model, or its link, lacks */
	SIM_BAD_ARGUMENT, /* out of range, or a bar or number drawn before its glyphs were loaded */
	SIM_BAD_TEXT,     /* a code that this glass does not have */
	SIM_OVERFLOW,     /* of the input buffer or the I2C reply buffer */
	SIM_WRONG_BAUD,
	SIM_UNPACED_WRITE,
	SIM_UNPACED_FAN,
	SIM_UNPACED_I2C,
	SIM_LOCKED,
};

struct sim_violation {
	enum sim_violation_kind kind;
	struct problem problem;
};

struct sim_violations {
	size_t count;
	unsigned kinds; /* bit 1 << kind for each kind seen */
	struct sim_violation first[SIM_KEPT_VIOLATIONS];
};

struct sim_fan {
	int rpm;
	int pulses;       /* per turn */
	bool follows_pwm; /* `rpm` is then the speed at full duty */
	bool forced;      /* report `period`, whatever the rest says */
	uint16_t period;
};

struct sim_probe {
	uint8_t rom[SIM_ROM_BYTES]; /* family, serial number from its low byte, CRC */
	double celsius;             /* what a conversion will find when it ends */
	int missed_searches;        /* how many of the next searches overlook it */
	bool loose;                 /* it comes off the bus halfway through its next reading */
	bool forced;                /* it answers with `forced_scratchpad` */
	uint8_t forced_scratchpad[SIM_SCRATCHPAD_BYTES];

	uint8_t scratchpad[SIM_SCRATCHPAD_BYTES];
	usec_t converted_at; /* NEVER unless it is converting */
	bool listening;
};

enum sim_bridge {
	SIM_BRIDGE_FITTED,
	SIM_BRIDGE_SILENT,  /* not fitted: its commands are taken and never answered */
	SIM_BRIDGE_UNKNOWN, /* not fitted: their arguments print as text */
};

/* What a command answers in place of doing its work. A length of 0 is silence. */
struct sim_answer {
	bool forced;
	uint8_t length;
	uint8_t bytes[SIM_CUSTOMER_BYTES + 2];
};

/* Behaviour that no manual settles, or that owners have reported against the manuals. */
struct sim_quirks {
	enum sim_bridge bridge;
	bool counted;           /* a transaction's reply has a count between error code and data */
	bool trailed;           /* it ends with the result of the CRC check */
	bool reversed;          /* a search reports addresses CRC first */
	bool short_errors;      /* a failed search answers with the error code alone */
	bool keys_first;        /* over I2C, a waiting key is read before a waiting reply */
	bool keys_need_holding; /* over I2C, keys are lost unless auto-transmit is off */
	bool more_in_bit_0;     /* a polled key flags that more wait in bit 0, not bit 7 */
	bool one_way;           /* the module's transmit pin is not wired */
	bool interlaced;        /* text runs through rows 1, 3, 2, 4, whatever the wrap mode */
	bool commands_home;     /* each command homes the cursor, but for those that move it */
	bool cursor_homes;      /* the four commands for the cursor's shape home it, */
	bool cursor_clears;     /* or clear the glass, */
	bool cursor_hangs;      /* or leave the module deaf until its power is cut */
	bool wakes_dark;        /* switching the display off loses its brightness */
	bool stores_remember;   /* fe 93 is itself written to EEPROM each time */
	bool stores_contrast;   /* and so is fe 50 */
	bool remembers_all; /* Remember stores glyphs, and on old firmware levels and outputs too */

	usec_t deaf_time;   /* how long input is lost after power-up and after the port is opened */
	usec_t answer_time; /* how long the module works on each answer, reading nothing */
	usec_t character_time;          /* and on each character */
	struct sim_answer answers[256]; /* by opcode */
};

enum sim_damage {
	SIM_LOSE,
	SIM_DOUBLE,
	SIM_CORRUPT, /* flips the bits of `value` */
	SIM_PAUSE,   /* holds the byte, and all behind it, for `value` microseconds */
};

/* After `skip` good bytes, the next `count` are damaged. */
struct sim_fault {
	enum sim_damage damage;
	int skip;
	int count;
	int value;
};

struct sim_faults {
	struct sim_fault in; /* host to module */
	struct sim_fault out;
	struct sim_fault nak; /* I2C bytes refused; only `skip` and `count` matter */
	usec_t reply_delay;
	bool mute;         /* replies vanish; keys still come */
	usec_t busy_until; /* input piles up in the module's buffer until then */
};
