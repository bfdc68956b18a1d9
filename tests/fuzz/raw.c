/* Input: the model, its firmware, then bytes for `raw`. The simulator judges what passes. */
#include "orbitalfs/protocol/raw.h"

#include "fuzz.h"
#include "orbitalfs/sim/sim.h"

static void send(struct sim *sim, const uint8_t *bytes, size_t count)
{
	sim_receive(sim, bytes, count, 0, sim->now);
	sim_advance(sim, sim->now + SECOND);
}

/* The module knows it, ends it where we do, and neither answers nor stores anything. */
static void require_harmless(struct sim *sim, const uint8_t *bytes, size_t count)
{
	const uint64_t text = sim->counters.text;

	send(sim, bytes, count);
	REQUIRE(count == 1 || sim->counters.text == text);

	const uint64_t before_probe = sim->counters.text;
	send(sim, (const uint8_t *)"x", 1);
	REQUIRE(sim->counters.text == before_probe + 1);
	REQUIRE(!(sim->violations.kinds & 1U << SIM_BAD_OPCODE));
	REQUIRE(!sim->counters.sent && !sim->counters.permanent_writes && !sim->remembering);
}

static void require_waits_for_the_rest(const struct profile *profile, const uint8_t *bytes,
				       size_t length)
{
	struct raw_command command;
	struct problem problem;

	for (size_t count = 1; count < length; count++)
		REQUIRE(raw_parse(profile, bytes, count, &command, &problem) == 0 &&
			!command.length);
}

static void require_stream(const struct profile *profile, struct sim *sim, struct span input)
{
	while (input.length) {
		const uint8_t *bytes = (const uint8_t *)input.bytes;
		struct raw_command command;
		struct problem problem;
		const int error = raw_parse(profile, bytes, input.length, &command, &problem);

		if (error)
			require_refusal(error, &problem);
		if (error || !command.length)
			return;

		REQUIRE(command.length <= input.length);
		require_waits_for_the_rest(profile, bytes, command.length);
		if (command.effect != RAW_NOTHING)
			require_harmless(sim, bytes, command.length);
		input = span_after(input, command.length);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct span input = {(const char *)data, size};
	const struct model *model = &models[fuzz_take(&input) % model_count];
	const bool old = fuzz_take(&input) & 1;
	const struct overrides overrides = {model, old ? FIRMWARE_OLD : FIRMWARE_NEW};
	struct sim_model twin;
	struct profile profile;
	struct problem problem;

	profile_init(&profile, &(struct identity){0}, &overrides, false);
	const char *firmware = profile.firmware == FIRMWARE_OLD ? "old" : "new";
	if (sim_model_find(span_of(model->name), span_of(firmware), &twin, &problem))
		return 0;

	struct sim *sim = sim_create(&twin, SIM_SERIAL, 0);
	require_stream(&profile, sim, input);
	sim_destroy(sim);
	return 0;
}
