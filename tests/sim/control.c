#include <string.h>

#include "script.h"

static void a_bad_command_changes_nothing(void **state)
{
	static const char *const commands[] = {
		"",
		"frobnicate",
		"glass 5",
		"dots 1",
		"slot 8",
		"outputs 8",
		"count nothing",
		"press AY",
		"press",
		"fan 5 100",
		"fan 1 100 2 3",
		"probe 28-1234 20",
		"probe 28-000000000001 200",
		"probe 28-000000000001 remove",
		"probe 28-000000000002 miss",
		"probe 28-000000000002 pull now",
		"probe 28-000000000002 scratchpad 00",
		"store serial 12",
		"store wrap 0 1",
		"store baud 0",
		"power down",
		"unplug",
		"model VK999",
		"model VK204-24-USB new",
		"identity 256",
		"lose sideways",
		"send f",
		"mute",
		"picture /",
	};
	static struct sim before;

	start("VK204-24-USB");
	ask("probe 28-000000000002");
	memcpy(&before, sim, sizeof(before));

	for (size_t i = 0; i < ARRAY_LENGTH(commands); i++) {
		if (try_command(commands[i]) >= 0)
			fail_msg("'%s' was taken", commands[i]);
		assert_memory_equal(&before, sim, sizeof(before));
	}
}

static void a_stored_mode_waits_for_the_power(void **state)
{
	start("VK204-24-USB");
	ask("STORE Scroll 1");
	assert_answer("setting scroll", "0");

	ask("power off");
	assert_reply("fe 37", "");
	ask("power on");
	assert_answer("setting scroll", "1");
}

static void another_model_or_type_can_take_its_place(void **state)
{
	start("VK204-25");
	ask("model lk162-12");
	assert_answer("glass 2", "    LK162-12    ");
	assert_reply("fe 37", "34");

	ask("identity 0x72");
	assert_reply("fe 37", "72");
	assert_answer("count 0x37", "2");
}

/* Under the sanitizers, this shows that no input reaches outside the module. */
static void every_model_recovers_from_noise(void **state)
{
	uint32_t random = 1;

	for (size_t model = 0; sim_model_name(model); model++) {
		start(sim_model_name(model));
		ask("probe 28-000000000001");

		for (int i = 0; i < 15000; i++) {
			random = random * 1664525 + 1013904223;
			const uint8_t choices[] = {0xfe, random >> 16, random >> 16 & 3,
						   random >> 16 & 31};

			sim_receive(sim, &choices[random >> 30], 1, 0, sim->now + 10 * MSEC);
		}

		ask("store lock 0");
		ask("store i2c-replies 0");
		if (sim->model.clone)
			ask("size 16 2");
		ask("power cycle");
		pass_time(2 * SECOND);
		memset(sim->glass.cells, ' ', sizeof(sim->glass.cells));
		ask("forget");
		assert_shows("fe 47 01 01 'well'", "well");
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCRIPTED_TEST(a_bad_command_changes_nothing),
		SCRIPTED_TEST(a_stored_mode_waits_for_the_power),
		SCRIPTED_TEST(another_model_or_type_can_take_its_place),
		SCRIPTED_TEST(every_model_recovers_from_noise),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
