/*
 * Hands the outputs, their deadlines and the live settings on to the next daemon.
 *
 * The record is written as soon as any of them changes, before the change can reach the wire. So
 * whenever the daemon is killed, the record is never older than a pin, and resuming cannot switch a
 * pin back. It is read once, when the model is known and before anything has been sent.
 */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "alarm.h"
#include "orbitalfs/base/parse.h"
#include "orbitalfs/store/record.h"
#include "parts.h"

#define LONGEST_TIME 1e15 /* microseconds: thirty years */

/* Every member has one type, so that there is no padding to compare. */
struct snapshot {
	struct {
		int64_t value; /* UNKNOWN if it is left as the module has it */
		int64_t deadline;
		int64_t then;
	} settings[SETTING_COUNT];
	int64_t sleep_after;
	int64_t cursor;
	int64_t probe_interval;
};

struct resume {
	const struct context *context;
	const struct device_parts *parts;
	struct record record;
	bool recording;
	struct snapshot saved;
};

struct resume *resume_create(const struct context *context, const struct device_parts *parts)
{
	return CLONE(struct resume, context, parts, {context->options.rundir, "resume-outputs"});
}

static struct state_key setting_key(enum setting setting)
{
	const int pin = setting_pin(setting);

	return pin ? state_key("gpo/%d", pin) : state_key("%s", setting_name(setting));
}

static void take_snapshot(const struct device_parts *parts, struct snapshot *snapshot)
{
	*snapshot = (struct snapshot){
		.sleep_after = settings_sleep_after(parts->settings),
		.cursor = display_cursor(parts->display),
		.probe_interval = probes_interval(parts->probes),
	};

	for (int i = 0; i < SETTING_COUNT; i++) {
		const struct output_deadline deadline =
			setting_pin(i) ? outputs_deadline(parts->outputs, setting_pin(i) - 1)
				       : (struct output_deadline){NEVER};

		snapshot->settings[i].value = settings_is_written(parts->settings, i)
						      ? settings_get(parts->settings, i)
						      : UNKNOWN;
		snapshot->settings[i].deadline = deadline.at;
		snapshot->settings[i].then = deadline.then;
	}
}

/* An entry is a number. A timed output's goes on with its deadline and its second value. */
static void add_entry(struct buffer *entries, const char *key, int64_t value, int64_t deadline,
		      int64_t then)
{
	char text[64];

	if (deadline == NEVER)
		snprintf(text, sizeof(text), "%" PRId64, value);
	else
		snprintf(text, sizeof(text), "%" PRId64 " %" PRId64 " %" PRId64, value, deadline,
			 then);
	record_add(entries, span_of(key), span_of(text));
}

static void save(struct resume *resume, const struct snapshot *snapshot)
{
	struct buffer entries = {0};

	if (memcmp(snapshot, &resume->saved, sizeof(*snapshot)) == 0)
		return;

	for (int i = 0; i < SETTING_COUNT; i++)
		if (snapshot->settings[i].value != UNKNOWN)
			add_entry(&entries, setting_key(i).text, snapshot->settings[i].value,
				  snapshot->settings[i].deadline, snapshot->settings[i].then);
	add_entry(&entries, "sleep_after", snapshot->sleep_after, NEVER, 0);
	add_entry(&entries, "cursor", snapshot->cursor, NEVER, 0);
	add_entry(&entries, "probe_interval", snapshot->probe_interval, NEVER, 0);

	record_save(&resume->record, &entries);
	resume->saved = *snapshot;
	buffer_finish(&entries);
}

void resume_note_change(void *self)
{
	struct resume *resume = self;
	struct snapshot snapshot;

	if (!resume->recording)
		return;

	take_snapshot(resume->parts, &snapshot);
	save(resume, &snapshot);
}

/*
 * Timed values are about to end, and are recorded as ended, or the next daemon would switch them
 * on again. What else is set at exit lasts only while no daemon runs, and is not recorded.
 */
void resume_stop(struct resume *resume)
{
	struct snapshot snapshot;

	if (!resume->recording)
		return;

	take_snapshot(resume->parts, &snapshot);
	for (int i = 0; i < SETTING_COUNT; i++) {
		if (snapshot.settings[i].deadline != NEVER)
			snapshot.settings[i].value = snapshot.settings[i].then;
		snapshot.settings[i].deadline = NEVER;
	}
	save(resume, &snapshot);
	resume->recording = false;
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

	resume->recording = true;
	return 0;
}

const struct part_ops resume_ops = {.load = load};
