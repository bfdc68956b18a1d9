/*
 * Other people's firmware that speaks a part of the protocol. Each is described from its published
 * behaviour. They have no manual to break, so an opcode that one lacks is no violation.
 */
#pragma once

#include "firmware/core.h"

struct sim_clone {
	const struct sim_command *commands; /* ends with an empty row */
	int unknown_arguments;              /* how many bytes an opcode that it lacks swallows */
	void (*print)(struct sim *sim, uint8_t code);
	void (*set_up)(struct sim *sim); /* changes the factory's EEPROM; may be NULL */
	void (*start)(struct sim *sim);  /* runs at power-up; may be NULL */

	int baud;      /* 0: it is a USB device that takes any rate */
	size_t buffer; /* for input; 0: USB holds back what does not fit */
	usec_t character_time;
	usec_t wake_time; /* the first byte after a reset clears the glass, which takes this long */
	bool has_bootloader; /* opening the port resets it, and it is then deaf for a while */
	int row_after[4];    /* where text goes from the end of each row, counted from 0 */
};

extern const struct sim_clone sim_adafruit, sim_adafruit_ttl, sim_albal, sim_smartie, sim_vfduino,
	sim_towipf;

const struct sim_command *sim_clone_command(const struct sim_clone *clone, uint8_t opcode);

/* Puts a code of the controller's ROM wherever its address points, and moves on. */
void sim_clone_put(struct sim *sim, uint8_t code);

/* The ROM code that the Arduino sketches give a Latin-1 character. */
uint8_t sim_clone_from_latin1(uint8_t code);

/* Commands that several of them share. */
sim_handler sim_clone_ignore, sim_clone_move, sim_clone_home, sim_clone_clear,
	sim_clone_define_glyph, sim_clone_hide_cursors;

/* A row for a command that is read to its end and has no effect. */
/* clang-format off */
#define SKIP(opcode, arguments) {opcode, 0, arguments, 0, sim_clone_ignore}
/* clang-format on */
