/* Commands for what is wired to the module: keys, fans and probes. */
#include <errno.h>
#include <limits.h>

#include "orbitalfs/base/parse.h"
#include "verbs.h"

enum {
	SERIAL_BYTES = 6,
	MAX_RPM = 100000,
	MAX_PULSES = 16,
};

struct address {
	uint8_t family;
	uint64_t serial;
};

static struct span take_keys(struct sim_request *request)
{
	const struct sim_model *model = &request->sim->model;
	const struct span letters = sim_take_word(request);
	bool valid = letters.length > 0;

	for (size_t i = 0; i < letters.length; i++)
		valid &= sim_model_has_key(model, sim_key_named(letters.bytes[i]));

	if (!model->keys)
		sim_refuse(request, -EINVAL, "the %s has no keypad", model->name);
	if (!valid && model->keys == 7)
		sim_refuse(request, -EINVAL, "the keys are A to H, without F");
	else if (!valid)
		sim_refuse(request, -EINVAL, "'%.*s' is not understood; the keys are A to %c",
			   SPAN_QUOTE(letters), 'A' + model->keys - 1);
	return letters;
}

static void work_keys(struct sim_request *request, void (*work)(struct sim *, int, usec_t))
{
	const struct span letters = take_keys(request);

	for (size_t i = 0; i < letters.length && sim_request_is_whole(request); i++)
		work(request->sim, sim_key_named(letters.bytes[i]), request->sim->now);
}

static void press(struct sim_request *request)
{
	work_keys(request, sim_press);
}

static void hold(struct sim_request *request)
{
	work_keys(request, sim_hold);
}

static void release(struct sim_request *request)
{
	work_keys(request, sim_release);
}

static void type(struct sim_request *request)
{
	const struct span letters = take_keys(request);
	const int times = sim_take_number_or(request, 0, INT_MAX, 1);
	const usec_t interval = sim_request_has_more(request) ? sim_take_milliseconds(request) : 0;

	if (sim_request_is_whole(request))
		sim_type(request->sim, letters, times, interval, request->sim->now);
}

static void set_fan(struct sim_request *request, struct sim_fan *place)
{
	struct sim_fan fan = {0};

	if (sim_take_keyword(request, "period")) {
		fan.forced = true;
		fan.period = sim_take_number(request, 0, UINT16_MAX);
	} else {
		fan.follows_pwm = sim_take_keyword(request, "follow");
		fan.rpm = sim_take_number(request, 0, MAX_RPM);
		fan.pulses = sim_take_number_or(request, 1, MAX_PULSES, 2);
	}

	if (sim_request_is_whole(request))
		*place = fan;
}

static void fan(struct sim_request *request)
{
	struct sim *sim = request->sim;

	if (!sim->model.fans)
		sim_refuse(request, -EINVAL, "the %s has no fans", sim->model.name);

	const int index = sim_take_number(request, 1, sim->model.fans) - 1;
	if (sim_request_has_more(request))
		set_fan(request, &sim->fans[index]);
	else
		sim_answer_number(request, sim_fan_rpm(sim, index));
}

static struct address take_address(struct sim_request *request)
{
	const struct span word = sim_take_word(request);
	struct span rest = word;
	const struct span family = span_take_word(&rest, "-");
	const struct span serial = span_after(rest, MIN(rest.length, 1));
	uint8_t bytes[SERIAL_BYTES] = {0};
	struct address address = {0};

	if (parse_hex(family, &address.family, 1, request->problem) != 1 ||
	    parse_hex(serial, bytes, sizeof(bytes), request->problem) != SERIAL_BYTES)
		sim_refuse(request, -EINVAL, "'%.*s' is not an address such as 28-0000056a1b2c",
			   SPAN_QUOTE(word));

	for (size_t i = 0; i < SERIAL_BYTES; i++)
		address.serial = address.serial << 8 | bytes[i];
	return address;
}

static void attach_probe(struct sim_request *request, struct address address)
{
	struct sim_probe *probe = sim_probe_find(request->sim, address.family, address.serial);
	const struct span text = sim_take_word(request);
	double celsius = 0;

	if (text.length)
		request->error = parse_decimal(text, -55, 125, &celsius, request->problem);
	if (!sim_request_is_whole(request))
		return;

	if (!probe)
		probe = sim_probe_add(request->sim, address.family, address.serial);
	if (!probe) {
		sim_refuse(request, -ENOSPC, "the bus has its %d devices already", SIM_MAX_PROBES);
	} else if (text.length) {
		probe->celsius = celsius;
		probe->forced = false;
	}
}

static void force_scratchpad(struct sim_request *request, struct sim_probe *probe)
{
	const size_t data = SIM_SCRATCHPAD_BYTES - 1;

	if (sim_take_hex(request, probe->forced_scratchpad, data, SIM_SCRATCHPAD_BYTES) == data)
		probe->forced_scratchpad[data] = sim_crc8(probe->forced_scratchpad, data);
	probe->forced = true;
}

/* False if the next word is no way of upsetting a probe. */
static bool upset_probe(struct sim_request *request, struct sim_probe *probe)
{
	if (sim_take_keyword(request, "pull"))
		probe->loose = true;
	else if (sim_take_keyword(request, "reset"))
		sim_probe_reset(probe);
	else if (sim_take_keyword(request, "miss"))
		probe->missed_searches = sim_take_number(request, 0, INT_MAX);
	else if (sim_take_keyword(request, "scratchpad"))
		force_scratchpad(request, probe);
	else
		return false;
	return true;
}

static void probe(struct sim_request *request)
{
	const struct address address = take_address(request);
	struct sim_probe *found = sim_probe_find(request->sim, address.family, address.serial);
	struct sim_probe changed = found ? *found : (struct sim_probe){0};
	const bool removes = sim_take_keyword(request, "remove");

	if (request->error)
		return;

	if (!removes && !upset_probe(request, &changed))
		attach_probe(request, address);
	else if (!found)
		sim_refuse(request, -ENOENT, "that device is not on the bus; attach it first");
	else if (sim_request_is_whole(request) && removes)
		sim_probe_remove(request->sim, found);
	else if (!request->error)
		*found = changed;
}

static void show_probes(struct sim_request *request)
{
	for (size_t i = 0; sim_request_is_whole(request) && i < request->sim->probe_count; i++) {
		const uint8_t *rom = request->sim->probes[i].rom;

		buffer_printf(request->answer, "%02x-%02x%02x%02x%02x%02x%02x\n", rom[0], rom[6],
			      rom[5], rom[4], rom[3], rom[2], rom[1]);
	}
}

const struct sim_verb sim_input_verbs[] = {
	{"press", press}, {"hold", hold},   {"release", release},    {"type", type},
	{"fan", fan},     {"probe", probe}, {"probes", show_probes}, {0},
};
