/*
 * Resuming, in virtual time. RESTART_RUNS sets how many seeded runs of deaths there are, and
 * RESTART_SEED the first seed; a failure names the seed that repeats it.
 */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "orbitalfs/store/record.h"
#include "pins.h"

#define RECORD "resume-outputs"
#define GUARD (2 * SECOND)   /* the script's "on for 2" */
#define LATENESS (30 * MSEC) /* that docs/reliability.md allows a deadline */
#define RETURN_TIME (2 * SECOND)

enum {
	FAN,
	HEATER = 4, /* kept on by a script that renews it */
	LAMP,       /* switched now and then, with no deadline */
	PINS = 7,
	ON = FULL_DUTY,
};

static char rundir[256];

static int set_up(void **state)
{
	const char *base = getenv("TMPDIR");

	snprintf(rundir, sizeof(rundir), "%s/orbitalfs.XXXXXX", base ? base : "/tmp");
	assert_non_null(mkdtemp(rundir));
	rig_options.rundir = open(rundir, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	rig_options.resume = RESUME_OUTPUTS;
	rig_options.fan_exit = FAN_EXIT_KEEP;
	rig_options.dark_at_exit = false;
	return 0;
}

static void remove_records(void)
{
	unlinkat(rig_options.rundir, RECORD, 0);
	unlinkat(rig_options.rundir, RECORD ".rejected", 0);
}

static int tear_down(void **state)
{
	rig_finish(state);
	remove_records();
	close(rig_options.rundir);
	return rmdir(rundir);
}

/* What the test has asked of a pin, and what it has seen there. */
struct history {
	int asked[64]; /* values that the pin may yet take, in order */
	size_t count;
	int seen;
};

static struct {
	unsigned seed;
	unsigned random;
	struct history pins[PINS];
	usec_t heater_ends;
	usec_t daemon_up_since; /* NEVER while it is dead */
	usec_t cable_in_since;  /* likewise */
	bool script_lives;
	int checked_ends;
} run;

#define CHECK(condition)                                                                           \
	do {                                                                                       \
		if (!(condition))                                                                  \
			fail_msg("RESTART_SEED=%u: %s", run.seed, #condition);                     \
	} while (0)

static int roll(int sides)
{
	return rand_r(&run.random) % sides;
}

static void note_asked(int output, int value)
{
	struct history *history = &run.pins[output];

	CHECK(history->count < ARRAY_LENGTH(history->asked));
	if (!history->count || history->asked[history->count - 1] != value)
		history->asked[history->count++] = value;
}

/* A pin may skip values, but never takes one that was not asked for since its present one. */
static void check_for_glitch(int output)
{
	struct history *history = &run.pins[output];
	size_t at = 0;

	if (pin(output) == history->seen)
		return;

	while (at < history->count && history->asked[at] != pin(output))
		at++;
	CHECK(at < history->count);

	history->seen = pin(output);
	history->count -= at + 1;
	memmove(history->asked, history->asked + at + 1, history->count * sizeof(int));
}

static void check_pins(void)
{
	const usec_t up_since = MAX(run.daemon_up_since, run.cable_in_since);
	const usec_t now = clock_now();

	if (now >= run.heater_ends - LATENESS && now < run.heater_ends + RETURN_TIME)
		note_asked(HEATER, 0);
	for (int output = 0; output < PINS; output++)
		check_for_glitch(output);

	if (up_since == NEVER || now < up_since + RETURN_TIME)
		return;
	if (now > run.heater_ends + LATENESS) {
		CHECK(pin(HEATER) == 0);
		run.checked_ends++;
	}
}

static void intercept(uint8_t byte)
{
	check_pins();
	rig_deliver(byte);
}

static void act_as_script(void)
{
	const int duty = roll(256);
	const int lamp = roll(2) * ON;

	if (roll(3) == 0)
		write_frame();
	if (roll(40) == 0) {
		outputs_set_for(outputs(), HEATER, ON, GUARD, 0);
		run.heater_ends = clock_now() + GUARD;
		note_asked(HEATER, ON);
	}
	if (roll(60) == 0) {
		outputs_set(outputs(), LAMP, lamp);
		note_asked(LAMP, lamp);
		outputs_set_duty(outputs(), FAN, duty);
		note_asked(FAN, duty);
	}
}

/* Once both have been up for long enough, the pins are as last asked, and the past is forgotten. */
static void check_settled(void)
{
	for (int output = 0; output < PINS; output++) {
		struct history *history = &run.pins[output];

		CHECK(!history->count || pin(output) == history->asked[history->count - 1]);
		history->count = 0;
	}
}

static void live(usec_t duration)
{
	for (usec_t passed = 0; passed < duration; passed += MSEC) {
		if (run.script_lives && run.daemon_up_since != NEVER && passed % (10 * MSEC) == 0)
			act_as_script();
		rig_run(MSEC);
		check_pins();
	}
}

static void let_something_die(void)
{
	const usec_t away = roll(3) ? roll(500) * MSEC : roll(3000) * MSEC;
	const int victim = roll(3);

	if (victim == 0) {
		run.script_lives = false;
		live(away + GUARD);
		run.script_lives = true;
	} else if (victim == 1) {
		act_as_script();
		rig_kill();
		run.daemon_up_since = NEVER;
		live(away);
		run.daemon_up_since = clock_now();
		rig_revive();
	} else {
		rig_plug(false);
		run.cable_in_since = NEVER;
		live(away);
		run.cable_in_since = clock_now();
		rig_plug(true);
	}
}

static unsigned from_environment(const char *name, unsigned otherwise)
{
	const char *text = getenv(name);

	return text ? (unsigned)strtoul(text, NULL, 10) : otherwise;
}

static void deaths_at_random_moments_leave_no_pin_late_or_glitched(void **state)
{
	const unsigned first = from_environment("RESTART_SEED", 1);

	for (unsigned seed = first; seed < first + from_environment("RESTART_RUNS", 30); seed++) {
		remove_records();
		rig_start("VK204-24-USB");
		memset(&run, 0, sizeof(run));
		run.seed = run.random = seed;
		rig.intercept = intercept;

		for (int round = 0; round < 3; round++) {
			run.script_lives = true;
			for (int i = 0; i < 3; i++) {
				live(roll(2500) * MSEC);
				let_something_die();
			}
			run.script_lives = false;
			live(GUARD + RETURN_TIME);
			check_settled();
		}
		CHECK(run.checked_ends > 0);
	}
}

static int setting(enum setting which)
{
	return settings_get(rig_parts()->settings, which);
}

static void a_deadline_outlasts_a_kill_to_the_millisecond(void **state)
{
	rig_start("VK204-24-USB");
	outputs_set_for(outputs(), HEATER, ON, 5 * SECOND, 0);
	outputs_set_for(outputs(), FAN, 30, SECOND, 200);
	const usec_t began = await_pin(HEATER, ON, 20 * MSEC);

	rig_kill();
	rig_run(2 * SECOND);
	rig_revive();
	assert_int_equal(setting(SETTING_OUTPUT + FAN), 200);
	assert_in_range(await_pin(HEATER, 0, 4 * SECOND) - began, 4999 * MSEC, 5001 * MSEC);
	assert_int_equal(pin(FAN), 200);
}

static void an_exit_ends_timed_values_for_good_and_the_rest_for_now(void **state)
{
	rig_options.fan_exit = 100;
	rig_options.dark_at_exit = true;
	rig_start("VK204-24-USB");
	outputs_set_for(outputs(), HEATER, ON, 60 * SECOND, 0);
	outputs_set_for(outputs(), FAN, 30, 60 * SECOND, 200);
	outputs_set_duty(outputs(), FAN + 1, 40);
	outputs_set(outputs(), LAMP, ON);
	settings_set_sleep_after(rig_parts()->settings, 90 * SECOND);
	rig_sync();

	rig_stop();
	assert_memory_equal(rig.sim->settings + SIM_OUTPUT, "\xc8\x64\0\0\0\xff", PINS);
	assert_false(rig.sim->settings[SIM_DISPLAY]);

	rig_revive();
	rig_sync();
	assert_memory_equal(rig.sim->settings + SIM_OUTPUT, "\xc8\x28\0\0\0\xff", PINS);
	assert_true(rig.sim->settings[SIM_DISPLAY]);
	assert_int_equal(settings_sleep_after(rig_parts()->settings), 90 * SECOND);
}

static void a_record_with_any_byte_changed_or_cut_off_is_set_aside(void **state)
{
	struct record record = {rig_options.rundir, RECORD, "VK204-25"};
	struct buffer entries = {0};
	struct buffer loaded = {0};
	struct span key;
	struct span value;

	record_add(&entries, span_of("a key"), (struct span){"\0\nend\t", 6});
	record_save(&record, &entries);
	record_load(&record, &loaded);

	struct span rest = buffer_span(&loaded);
	assert_true(record_take(&rest, &key, &value) && span_is(key, "a key"));
	assert_true(span_equals(value, (struct span){"\0\nend\t", 6}));
	assert_false(record_take(&rest, &key, &value));
	buffer_clear(&loaded);

	for (off_t damage = 0;; damage++) {
		record_save(&record, &entries);

		const int fd = openat(record.directory, RECORD, O_RDWR | O_CLOEXEC);
		char byte = 0;
		const bool has_byte = pread(fd, &byte, 1, damage / 2) == 1;

		byte ^= 0x20;
		assert_true(damage % 2 ? ftruncate(fd, damage / 2) == 0
				       : pwrite(fd, &byte, 1, damage / 2) == 1);
		close(fd);

		record_load(&record, &loaded);
		assert_int_equal(loaded.length, 0);
		assert_int_equal(faccessat(record.directory, RECORD, F_OK, 0), -1);
		if (!has_byte)
			break;
	}
	buffer_finish(&entries);
	buffer_finish(&loaded);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
	const struct CMUnitTest tests[] = {
		TEST(deaths_at_random_moments_leave_no_pin_late_or_glitched),
		TEST(a_deadline_outlasts_a_kill_to_the_millisecond),
		TEST(an_exit_ends_timed_values_for_good_and_the_rest_for_now),
		TEST(a_record_with_any_byte_changed_or_cut_off_is_set_aside),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
