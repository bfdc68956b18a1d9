/* No EEPROM wears out, even if the module stores all that any source says it may. */
#include <errno.h>
#include <stdlib.h>

#include "rig.h"

#define DAY (24 * HOUR)

/* The simulator has no generic unit, and none of the models that the vendor no longer lists. */
static bool attach_stand_in(const struct model *model)
{
	if (model->traits & TRAIT_GENERIC)
		return rig_attach("albal", "");
	if (!rig_attach(model->keys ? "VK204-25" : "VFD2041", ""))
		return false;

	rig_ask("identity %d", model->type);
	return true;
}

/*
 * Mounts a model, and sets all that the refresh could then repeat.
 * Only one cell of the glass is used, since text is stored nowhere and is slow to simulate.
 */
static bool start_pessimistic(const struct model *model, const char *firmware)
{
	struct link_options options = rig_link_options(model->name);

	if (!rig_attach(model->name, firmware) && (firmware[0] || !attach_stand_in(model)))
		return false;

	options.overrides.write_only = !model->type;
	options.overrides.columns = 1;
	options.overrides.rows = 1;
	sim_assume_most_wear(rig.sim);
	assert_int_equal(rig_mount(&options), 0);

	rig_write_row(0, "x");
	rig_set(SETTING_OUTPUT, FULL_DUTY);
	rig_set(SETTING_BRIGHTNESS, 1);
	rig_set(SETTING_CONTRAST, 100);
	rig_set(SETTING_COLOUR, 0x102030);
	rig_sync();
	rig_run(SECOND);
	return true;
}

static void assert_wear_at_most(int writes)
{
	if ((int)rig.sim->counters.most_cell_writes > writes)
		fail_msg("a cell of the %s was written %d times", rig.sim->model.name,
			 (int)rig.sim->counters.most_cell_writes);
}

/*
 * Three million refreshes for each model would take hours. So the host is suspended for all but one
 * refresh in each 50 minutes, which is still 10,500 of them; the next test has the full rate.
 */
static void no_cell_of_any_model_passes_10000_writes_in_a_year(void **state)
{
	for (size_t i = 0; i < model_count; i++) {
		assert_true(start_pessimistic(&models[i], ""));
		for (usec_t end = clock_now() + 365 * DAY; clock_now() < end;) {
			rig_stall(50 * 60 * SECOND);
			rig_run(SECOND);
		}
		assert_true(rig_is_online());
		assert_int_equal(rig.sim->glass.cells[0][0], 'x');
		assert_wear_at_most(10000);
	}
}

static void no_cell_of_any_firmware_is_written_more_than_hourly(void **state)
{
	static const char *const firmwares[] = {"old", "new"};

	for (size_t i = 0; i < model_count; i++) {
		for (size_t f = 0; f < ARRAY_LENGTH(firmwares); f++) {
			if (!start_pessimistic(&models[i], firmwares[f]))
				continue;
			rig_ask("forget counters");
			rig_run(HOUR + 60 * SECOND);
			assert_wear_at_most(1);
		}
	}
}

static void lost_bytes_cost_no_writes(void **state)
{
	assert_true(start_pessimistic(model_by_name("VK204-25"), ""));
	rig_ask("forget counters");
	for (int i = 0; i < 100; i++) {
		rig_ask("lose out 1 1");
		rig_run(20 * SECOND);
	}
	assert_true(rig_resyncs() >= 50);
	assert_wear_at_most(0);
}

static void a_loose_cable_costs_few_writes(void **state)
{
	assert_true(start_pessimistic(model_by_name("VK204-25"), ""));
	for (int i = 0; i < 600; i++) {
		rig_plug(false);
		rig_plug(true);
		rig_run(3 * SECOND);
		assert_true(rig_is_online());
	}
	assert_wear_at_most(60);
}

static void a_stored_setting_is_under_the_guard(void **state)
{
	assert_true(start_pessimistic(model_by_name("LCD2041"), "old"));
	for (int i = 1; i < 50; i++) {
		assert_int_equal(rig_try_set(SETTING_CONTRAST, i), 0);
		rig_sync();
	}
	assert_int_equal(rig_try_set(SETTING_CONTRAST, 49), 0);
	assert_int_equal(rig_try_set(SETTING_CONTRAST, 50), -EDQUOT);
	assert_int_equal(rig_write_raw("\xfeP\x32"), -EDQUOT);
	assert_int_equal(rig_eeprom_writes(), 50);
	assert_int_equal(rig.sim->counters.most_cell_writes, 50);

	rig_run(HOUR);
	assert_int_equal(rig_try_set(SETTING_CONTRAST, 50), 0);
}

static void raw_commands_never_make_the_backpack_store_its_scrolling(void **state)
{
	assert_true(start_pessimistic(model_by_name("adafruit"), ""));
	rig_ask("forget counters");
	for (int i = 0; i < 10; i++) {
		assert_int_equal(rig_write_raw("\xfeR\xfeHraw"), 7);
		assert_int_equal(rig_write_raw("\xfeQ"), -EPERM);
		rig_sync();
		rig_write_row(0, "text");
		rig_sync();
	}
	assert_wear_at_most(0);
}

#define TEST(name) cmocka_unit_test_teardown(name, rig_finish)

int main(void)
{
	const struct CMUnitTest tests[] = {
		TEST(no_cell_of_any_model_passes_10000_writes_in_a_year),
		TEST(no_cell_of_any_firmware_is_written_more_than_hourly),
		TEST(lost_bytes_cost_no_writes),
		TEST(a_loose_cable_costs_few_writes),
		TEST(a_stored_setting_is_under_the_guard),
		TEST(raw_commands_never_make_the_backpack_store_its_scrolling),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
