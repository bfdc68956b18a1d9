/*
 * Hands the outputs, their deadlines and the live settings on to the next daemon.
 *
 * The record is written as soon as any of them changes, before the change can reach the wire. So
 * whenever the daemon is killed, the record is never older than a pin, and resuming cannot switch a
 * pin back. It is read once, when the model is known and before anything has been sent.
 */
#include <inttypes.h>
#include <stdio.h>

#include "alarm.h"
#include "orbitalfs/base/parse.h"
#include "orbitalfs/store/record.h"
#include "parts.h"

#define LONGEST_TIME 1e15 /* microseconds: thirty years */

struct resume {
	struct context *context;
	const struct device_parts *parts;
	struct record record;
	struct buffer saved; /* the entries that it has */
};

static struct state_key setting_key(enum setting setting)
{
	const int pin = setting_pin(setting);

	return pin ? state_key("gpo/%d", pin) : state_key("%s", setting_name(setting));
}

/* An entry is a number. A timed output's goes on with its deadline and its second value. */
static void add_entry(struct buffer *entries, const char *key, int64_t value,
		      struct output_deadline deadline)
{
	char text[64];

	snprintf(text, sizeof(text),
		 deadline.at == NEVER ? "%" PRId64 : "%" PRId64 " %" PRId64 " %d", value,
		 deadline.at, deadline.then);
	record_add(entries, span_of(key), span_of(text));
}

/* At exit timed values are recorded as ended, or the next daemon would switch them on again. */
static void save(struct resume *resume, bool at_exit)
{
	const struct device_parts *parts = resume->parts;
	const struct output_deadline none = {NEVER};
	struct buffer entries = {0};

	for (int i = 0; i < SETTING_COUNT; i++) {
		const struct output_deadline deadline =
			setting_pin(i) ? outputs_deadline(parts->outputs, setting_pin(i) - 1)
				       : none;

		if (at_exit && deadline.at != NEVER)
			add_entry(&entries, setting_key(i).text, deadline.then, none);
		else if (settings_is_written(parts->settings, i))
			add_entry(&entries, setting_key(i).text, settings_get(parts->settings, i),
				  deadline);
	}
	add_entry(&entries, "sleep_after", settings_sleep_after(parts->settings), none);
	add_entry(&entries, "cursor", display_cursor(parts->display), none);
	add_entry(&entries, "probe_interval", probes_interval(parts->probes), none);

	if (!span_equals(buffer_span(&entries), buffer_span(&resume->saved)))
		record_save(&resume->record, &entries);
	buffer_finish(&resume->saved);
	resume->saved = entries;
}

static void save_now(struct resume *resume)
{
	save(resume, false);
}

/* What the parts set at exit lasts only while no daemon runs, and is not recorded. */
void resume_stop(struct resume *resume)
{
	if (resume->context->record)
		save(resume, true);
	resume->context->record = NULL;
}

/* Returns UNKNOWN unless the next word is a number from 0 to `max`. */
static int64_t take_number(struct span *text, double max)
{
	struct problem ignored;
	double number = UNKNOWN;

	parse_decimal(span_take_word(text, " "), 0, max, &number, &ignored);
	return (int64_t)number;
}

static void restore_setting(const struct resume *resume, enum setting setting, struct span text)
{
	const int max = setting_max(resume->context->profile, setting);
	const int value = (int)take_number(&text, max);
	const usec_t deadline = take_number(&text, LONGEST_TIME);
	const int then = (int)take_number(&text, max);
	const int output = setting_pin(setting) - 1;
	struct problem ignored;

	/* The check keeps a daemon that crashes again and again from wearing out a look-alike. */
	if (value == UNKNOWN || !setting_exists(resume->context->profile, setting) ||
	    settings_check(resume->parts->settings, setting, value, &ignored))
		return;

	if (output < 0 || then == UNKNOWN)
		settings_set(resume->parts->settings, setting, value);
	else if (deadline <= alarm_now())
		outputs_set(resume->parts->outputs, output, then);
	else
		outputs_set_until(resume->parts->outputs, output, value,
				  (struct output_deadline){deadline, then});
}

static void restore_entry(const struct resume *resume, struct span key, struct span text)
{
	const struct device_parts *parts = resume->parts;

	for (int i = 0; i < SETTING_COUNT; i++)
		if (span_is(key, setting_key(i).text))
			restore_setting(resume, i, text);

	const int64_t number = take_number(&text, LONGEST_TIME);
	if (number <= 0)
		return;

	if (span_is(key, "sleep_after"))
		settings_set_sleep_after(parts->settings, number);
	if (span_is(key, "cursor") && number < geometry_cells(display_geometry(parts->display)))
		display_set_cursor(parts->display, (int)number);
	if (span_is(key, "probe_interval"))
		probes_set_interval(parts->probes, number);
}

/* A daemon that does not resume removes the record, which it is about to make untrue. */
static int load(void *self)
{
	struct resume *resume = self;
	struct buffer entries = {0};
	struct span key;
	struct span text;

	if (resume->record.model)
		return 0;

	resume->record.model = resume->context->profile->model->name;
	if (resume->context->options.resume == RESUME_NONE) {
		record_remove(&resume->record);
		return 0;
	}

	record_load(&resume->record, &entries);
	for (struct span rest = buffer_span(&entries); record_take(&rest, &key, &text);)
		restore_entry(resume, key, text);
	buffer_finish(&entries);

	resume->context->record = save_now;
	resume->context->resume = resume;
	return 0;
}

static void finish(void *self)
{
	struct resume *resume = self;

	buffer_finish(&resume->saved);
}

static const struct part_ops ops = {.load = load, .finish = finish};

struct resume *resume_create(struct context *context, const struct device_parts *parts)
{
	return NEW_PART(&ops, struct resume, context, parts,
			{context->options.rundir, "resume-outputs"});
}
