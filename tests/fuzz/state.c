/* The input serves twice: as a state file, and as a value whose file is then damaged. */
#include "orbitalfs/store/state.h"

#include <errno.h>

#include "fuzz.h"

static void require_round_trip(const struct state *state)
{
	struct state again = {.directory = -1};
	struct buffer first = {0};
	struct buffer second = {0};

	state_format(state, &first);
	REQUIRE(state_parse(&again, buffer_span(&first)) == 0);
	state_format(&again, &second);
	REQUIRE(span_equals(buffer_span(&first), buffer_span(&second)));

	buffer_finish(&first);
	buffer_finish(&second);
	state_finish(&again);
}

static void require_readable(struct span file)
{
	struct state state = {.directory = -1};
	const int error = state_parse(&state, file);

	REQUIRE(!error || error == -EBADMSG || (error == -EPROTO && !state.entries));
	require_round_trip(&state);
	state_finish(&state);
}

/* Damage may lose the value, but never silently, and never turns it into another. */
static void require_true_or_reported(struct span file, struct span value)
{
	struct state state = {.directory = -1};
	const int error = state_parse(&state, file);
	const struct span found = state_get(&state, "key");

	REQUIRE(span_equals(found, value) || (error && !found.length));
	state_finish(&state);
}

static void require_damage_noticed(struct span value)
{
	const size_t place = fuzz_take(&value);
	const uint8_t flips = fuzz_take(&value);
	struct state state = {.directory = -1};
	struct buffer file = {0};

	state_set(&state, "key", value);
	require_round_trip(&state);
	state_format(&state, &file);

	const size_t at = place % file.length;
	require_true_or_reported((struct span){file.bytes, at}, value);
	file.bytes[at] ^= flips;
	require_true_or_reported(buffer_span(&file), value);

	buffer_finish(&file);
	state_finish(&state);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const struct span input = {(const char *)data, size};

	require_readable(input);
	require_damage_noticed(input);
	return 0;
}
