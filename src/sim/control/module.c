/* Commands that change the module itself, or do harm to its link. */
#include <errno.h>
#include <limits.h>
#include <string.h>

#include "verbs.h"

enum power_word {
	OFF,
	ON,
};

static void power(struct sim_request *request)
{
	static const char *const words[] = {[OFF] = "off", [ON] = "on", "cycle", NULL};
	const int word = sim_take_choice(request, words);

	if (!sim_request_is_whole(request))
		return;

	sim_set_power(request->sim, word == ON, request->sim->now);
	sim_set_power(request->sim, word != OFF, request->sim->now);
}

static bool plug(struct sim_request *request, bool plugged)
{
	struct sim_control *control = request->control;

	if (!control->plug)
		sim_refuse(request, -ENOTSUP, "this link cannot be unplugged");
	if (!sim_request_is_whole(request) || !control->plug || control->unplugged != plugged)
		return false;

	const int error = control->plug(control->data, plugged);
	if (error)
		sim_refuse(request, error, "the link did not follow: %s", strerror(-error));
	else
		control->unplugged = !plugged;
	return !error;
}

static void unplug(struct sim_request *request)
{
	const bool powered = sim_take_keyword(request, "powered");

	if (plug(request, false) && !powered)
		sim_set_power(request->sim, false, request->sim->now);
}

static void replug(struct sim_request *request)
{
	if (plug(request, true))
		sim_set_power(request->sim, true, request->sim->now);
}

static void model(struct sim_request *request)
{
	const struct span name = sim_take_word(request);
	const struct span firmware = sim_take_word(request);
	struct sim_model found;

	if (!name.length) {
		buffer_printf(request->answer, "%s\n", request->sim->model.name);
		return;
	}

	request->error = sim_model_find(name, firmware, &found, request->problem);
	if (sim_request_is_whole(request))
		sim_replace(request->sim, &found, request->sim->now);
}

static void send_bytes(struct sim_request *request)
{
	uint8_t bytes[1024];
	const size_t count = sim_take_hex(request, bytes, 1, sizeof(bytes));

	if (sim_request_is_whole(request))
		sim_receive(request->sim, bytes, count, 0, request->sim->now);
}

static void set_fault(struct sim_request *request, struct sim_fault *place, enum sim_damage damage)
{
	struct sim_fault fault = {damage};

	fault.count = sim_take_number_or(request, 0, INT_MAX, 1);
	fault.skip = sim_take_number_or(request, 0, INT_MAX, 0);
	if (damage == SIM_CORRUPT)
		fault.value = sim_take_number_or(request, 1, UINT8_MAX, 1);
	if (damage == SIM_PAUSE)
		fault.value = sim_take_number_or(request, 0, INT_MAX / MSEC, 100) * MSEC;

	if (sim_request_is_whole(request))
		*place = fault;
}

static void harm(struct sim_request *request, enum sim_damage damage)
{
	static const char *const ways[] = {"in", "out", NULL};
	struct sim_faults *faults = &request->sim->faults;

	set_fault(request, sim_take_choice(request, ways) ? &faults->out : &faults->in, damage);
}

static void lose_bytes(struct sim_request *request)
{
	harm(request, SIM_LOSE);
}

static void double_bytes(struct sim_request *request)
{
	harm(request, SIM_DOUBLE);
}

static void corrupt_bytes(struct sim_request *request)
{
	harm(request, SIM_CORRUPT);
}

static void pause_bytes(struct sim_request *request)
{
	harm(request, SIM_PAUSE);
}

static void nak(struct sim_request *request)
{
	set_fault(request, &request->sim->faults.nak, SIM_LOSE);
}

static void mute(struct sim_request *request)
{
	sim_set_boolean(request, &request->sim->faults.mute);
}

static void delay(struct sim_request *request)
{
	sim_set_time(request, &request->sim->faults.reply_delay, 0);
}

static void busy(struct sim_request *request)
{
	sim_set_time(request, &request->sim->faults.busy_until, request->sim->now);
}

static void slack(struct sim_request *request)
{
	sim_set_time(request, &request->sim->slack, 0);
}

const struct sim_verb sim_module_verbs[] = {
	{"power", power},
	{"unplug", unplug},
	{"replug", replug},
	{"model", model},
	{"send", send_bytes},
	{"lose", lose_bytes},
	{"double", double_bytes},
	{"corrupt", corrupt_bytes},
	{"pause", pause_bytes},
	{"nak", nak},
	{"mute", mute},
	{"delay", delay},
	{"busy", busy},
	{"slack", slack},
	{0},
};
