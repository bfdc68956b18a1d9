/* What follows -o. */
#include <errno.h>
#include <grp.h>
#include <limits.h>
#include <pwd.h>
#include <stdlib.h>
#include <string.h>

#include "options.h"
#include "orbitalfs/base/parse.h"

#define SHORTEST_REFRESH 0.25 /* any sooner, and the line would carry nothing else */

enum {
	SLOWEST_PACE = 50, /* at which a large screen still takes less than a refresh */
	BACKPACK_BAUD = 9600,
};

struct row {
	const char *name;
	int (*parse)(const struct row *row, const char *value, struct problem *problem);
	void *place; /* for the value; its type is the one that `parse` names */
	const char *words[4];
	int first_word; /* the number that the first word stands for; the others count on from it */
	double min, max;
};

static int as_flag(const struct row *row, const char *value, struct problem *problem)
{
	*(bool *)row->place = true;
	return value ? problem_set(problem, -EINVAL, "it takes no value") : 0;
}

static int as_switch(const struct row *row, const char *value, struct problem *problem)
{
	int on = 0;
	const int error = row->words[0] ? parse_choice(span_of(value), row->words, &on, problem)
					: parse_boolean(span_of(value), &on, problem);

	*(bool *)row->place = on;
	return error;
}

/* For an enum. */
static int as_word(const struct row *row, const char *value, struct problem *problem)
{
	const int error = parse_choice(span_of(value), row->words, row->place, problem);

	*(int *)row->place += row->first_word;
	return error;
}

/* A number, or the row's one word. */
static int as_number(const struct row *row, const char *value, struct problem *problem)
{
	*(int *)row->place = row->first_word;
	if (span_is(span_of(value), row->words[0]) ||
	    !parse_number(span_of(value), (int)row->min, (int)row->max, row->place, problem))
		return 0;

	problem_reword(problem, "%s, or %s", problem->text, row->words[0]);
	return -EINVAL;
}

/* 0 is never, and any other time counts as at least `min`. */
static int as_seconds(const struct row *row, const char *value, struct problem *problem)
{
	double seconds = 0;
	const int error = parse_decimal(span_of(value), 0, 86400, &seconds, problem);

	*(usec_t *)row->place = seconds > 0 ? (usec_t)(MAX(seconds, row->min) * SECOND) : 0;
	if (error)
		problem_add(problem, ", in seconds, such as 30");
	return error;
}

static int as_path(const struct row *row, const char *value, struct problem *problem)
{
	snprintf(row->place, PATH_MAX, "%s", value);
	return 0;
}

static int as_model(const struct row *row, const char *value, struct problem *problem)
{
	const bool is_graphic = span_starts_with(span_of(value), "GL");

	if ((*(const struct model **)row->place = model_by_name(value)))
		return 0;
	return problem_set(problem, -EINVAL, "'%s' is %s; orbitalfs --models lists those it drives",
			   value, is_graphic ? "a graphic module" : "unknown");
}

static int as_size(const struct row *row, const char *value, struct problem *problem)
{
	struct overrides *overrides = row->place;
	const struct span columns = {value, strcspn(value, "xX")};

	if (value[columns.length] &&
	    !parse_number(columns, 1, MAX_COLUMNS, &overrides->columns, problem) &&
	    !parse_number(span_of(value + columns.length + 1), 1, MAX_ROWS, &overrides->rows,
			  problem))
		return 0;
	return problem_set(problem, -EINVAL, "it takes COLSxROWS, up to %dx%d", MAX_COLUMNS,
			   MAX_ROWS);
}

/* A user or a group, as the option's name says. */
static int as_id(const struct row *row, const char *value, struct problem *problem)
{
	const struct passwd *user = row->name[0] == 'u' ? getpwnam(value) : NULL;
	const struct group *group = row->name[0] == 'g' ? getgrnam(value) : NULL;

	if (user || group)
		*(id_t *)row->place = user ? user->pw_uid : group->gr_gid;
	else if (parse_number(span_of(value), 0, INT_MAX, row->place, problem))
		return problem_set(problem, -EINVAL, "'%s' is neither a known name nor a number",
				   value);
	return 0;
}

static int as_umask(const struct row *row, const char *value, struct problem *problem)
{
	const unsigned long mask = strtoul(value, NULL, 8);

	if (value[strspn(value, "01234567")] || mask > 0777)
		return problem_set(problem, -EINVAL, "it takes an octal mask, such as 007");

	*(mode_t *)row->place = (mode_t)mask;
	return 0;
}

/* mount(8) passes these on from fstab, and none of them bears on these files. */
static bool is_for_mount(const char *name)
{
	static const char names[] =
		"rw defaults auto noauto dev nodev suid nosuid exec noexec atime "
		"noatime relatime nodiratime async nofail user users nouser _netdev "
		"default_permissions";

	for (struct span rest = span_of(names); rest.length;)
		if (span_equals(span_take_word(&rest, " "), span_of(name)))
			return true;
	return !name[0] || span_starts_with(span_of(name), "x-");
}

int options_parse_one(struct options *options, struct span text, struct problem *problem)
{
	struct device_options *device = &options->device;
	struct link_options *link = &device->link;
	struct overrides *unit = &link->overrides;
	const struct row rows[] = {
		{"model", as_model, &unit->model},
		{"firmware", as_word, &unit->firmware, {"old", "new"}, FIRMWARE_OLD},
		{"size", as_size, unit},
		{"brightest", as_word, &unit->brightest, {"0", "3"}, BRIGHTEST_AT_0},
		{"write_only", as_flag, &unit->write_only},
		{"glyphs", as_flag, &unit->glyphs},
		{"baud", as_number, &link->baud, {"auto"}, BAUD_AUTO, MIN_BAUD, MAX_BAUD},
		{"pace", as_number, &link->pace, {"wire"}, PACE_WIRE, SLOWEST_PACE, PACE_WIRE},
		{"refresh", as_seconds, &link->refresh, .min = SHORTEST_REFRESH},
		{"trace", as_path, options->trace},
		{"wear_guard", as_switch, &device->wear_guard},
		{"fan_exit", as_number, &device->fan_exit, {"keep"}, FAN_EXIT_KEEP, 0, FULL_DUTY},
		{"fan_timeout", as_seconds, &device->fan_timeout, .min = 0.001},
		{"exit", as_switch, &device->dark_at_exit, {"keep", "dark"}},
		{"resume", as_word, &device->resume, {"none", "outputs", "all"}, RESUME_NONE},
		{"statedir", as_path, options->statedir},
		{"rundir", as_path, options->rundir},
		{"uid", as_id, &options->fs.uid},
		{"gid", as_id, &options->fs.gid},
		{"umask", as_umask, &options->fs.umask},
		{"allow_other", as_flag, &options->fs.allow_other},
	};
	char name[PATH_MAX];
	char *value = name;

	snprintf(name, sizeof(name), "%.*s", (int)text.length, text.bytes);
	strsep(&value, "=");
	for (const struct row *row = rows; row < rows + ARRAY_LENGTH(rows); row++) {
		if (strcmp(name, row->name) != 0)
			continue;
		if (row->parse != as_flag && (!value || !value[0]))
			return problem_set(problem, -EINVAL, "%s= needs a value" SEE_HELP, name);
		if (row->parse(row, value, problem))
			return problem_set(problem, -EINVAL, "%s=: %s", name, problem->text);
		return 0;
	}

	if (is_for_mount(name))
		return 0;
	return problem_set(problem, -EINVAL, "unknown option '%s'" SEE_HELP, name);
}

int options_complete(struct options *options, struct problem *problem)
{
	struct link_options *link = &options->device.link;
	struct overrides *overrides = &link->overrides;
	const unsigned traits = overrides->model ? overrides->model->traits : 0;

	if (traits & (TRAIT_BACKPACK | TRAIT_GENERIC))
		overrides->write_only = true;
	if (traits & TRAIT_BACKPACK && link->baud == BAUD_STORED)
		link->baud = BACKPACK_BAUD;
	if (!link->pace)
		link->pace = traits & TRAIT_GENERIC ? PACE_GENERIC : PACE_USUAL;
	options->fs.resume = options->device.resume;
	if (options->fs.umask == UMASK_NOT_GIVEN)
		options->fs.umask = options->fs.allow_other ? 002 : 077;

	if (overrides->write_only && !overrides->model)
		return problem_set(problem, -EINVAL,
				   "write_only needs model=NAME, from orbitalfs --models");
	if (overrides->write_only && link->baud == BAUD_AUTO)
		return problem_set(problem, -EINVAL,
				   "baud=auto needs answers, which a write-only "
				   "unit does not give; give its rate, as in baud=9600");
	if (overrides->model && !overrides->model->columns && !overrides->columns)
		return problem_set(problem, -EINVAL,
				   "model=%s needs size=COLSxROWS, as in size=20x4",
				   overrides->model->name);
	if (overrides->glyphs && !(traits & TRAIT_GENERIC))
		return problem_set(problem, -EINVAL,
				   "glyphs is for model=generic; other models have them");
	return 0;
}
