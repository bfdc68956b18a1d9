/* Every command: what it means, which units have it, and whether a user may send it. */
#pragma once

#include "orbitalfs/protocol/command.h"

struct command_row { /* NOLINT(clang-analyzer-optin.performance.Padding): as the columns go */
	uint8_t opcode;
	const char *meaning; /* for the trace */
	unsigned needs;      /* of enum feature */

	/*
	 * A letter for each: c column, r row, p pin, f fan, s slot, b bank, d digit, v VFD
	 * brightness, q PWM frequency, 1 boolean, and a dot for any byte. NULL if the command is
	 * always sent alone.
	 */
	const char *arguments;
	const char *instead; /* if set, `raw` refuses the command, and this file does its job */
};

/* The first row for this opcode that a unit with these features has, or NULL. */
const struct command_row *command_table_find(unsigned features, uint8_t opcode);

/*
 * Names the first of the commands in `bytes`, and gives its length. Returns NULL if the bytes are
 * text. `profile` may have no model yet.
 */
const char *command_meaning(const struct profile *profile, const uint8_t *bytes, size_t count,
			    size_t *length);
