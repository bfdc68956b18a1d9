/* Commands for settings, permanent memory, counters and violations. */
#include <inttypes.h>

#include "verbs.h"

static const char *const setting_names[SIM_SETTINGS + 1] = {
	"wrap",     "scroll", "underline", "block",     "display", "brightness", "contrast",
	"transmit", "repeat", "debounce",  "frequency", "lock",    "gpo1",       "gpo2",
	"gpo3",     "gpo4",   "gpo5",      "gpo6",      "gpo7",
};

/* A stretch of permanent memory that goes by a name and reads as hex. */
struct field {
	uint8_t *bytes;
	size_t size;
};

static struct field take_field(struct sim_request *request)
{
	struct sim_memory *memory = &request->sim->memory;

	if (sim_take_keyword(request, "serial"))
		return (struct field){memory->serial_number, sizeof(memory->serial_number)};
	if (sim_take_keyword(request, "customer"))
		return (struct field){memory->customer_data, sizeof(memory->customer_data)};
	if (sim_take_keyword(request, "keycodes"))
		return (struct field){(uint8_t *)memory->key_codes, sizeof(memory->key_codes)};
	return (struct field){0};
}

static void answer_settings(struct sim_request *request, const uint8_t *settings)
{
	if (sim_request_has_more(request)) {
		sim_answer_number(request, settings[sim_take_choice(request, setting_names)]);
		return;
	}

	for (int i = 0; i < SIM_OUTPUT + request->sim->model.outputs; i++)
		buffer_printf(request->answer, "%s %d\n", setting_names[i], settings[i]);
}

static void show_setting(struct sim_request *request)
{
	answer_settings(request, request->sim->settings);
}

static void show_stored(struct sim_request *request)
{
	const struct sim_memory *memory = &request->sim->memory;
	const struct field field = take_field(request);

	if (field.bytes)
		sim_answer_hex(request, field.bytes, field.size);
	else if (sim_take_keyword(request, "baud"))
		sim_answer_number(request, memory->baud);
	else if (!sim_take_keyword(request, "address"))
		answer_settings(request, memory->settings);
	else if (sim_request_is_whole(request))
		buffer_printf(request->answer, "0x%02x\n", memory->i2c_address);
}

static void store(struct sim_request *request)
{
	struct sim_memory *memory = &request->sim->memory;
	const struct sim_memory before = *memory;
	const struct field field = take_field(request);

	if (field.bytes) {
		sim_take_hex(request, field.bytes, field.size, field.size);
	} else if (sim_take_keyword(request, "baud")) {
		memory->baud = sim_take_number(request, 300, 1000000);
	} else if (sim_take_keyword(request, "address")) {
		memory->i2c_address = sim_take_number(request, 0, 0x7f);
	} else {
		const int setting = sim_take_choice(request, setting_names);

		memory->settings[setting] = sim_take_number(request, 0, UINT8_MAX);
	}

	if (!sim_request_is_whole(request))
		*memory = before;
}

static void show_outputs(struct sim_request *request)
{
	const uint8_t *duties = &request->sim->settings[SIM_OUTPUT];
	const int count = request->sim->model.outputs;

	if (sim_request_has_more(request)) {
		sim_answer_number(request, duties[sim_take_number(request, 1, count) - 1]);
		return;
	}

	for (int i = 0; i < count; i++)
		buffer_printf(request->answer, "%d%c", duties[i], i + 1 < count ? ' ' : '\n');
}

static void show_remembering(struct sim_request *request)
{
	sim_answer_number(request, request->sim->remembering);
}

static void show_idle(struct sim_request *request)
{
	sim_answer_number(request, sim_is_idle(request->sim));
}

static void show_count(struct sim_request *request)
{
	static const char *const names[] = {"received", "sent",    "text",       "permanent",
					    "pressed",  "dropped", "violations", NULL};
	const struct sim_counters *counters = &request->sim->counters;
	const uint64_t values[] = {
		counters->received,
		counters->sent,
		counters->text,
		counters->permanent_writes,
		counters->keys_pressed,
		counters->keys_dropped,
		request->sim->violations.count,
	};

	if (span_starts_with(span_trim(request->rest), "0x"))
		sim_answer_number(request,
				  counters->commands[sim_take_number(request, 0, UINT8_MAX)]);
	else if (sim_request_has_more(request))
		sim_answer_number(request, values[sim_take_choice(request, names)]);
	else
		for (size_t i = 0; i < ARRAY_LENGTH(values); i++)
			buffer_printf(request->answer, "%s %" PRIu64 "\n", names[i], values[i]);
}

static void show_violations(struct sim_request *request)
{
	const struct sim_violations *violations = &request->sim->violations;

	if (!sim_request_is_whole(request))
		return;

	for (size_t i = 0; i < MIN(violations->count, SIM_KEPT_VIOLATIONS); i++)
		buffer_printf(request->answer, "%s: %s\n",
			      sim_violation_name(violations->first[i].kind),
			      violations->first[i].problem.text);
}

static void forget(struct sim_request *request)
{
	const bool only_violations = sim_take_keyword(request, "violations");
	const bool only_counters = !only_violations && sim_take_keyword(request, "counters");

	if (!sim_request_is_whole(request))
		return;

	if (!only_counters)
		request->sim->violations = (struct sim_violations){0};
	if (!only_violations)
		request->sim->counters = (struct sim_counters){0};
}

const struct sim_verb sim_state_verbs[] = {
	{"setting", show_setting},
	{"stored", show_stored},
	{"store", store},
	{"outputs", show_outputs},
	{"remembering", show_remembering},
	{"idle", show_idle},
	{"count", show_count},
	{"violations", show_violations},
	{"forget", forget},
	{0},
};
