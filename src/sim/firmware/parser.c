/* Tells text from commands, and lets through what the model, the link and the locks allow. */
#include "core.h"

enum {
	ONEWIRE_OPCODE = 0xc8,
	HEADER_LENGTH = 2,
};

static bool is_locked(const struct sim *sim, unsigned flags)
{
	const unsigned lock = sim->settings[SIM_LOCK];

	if (flags & SIM_UNLOCKS)
		return false;
	return (lock & SIM_LOCK_COMMANDS) || (flags & SIM_DRAWS && lock & SIM_LOCK_DISPLAY) ||
	       (flags & SIM_ADJUSTS && lock & SIM_LOCK_SETTINGS) ||
	       (flags & SIM_READDRESSES && lock & SIM_LOCK_COMMS);
}

static void take_text(struct sim *sim, uint8_t code)
{
	sim->counters.text++;

	if (sim->settings[SIM_LOCK] & SIM_LOCK_DISPLAY)
		sim_violate(sim, SIM_LOCKED, "text %02x was refused by the display lock", code);
	else
		sim_print(sim, code);
}

static const struct sim_command *take_opcode(struct sim *sim, uint8_t opcode)
{
	const struct sim_command *command = sim_command_find(&sim->model, opcode);

	sim->counters.commands[opcode]++;

	/* A host has no other way to learn whether the bridge is there, so asking is no fault. */
	if (command && opcode == ONEWIRE_OPCODE && sim->quirks.bridge == SIM_BRIDGE_UNKNOWN)
		return NULL;

	if (!command)
		sim_violate(sim, SIM_BAD_OPCODE, "this %s has no command fe %02x", sim->model.name,
			    opcode);
	return command;
}

static bool is_complete(const struct sim *sim, const struct sim_parser *parser)
{
	const size_t count = parser->length - HEADER_LENGTH;

	switch (parser->command->arguments) {
	case SIM_SCREENFUL:
		return count == (size_t)sim->model.columns * sim->model.rows;
	case SIM_ONEWIRE_REQUEST:
		return count == sim_onewire_length(parser->arguments, count);
	default:
		return count == (size_t)parser->command->arguments;
	}
}

static void run(struct sim *sim, const struct sim_parser *parser)
{
	const struct sim_command *command = parser->command;

	if (command->flags & SIM_SERIAL_ONLY && sim->link == SIM_I2C)
		sim_violate(sim, SIM_BAD_OPCODE, "fe %02x is not available over I2C",
			    command->opcode);
	else if (is_locked(sim, command->flags))
		sim_violate(sim, SIM_LOCKED, "fe %02x was refused by lock %02x", command->opcode,
			    sim->settings[SIM_LOCK]);
	else
		command->run(sim, parser->arguments);
}

void sim_parse(struct sim *sim, struct sim_byte byte)
{
	struct sim_parser *parser = &sim->core->ram.parser;

	if (!parser->length && byte.value != SIM_PREFIX) {
		take_text(sim, byte.value);
		return;
	}

	parser->last = byte.time;
	if (++parser->length < HEADER_LENGTH) {
		parser->first = byte.time;
		return;
	}

	if (parser->length == HEADER_LENGTH)
		parser->command = take_opcode(sim, byte.value);
	else
		parser->arguments[parser->length - HEADER_LENGTH - 1] = byte.value;

	if (parser->command && !is_complete(sim, parser))
		return;
	if (parser->command)
		run(sim, parser);
	parser->length = 0;
}
