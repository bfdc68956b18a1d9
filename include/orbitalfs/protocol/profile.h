/* What one unit can do: its model, narrowed by its firmware, its link and the user's word. */
#pragma once

#include "orbitalfs/base/problem.h"
#include "orbitalfs/protocol/model.h"

enum {
	MAX_GPOS = 7,
	MAX_FANS = 4,
};

enum feature {
	FEATURE_KEYPAD = 1 << 0,
	FEATURE_KEY_MODES = 1 << 1,
	FEATURE_KEY_CODES = 1 << 2,
	FEATURE_GPOS = 1 << 3,
	FEATURE_GPO_NUMBER = 1 << 4,
	FEATURE_FANS = 1 << 5,
	FEATURE_PWM_FREQUENCY = 1 << 6,
	FEATURE_ONEWIRE = 1 << 7,
	FEATURE_VFD_BRIGHTNESS = 1 << 8,
	FEATURE_BACKLIGHT = 1 << 9,
	FEATURE_CONTRAST = 1 << 10,
	FEATURE_UNDERLINE = 1 << 11,
	FEATURE_REMEMBER = 1 << 12,
	FEATURE_NEW_COMMANDS = 1 << 13, /* glyph banks, big digits, the data lock, customer data */
	FEATURE_SERIAL_NUMBER = 1 << 14,
	FEATURE_BAUD = 1 << 15,
	FEATURE_I2C_ADDRESS = 1 << 16,
	FEATURE_FLOW_CONTROL = 1 << 17,
	FEATURE_I2C_REPLIES = 1 << 18,
	FEATURE_VFD_ROM = 1 << 19,  /* the extra characters at 10-1F and 80-9F */
	FEATURE_REPLIES = 1 << 20,  /* it may be asked things; a write-only unit may not */
	FEATURE_COMMANDS = 1 << 21, /* clear, power, cursor and the like; only generic lacks them */
	FEATURE_GLYPHS = 1 << 22,
	FEATURE_STARTUP = 1 << 23,
	FEATURE_WRAP = 1 << 24,           /* text may be left to run on into the next row */
	FEATURE_REMEMBER_OFF = 1 << 25,   /* it has Remember, or may have */
	FEATURE_FIXED_KEY_MODE = 1 << 26, /* keys are not held for each query, so the mode is set */
	FEATURE_BARS = 1 << 27,
	FEATURE_COLOUR = 1 << 28,
	FEATURE_KEYPAD_LIGHT = 1 << 29,
};

enum brightest {
	BRIGHTEST_BY_MODEL,
	BRIGHTEST_AT_0,
	BRIGHTEST_AT_3,
};

/* What the user says of the unit. Zero says nothing. */
struct overrides {
	const struct model *model;
	enum firmware firmware;
	int columns;
	int rows;
	enum brightest brightest;
	bool write_only;
	bool glyphs; /* a generic unit can be given glyphs */
};

/* What the unit says of itself. Zero is unknown. */
struct identity {
	uint8_t type;
	uint8_t version;
	enum firmware firmware;
	bool damaged; /* it gave its type as 0, so nothing else that it says can be used */
};

struct profile {
	const struct model *model;
	enum firmware firmware;
	int columns;
	int rows;
	int gpos;
	int max_brightness; /* 0: it cannot be dimmed */
	bool brightest_at_3;
	unsigned features;
	unsigned stores; /* of enum stored */
};

/* Returns 0 if a unit of this type can be driven with these overrides; else -EMEDIUMTYPE. */
int profile_check_type(uint8_t type, const struct overrides *overrides, struct problem *problem);

/* The generation, from the version and from how many bytes of stored data the unit gave. */
enum firmware profile_judge_firmware(uint8_t version, size_t data_length);

/* The overrides' model, or else the identity's type, has to name a model. */
void profile_init(struct profile *profile, const struct identity *identity,
		  const struct overrides *overrides, bool on_i2c);

/* Whether it has all of them. */
bool profile_has(const struct profile *profile, unsigned features);
