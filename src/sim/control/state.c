/* Commands for settings, permanent memory, counters and violations. */
#include <inttypes.h>

#include "verbs.h"

static const char *const setting_names[SIM_SETTINGS + 1] = {
	"wrap",       "scroll",   "underline",    "block",      "display",
	"brightness", "contrast", "transmit",     "repeat",     "debounce",
	"frequency",  "lock",     "gpo1",         "gpo2",       "gpo3",
	"gpo4",       "gpo5",     "gpo6",         "gpo7",       "red",
	"green",      "blue",     "keypad-light", "auto-light", "i2c-replies",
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

static void remembering(struct sim_request *request)
{
	if (sim_request_has_more(request))
		sim_set_boolean(request, &request->sim->remembering);
	else
		sim_answer_number(request, request->sim->remembering);
}

static void answer_wear(struct sim_request *request, const char *name, size_t offset, size_t size)
{
	uint32_t most = 0;

	for (size_t i = offset; i < offset + size; i++)
		most = MAX(most, request->sim->counters.cell_writes[i]);
	if (most)
		buffer_printf(request->answer, "%s %" PRIu32 "\n", name, most);
}

#define CELLS(member) offsetof(struct sim_memory, member), sizeof(((struct sim_memory *)0)->member)

static void show_wear(struct sim_request *request)
{
	if (sim_take_keyword(request, "most")) {
		sim_answer_number(request, request->sim->counters.most_cell_writes);
		return;
	}
	if (!sim_request_is_whole(request))
		return;

	for (size_t i = 0; i < SIM_SETTINGS; i++)
		answer_wear(request, setting_names[i], offsetof(struct sim_memory, settings) + i,
			    1);
	answer_wear(request, "startup", CELLS(startup));
	answer_wear(request, "banks", CELLS(banks));
	answer_wear(request, "keycodes", CELLS(key_codes));
	answer_wear(request, "customer", CELLS(customer_data));
	answer_wear(request, "serial", CELLS(serial_number));
	answer_wear(request, "address", CELLS(i2c_address));
	answer_wear(request, "baud", CELLS(baud));
	answer_wear(request, "remember", CELLS(remember));
	answer_wear(request, "flow", CELLS(flow_marks));
	answer_wear(request, "size", CELLS(size));
	answer_wear(request, "spare", CELLS(spare));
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
	{"remembering", remembering},
	{"wear", show_wear},
	{"idle", show_idle},
	{"count", show_count},
	{"violations", show_violations},
	{"forget", forget},
	{0},
};
