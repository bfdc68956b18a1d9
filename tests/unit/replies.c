#include <errno.h>
#include <string.h>

#include "orbitalfs/protocol/onewire.h"
#include "unit.h"

enum { FENCE = 0x39 };

static const struct rom_code ds18b20 = {{0x28}};
static const struct rom_code ds18s20 = {{0x10}};
static struct reply reply;

static enum reply_verdict feed(int expected, const void *bytes, size_t count)
{
	enum reply_verdict verdict = REPLY_PARTIAL;

	reply_start(&reply, expected, FENCE);
	for (size_t i = 0; i < count && verdict == REPLY_PARTIAL; i++)
		verdict = reply_feed(&reply, ((const uint8_t *)bytes)[i]);
	return verdict;
}

static void feed_packet(uint8_t type, const uint8_t *payload, size_t length)
{
	uint8_t bytes[32] = {'#', '*', length, type};

	memcpy(bytes + 4, payload, length);
	bytes[4 + length] = FENCE;
	assert_int_equal(feed(REPLY_PACKETS, bytes, length + 5), REPLY_WHOLE);
}

static int rpm(unsigned period)
{
	feed_packet(PACKET_FAN, (uint8_t[]){2, period >> 8, period & 0xff}, 3);
	assert_int_equal(reply_fan_period(&reply, 0), -EIO);
	return fan_rpm(reply_fan_period(&reply, 1), 2);
}

static void fan_periods_become_rpm(void **state)
{
	assert_int_equal(rpm(0), 0);
	assert_int_equal(rpm(0xffff), 0);
	assert_int_equal(rpm(0x1388), 1875);
	assert_int_equal(rpm(0x9c40), 234);
	assert_int_equal(rpm(FENCE << 8 | FENCE), 640);
}

static void no_lost_or_doubled_byte_gives_a_fan_reading(void **state)
{
	static const uint8_t whole[] = {'#', '*', 3, PACKET_FAN, 1, 0x13, 0x88, FENCE};
	uint8_t damaged[sizeof(whole) + 1];

	for (size_t at = 0; at + 1 < sizeof(whole); at++) {
		memcpy(damaged, whole, at + 1);
		memcpy(damaged + at, whole + at + 1, sizeof(whole) - at - 1);
		assert_int_not_equal(feed(REPLY_PACKETS, damaged, sizeof(whole) - 1), REPLY_WHOLE);

		memcpy(damaged, whole, at + 1);
		memcpy(damaged + at + 1, whole + at, sizeof(whole) - at);
		assert_int_not_equal(feed(REPLY_PACKETS, damaged, sizeof(whole) + 1), REPLY_WHOLE);
	}
}

static void a_plain_reply_may_look_like_its_fence(void **state)
{
	assert_int_equal(feed(2, "99", 2), REPLY_PARTIAL);
	assert_int_equal(feed(2, "999", 3), REPLY_WHOLE);
	assert_int_equal(reply.length, 2);
	assert_int_equal(feed(1, "AB9", 3), REPLY_BROKEN);
}

static void only_what_precedes_a_whole_reply_is_a_key(void **state)
{
	assert_int_equal(feed(REPLY_PACKETS, "A#*\x01\x31\x00\x39", 7), REPLY_WHOLE);
	assert_int_equal(reply.early_count, 1);
	assert_int_equal(feed(REPLY_PACKETS, "L\x00#*\x01\x31\x00\x39", 8), REPLY_BROKEN);
	assert_int_equal(feed(REPLY_PACKETS, "A9", 2), REPLY_BROKEN);
	assert_int_equal(feed(REPLY_PACKETS, "9A", 2), REPLY_BROKEN);
	assert_int_equal(feed(REPLY_PACKETS, "#*\x81\x31\x00\x39", 6), REPLY_BROKEN);
	assert_int_equal(feed(REPLY_PACKETS, "9", 1), REPLY_PARTIAL);
	assert_true(reply_may_be_over(&reply));
}

static uint8_t find_type(const char *bytes, uint8_t expected)
{
	return reply_find_type((const uint8_t *)bytes, strlen(bytes), expected);
}

static void the_type_is_picked_from_among_keys(void **state)
{
	assert_int_equal(find_type("VVV9A9B9", 0), 0x39);
	assert_int_equal(find_type("CCXBXX", 0), 0x58);
	assert_int_equal(find_type("CCCXBXX", 0), 0);
	assert_int_equal(find_type("VVVXXX", 0x58), 0x58);
	assert_int_equal(find_type("AA99", 0), 0);

	for (int type = 1; type <= UINT8_MAX; type++)
		assert_int_equal(find_type((char[]){(char)type, (char)type, (char)type, 0}, 0),
				 type);
}

/* `before` and `after` are the bytes that a layout puts around the scratchpad. */
static int temperature_in(const struct rom_code *rom, unsigned raw, uint8_t remaining,
			  size_t before, size_t after)
{
	uint8_t payload[16] = {0, 9};
	uint8_t *pad = payload + 1 + before;
	int value;

	memcpy(pad, (uint8_t[]){raw & 0xff, raw >> 8, 0x4b, 0x46, 0x7f, 0xff, remaining, 0x10}, 8);
	pad[8] = onewire_crc(pad, 8);
	feed_packet(PACKET_ONEWIRE, payload, 10 + before + after);

	int error = onewire_parse_temperature(&reply, rom, &value);
	return error ? error : value;
}

static void scratchpads_become_degrees_in_every_layout(void **state)
{
	for (size_t layout = 0; layout < 4; layout++) {
		const size_t before = layout & 1;
		const size_t after = layout >> 1;

		assert_int_equal(temperature_in(&ds18b20, 0x0550, 0x0c, before, after), -ENODATA);
		assert_int_equal(temperature_in(&ds18b20, 0x0550, 0x10, before, after), 850000);
		assert_int_equal(temperature_in(&ds18b20, 0xff5e, 0x02, before, after), -101250);
		assert_int_equal(temperature_in(&ds18b20, 0xfff8, 0x08, before, after), -5000);
		assert_int_equal(temperature_in(&ds18b20, 0x07ff, 0x01, before, after), -EIO);
		assert_int_equal(temperature_in(&ds18s20, 0x00aa, 0x0c, before, after), -ENODATA);
		assert_int_equal(temperature_in(&ds18s20, 0x0032, 0x0c, before, after), 250000);
		assert_int_equal(temperature_in(&ds18s20, 0xffff, 0x04, before, after), -5000);
	}
}

/* These parts have other values where a genuine one has FF and 10. */
static void a_counterfeit_probe_is_read_in_every_layout(void **state)
{
	for (size_t layout = 0; layout < 4; layout++) {
		for (int raw = -55 * 16; raw <= 125 * 16; raw++) {
			const size_t before = layout & 1;
			uint8_t payload[16] = {0, 9};
			uint8_t *pad = payload + 1 + before;
			int value = 0;

			memcpy(pad,
			       (uint8_t[]){raw & 0xff, raw >> 8 & 0xff, 0x55, 0x05, 0x7f, 0xa5,
					   0xa5, 0x66},
			       8);
			pad[8] = onewire_crc(pad, 8);
			feed_packet(PACKET_ONEWIRE, payload, 10 + before + (layout >> 1));

			assert_int_equal(onewire_parse_temperature(&reply, &ds18b20, &value), 0);
			assert_int_equal(value, raw * (DEGREE / 16));
		}
	}
}

static void a_damaged_scratchpad_is_never_a_number(void **state)
{
	uint8_t payload[10] = {0};
	int value;

	feed_packet(PACKET_ONEWIRE, payload, sizeof(payload));
	assert_int_equal(onewire_parse_temperature(&reply, &ds18b20, &value), -EIO);

	memset(payload + 1, 0xff, 9);
	feed_packet(PACKET_ONEWIRE, payload, sizeof(payload));
	assert_int_equal(onewire_parse_temperature(&reply, &ds18b20, &value), -EIO);

	for (int bit = 0; bit < 80; bit++) {
		assert_int_equal(temperature_in(&ds18b20, 0x0158, 0x08, 0, 0), 215000);
		reply.bytes[4 + bit / 8] ^= 1 << bit % 8;
		assert_int_equal(onewire_parse_temperature(&reply, &ds18b20, &value), -EIO);
	}
}

static void addresses_are_read_in_either_order(void **state)
{
	static const uint8_t forward[] = {0, 0x02, 0x1c, 0xb8, 0x01, 0, 0, 0, 0xa2, 0};
	static const uint8_t reversed[] = {0, 0xa2, 0, 0, 0, 0x01, 0xb8, 0x1c, 0x02, 0};
	struct packet packet = {.type = PACKET_ONEWIRE, .length = 10};
	char name[ONEWIRE_NAME_SIZE];
	struct rom_code rom;

	for (int i = 0; i < 2; i++) {
		packet.payload = i ? reversed : forward;
		assert_int_equal(onewire_parse_address(&packet, &rom), 0);
		onewire_name(&rom, name);
		assert_string_equal(name, "02-00000001b81c");
	}

	packet = (struct packet){PACKET_ONEWIRE, (const uint8_t[]){2}, 1};
	assert_int_equal(onewire_parse_address(&packet, &rom), -ENXIO);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(fan_periods_become_rpm),
		cmocka_unit_test(no_lost_or_doubled_byte_gives_a_fan_reading),
		cmocka_unit_test(a_plain_reply_may_look_like_its_fence),
		cmocka_unit_test(only_what_precedes_a_whole_reply_is_a_key),
		cmocka_unit_test(the_type_is_picked_from_among_keys),
		cmocka_unit_test(scratchpads_become_degrees_in_every_layout),
		cmocka_unit_test(a_counterfeit_probe_is_read_in_every_layout),
		cmocka_unit_test(a_damaged_scratchpad_is_never_a_number),
		cmocka_unit_test(addresses_are_read_in_either_order),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
