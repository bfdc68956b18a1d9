#include "orbitalfs/store/state.h"

#include <errno.h>
#include <string.h>

#include "../unit/unit.h"

/* As version 1 writes it. Every later release has to read this. */
static const char version_1[] = "orbitalfs-state 1\n"
				"VK204-24-USB/config/serial_number 65535 b4cacdde\n"
				"hwmon/28-0000056a1b2c 1 9d33ad65\n"
				"hwmon/last 1 9d2dac4c\n"
				"VK204-24-USB/startup.rested_at 29962287 4000387e\n"
				"end\n";

static struct state state = {.directory = -1};

static int finish(void **unused)
{
	state_finish(&state);
	return 0;
}

static void version_1_opens_whole(void **unused)
{
	struct buffer text = {0};

	assert_int_equal(state_parse(&state, span_of(version_1)), 0);
	assert_int_equal(state_get_number(&state, "VK204-24-USB/config/serial_number"), 65535);
	assert_int_equal(state_get_number(&state, "hwmon/28-0000056a1b2c"), 1);

	state_format(&state, &text);
	assert_true(span_equals(buffer_span(&text), span_of(version_1)));
	buffer_finish(&text);
}

static void every_byte_survives(void **unused)
{
	struct buffer text = {0};
	char bytes[256];

	for (int i = 0; i < 256; i++)
		bytes[i] = (char)i;
	state_set(&state, "all", (struct span){bytes, 256});
	state_format(&state, &text);
	state_finish(&state);

	assert_int_equal(state_parse(&state, buffer_span(&text)), 0);
	assert_true(span_equals(state_get(&state, "all"), (struct span){bytes, 256}));
	buffer_finish(&text);
}

static void damage_costs_only_its_own_line(void **unused)
{
	char text[sizeof(version_1)];

	memcpy(text, version_1, sizeof(text));
	*strstr(text, "65535") = '1';
	assert_int_equal(state_parse(&state, span_of(text)), -EBADMSG);
	assert_int_equal(state_get_number(&state, "VK204-24-USB/config/serial_number"), -1);
	assert_int_equal(state_get_number(&state, "hwmon/last"), 1);
}

static void a_file_cut_short_anywhere_is_noticed(void **unused)
{
	for (size_t length = 0; length + 1 < strlen(version_1); length++)
		assert_int_equal(state_parse(&state, (struct span){version_1, length}), -EBADMSG);
}

static void a_later_version_is_not_guessed_at(void **unused)
{
	assert_int_equal(
		state_parse(&state, span_of("orbitalfs-state 2\nhwmon/last 1 9d2dac4c\nend\n")),
		-EPROTO);
	assert_null(state.entries);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_teardown(version_1_opens_whole, finish),
		cmocka_unit_test_teardown(every_byte_survives, finish),
		cmocka_unit_test_teardown(damage_costs_only_its_own_line, finish),
		cmocka_unit_test_teardown(a_file_cut_short_anywhere_is_noticed, finish),
		cmocka_unit_test_teardown(a_later_version_is_not_guessed_at, finish),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
