/* The status screen's layout, from facts that are made up. */
#include <string.h>

#include "../unit/unit.h"
#include "status/view.h"

static const char two_fans[] = "# HELP orbitalfs_fan_rpm Fan speed.\n"
			       "orbitalfs_fan_rpm{device=\"/dev/a b\",fan=\"1\"} 0\n"
			       "orbitalfs_fan_rpm{device=\"/dev/a b\",fan=\"2\"} 1875\n";
static const char fan_and_probe[] =
	"orbitalfs_fan_rpm{device=\"usb\",fan=\"2\"} 0\n"
	"orbitalfs_temperature_celsius{device=\"usb\",sensor=\"28-0000056a1b2c\"} -3.4375\n";

static const struct facts machine = {
	.host = "nas",
	.addresses = {1, {"192.168.1.20"}},
	.time = {.tm_min = 5, .tm_hour = 14, .tm_mday = 3, .tm_mon = 2, .tm_wday = 1},
	.load = 0.42,
	.memory_percent = 37,
	.disk_percent = 100,
	.uptime_seconds = 3 * 24 * 3600,
};

static void assert_view(const struct facts *facts, struct view view, const char *wanted)
{
	struct buffer text = {0};

	view_format(&view, facts, &text);
	buffer_append(&text, "", 1);
	assert_string_equal(text.bytes, wanted);
	buffer_finish(&text);
}

static void four_rows_show_a_plain_machine_at_once(void **state)
{
	for (unsigned turn = 0; turn < 3; turn++)
		assert_view(&machine, (struct view){20, 4, turn},
			    "nas            14:05\n"
			    "192.168.1.20\n"
			    "Load 0.42  Mem   37%\n"
			    "Up     3d  Disk 100%\n");
}

static void two_rows_return_to_the_address(void **state)
{
	assert_view(&machine, (struct view){16, 2, 0}, "nas        14:05\n192.168.1.20\n");
	assert_view(&machine, (struct view){16, 2, 1}, "nas        14:05\nLoad        0.42\n");
	assert_view(&machine, (struct view){16, 2, 2}, "nas        14:05\n192.168.1.20\n");
	assert_view(&machine, (struct view){16, 2, 3}, "nas        14:05\nMem  ██▏···  37%\n");
}

static void a_long_name_loses_its_domain_and_then_moves_the_time(void **state)
{
	struct facts facts = machine;

	strcpy(facts.host, "backup.example.org");
	facts.addresses.count = 0;
	assert_view(&facts, (struct view){16, 2, 0}, "backup     14:05\nno network\n");
	assert_view(&facts, (struct view){8, 2, 9}, "backup\n   14:05\n");
}

static void sensors_come_from_the_metrics(void **state)
{
	struct facts facts = machine;

	facts_parse_sensors(&facts, span_of(two_fans));
	assert_view(&facts, (struct view){20, 4, 1},
		    "nas            14:05\n192.168.1.20\nFan 2       1875 rpm\n\n");

	/* A fan that has stopped is news, unlike a header that never had one. */
	facts_parse_sensors(&facts, span_of(fan_and_probe));
	assert_view(&facts, (struct view){20, 4, 1},
		    "nas            14:05\n192.168.1.20\n"
		    "Temp 6a1b2c   -3.4°C\nFan 2          0 rpm\n");
}

static void every_size_comes_to_show_every_fact(void **state)
{
	static const char *const wanted[] = {"nas",   "192.168.1.20", "2001:db8:1:2:3:4:5:6",
					     "14:05", "Load",         "37%",
					     "100%",  "3d",           "21.5°C",
					     "1875"};
	struct facts facts = machine;

	strcpy(facts.addresses.list[facts.addresses.count++], wanted[2]);
	facts.sensors[facts.sensor_count++] = (struct sensor){false, "6a1b2c", 21.5};
	facts.sensors[facts.sensor_count++] = (struct sensor){true, "1", 1875};

	for (int size = 0; size < 33 * 3; size++) {
		struct view view = {8 + size / 3, 2 + size % 3};
		struct buffer text = {0};
		int line_count = 0;

		for (; view.turn < 20; view.turn++)
			view_format(&view, &facts, &text);
		for (size_t i = 0; i < text.length; i++)
			line_count += text.bytes[i] == '\n';
		assert_int_equal(line_count, 20 * view.rows);

		buffer_append(&text, "", 1);
		for (size_t i = 0; i < ARRAY_LENGTH(wanted); i++)
			if (!strstr(text.bytes, wanted[i]))
				fail_msg("%dx%d never shows %s", view.columns, view.rows,
					 wanted[i]);
		buffer_finish(&text);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(four_rows_show_a_plain_machine_at_once),
		cmocka_unit_test(two_rows_return_to_the_address),
		cmocka_unit_test(a_long_name_loses_its_domain_and_then_moves_the_time),
		cmocka_unit_test(sensors_come_from_the_metrics),
		cmocka_unit_test(every_size_comes_to_show_every_fact),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
