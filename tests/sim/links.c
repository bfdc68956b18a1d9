#include <errno.h>

#include "script.h"

enum { ADDRESS = 0x28 };

static int write_byte(uint8_t byte)
{
	return sim_i2c_write(sim, ADDRESS, &byte, 1, sim->now + MSEC);
}

static void write_bytes(const char *script)
{
	uint8_t bytes[32];
	const size_t count = decode(script, bytes, sizeof(bytes));

	for (size_t i = 0; i < count; i++)
		assert_int_equal(write_byte(bytes[i]), 0);
}

static uint8_t read_byte(void)
{
	uint8_t byte;

	assert_int_equal(sim_i2c_read(sim, ADDRESS, &byte, 1, sim->now + 3 * MSEC), 0);
	return byte;
}

static void a_byte_takes_ten_bit_times_each_way(void **state)
{
	const uint8_t query[] = {0xfe, 0x37};
	uint8_t reply;

	start("VK204-25");
	const usec_t began = sim->now;
	sim_receive(sim, query, sizeof(query), 19200, began);
	assert_int_equal(sim_deadline(sim), began + 521);

	assert_int_equal(sim_transmit(sim, &reply, 1, 19200, began + 1562), 0);
	assert_int_equal(sim_transmit(sim, &reply, 1, 19200, sim_deadline(sim)), 1);
	assert_int_equal(sim->now, began + 1563);
	assert_int_equal(sim_deadline(sim), NEVER);
}

static void text_goes_on_while_a_reply_streams(void **state)
{
	start("VK204-25");
	ask("send fe 35 78");
	pass_time(2 * MSEC);
	assert_string_equal(glass(), "x");
	assert_answer("idle", "0");
}

static void flow_control_warns_and_then_relents(void **state)
{
	start("VK202-25");
	transmit("fe 3a 4c 01");
	ask("busy 100");
	assert_reply("'12345'", "fe fe ff");

	transmit("fe 3b");
	ask("busy 100");
	assert_reply("'12345'", "");
}

static void bytes_are_damaged_as_ordered(void **state)
{
	start("VK204-25");
	ask("lose in 2 1");
	assert_shows("'abcd'", "ad");
	ask("double in");
	assert_shows("'ef'", "adeef");
	ask("corrupt out 1 1 0xf0");
	assert_reply("fe 37 fe 37 fe 37", "0f ff 0f");
}

static void replies_come_late_or_never(void **state)
{
	start("VK204-25");
	const usec_t began = sim->now;
	ask("delay 300");
	ask("pause out 1 0 200");
	assert_reply("fe 37", "0f");
	assert_in_range(sim->now - began, 500 * MSEC, 502 * MSEC);

	ask("mute on");
	ask("press A");
	assert_reply("fe 37", "41");
}

static void i2c_replies_must_be_asked_for(void **state)
{
	start_on_i2c("VK204-25");
	write_bytes("48 45 4c 4c 4f fe 37");
	assert_string_equal(glass(), "HELLO");
	assert_int_equal(read_byte(), 0);

	ask("press A");
	write_bytes("fe a0 00 fe 37");
	assert_int_equal(read_byte(), 0x0f);
	assert_int_equal(read_byte(), 'A');

	write_bytes("fe 35 fe 37");
	assert_violations("overflow");
}

static void old_units_give_only_keys_over_i2c(void **state)
{
	start_on_i2c("VK202-25");
	write_bytes("fe 37");
	ask("press AB");
	assert_int_equal(read_byte(), 0x80 | 'A');
	assert_int_equal(read_byte(), 'B');
	assert_int_equal(read_byte(), 0);
}

static void old_units_refuse_the_byte_after_the_lost_one(void **state)
{
	start_on_i2c("VK204-25");
	ask("nak");
	assert_int_equal(write_byte('a'), -EREMOTEIO);
	write_bytes("'bc'");
	assert_string_equal(glass(), "bc");

	start_on_i2c("VK202-25");
	ask("nak");
	write_bytes("'a'");
	assert_int_equal(write_byte('b'), -EREMOTEIO);
	write_bytes("'c'");
	assert_string_equal(glass(), "c");
}

static void the_address_changes_at_once(void **state)
{
	start_on_i2c("VK204-25");
	write_bytes("fe 33 8a");
	assert_answer("stored address", "0x45");
	assert_int_equal(write_byte('x'), -ENXIO);
}

static void i2c_has_its_pace_and_no_baud_rate(void **state)
{
	uint8_t bytes[] = {'a', 'b'};

	start_on_i2c("VK204-25");
	sim_i2c_write(sim, ADDRESS, bytes, 2, sim->now);
	assert_violations("i2c-pace");
	sim_i2c_write(sim, ADDRESS, bytes, 1, sim->now + 374);
	assert_violations("i2c-pace");

	read_byte();
	sim_i2c_read(sim, ADDRESS, bytes, 1, sim->now + 2 * MSEC);
	assert_violations("i2c-pace");

	write_bytes("fe 39 67");
	assert_violations("opcode");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCRIPTED_TEST(a_byte_takes_ten_bit_times_each_way),
		SCRIPTED_TEST(text_goes_on_while_a_reply_streams),
		SCRIPTED_TEST(flow_control_warns_and_then_relents),
		SCRIPTED_TEST(bytes_are_damaged_as_ordered),
		SCRIPTED_TEST(replies_come_late_or_never),
		SCRIPTED_TEST(i2c_replies_must_be_asked_for),
		SCRIPTED_TEST(old_units_give_only_keys_over_i2c),
		SCRIPTED_TEST(old_units_refuse_the_byte_after_the_lost_one),
		SCRIPTED_TEST(the_address_changes_at_once),
		SCRIPTED_TEST(i2c_has_its_pace_and_no_baud_rate),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
