/* Tells text from commands, and lets through what the model, the link and the locks allow. */
#include "clones/clone.h"
#include "core.h"

enum {
	REMEMBER_OPCODE = 0x93,
	ROUTE_OPCODE = 0xa0,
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

static void take_text(struct sim *sim, struct sim_byte byte)
{
	const struct sim_clone *clone = sim->model.clone;
	const usec_t time = MAX(sim->quirks.character_time, clone ? clone->character_time : 0);
	const uint8_t code = byte.value;

	sim->counters.text++;
	if (time)
		sim_work_on_byte(sim, byte, time);

	if (sim->settings[SIM_LOCK] & SIM_LOCK_DISPLAY)
		sim_violate(sim, SIM_LOCKED, "text %02x was refused by the display lock", code);
	else if (clone)
		clone->print(sim, code);
	else
		sim_print(sim, code);
}

/*
 * Commands that a host cannot know old firmware to lack. It looks just like the middle generation,
 * which has Remember, and over I2C like new firmware whose replies go to the serial line.
 */
static bool is_worth_a_try(const struct sim *sim, uint8_t opcode)
{
	if (opcode == REMEMBER_OPCODE)
		return sim_model_has(&sim->model, SIM_MAY_HAVE_REMEMBER);
	return opcode == ROUTE_OPCODE && sim->link == SIM_I2C;
}

static const struct sim_command *take_opcode(struct sim *sim, uint8_t opcode)
{
	sim->counters.commands[opcode]++;
	sim->core->ram.parser.opcode = opcode;
	if (sim->model.clone)
		return sim_clone_command(sim->model.clone, opcode);

	const struct sim_command *command = sim_command_find(&sim->model, opcode);

	/* A host has no other way to learn whether the bridge is there, so asking is no fault. */
	if (command && opcode == ONEWIRE_OPCODE && sim->quirks.bridge == SIM_BRIDGE_UNKNOWN)
		return NULL;

	if (!command && !is_worth_a_try(sim, opcode))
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
	const struct sim_answer *answer = &sim->quirks.answers[parser->opcode];

	if (command->flags & SIM_SERIAL_ONLY && sim->link == SIM_I2C)
		sim_violate(sim, SIM_BAD_OPCODE, "fe %02x is not available over I2C",
			    command->opcode);
	else if (is_locked(sim, command->flags))
		sim_violate(sim, SIM_LOCKED, "fe %02x was refused by lock %02x", command->opcode,
			    sim->settings[SIM_LOCK]);
	else if (answer->forced)
		sim_reply(sim, answer->bytes, answer->length);
	else
		command->run(sim, parser->arguments);

	sim_apply_quirks(sim, command);
}

void sim_parse(struct sim *sim, struct sim_byte byte)
{
	struct sim_parser *parser = &sim->core->ram.parser;

	if (!parser->length && byte.value != SIM_PREFIX) {
		take_text(sim, byte);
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
