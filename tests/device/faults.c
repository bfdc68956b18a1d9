/*
 * Seeded runs of ordinary use with faults in between. FAULT_RUNS sets how many runs each kind gets
 * on each model, and FAULT_SEED the first seed; a failure names the seed that repeats it.
 * An argument picks tests by name, as in '*_OUT'. FAULT_TRACE names a file for the last run's
 * trace.
 */
#include <errno.h>
#include <fcntl.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "rig.h"

#define KEYS "ABCDEFGH"
#define REDRAW_TIME (500 * MSEC) /* for the refresh to wait its turn, and then to be sent */

enum {
	FAN_RPM = 1875,
	PROBES = 3,
	FAULTS_IN_A_RUN = 6, /* amid use, so that one may strike while another is being mended */
	LAST_FAULTS = 3,     /* after those, each followed by one refresh and a check */
	FAN_PACKET = 'R',
	MORE_KEYS_BIT = 0x80,
	ALLOCATOR_CACHE = 8192, /* freed blocks that glibc keeps at hand still count as in use */
};

enum fault {
	LOSE_OUT,
	DOUBLE_OUT,
	CORRUPT_OUT,
	CUT_SHORT,
	SPLIT,
	LATE,
	ABSENT,
	LOSE_IN,
	DOUBLE_IN,
	CORRUPT_IN,
	POWER_CYCLE,
	UNPLUG,
	FAULT_KINDS,
};

#define GARBLED (1U << SIM_BAD_OPCODE | 1U << SIM_BAD_ARGUMENT | 1U << SIM_BAD_TEXT)

/* What no host can prevent under each kind of fault. A kind without a row is excused nothing. */
static const struct {
	unsigned violations; /* that the simulator may see */
	bool alters_presses; /* before they reach the host */
} excuses[FAULT_KINDS] = {
	[LOSE_OUT] = {.alters_presses = true},
	[DOUBLE_OUT] = {.alters_presses = true},
	[CORRUPT_OUT] = {.alters_presses = true},
	[CUT_SHORT] = {.alters_presses = true},
	[ABSENT] = {.alters_presses = true},
	[LOSE_IN] = {.violations = GARBLED},
	[DOUBLE_IN] = {.violations = GARBLED},
	[CORRUPT_IN] = {.violations = ~0U, .alters_presses = true},
	[POWER_CYCLE] = {.alters_presses = true},
	[UNPLUG] = {.alters_presses = true},
};

static const struct {
	const char *name;
	int probes;
} models_tried[] = {
	{"VK204-24-USB", PROBES}, {"VK204-25", PROBES}, {"VK202-25"}, {"VFD2041"},
	{"VK204-25-USB"},         {"LK204-25"},
};

static struct {
	unsigned seed;
	unsigned random;
	int probes;

	/* What the test has written. */
	char rows[SIM_MAX_ROWS][SIM_MAX_COLUMNS + 1];
	int outputs[SIM_MAX_OUTPUTS];
	int brightness;

	usec_t next_key;
	uint64_t writes;
	int extra_writes; /* at each step */

	/* What is about to happen to the module's bytes. */
	enum fault damage;
	int skip;
	int count;
	size_t packet_position;
	size_t packet_length;
	bool is_fan_packet;
	bool fan_corrupted;
	bool command_corrupted;
	bool command_damaged; /* by a lost or doubled byte */
	bool follows_packet;
	bool key_broke_reply;
	bool just_powered;

	/* For each code: presses that reached the host whole, and bytes that may pass for one. */
	int whole[UINT8_MAX + 1];
	int lookalikes[UINT8_MAX + 1];
	struct buffer pressed;
} run;

#define CHECK(condition)                                                                           \
	do {                                                                                       \
		if (!(condition))                                                                  \
			fail_msg("FAULT_SEED=%u on %s: %s", run.seed, rig.sim->model.name,         \
				 #condition);                                                      \
	} while (0)

static int roll(int sides)
{
	return rand_r(&run.random) % sides;
}

static unsigned from_environment(const char *name, unsigned otherwise)
{
	const char *text = getenv(name);

	return text ? (unsigned)strtoul(text, NULL, 10) : otherwise;
}

/* Follows the module's undamaged stream, to tell keys from letters inside a packet. */
static bool is_in_packet(uint8_t byte)
{
	if (run.packet_position == 0 && byte != '#')
		return false;

	if (run.packet_position == 2)
		run.packet_length = 4 + (byte & 0x7f);
	if (run.packet_position == 3)
		run.is_fan_packet = byte == FAN_PACKET;
	if (++run.packet_position > 3 && run.packet_position == run.packet_length)
		run.packet_position = 0;
	return true;
}

/* A corrupted byte can spell a query, whose answer then comes where only keys are expected. */
static bool may_be_unasked_answer(void)
{
	return run.command_corrupted && rig_expects_no_reply();
}

static void intercept(uint8_t byte)
{
	const bool is_period = run.is_fan_packet && run.packet_position >= 5;
	const uint8_t code = byte & ~MORE_KEYS_BIT;
	const bool stands_alone = !is_in_packet(byte);
	const bool is_key = stands_alone && code && strchr(KEYS, code);

	/* With the command to hold keys damaged, one can land where a doubled byte would. */
	const bool breaks_reply = is_key && run.command_damaged && run.follows_packet;
	run.key_broke_reply |= breaks_reply;
	run.follows_packet = !stands_alone;

	/* While the host waits for a reply that a power cut took, a key looks like that reply. */
	run.just_powered &= !rig_expects_no_reply();
	if (run.just_powered || breaks_reply) {
		run.lookalikes[code] += is_key;
		rig_deliver(byte);
	} else if (run.skip-- > 0 || run.count-- <= 0) {
		run.whole[code] += is_key;
		run.lookalikes[code] += !is_key && may_be_unasked_answer();
		rig_deliver(byte);
	} else if (run.damage == DOUBLE_OUT) {
		run.whole[code] += is_key;
		run.lookalikes[code] += stands_alone;
		rig_deliver(byte);
		rig_deliver(byte);
	} else if (run.damage == CORRUPT_OUT) {
		byte ^= 1 + roll(255);
		run.lookalikes[byte & ~MORE_KEYS_BIT]++;
		run.fan_corrupted |= is_period;
		rig_deliver(byte);
	}
}

/* The addresses are full of key codes, fences and packet openings. */
static const char *const probes[PROBES] = {"28-4142232a3943", "28-4142232a3944", "28-4142232a3945"};

static void attach_sensors(void)
{
	for (int i = 0; i < run.probes; i++)
		rig_ask("probe %s %d.5", probes[i], 20 + i);
	for (int fan = 1; fan <= rig.sim->model.fans; fan++)
		rig_ask("fan %d %d", fan, FAN_RPM);
	rig_watch_sensors(SECOND);
}

/* Returns how many readings there are. */
static int check_readings(void)
{
	int listed = 0;
	int count = 0;
	double celsius;
	int rpm;

	for (int i = 0; i < run.probes; i++) {
		const int error = rig_temperature(probes[i], &celsius);

		CHECK(error || celsius == 20.5 + i);
		listed += error != -ENOENT;
		count += !error;
	}
	CHECK(rig_probe_count() == listed);

	for (int fan = 0; fan < rig.sim->model.fans; fan++) {
		if (rig_fan_rpm(fan, &rpm) == 0) {
			CHECK(rpm == FAN_RPM || run.fan_corrupted);
			count++;
		}
	}
	return count;
}

static void write_something(void)
{
	static const char letters[] = "0123456789@VW abcxyz%";
	const struct sim_model *model = &rig.sim->model;
	const int row = roll(model->rows);
	const int pin = roll(model->outputs);
	const int length = roll(model->columns + 1);

	run.writes++;
	if (roll(8) == 0) {
		run.outputs[pin] = pin < model->fans ? roll(256) : roll(2) * FULL_DUTY;
		rig_set(SETTING_OUTPUT + pin, run.outputs[pin]);
	} else if (roll(30) == 0) {
		run.brightness = roll(4);
		rig_set(SETTING_BRIGHTNESS, run.brightness);
	} else {
		for (int i = 0; i < length; i++)
			run.rows[row][i] = letters[roll(sizeof(letters) - 1)];
		run.rows[row][length] = '\0';
		rig_write_row(row, run.rows[row]);
	}
}

static void press_something(void)
{
	const char key = KEYS[roll(sizeof(KEYS) - 1)];

	if (clock_now() < run.next_key || !rig.sim->model.keys || !rig.sim->powered)
		return;

	sim_press(rig.sim, sim_key_named(key), clock_now());
	buffer_append(&run.pressed, &key, 1);
	run.next_key = clock_now() + (350 + roll(200)) * MSEC;
}

static void use(usec_t duration)
{
	for (const usec_t until = clock_now() + duration; clock_now() < until;) {
		for (int i = 0; i <= run.extra_writes; i++)
			write_something();
		press_something();
		rig_run(1 + roll(60000));
		check_readings();
	}
}

static void damage_output(enum fault fault)
{
	run.damage = fault;
	run.skip = roll(30);
	run.count = fault == CUT_SHORT ? 2 + roll(12) : 1;
}

static void inject(enum fault fault)
{
	static const char *const verbs[] = {[LOSE_IN] = "lose", [DOUBLE_IN] = "double"};

	if (fault <= CUT_SHORT) {
		damage_output(fault);
	} else if (fault == SPLIT) {
		rig_ask("pause out 1 %d %d", roll(30), 1 + roll(2500));
	} else if (fault == LATE || fault == ABSENT) {
		rig.sim->faults.reply_delay = fault == LATE ? roll(2500) * MSEC : 0;
		rig.sim->faults.mute = fault == ABSENT;
		use(roll(1500) * MSEC);
		rig.sim->faults = (struct sim_faults){0};
	} else if (fault == CORRUPT_IN) {
		rig_ask("corrupt in 1 %d %d", roll(200), 1 + roll(255));
		run.command_corrupted = true;
	} else if (fault == POWER_CYCLE || fault == UNPLUG) {
		rig_plug(fault != UNPLUG);
		rig_ask("power off");
		run.packet_position = 0;
		use(roll(3000) * MSEC);
		rig_ask("power on");
		rig_plug(true);
		run.just_powered = fault == POWER_CYCLE;
		use(SECOND);
	} else {
		rig_ask("%s in 1 %d", verbs[fault], roll(200));
		run.command_damaged = true;
	}
}

static bool is_fault_pending(void)
{
	return run.count > 0 || rig.sim->faults.in.count > 0 || rig.sim->faults.out.count > 0;
}

/* Stops as soon as the fault has struck, so that no later write mends what it did. */
static void use_until_struck(void)
{
	for (const usec_t until = clock_now() + 4 * SECOND;
	     is_fault_pending() && clock_now() < until;)
		use(1);
}

/* Nothing is written or synced meanwhile, so the daemon has to do it all unasked. */
static void wait_one_refresh(void)
{
	rig.sim->faults = (struct sim_faults){0};
	run.count = 0;
	rig_run(RIG_REFRESH + REDRAW_TIME);
	run.fan_corrupted = false;
}

static void check_outcome(void)
{
	const struct sim_model *model = &rig.sim->model;

	CHECK(rig_is_online());
	for (int row = 0; row < model->rows; row++)
		CHECK(rig_row_shows(row, run.rows[row]));
	for (int pin = 0; pin < model->outputs; pin++)
		CHECK(rig.sim->settings[SIM_OUTPUT + pin] == run.outputs[pin]);
	CHECK(sim_brightness(rig.sim) == run.brightness);
	CHECK(check_readings() == run.probes + model->fans);
}

static int occurrences(const struct buffer *letters, int code)
{
	int count = 0;

	for (size_t i = 0; i < letters->length; i++)
		count += letters->bytes[i] == code;
	return count;
}

static void check_keys(enum fault fault)
{
	for (int code = 0; code < MORE_KEYS_BIT; code++) {
		const int delivered = occurrences(&rig.keys, code);

		CHECK(delivered <= run.whole[code] + run.lookalikes[code]);
		CHECK(delivered >= run.whole[code]);
	}
	if (!excuses[fault].alters_presses && !run.key_broke_reply)
		CHECK(span_equals(buffer_span(&rig.keys), buffer_span(&run.pressed)));
}

static void begin_run(size_t model, unsigned seed)
{
	buffer_finish(&run.pressed);
	memset(&run, 0, sizeof(run));
	run.seed = run.random = seed;

	run.probes = models_tried[model].probes;
	rig_start(models_tried[model].name);
	rig.intercept = intercept;
	attach_sensors();
	for (int pin = 0; pin < rig.sim->model.outputs; pin++)
		rig_set(SETTING_OUTPUT + pin, 0);
	rig_set(SETTING_BRIGHTNESS, 0);
}

/* A corrupted byte can spell any command at all, and no host can prevent that. */
static bool spelt_a_permanent_write(enum fault fault)
{
	return fault == CORRUPT_IN && rig.sim->counters.permanent_writes;
}

/* False if the run proves nothing. */
static bool try_seed(enum fault fault, unsigned seed)
{
	begin_run(seed % ARRAY_LENGTH(models_tried), seed);
	for (int n = 0; n < FAULTS_IN_A_RUN; n++) {
		inject(fault);
		use(4 * SECOND);
	}
	for (int n = 0; n < LAST_FAULTS; n++) {
		inject(fault);
		use_until_struck();
		wait_one_refresh();
		if (spelt_a_permanent_write(fault))
			return false;
		check_outcome();
	}

	check_keys(fault);
	CHECK(rig.sim->counters.permanent_writes == 0);
	CHECK(!(rig.sim->violations.kinds & ~excuses[fault].violations));
	rig_sync();
	return true;
}

static void seeds_that_once_failed(void **state)
{
	assert_true(try_seed(CUT_SHORT, 61));    /* a packet's tail passed for keys */
	assert_true(try_seed(LATE, 31));         /* a late poll's key was dropped */
	assert_true(try_seed(SPLIT, 150));       /* a late poll answered the next */
	assert_true(try_seed(LATE, 817));        /* a key that came while offline was dropped */
	assert_true(try_seed(LATE, 1125));       /* late answers made new firmware look old */
	assert_true(try_seed(SPLIT, 31));        /* a late search passed for a type and keys */
	assert_true(try_seed(CORRUPT_OUT, 571)); /* an address passed its CRC backwards */
	assert_true(try_seed(CORRUPT_IN, 1529)); /* a move became a request for the version */
	assert_true(try_seed(CORRUPT_IN, 2046)); /* a command became a request for a packet */
}

static void try_fault(void **state)
{
	const enum fault fault = *(enum fault *)*state;
	const unsigned first = from_environment("FAULT_SEED", 1);
	const unsigned runs = from_environment("FAULT_RUNS", 8);
	unsigned checked = 0;

	for (unsigned i = 0; i < runs * ARRAY_LENGTH(models_tried); i++)
		checked += try_seed(fault, first + i);
	assert_true(checked >= runs * ARRAY_LENGTH(models_tried) * 9 / 10);
}

/* The sanitizers' allocator does not feed mallinfo2(). */
size_t __sanitizer_get_current_allocated_bytes(void) __attribute__((weak)); /* NOLINT */

static size_t heap_in_use(void)
{
	buffer_finish(&rig.keys);
	buffer_finish(&run.pressed);
	if (__sanitizer_get_current_allocated_bytes)
		return __sanitizer_get_current_allocated_bytes();
	return mallinfo2().uordblks;
}

static void soak_until(uint64_t writes)
{
	while (run.writes < writes) {
		const enum fault fault = roll(FAULT_KINDS);

		if (fault != CORRUPT_IN)
			inject(fault);
		use(4 * SECOND);
	}

	for (int row = 0; row < rig.sim->model.rows; row++) {
		snprintf(run.rows[row], sizeof(run.rows[row]), "the same at each end");
		rig_write_row(row, run.rows[row]);
	}
	wait_one_refresh();
	check_outcome();
}

static void a_million_writes_with_faults_leave_the_right_glass_and_the_same_memory(void **state)
{
	begin_run(0, from_environment("FAULT_SEED", 1));
	run.extra_writes = 9;
	soak_until(50000);

	const size_t before = heap_in_use();
	soak_until(1050000);
	assert_in_range(heap_in_use(), 1, before + ALLOCATOR_CACHE);
}

static int finish(void **state)
{
	buffer_finish(&run.pressed);
	return rig_finish(state);
}

static struct CMUnitTest fault_test(const char *name, enum fault fault)
{
	static enum fault kinds[FAULT_KINDS];

	kinds[fault] = fault;
	return (struct CMUnitTest){name, try_fault, NULL, finish, &kinds[fault]};
}

#define FAULT_TEST(fault) fault_test(#fault, fault)

int main(int count, char **arguments)
{
	const struct CMUnitTest tests[] = {
		FAULT_TEST(LOSE_OUT),
		FAULT_TEST(DOUBLE_OUT),
		FAULT_TEST(CORRUPT_OUT),
		FAULT_TEST(CUT_SHORT),
		FAULT_TEST(SPLIT),
		FAULT_TEST(LATE),
		FAULT_TEST(ABSENT),
		FAULT_TEST(LOSE_IN),
		FAULT_TEST(DOUBLE_IN),
		FAULT_TEST(CORRUPT_IN),
		FAULT_TEST(POWER_CYCLE),
		FAULT_TEST(UNPLUG),
		cmocka_unit_test_teardown(seeds_that_once_failed, finish),
		cmocka_unit_test_teardown(
			a_million_writes_with_faults_leave_the_right_glass_and_the_same_memory,
			finish),
	};

	if (getenv("FAULT_TRACE"))
		rig_options.link.trace =
			open(getenv("FAULT_TRACE"), O_RDWR | O_CREAT | O_TRUNC, 0600);
	if (count > 1)
		cmocka_set_test_filter(arguments[1]);
	return cmocka_run_group_tests(tests, NULL, NULL);
}
