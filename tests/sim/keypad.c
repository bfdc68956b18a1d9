#include "script.h"

static void polled_keys_say_whether_more_wait(void **state)
{
	start("VK202-25");
	transmit("fe 4f");
	ask("press AB");
	assert_reply("fe 26 fe 26 fe 26", "c1 42 00");
}

static void ten_keys_wait_even_after_transmission_resumes(void **state)
{
	start("VK204-25");
	transmit("fe 4f");
	ask("press ABCDEFGHIJKL");
	assert_answer("count dropped", "2");

	transmit("fe 41");
	ask("press Y");
	assert_reply("fe 26 fe 45 fe 26", "59 c1 00");
}

static void a_release_is_the_press_plus_20_hex(void **state)
{
	start("VK204-24-USB");
	transmit("fe 7e 01");
	ask("press P");
	assert_string_equal(heard(), "50 70");

	transmit("fe 60");
	ask("press P");
	assert_string_equal(heard(), "50");
}

static void a_held_key_repeats_five_times_a_second(void **state)
{
	start("VK204-25");
	transmit("fe 7e 00");
	ask("hold A");
	pass_time(490 * MSEC);
	assert_string_equal(heard(), "41");

	pass_time(420 * MSEC);
	ask("release A");
	pass_time(SECOND);
	assert_string_equal(heard(), "41 41 41");
}

static void assigned_codes_are_sent(void **state)
{
	start("VK204-25");
	store("fe d5 '#*34567890123456789012345' 'zyxwvutsrqponmlkjihgfedcb'");
	transmit("fe 7e 01");
	ask("press AB");
	assert_string_equal(heard(), "23 7a 2a 79");
}

static void fast_typing_waits_for_the_host(void **state)
{
	start("VK204-25");
	transmit("fe 4f");
	ask("type AB 2");
	pass_time(SECOND);
	assert_answer("count pressed", "0");
	assert_reply("fe 41", "41 42 41 42");
}

static void steady_typing_keeps_its_interval(void **state)
{
	start("VK204-25");
	ask("type A 10 100");
	pass_time(250 * MSEC);
	assert_answer("count pressed", "3");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCRIPTED_TEST(polled_keys_say_whether_more_wait),
		SCRIPTED_TEST(ten_keys_wait_even_after_transmission_resumes),
		SCRIPTED_TEST(a_release_is_the_press_plus_20_hex),
		SCRIPTED_TEST(a_held_key_repeats_five_times_a_second),
		SCRIPTED_TEST(assigned_codes_are_sent),
		SCRIPTED_TEST(fast_typing_waits_for_the_host),
		SCRIPTED_TEST(steady_typing_keeps_its_interval),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
