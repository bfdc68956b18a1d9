#include "script.h"

#include <string.h>

#include "orbitalfs/base/parse.h"

struct sim *sim;

static struct buffer result;
static struct problem problem;

static const char *terminated(void)
{
	buffer_append(&result, "", 1);
	return result.bytes;
}

static void drop_trailing(char c)
{
	while (result.length && result.bytes[result.length - 1] == c)
		result.length--;
}

static void start_on(const char *description, enum sim_link link)
{
	struct span rest = span_of(description);
	const struct span name = span_take_word(&rest, " ");
	struct sim_model model;

	finish(NULL);
	assert_int_equal(sim_model_find(name, span_trim(rest), &model, &problem), 0);
	sim = sim_create(&model, link, SECOND);
	assert_non_null(sim);
	memset(sim->glass.cells, ' ', sizeof(sim->glass.cells));
}

void start(const char *description)
{
	start_on(description, SIM_SERIAL);
}

void start_on_i2c(const char *description)
{
	start_on(description, SIM_I2C);
}

int finish(void **state)
{
	if (sim)
		assert_answer("violations", "");

	sim_destroy(sim);
	sim = NULL;
	buffer_finish(&result);
	return 0;
}

void pass_time(usec_t duration)
{
	sim_advance(sim, sim->now + duration);
}

size_t decode(const char *script, uint8_t *bytes, size_t size)
{
	size_t count = 0;

	for (bool quoted = false; *script; quoted = !quoted) {
		const struct span part = {script, strcspn(script, "'")};
		const int length = quoted ? (int)part.length
					  : parse_hex(part, &bytes[count], size - count, &problem);

		assert_in_range(length, 0, size - count);
		if (quoted)
			memcpy(&bytes[count], part.bytes, part.length);
		count += length;
		script += part.length + (script[part.length] != '\0');
	}
	return count;
}

static void settle(void)
{
	while (!sim_is_idle(sim))
		sim_advance(sim, sim_deadline(sim));
}

static void send_paced(const char *script, usec_t gap)
{
	uint8_t bytes[512];
	const size_t count = decode(script, bytes, sizeof(bytes));

	for (size_t i = 0; i < count; i++)
		sim_receive(sim, &bytes[i], 1, sim->memory.baud, sim->now + gap);
	settle();
}

void transmit(const char *script)
{
	send_paced(script, 0);
}

void store(const char *script)
{
	send_paced(script, 10 * MSEC);
	pass_time(200 * MSEC);
}

int try_command(const char *command)
{
	struct sim_control control = {.sim = sim};

	buffer_clear(&result);
	return sim_control_run(&control, span_of(command), sim->now, &result, &problem);
}

const char *ask(const char *command)
{
	if (try_command(command))
		fail_msg("%s: %s", command, problem.text);

	drop_trailing('\n');
	return terminated();
}

const char *heard(void)
{
	uint8_t bytes[1024];

	settle();
	buffer_clear(&result);
	format_hex(&result, bytes, sim_transmit(sim, bytes, sizeof(bytes), 0, sim->now), " ");
	return terminated();
}

const char *glass(void)
{
	buffer_clear(&result);
	for (int row = 0; row < sim->model.rows; row++) {
		sim_format_row(sim, sim->glass.cells[row], sim->glass.slots, &result);
		drop_trailing('\n');
		drop_trailing(' ');
		buffer_append(&result, "|", 1);
	}

	drop_trailing('|');
	return terminated();
}

const char *claim_violations(void)
{
	buffer_clear(&result);
	for (enum sim_violation_kind kind = 0; kind <= SIM_LOCKED; kind++)
		if (sim->violations.kinds & 1U << kind)
			buffer_printf(&result, "%s ", sim_violation_name(kind));

	sim->violations = (struct sim_violations){0};
	drop_trailing(' ');
	return terminated();
}
