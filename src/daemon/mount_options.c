/* What follows -o. */
#include <errno.h>
#include <grp.h>
#include <limits.h>
#include <pwd.h>
#include <stdlib.h>
#include <string.h>

#include "options.h"
#include "orbitalfs/base/parse.h"

enum {
	SLOWEST_PACE = 50, /* at which a large screen still takes less than a refresh */
	BACKPACK_BAUD = 9600,
};

static int set_model(struct options *options, const char *value, struct problem *problem)
{
	options->device.link.overrides.model = model_by_name(value);
	if (options->device.link.overrides.model)
		return 0;
	return problem_set(problem, -EINVAL, "'%s' is %s; orbitalfs --models lists those it drives",
			   value,
			   span_starts_with(span_of(value), "GL") ? "a graphic module" : "unknown");
}

static int set_firmware(struct options *options, const char *value, struct problem *problem)
{
	static const char *const words[] = {"old", "new", NULL};
	int is_new = 0;
	const int error = parse_choice(span_of(value), words, &is_new, problem);

	options->device.link.overrides.firmware = is_new ? FIRMWARE_NEW : FIRMWARE_OLD;
	return error;
}

static int set_size(struct options *options, const char *value, struct problem *problem)
{
	struct overrides *overrides = &options->device.link.overrides;
	const size_t cross = strcspn(value, "xX");

	if (value[cross] &&
	    !parse_number((struct span){value, cross}, 1, MAX_COLUMNS, &overrides->columns,
			  problem) &&
	    !parse_number(span_of(value + cross + 1), 1, MAX_ROWS, &overrides->rows, problem))
		return 0;
	return problem_set(problem, -EINVAL, "it takes COLSxROWS, up to %dx%d", MAX_COLUMNS,
			   MAX_ROWS);
}

static int set_brightest(struct options *options, const char *value, struct problem *problem)
{
	static const char *const words[] = {"0", "3", NULL};
	int at_3 = 0;
	const int error = parse_choice(span_of(value), words, &at_3, problem);

	options->device.link.overrides.brightest = at_3 ? BRIGHTEST_AT_3 : BRIGHTEST_AT_0;
	return error;
}

static int parse_number_or(const char *value, const char *word, int meaning, int min, int max,
			   int *number, struct problem *problem)
{
	*number = meaning;
	if (span_is(span_of(value), word) ||
	    !parse_number(span_of(value), min, max, number, problem))
		return 0;

	problem_add(problem, ", or ");
	problem_add(problem, word);
	return -EINVAL;
}

static int set_baud(struct options *options, const char *value, struct problem *problem)
{
	return parse_number_or(value, "auto", BAUD_AUTO, MIN_BAUD, MAX_BAUD,
			       &options->device.link.baud, problem);
}

static int set_fan_exit(struct options *options, const char *value, struct problem *problem)
{
	return parse_number_or(value, "keep", FAN_EXIT_KEEP, 0, FULL_DUTY,
			       &options->device.fan_exit, problem);
}

static int set_pace(struct options *options, const char *value, struct problem *problem)
{
	return parse_number_or(value, "wire", PACE_WIRE, SLOWEST_PACE, PACE_WIRE,
			       &options->device.link.pace, problem);
}

static int set_trace(struct options *options, const char *value, struct problem *problem)
{
	snprintf(options->trace, sizeof(options->trace), "%s", value);
	return 0;
}

static int set_fan_timeout(struct options *options, const char *value, struct problem *problem)
{
	double seconds = 0;
	const int error = parse_decimal(span_of(value), 0, 86400, &seconds, problem);

	options->device.fan_timeout = seconds > 0 ? (usec_t)(MAX(seconds, 0.001) * SECOND) : 0;
	if (error)
		problem_add(problem, ", in seconds, such as fan_timeout=30");
	return error;
}

static int set_resume(struct options *options, const char *value, struct problem *problem)
{
	static const char *const words[] = {
		[RESUME_NONE] = "none", [RESUME_OUTPUTS] = "outputs", [RESUME_ALL] = "all", NULL};
	int level = RESUME_NONE;
	const int error = parse_choice(span_of(value), words, &level, problem);

	options->device.resume = options->fs.resume = level;
	return error;
}

static int set_exit(struct options *options, const char *value, struct problem *problem)
{
	static const char *const words[] = {"keep", "dark", NULL};
	int is_dark = 0;
	const int error = parse_choice(span_of(value), words, &is_dark, problem);

	options->device.dark_at_exit = is_dark;
	return error;
}

static int set_refresh(struct options *options, const char *value, struct problem *problem)
{
	double seconds = 0;
	const int error = parse_decimal(span_of(value), 0, 86400, &seconds, problem);

	/* Any sooner, and the line would carry nothing else. */
	options->device.link.refresh = seconds > 0 ? (usec_t)(MAX(seconds, 0.25) * SECOND) : 0;
	return error;
}

static int set_wear_guard(struct options *options, const char *value, struct problem *problem)
{
	int on = true;
	const int error = parse_boolean(span_of(value), &on, problem);

	options->device.wear_guard = on;
	return error;
}

static int set_statedir(struct options *options, const char *value, struct problem *problem)
{
	snprintf(options->statedir, sizeof(options->statedir), "%s", value);
	return 0;
}

static int set_rundir(struct options *options, const char *value, struct problem *problem)
{
	snprintf(options->rundir, sizeof(options->rundir), "%s", value);
	return 0;
}

/* `named` is the id that goes by this name, if one does. */
static int parse_id(const char *value, const id_t *named, id_t *id, struct problem *problem)
{
	int number;

	if (named)
		*id = *named;
	else if (parse_number(span_of(value), 0, INT_MAX, &number, problem) == 0)
		*id = (id_t)number;
	else
		return problem_set(problem, -EINVAL, "'%s' is neither a known name nor a number",
				   value);
	return 0;
}

static int set_uid(struct options *options, const char *value, struct problem *problem)
{
	const struct passwd *user = getpwnam(value);

	return parse_id(value, user ? &user->pw_uid : NULL, &options->fs.uid, problem);
}

static int set_gid(struct options *options, const char *value, struct problem *problem)
{
	const struct group *group = getgrnam(value);

	return parse_id(value, group ? &group->gr_gid : NULL, &options->fs.gid, problem);
}

static int set_umask(struct options *options, const char *value, struct problem *problem)
{
	const unsigned long mask = strtoul(value, NULL, 8);

	if (value[strspn(value, "01234567")] || mask > 0777)
		return problem_set(problem, -EINVAL, "it takes an octal mask, such as 007");

	options->fs.umask = (mode_t)mask;
	options->has_umask = true;
	return 0;
}

/* mount(8) passes these on from fstab, and none of them bears on these files. */
static bool is_for_mount(const char *name)
{
	static const char *const names[] = {
		"rw",       "defaults",   "auto",
		"noauto",   "dev",        "nodev",
		"suid",     "nosuid",     "exec",
		"noexec",   "atime",      "noatime",
		"relatime", "nodiratime", "async",
		"nofail",   "user",       "users",
		"nouser",   "_netdev",    "default_permissions",
	};

	for (size_t i = 0; i < ARRAY_LENGTH(names); i++)
		if (strcmp(name, names[i]) == 0)
			return true;
	return !name[0] || span_starts_with(span_of(name), "x-");
}

int options_parse_one(struct options *options, struct span text, struct problem *problem)
{
	static const struct {
		const char *name;
		int (*set)(struct options *options, const char *value, struct problem *problem);
	} setters[] = {
		{"model", set_model},       {"firmware", set_firmware},
		{"size", set_size},         {"brightest", set_brightest},
		{"baud", set_baud},         {"refresh", set_refresh},
		{"fan_exit", set_fan_exit}, {"wear_guard", set_wear_guard},
		{"statedir", set_statedir}, {"rundir", set_rundir},
		{"uid", set_uid},           {"gid", set_gid},
		{"umask", set_umask},       {"pace", set_pace},
		{"trace", set_trace},       {"fan_timeout", set_fan_timeout},
		{"resume", set_resume},     {"exit", set_exit},
	};
	const struct {
		const char *name;
		bool *is_set;
	} flags[] = {
		{"allow_other", &options->fs.allow_other},
		{"write_only", &options->device.link.overrides.write_only},
		{"glyphs", &options->device.link.overrides.glyphs},
	};
	char name[PATH_MAX];
	char *value = name;
	struct problem cause;

	snprintf(name, sizeof(name), "%.*s", (int)text.length, text.bytes);
	strsep(&value, "=");
	for (size_t i = 0; i < ARRAY_LENGTH(flags) && !value; i++) {
		if (strcmp(name, flags[i].name) == 0) {
			*flags[i].is_set = true;
			return 0;
		}
	}

	for (size_t i = 0; i < ARRAY_LENGTH(setters); i++) {
		if (strcmp(name, setters[i].name) != 0)
			continue;
		if (!value || !value[0])
			return problem_set(problem, -EINVAL, "%s= needs a value" SEE_HELP, name);
		if (setters[i].set(options, value, &cause))
			return problem_set(problem, -EINVAL, "%s=: %.250s", name, cause.text);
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
	if (!options->has_umask)
		options->fs.umask = options->fs.allow_other ? 002 : 077;

	if (overrides->write_only && !overrides->model)
		return problem_set(problem, -EINVAL,
				   "write_only needs model=NAME, from orbitalfs --models");
	if (overrides->write_only && link->baud == BAUD_AUTO)
		return problem_set(
			problem, -EINVAL,
			"baud=auto needs answers, which a write-only unit does not give; "
			"give its rate, as in baud=9600");
	if (overrides->model && !overrides->model->columns && !overrides->columns)
		return problem_set(problem, -EINVAL,
				   "model=%s needs size=COLSxROWS, as in size=20x4",
				   overrides->model->name);
	if (overrides->glyphs && !(traits & TRAIT_GENERIC))
		return problem_set(
			problem, -EINVAL,
			"glyphs is for model=generic; every other model has them already");
	return 0;
}
