/*
 * How fast the unit takes text. It answers a question only when it has drawn all that came before,
 * so the answer's delay after a burst of text shows its speed. The burst starts within the smallest
 * input buffer that is known, and is doubled only while the unit is seen not to fall behind.
 */
#include "orbitalfs/link/options.h"
#include "steps.h"

#define LONGEST_BURST (250 * MSEC)
#define TIME_FOR_REPEATS SECOND

enum {
	SAFE_BACKLOG = 56, /* bytes; an Arduino holds 63 */
	LONGEST_RUN = 19,
	REPEATS = 5,
	MARGIN_PERCENT = 90,
};

/* A cursor move and some text. No opcode is a dash, so a lost byte cannot make a command of it. */
static struct command run_of_text(const struct profile *profile)
{
	struct command run = command_move(0, 0);

	for (int i = 0; i < MIN(profile->columns - 1, LONGEST_RUN); i++)
		command_append(&run, (const uint8_t *)"-", 1);
	return run;
}

/* The shortest of several tries, since whatever else the host does can only add to it. */
static usec_t time_burst(const struct unit *unit, size_t runs)
{
	const usec_t deadline = clock_now() + TIME_FOR_REPEATS;
	usec_t shortest = NEVER;
	struct answer answer;

	for (int i = 0; i < REPEATS && clock_now() < deadline; i++) {
		for (size_t run = 0; run < runs; run++)
			dialogue_send(unit->dialogue, run_of_text(&unit->profile));
		dialogue_send(unit->dialogue, COMMAND(OP_READ_TYPE));
		dialogue_listen(unit->dialogue, ANSWER_PATIENCE, 0, &answer);
		if (!answer.length)
			return NEVER;
		shortest = MIN(shortest, answer.delay);
	}
	return shortest;
}

/* Returns the bytes a second that the unit took, or 0 if it stopped answering. */
static unsigned measure(const struct unit *unit, usec_t byte_time)
{
	const size_t run_length = run_of_text(&unit->profile).length;
	const usec_t round_trip = time_burst(unit, 0);

	for (size_t runs = SAFE_BACKLOG / run_length;; runs *= 2) {
		const usec_t bytes = (usec_t)(runs * run_length);
		const usec_t delay = time_burst(unit, runs);

		if (round_trip == NEVER || delay == NEVER)
			return 0;

		const usec_t taken = MAX(delay - round_trip, MAX(bytes * byte_time, 1));
		const usec_t backlog = bytes - bytes * bytes * byte_time / taken;
		if (2 * backlog > SAFE_BACKLOG || 2 * taken > LONGEST_BURST)
			return (unsigned)(bytes * SECOND / taken);
	}
}

void check_speed(struct unit *unit)
{
	const struct transport *transport = dialogue_transport(unit->dialogue);
	const usec_t byte_time = transport->ops->byte_time(transport);
	const unsigned line_rate = (unsigned)(SECOND / byte_time);

	if (unit->voice != VOICE_SOUND || !unit->profile.model)
		return;
	if (unit_is_polled(unit)) {
		unit_report(unit, "speed", "the bus carries %u bytes a second", line_rate);
		return;
	}

	const unsigned rate = measure(unit, byte_time);
	const unsigned safe_rate = rate * MARGIN_PERCENT / 100;
	if (!rate) {
		unit_report(unit, "speed", "unknown: it stopped answering");
		return;
	}

	unit_report(unit, "speed", "it takes %u bytes a second, of the line's %u", rate, line_rate);
	if (rate < MIN(line_rate, PACE_USUAL) * MARGIN_PERCENT / 100)
		unit->pace = MAX(safe_rate, 1);
	else if (line_rate > PACE_USUAL && rate * 100 >= line_rate * 98)
		unit_report(unit, "", "it keeps up, so pace=wire would draw faster");
	else if (safe_rate > PACE_USUAL)
		unit_report(unit, "", "pace=%u would draw faster", safe_rate);
}
