/* Finding the rate at which the unit answers, and asking what it is. */
#include "orbitalfs/protocol/setting.h"
#include "steps.h"

#define CALL_INTERVAL (500 * MSEC)
#define SETTLE_TIME (100 * MSEC)

enum {
	CALLS_AT_FIRST_RATE = 6, /* a unit may be deaf for a while after the port opens */
};

/* Asks for the type until anything comes, and lets the answers to earlier calls run out. */
static bool call(struct unit *unit, int calls)
{
	const struct command question = COMMAND(OP_READ_TYPE);
	const usec_t start = clock_now();
	struct answer answer = {0};
	int made = 0;

	for (; made < calls && !answer.length; made++) {
		dialogue_send(unit->dialogue, question);
		dialogue_listen(unit->dialogue, CALL_INTERVAL, SETTLE_TIME, &answer);
	}
	if (!answer.length)
		return false;

	const usec_t waited = clock_now() - start;
	answer.delay += (made - 1) * CALL_INTERVAL;
	unit_report_answer(unit, "first heard", question, &answer);
	if (made > 1) {
		const usec_t quiet = MIN(waited, ANSWER_PATIENCE);

		dialogue_listen(unit->dialogue, quiet, quiet, &answer);
		unit_report_answer(unit, "and then", (struct command){0}, &answer);
	}
	return true;
}

static void ask_type_once(struct unit *unit, struct answer *answer)
{
	const struct command question = COMMAND(OP_READ_TYPE);

	if (unit_is_polled(unit)) {
		unit_ask(unit, "type", question, 1, answer);
		answer->length = answer->bytes[0] != 0; /* 0 is what an empty buffer gives */
		return;
	}

	dialogue_send(unit->dialogue, question);
	dialogue_listen(unit->dialogue, ANSWER_PATIENCE, SETTLE_TIME, answer);
	unit_report_answer(unit, "type", question, answer);
}

static enum voice ask_type(struct unit *unit)
{
	enum voice voice = VOICE_SOUND;
	struct answer answer;

	for (int i = 0; i < TYPE_REQUESTS; i++) {
		ask_type_once(unit, &answer);
		if (!answer.length)
			return i ? VOICE_NONSENSE : VOICE_NONE;
		if (answer.length > 1 || (i && answer.bytes[0] != unit->identity.type))
			voice = VOICE_NONSENSE;

		unit->identity.type = answer.bytes[0];
		unit->round_trip = answer.delay;
	}
	return voice;
}

/* A unit can be stored to answer over I2C alone. This undoes that until its power is cut. */
static enum voice call_after_routing(struct unit *unit)
{
	dialogue_send(unit->dialogue, setting_command(&unit->profile, SETTING_I2C_REPLIES, false));

	const enum voice voice = call(unit, 1) ? ask_type(unit) : VOICE_NONE;
	if (voice)
		unit_report(unit, "reply route",
			    "it was silent until fe a0 01, and will be again after a power cut");
	return voice;
}

static enum voice search_rates(struct unit *unit)
{
	struct transport *transport = dialogue_transport(unit->dialogue);
	const unsigned first = transport->baud_or_address;
	enum voice voice = call(unit, CALLS_AT_FIRST_RATE) ? ask_type(unit) : VOICE_NONE;

	if (!voice)
		voice = call_after_routing(unit);
	for (const unsigned *rate = usual_bauds + 1; *rate && !voice && !unit->options->baud;
	     rate++) {
		if (dialogue_error(unit->dialogue))
			break;

		unit_report(unit, "line", "no answer at %u baud", transport->baud_or_address);
		if (transport->ops->set_baud_or_address(transport, *rate) == 0 && call(unit, 1))
			voice = ask_type(unit);
	}

	unit_report(unit, "line", "%s at %u baud", voice ? "answers" : "no answer",
		    transport->baud_or_address);
	if (!voice)
		transport->ops->set_baud_or_address(transport, first);
	return voice;
}

/* New firmware answers on the serial line until it is told otherwise, and old firmware always. */
static enum voice search_bus(struct unit *unit)
{
	const struct command route = setting_command(&unit->profile, SETTING_I2C_REPLIES, true);
	struct answer answer;

	dialogue_fetch(unit->dialogue, dialogue_transport(unit->dialogue)->traits->reply_limit,
		       &answer);
	unit_report_answer(unit, "waiting", (struct command){0}, &answer);

	const enum voice voice = ask_type(unit);
	if (voice)
		return voice;

	unit_ask(unit, "reply route", route, 1, &answer);
	return ask_type(unit);
}

static void ask_firmware(struct unit *unit)
{
	struct identity *identity = &unit->identity;
	struct answer answer;

	unit_ask(unit, "version", COMMAND(OP_READ_VERSION), 1, &answer);
	identity->version = answer.length == 1 ? answer.bytes[0] : 0;

	const bool seems_new = profile_judge_firmware(identity->version, 0) == FIRMWARE_NEW;
	unit_ask(unit, "stored data", COMMAND(OP_READ_DATA),
		 seems_new || unit_is_polled(unit) ? CUSTOMER_DATA_BYTES : SERIAL_NUMBER_BYTES,
		 &answer);

	identity->firmware = profile_judge_firmware(identity->version, answer.length);
}

static void adopt_model(struct unit *unit)
{
	const struct profile *profile = &unit->profile;

	profile_init(&unit->profile, &unit->identity, &unit->options->overrides,
		     unit_is_polled(unit));
	unit_report(unit, "model", "%s, %dx%d, %s firmware", profile->model->name, profile->columns,
		    profile->rows, profile->firmware == FIRMWARE_NEW ? "new" : "old");
}

void check_identity(struct unit *unit)
{
	const struct model *named = unit->options->overrides.model;

	if (unit->options->overrides.write_only) {
		unit_report(unit, "line", "write-only, so nothing is asked");
		adopt_model(unit);
		return;
	}

	unit->voice = unit_is_polled(unit) ? search_bus(unit) : search_rates(unit);
	if (unit->voice == VOICE_SOUND) {
		ask_firmware(unit);
		if (profile_check_type(unit->identity.type, &unit->options->overrides,
				       &unit->refusal) == 0)
			adopt_model(unit);
	} else if (unit->voice == VOICE_NONE && unit_is_polled(unit) && named) {
		unit->identity = (struct identity){.firmware = FIRMWARE_OLD};
		adopt_model(unit);
	}
}
