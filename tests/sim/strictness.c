#include <stdio.h>
#include <string.h>

#include "script.h"

#define FORTY "0123456789012345678901234567890123456789"
#define GLYPH "01 02 03 04 05 06 07 08"

/* As the manuals list them, apart from the firmware's own table. */
#define EVERYWHERE                                                                                 \
	"34 35 36 37 3d 40 42 43 44 46 47 48 4c 4d 4e 51 52 53 54 56 57 58 59 68 73 76 7c "
#define KEYPAD "26 41 45 4f 55 60 7e "
#define NEW "23 33 39 6d 6e 6f 91 93 a0 a4 c0 c1 c2 c3 ca cb "

static void assert_opcodes(const char *model, const char *list)
{
	uint8_t known[256];
	const size_t count = decode(list, known, sizeof(known));

	start(model);
	for (int opcode = 0; opcode < 256; opcode++) {
		char command[8];

		snprintf(command, sizeof(command), "fe %02x", opcode);
		ask("power cycle");
		transmit(command);
		if (!memchr(known, opcode, count) != !strcmp(claim_violations(), "opcode"))
			fail_msg("the %s is wrong about %s", model, command);
	}
}

static void each_model_has_its_manuals_commands_and_no_others(void **state)
{
	assert_opcodes("VK204-25", EVERYWHERE NEW KEYPAD "c8 d5");
	assert_opcodes("VFD2041", EVERYWHERE NEW);
	assert_opcodes("VK402-12", EVERYWHERE KEYPAD "33 39 3a 3b 4a 4b");
	assert_opcodes("VK202-25 middle", EVERYWHERE KEYPAD "33 39 3a 3b 4a 4b 93");
	assert_opcodes("VK204-24-USB", EVERYWHERE KEYPAD "4a 4b 93 98 c0 c1 c2 c3 c4 c5 c8");
}

static void an_unknown_commands_arguments_print(void **state)
{
	start("LCD2041 old");
	assert_shows("fe 99 'x'", "x");
	assert_violations("opcode");
}

static void arguments_out_of_range_are_refused(void **state)
{
	static const char *const commands[] = {
		"fe 47 00 01",
		"fe 47 15 01",
		"fe 47 01 05",
		"fe 59 04",
		"fe 57 00",
		"fe 57 07",
		"fe 42 5b",
		"fe 7e 02",
		"fe 93 02",
		"fe c0 05",
		"fe c3 01 02",
		"fe 33 51",
		"fe 39 0f",
		"fe a4 0b 00",
		"fe ca f5 a1 00",
		"fe ca f5 a0 01",
		"fe c8 03",
		"fe c8 01 04 00 00",
		"fe 3d 01 01",
		"fe 68 fe 7c 02 01 00 60",
		"fe 6d fe 6f 04 01 00",
		"fe 6e fe 23 01 0a",
		"fe 4e 08 01 02 03 04 05 06 07 08",
	};

	start("VK204-25");
	for (size_t i = 0; i < ARRAY_LENGTH(commands); i++) {
		transmit(commands[i]);
		if (strcmp(claim_violations(), "argument") != 0)
			fail_msg("%s passed", commands[i]);
	}
	assert_answer("count permanent", "0");
}

static void permanent_writes_need_their_pauses(void **state)
{
	start("VK204-25");
	transmit("fe c2 00 " GLYPH);
	assert_violations("write-pace");

	pass_time(200 * MSEC);
	transmit("fe c3 01 01");
	assert_violations("");

	pass_time(100 * MSEC);
	transmit("fe c3 02 01");
	assert_violations("write-pace");
}

static void text_behind_a_permanent_write_overflows(void **state)
{
	start("VK204-25");
	transmit("fe 91 00 '" FORTY FORTY "'");
	assert_violations("");

	pass_time(SECOND);
	transmit("fe 91 00 '" FORTY FORTY "x'");
	assert_violations("overflow");
}

static void a_fan_needs_two_seconds(void **state)
{
	start("VK204-24-USB");
	transmit("fe c1 01 fe c1 02");
	pass_time(2 * SECOND);
	transmit("fe c1 01");
	assert_violations("");

	pass_time(1900 * MSEC);
	transmit("fe c1 01");
	assert_violations("fan-pace");
}

static void read_late(const char *script, usec_t stall)
{
	uint8_t bytes[256];
	const size_t count = decode(script, bytes, sizeof(bytes));

	sim_receive_since(sim, bytes, count, 19200, sim->now, sim->now + stall);
	heard();
}

static void a_backlog_is_judged_by_how_long_it_could_have_taken(void **state)
{
	start("VK204-24-USB");
	read_late("fe c1 01 fe c2 00 " GLYPH " fe c2 01 " GLYPH " '" FORTY FORTY FORTY "' fe c1 01",
		  2 * SECOND);
	assert_violations("");

	pass_time(2 * SECOND);
	read_late("fe c1 01 fe c2 00 " GLYPH " fe c1 01", 50 * MSEC);
	assert_violations("write-pace fan-pace");
}

static void the_wrong_rate_gives_junk_both_ways(void **state)
{
	uint8_t byte = 'A';

	start("VK204-25");
	sim_receive(sim, &byte, 1, 19700, sim->now);
	sim_receive(sim, &byte, 1, 9600, sim->now);
	assert_shows("", "Aα");
	assert_violations("baud");

	ask("press A");
	assert_int_equal(sim_transmit(sim, &byte, 1, 9600, sim->now + MSEC), 1);
	assert_int_not_equal(byte, 'A');
}

static void each_lock_refuses_its_own(void **state)
{
	start("VK204-25");
	assert_shows("fe ca f5 a0 18 fe 55 02 fe 53 'text'", "text");
	assert_violations("");

	store("fe 57 01 fe 59 03 fe 46 fe c3 01 01 fe 33 52");
	assert_answer("count violations", "5");
	assert_answer("count permanent", "0");
	assert_answer("outputs 1", "0");
	assert_violations("lock");

	assert_shows("fe ca f5 a0 80 'more'", "text");
	assert_violations("lock");

	assert_reply("fe ca f5 a0 40 fe 37 fe ca f5 a0 00 fe 36", "57");
	assert_violations("lock");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCRIPTED_TEST(each_model_has_its_manuals_commands_and_no_others),
		SCRIPTED_TEST(an_unknown_commands_arguments_print),
		SCRIPTED_TEST(arguments_out_of_range_are_refused),
		SCRIPTED_TEST(permanent_writes_need_their_pauses),
		SCRIPTED_TEST(text_behind_a_permanent_write_overflows),
		SCRIPTED_TEST(a_fan_needs_two_seconds),
		SCRIPTED_TEST(a_backlog_is_judged_by_how_long_it_could_have_taken),
		SCRIPTED_TEST(the_wrong_rate_gives_junk_both_ways),
		SCRIPTED_TEST(each_lock_refuses_its_own),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
