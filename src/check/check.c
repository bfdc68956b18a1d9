/* The order of the steps, and the verdict. */
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "orbitalfs/base/buffer.h"
#include "steps.h"

static void report_host(const struct unit *unit)
{
	struct utsname host = {0};

	uname(&host);
	unit_report(unit, "orbitalfs", "%s on %s %s, %s", ORBITALFS_VERSION, host.sysname,
		    host.release, host.machine);
	unit_report(unit, "device", "%s", unit->options->device);
}

/* Lists the options that were given and those that the steps found, each with a comma after it. */
static void list_options(const struct unit *unit, struct buffer *list)
{
	const struct overrides *given = &unit->options->overrides;
	const struct transport *transport = dialogue_transport(unit->dialogue);
	const enum brightest brightest = unit->brightest ? unit->brightest : given->brightest;

	if (unit->profile.model && unit->options->overrides.write_only)
		buffer_printf(list, "write_only,");
	if (unit->profile.model && given->model)
		buffer_printf(list, "model=%s,", given->model->name);
	if (!unit->profile.model)
		buffer_printf(list, "model=generic,");
	if (given->firmware)
		buffer_printf(list, "firmware=%s,",
			      given->firmware == FIRMWARE_NEW ? "new" : "old");

	if (unit->columns)
		buffer_printf(list, "size=%dx%d,", unit->columns, unit->rows);
	else if (given->columns)
		buffer_printf(list, "size=%dx%d,", given->columns, given->rows);
	else if (!unit->profile.model)
		buffer_printf(list, "size=COLSxROWS,");

	if (given->glyphs)
		buffer_printf(list, "glyphs,");
	if (brightest)
		buffer_printf(list, "brightest=%d,", brightest == BRIGHTEST_AT_3 ? 3 : 0);
	if (!transport->traits->addressed && transport->baud_or_address != DEFAULT_BAUD)
		buffer_printf(list, "baud=%u,", transport->baud_or_address);
	if (unit->pace)
		buffer_printf(list, "pace=%u,", unit->pace);
}

static void report_options(const struct unit *unit)
{
	struct buffer list = {0};

	list_options(unit, &list);
	if (list.length)
		unit_report(unit, "options", "-o %.*s", (int)list.length - 1, list.bytes);
	else
		unit_report(unit, "options", "none are needed");
	buffer_finish(&list);
}

static void explain_silence(const struct unit *unit)
{
	if (unit_is_polled(unit)) {
		unit_report(unit, "result",
			    "it is on the bus but does not answer, like all old units");
		unit_report(unit, "options", "-o model=NAME, from orbitalfs --models");
		return;
	}

	unit_report(unit, "result", "%s",
		    unit->owner_saw_text ? "it shows text, but does not answer"
					 : "no answer; check the power and the cable");
	unit_report(unit, "", "if its transmit pin is not wired: -o write_only,model=NAME");
	unit_report(unit, "", "if it is Adafruit's backpack: -o model=adafruit");
	if (unit->owner_saw_text)
		report_options(unit);
	else
		unit_report(unit, "", "if it is home-built: -o model=generic,size=COLSxROWS");
}

static bool report_verdict(const struct unit *unit)
{
	const int error = dialogue_error(unit->dialogue);

	if (dialogue_losses(unit->dialogue))
		unit_report(unit, "line", "bytes were lost or damaged %u times",
			    dialogue_losses(unit->dialogue));
	if (error) {
		unit_report(unit, "result", "the check was cut short: %s", strerror(-error));
		return false;
	}

	if (unit->profile.model) {
		unit_report(unit, "result", "%s",
			    unit->voice ? "it can be driven"
					: "it can be driven, but nothing shows that it listens");
		report_options(unit);
	} else if (unit->voice == VOICE_SOUND) {
		unit_report(unit, "result", "%s", unit->refusal.text);
	} else if (unit->voice == VOICE_NONSENSE) {
		unit_report(unit, "result", "it does not answer as a Matrix Orbital module does");
		report_options(unit);
	} else {
		explain_silence(unit);
	}
	return unit->profile.model || unit->owner_saw_text;
}

bool check_run(const struct check_options *options, FILE *out)
{
	struct unit unit = {.options = options, .out = out};
	struct problem problem;

	report_host(&unit);
	if (dialogue_open(&unit.dialogue, options->device, options->baud, &problem)) {
		unit_report(&unit, "result", "%s", problem.text);
		return false;
	}

	check_identity(&unit);
	check_sensors(&unit);
	check_speed(&unit);

	/* A unit of a type that the daemon refuses is not drawn on. */
	if (isatty(STDIN_FILENO) && !unit.refusal.text[0])
		check_with_owner(&unit);
	if (unit.profile.model && !options->overrides.write_only)
		dialogue_send(unit.dialogue, COMMAND(OP_CLEAR));

	const bool can_be_driven = report_verdict(&unit);
	dialogue_close(unit.dialogue);
	return can_be_driven;
}
