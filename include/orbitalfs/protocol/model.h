/* The table of models: all that is known of each before it has answered anything. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum technology {
	VFD,
	LCD,
	PLED, /* or OLED */
};

enum firmware {
	FIRMWARE_UNKNOWN,
	FIRMWARE_OLD,
	FIRMWARE_NEW,
};

enum trait {
	TRAIT_USB = 1 << 0,      /* has no I2C */
	TRAIT_ONEWIRE = 1 << 1,  /* may come with a 1-Wire bridge, unless it is an old VFD or LCD */
	TRAIT_FLOW = 1 << 2,     /* old firmware has flow control */
	TRAIT_INVERTED = 1 << 3, /* old firmware is brightest at 3 */
	TRAIT_UNSURE = 1 << 4,   /* its type byte does not prove that it has keys, or has none */
	TRAIT_WRAPS = 1 << 5,    /* a manual says that text runs on from each row into the next */
	TRAIT_MAY_REMEMBER = 1 << 6,  /* some editions of its old firmware have Remember */
	TRAIT_TOUCHY_CURSOR = 1 << 7, /* some units clear or hang on the cursor's commands */
	TRAIT_BACKPACK = 1 << 8,      /* Adafruit's firmware, which answers nothing */
	TRAIT_GENERIC = 1 << 9,   /* any firmware: nothing is known but how to move the cursor */
	TRAIT_LIGHTS = 1 << 10,   /* a backlight in colour, and a lit keypad */
	TRAIT_SIX_ROWS = 1 << 11, /* of which the first four are driven */
};

/* Live settings that some unit, which could be taken for a model, writes to EEPROM each time. */
enum stored {
	STORES_REMEMBER = 1 << 0,
	STORES_SCROLL = 1 << 1,
	STORES_BRIGHTNESS = 1 << 2,
	STORES_CONTRAST = 1 << 3,
	STORES_COLOUR = 1 << 4,
	STORES_AS_BACKPACK = STORES_SCROLL | STORES_BRIGHTNESS | STORES_CONTRAST | STORES_COLOUR,
};

/* What is not established is 0, and so is left out of the mount. */
struct model { /* NOLINT(clang-analyzer-optin.performance.Padding): the order of the columns */
	const char *name;
	uint8_t type;
	uint8_t columns; /* 0 if it comes in several sizes */
	uint8_t rows;
	enum technology technology;
	enum firmware firmware; /* assumed until the module has answered */
	uint8_t keys;
	uint8_t old_gpos;
	uint8_t new_gpos;
	unsigned traits;
	uint8_t fans;                /* only the -24-USB family, which is a dialect of its own */
	uint8_t pwm_frequency_since; /* a firmware version */
	unsigned stores;             /* of enum stored, besides Remember, which all may store */
};

extern const struct model models[];
extern const size_t model_count;

/* In any letter case. */
const struct model *model_by_name(const char *name);

/* Where several share a type, the one in the vendor's latest list. NULL if it is unknown. */
const struct model *model_by_type(uint8_t type);

bool model_type_is_graphic(uint8_t type);

/* For messages: a character or graphic model's name, or else "module". */
const char *model_name_of_type(uint8_t type);

/* Whether a unit that calls itself `reported` takes `wanted`'s commands without harm. */
bool model_can_pass_for(const struct model *reported, const struct model *wanted);
