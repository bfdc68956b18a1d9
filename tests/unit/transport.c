#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "../../src/transport/backends.h"
#include "../../src/transport/baud.h"
#include "../../src/transport/ftdi_chip.h"
#include "../../src/transport/outbox.h"
#include "../../src/transport/usb_unit.h"
#include "unit.h"

static struct problem problem;
static struct locator locator;

static int parse(const char *device)
{
	return locator_parse(&locator, device, &problem);
}

static void divisors_are_the_published_ones(void **state)
{
	static const unsigned table[][2] = {
		{1200, 0x09c4},  {2400, 0x04e2},  {4800, 0x0271},
		{9600, 0x4138},  {19200, 0x809c}, {28800, 0xc068},
		{38400, 0xc04e}, {57600, 0xc034}, {115200, 0x001a},
	};

	for (size_t i = 0; i < ARRAY_LENGTH(table); i++) {
		const struct ftdi_divisor divisor = ftdi_divisor_for(table[i][0], 0);

		assert_int_equal(divisor.value, table[i][1]);
		assert_int_equal(divisor.index, 0);
		assert_int_equal(baud_check(table[i][0], divisor.rate, &problem), 0);
	}
}

static void the_seventeenth_bit_goes_in_the_index(void **state)
{
	const struct ftdi_divisor divisor = ftdi_divisor_for(14400, 0); /* 208 and 3/8 */

	assert_int_equal(divisor.value, 208);
	assert_int_equal(divisor.index, 1);
	assert_int_equal(divisor.rate, 14397);
}

static void later_chips_take_that_bit_in_the_high_byte(void **state)
{
	assert_int_equal(ftdi_divisor_for(14400, 0x0400).index, 0x0001); /* FT232BM */
	assert_int_equal(ftdi_divisor_for(14400, 0x0600).index, 0x0001); /* FT232R */
	assert_int_equal(ftdi_divisor_for(14400, 0x0500).index, 0x0101); /* FT2232C */
	assert_int_equal(ftdi_divisor_for(14400, 0x1000).index, 0x0101); /* FT-X */
	assert_int_equal(ftdi_divisor_for(19200, 0x1000).index, 0x0001);
}

static void rates_beyond_the_divisor_are_refused(void **state)
{
	assert_int_equal(ftdi_divisor_for(0, 0).rate, 0);
	assert_int_equal(ftdi_divisor_for(183, 0).rate, 0);
	assert_int_equal(ftdi_divisor_for(184, 0).rate, 183);
	assert_int_equal(ftdi_divisor_for(2000000, 0).rate, 0);
	assert_int_equal(ftdi_divisor_for(UINT_MAX, 0).rate, 0);
}

static void a_rate_may_be_three_percent_out(void **state)
{
	assert_int_equal(baud_check(10000, 10300, &problem), 0);
	assert_int_equal(baud_check(10000, 9700, &problem), 0);
	assert_int_equal(baud_check(10000, 10301, &problem), -EINVAL);
	assert_int_equal(baud_check(10000, 9699, &problem), -EINVAL);
	assert_int_equal(baud_check(0, 0, &problem), -EINVAL);
}

static size_t unpack(size_t length, uint8_t second_status, char *data, bool *data_lost)
{
	const uint8_t transfer[] = {1, 0x60, 'a', 'b', 1, second_status, 'c', 'd', 1, 0x60, 'e'};

	*data_lost = false;
	return ftdi_unpack(transfer, length, 4, (uint8_t *)data, data_lost);
}

static void status_is_stripped_from_every_packet(void **state)
{
	static const size_t expected[] = {0, 0, 0, 1, 2, 2, 2, 3, 4, 4, 4, 5};
	char data[16];
	bool data_lost;

	for (size_t length = 0; length < ARRAY_LENGTH(expected); length++) {
		assert_int_equal(unpack(length, 0x60, data, &data_lost), expected[length]);
		assert_memory_equal(data, "abcde", expected[length]);
		assert_false(data_lost);
	}
}

static void line_errors_are_reported(void **state)
{
	char data[16];
	bool data_lost;

	assert_int_equal(unpack(11, 0x02, data, &data_lost), 5); /* overrun */
	assert_true(data_lost);
	assert_int_equal(unpack(11, 0x08, data, &data_lost), 3); /* framing */
	assert_memory_equal(data, "abe", 3);
	assert_true(data_lost);
	assert_int_equal(unpack(6, 0x08, data, &data_lost), 2); /* in an empty packet */
	assert_false(data_lost);
}

static void a_packet_size_of_zero_is_distrusted(void **state)
{
	assert_int_equal(ftdi_packet_size(0), 64);
	assert_int_equal(ftdi_packet_size(64), 64);
	assert_int_equal(ftdi_packet_size(512), 512);
}

static bool is_known(uint16_t vendor, uint16_t product)
{
	return usb_identity_matches(&(struct usb_identity){0},
				    &(struct usb_identity){vendor, product});
}

static void bare_usb_takes_only_matrix_orbital(void **state)
{
	assert_true(is_known(0x0403, 0xfa00) && is_known(0x0403, 0xfa06));
	assert_true(is_known(0x1b3d, 0x0158) && is_known(0x1b3d, 0x931f));
	assert_false(is_known(0x0403, 0xfa07) || is_known(0x0403, 0x6001));
	assert_false(is_known(0x1b3d, 0x0200) || is_known(0x1b3e, 0x0158));
}

static void paths_become_absolute(void **state)
{
	assert_int_equal(chdir("/dev"), 0);
	assert_int_equal(parse("usb0"), 0);
	assert_ptr_equal(locator.backend, &serial_backend);
	assert_int_equal(locator.baud_or_address, 19200);
	assert_string_equal(locator.path, "/dev/usb0");

	assert_int_equal(chdir("/"), 0);
	assert_int_equal(parse("dev/by-path/pci-0:1"), 0);
	assert_string_equal(locator.path, "/dev/by-path/pci-0:1");
	assert_int_equal(parse(""), -EINVAL);
}

static void all_but_usb_and_i2c_is_a_path(void **state)
{
	assert_true(transport_device_is_path("usb0") && transport_device_is_path("./usb"));
	assert_true(transport_device_is_path("USB") && transport_device_is_path("i2c"));
	assert_false(transport_device_is_path("usb") || transport_device_is_path("usb:1:2"));
	assert_false(transport_device_is_path("i2c:bus"));
}

static void usb_takes_ids_and_a_serial_number(void **state)
{
	assert_int_equal(parse("usb"), 0);
	assert_ptr_equal(locator.backend, &ftdi_backend);
	assert_int_equal(locator.usb.vendor, 0);

	assert_int_equal(parse("usb:0x403:FA04:a:B"), 0);
	assert_int_equal(locator.usb.vendor, 0x0403);
	assert_int_equal(locator.usb.product, 0xfa04);
	assert_string_equal(locator.usb.serial, "a:B");
}

static void i2c_takes_a_seven_bit_address(void **state)
{
	assert_int_equal(parse("i2c:/dev/i2c-1"), 0);
	assert_ptr_equal(locator.backend, &i2c_backend);
	assert_int_equal(locator.baud_or_address, 0x28);

	assert_int_equal(parse("i2c:/dev/i2c-1:0x2A"), 0);
	assert_string_equal(locator.path, "/dev/i2c-1");
	assert_int_equal(locator.baud_or_address, 0x2a);

	assert_int_equal(parse("i2c:/dev/i2c-1:0xa0"), -EINVAL);
	assert_non_null(strstr(problem.text, "7-bit form, 0x50"));
}

static void malformed_devices_are_refused(void **state)
{
	static const char *const devices[] = {
		"usb:",        "usb:0403",      "usb:0403:",      "usb:0:1",
		"usb:10403:1", "usb:0403:fa0g", "usb:-1:1",       "i2c:",
		"i2c::0x28",   "i2c:/dev/bus:", "i2c:/dev/bus:0", "i2c:/dev/bus:2a",
	};
	char long_path[PATH_MAX + 1] = "";

	for (size_t i = 0; i < ARRAY_LENGTH(devices); i++)
		assert_int_equal(parse(devices[i]), -EINVAL);

	memset(long_path, '/', PATH_MAX);
	assert_int_equal(parse(long_path), -ENAMETOOLONG);
}

static void the_outbox_takes_all_or_nothing(void **state)
{
	const uint8_t bytes[OUTBOX_SIZE] = {1, 2, 3};
	struct outbox outbox = {0};

	assert_int_equal(outbox_add(&outbox, bytes, OUTBOX_SIZE - 1), 0);
	assert_int_equal(outbox_add(&outbox, bytes, 2), -EAGAIN);
	outbox_consume(&outbox, 2);
	assert_int_equal(outbox_add(&outbox, bytes, 3), 0);
	assert_int_equal(outbox.bytes[0], 3);
	assert_memory_equal(outbox.bytes + OUTBOX_SIZE - 3, bytes, 3);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(divisors_are_the_published_ones),
		cmocka_unit_test(the_seventeenth_bit_goes_in_the_index),
		cmocka_unit_test(later_chips_take_that_bit_in_the_high_byte),
		cmocka_unit_test(rates_beyond_the_divisor_are_refused),
		cmocka_unit_test(a_rate_may_be_three_percent_out),
		cmocka_unit_test(status_is_stripped_from_every_packet),
		cmocka_unit_test(line_errors_are_reported),
		cmocka_unit_test(a_packet_size_of_zero_is_distrusted),
		cmocka_unit_test(bare_usb_takes_only_matrix_orbital),
		cmocka_unit_test(paths_become_absolute),
		cmocka_unit_test(all_but_usb_and_i2c_is_a_path),
		cmocka_unit_test(usb_takes_ids_and_a_serial_number),
		cmocka_unit_test(i2c_takes_a_seven_bit_address),
		cmocka_unit_test(malformed_devices_are_refused),
		cmocka_unit_test(the_outbox_takes_all_or_nothing),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
