#include "options.h"

#include <errno.h>
#include <getopt.h>
#include <unistd.h>

void options_print_help(FILE *out)
{
	fputs("Usage: orbitalfs [-f] [-o OPTION,...] DEVICE MOUNTPOINT\n"
	      "       orbitalfs --check [-o OPTION,...] DEVICE   (try it, and print a report)\n"
	      "       orbitalfs --list | --models | --help | --version\n"
	      "Mounts a Matrix Orbital character display as files; -f stays in the foreground.\n"
	      "DEVICE is a serial port, usb[:VID:PID[:SERIAL]] or i2c:/dev/i2c-N[:ADDRESS].\n"
	      "\n"
	      "  model=NAME        its model, from --models; it may then be absent at mount\n"
	      "  firmware=old|new  its generation of firmware, if that is judged wrongly\n"
	      "  size=COLSxROWS    the size of its display, if that is not the model's\n"
	      "  brightest=0|3     the code for full brightness, if a VFD dims the wrong way\n"
	      "  write_only        never ask it anything; needs model=\n"
	      "  glyphs            let model=generic draw accents and bars with its own glyphs\n"
	      "  baud=N|auto       default: the rate last set through config/baud, else 19200\n"
	      "  pace=N|wire       the most bytes a second to send; default: 1920\n"
	      "  refresh=SECONDS   how often to check and resend all; default: 10; 0 is never\n"
	      "  trace=FILE        record every byte that is sent and received\n"
	      "  wear_guard=off    do not limit how often its EEPROM is written\n"
	      "  fan_exit=DUTY     what written fans are set to at exit: 0 to 255, or keep\n"
	      "  fan_timeout=N     seconds until a duty that is not renewed goes to that or 255\n"
	      "  exit=keep|dark    leave the display lit at exit, or switch it off\n"
	      "  resume=WHAT       what to take over from the last daemon: none, outputs or all\n"
	      "  statedir=, rundir=  directories for what outlasts a reboot, and what does not\n"
	      "  uid=, gid=, umask=  the files' owner, group and permissions\n"
	      "  allow_other       let other users into the mount\n"
	      "See orbitalfs(1), and orbitalfs(7) for the files.\n",
	      out);
}

void options_print_models(FILE *out)
{
	static const char *const technologies[] = {[VFD] = "VFD", [LCD] = "LCD", [PLED] = "OLED"};

	fputs("MODEL             TYPE  SIZE  GLASS  KEYS  GPOS  FANS\n", out);
	for (size_t i = 0; i < model_count; i++) {
		const struct model *model = &models[i];
		struct profile profile;
		char type[8] = "none";
		char size[16] = "any";

		if (model->type)
			snprintf(type, sizeof(type), "0x%02x", model->type);
		if (model->columns)
			snprintf(size, sizeof(size), "%dx%d", model->columns, model->rows);
		profile_init(&profile, &(struct identity){0}, &(struct overrides){.model = model},
			     false);
		fprintf(out, "%-17s %s  %4s  %-5s  %4d  %4d  %4d\n", model->name, type, size,
			technologies[model->technology], model->keys, profile.gpos, model->fans);
	}
}

static int parse_flag(struct options *options, int flag, const char *argument,
		      struct problem *problem)
{
	int error = 0;

	if (flag == 'f')
		options->foreground = true;
	else if (flag == 'o')
		for (struct span rest = span_of(optarg); rest.length && !error;)
			error = options_parse_one(options, span_take_word(&rest, ","), problem);
	else if (flag == '?')
		error = problem_set(problem, -EINVAL, "'%s' is not understood" SEE_HELP, argument);
	else
		options->action = flag == 'h' ? ACTION_HELP : flag == 'V' ? ACTION_VERSION : flag;
	return error;
}

int options_parse(struct options *options, int count, char **arguments, struct problem *problem)
{
	static const struct option actions[] = {
		{"list", no_argument, NULL, ACTION_LIST},
		{"check", no_argument, NULL, ACTION_CHECK},
		{"models", no_argument, NULL, ACTION_MODELS},
		{"help", no_argument, NULL, 'h'},
		{"version", no_argument, NULL, 'V'},
		{0},
	};
	int flag;

	*options = (struct options){
		.device = {.link.refresh = 10 * SECOND,
			   .fan_exit = FAN_EXIT_KEEP,
			   .wear_guard = true},
		.fs = {.uid = geteuid(), .gid = getegid(), .umask = UMASK_NOT_GIVEN},
	};

	opterr = 0;
	while ((flag = getopt_long(count, arguments, "fo:hV", actions, NULL)) != -1) {
		const int error = parse_flag(options, flag, arguments[optind - 1], problem);

		if (error)
			return error;
	}

	if (options->action != ACTION_MOUNT && options->action != ACTION_CHECK)
		return 0;

	const bool mounts = options->action == ACTION_MOUNT;
	if (count - optind != 1 + mounts || !arguments[optind][0] || !arguments[count - 1][0])
		return problem_set(problem, -EINVAL, "%s" SEE_HELP,
				   mounts ? "it takes a DEVICE and a MOUNTPOINT"
					  : "--check takes a DEVICE");

	options->device.link.name = arguments[optind];
	options->fs.mountpoint = arguments[optind + 1];
	return options_complete(options, problem);
}
