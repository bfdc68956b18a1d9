/* The link with modules that are slow, deaf, or answer only some questions. Times are virtual. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "rig.h"

static char running[80];

/* Names the case of a loop, for the report of a failure. */
#define name_case(...) snprintf(running, sizeof(running), __VA_ARGS__)

static int finish(void **state)
{
	if (running[0])
		print_message("the last case was: %s\n", running);
	running[0] = '\0';
	return rig_finish(state);
}

/* Mounts with no option, draws, and then sits through refreshes with the link never out of step. */
static void mount_and_use(void)
{
	const struct link_options options = rig_link_options(NULL);

	if (rig_mount(&options))
		fail_msg("%s", rig_problem());
	rig_write_row(1, "hello");
	rig_sync();
	assert_true(rig_row_shows(1, "hello"));

	const int resyncs = rig_resyncs();
	for (int i = 0; i < 4 && rig.sim->model.keys; i++) {
		rig_run(17 * SECOND);
		rig_ask("press %c", 'A' + i);
	}
	rig_run(60 * SECOND);
	assert_true(rig_is_online() && rig_row_shows(1, "hello"));
	assert_int_equal(rig_resyncs(), resyncs);
	assert_true(!rig.sim->model.keys || span_equals(buffer_span(&rig.keys), span_of("ABCD")));
}

static void try_each_duration(const char *command, int longest_ms)
{
	static const char *const units[] = {"VK204-25", "VK202-25", "VFD2041", "VK204-24-USB"};

	for (size_t i = 0; i < ARRAY_LENGTH(units); i++) {
		for (int ms = 0; ms <= longest_ms; ms += 20) {
			name_case("%s, %s %d", units[i], command, ms);
			assert_true(rig_attach(units[i], ""));
			rig_ask("%s %d", command, ms);
			mount_and_use();
		}
	}
}

static void each_answer_may_take_a_second_and_a_half(void **state)
{
	try_each_duration("think", 1500);
}

static void so_may_the_round_trip(void **state)
{
	try_each_duration("delay", 1500);
}

static void a_unit_may_be_deaf_for_two_seconds(void **state)
{
	try_each_duration("deaf", 2000);
}

static void a_module_that_turns_slow_is_found_again(void **state)
{
	for (int ms = 100; ms <= 1500; ms += 50) {
		name_case("delay %d", ms);
		rig_start("VK204-25");
		rig_ask("delay %d", ms);
		rig_run(120 * SECOND);
		rig_write_row(0, "still here");
		rig_sync();
		assert_true(rig_row_shows(0, "still here"));
	}
}

static void an_empty_port_fails_within_four_seconds(void **state)
{
	const struct link_options options = rig_link_options(NULL);

	assert_true(rig_attach("VK204-25", ""));
	rig_ask("quirk one-way on");

	const usec_t began = clock_now();
	assert_int_equal(rig_mount(&options), -ETIMEDOUT);
	assert_in_range(clock_now() - began, 3 * SECOND, 4 * SECOND);
	assert_non_null(strstr(rig_problem(), "write_only"));
}

static void an_odd_answer_costs_only_its_own_feature(void **state)
{
	static const char *const answers[] = {
		"0x26 none",
		"0x35 none",
		"0x35 01",
		"0x35 0102030405",
		"0x36 none",
		"0x36 3537",
		"0x35 0102030405060708090a0b0c0d0e101112",
	};

	for (size_t i = 0; i < ARRAY_LENGTH(answers); i++) {
		name_case("answer %s", answers[i]);
		assert_true(rig_attach("VK204-25", ""));
		rig_ask("answer %s", answers[i]);
		mount_and_use();
	}
}

static void every_type_connects_or_is_named(void **state)
{
	for (int type = 0; type <= UINT8_MAX; type++) {
		const struct link_options options = rig_link_options(NULL);
		char name[8];

		name_case("type 0x%02x", type);
		assert_true(rig_attach("LK204-25", ""));
		rig_ask("identity %d", type);
		snprintf(name, sizeof(name), "0x%02x", type);
		if (rig_mount(&options) != 0)
			assert_non_null(strstr(rig_problem(), name));
	}
}

static void any_type_that_is_not_another_kind_of_module_is_driven_as_named(void **state)
{
	const struct link_options options = rig_link_options("LK204-25");

	for (int type = 0; type <= UINT8_MAX; type++) {
		const struct model *model = model_by_type((uint8_t)type);

		if (model_type_is_graphic((uint8_t)type) ||
		    (model && !model_can_pass_for(model, options.overrides.model)))
			continue;

		name_case("type 0x%02x", type);
		assert_true(rig_attach("LK204-25", ""));
		rig_ask("identity %d", type);
		assert_int_equal(rig_mount(&options), 0);
		rig_write_row(3, "hello");
		rig_sync();
		rig_run(SECOND);
		rig_ask("press C");
		rig_run(30 * SECOND);
		assert_true(rig_is_online() && rig_row_shows(3, "hello"));
		assert_true(span_equals(buffer_span(&rig.keys), span_of("C")));
	}
}

static void a_type_in_decimal_is_nonsense(void **state)
{
	struct link_options options = rig_link_options(NULL);

	options.baud = 9600;
	assert_true(rig_attach("vfduino", ""));
	assert_int_equal(rig_mount(&options), -ETIMEDOUT);
	assert_non_null(strstr(rig_problem(), "nonsense (38 36"));
	assert_non_null(strstr(rig_problem(), "model=generic"));
}

#define TEST(name) cmocka_unit_test_teardown(name, finish)

int main(void)
{
	const struct CMUnitTest tests[] = {
		TEST(each_answer_may_take_a_second_and_a_half),
		TEST(so_may_the_round_trip),
		TEST(a_unit_may_be_deaf_for_two_seconds),
		TEST(a_module_that_turns_slow_is_found_again),
		TEST(an_empty_port_fails_within_four_seconds),
		TEST(an_odd_answer_costs_only_its_own_feature),
		TEST(every_type_connects_or_is_named),
		TEST(any_type_that_is_not_another_kind_of_module_is_driven_as_named),
		TEST(a_type_in_decimal_is_nonsense),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
