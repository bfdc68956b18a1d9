#include "options.h"

#include <errno.h>
#include <getopt.h>
#include <stdio.h>

static const char HELP[] = "Usage: orbitalfs-sim [OPTION]...\n"
			   "       orbitalfs-sim --ask SOCKET COMMAND...\n"
			   "Simulate a Matrix Orbital character display on a pseudo-terminal.\n"
			   "\n"
			   "  --model NAME        the module (VK204-24-USB); --models lists them\n"
			   "  --firmware WHICH    earliest, old, middle or new\n"
			   "  --link PATH         keep a symbolic link to the port here\n"
			   "  --socket PATH       serve on a UNIX socket instead\n"
			   "  --mount DIR         run orbitalfs on the port\n"
			   "  -o OPTION,...       options for that mount\n"
			   "  --control SOCKET    take commands here\n"
			   "  --do COMMAND        run a command first, such as 'fan 1 1875'\n"
			   "  --quiet             do not draw, even in a terminal\n"
			   "  --ask SOCKET ...    send a command, such as glass or 'press A'\n"
			   "  --help, --version\n"
			   "\n"
			   "The commands are listed in orbitalfs-sim(1).\n";

static const struct option long_options[] = {
	{"model", required_argument, NULL, 'm'},
	{"firmware", required_argument, NULL, 'f'},
	{"link", required_argument, NULL, 'l'},
	{"socket", required_argument, NULL, 's'},
	{"mount", required_argument, NULL, 'M'},
	{"control", required_argument, NULL, 'c'},
	{"do", required_argument, NULL, 'd'},
	{"quiet", no_argument, NULL, 'q'},
	{"ask", required_argument, NULL, 'a'},
	{"models", no_argument, NULL, 'L'},
	{"help", no_argument, NULL, 'h'},
	{"version", no_argument, NULL, 'V'},
	{0},
};

/* False if the option is not one that prints. */
static bool print(int option)
{
	if (option == 'h')
		fputs(HELP, stdout);
	else if (option == 'V')
		puts("orbitalfs-sim " ORBITALFS_VERSION);
	else if (option == 'L')
		for (size_t i = 0; sim_model_name(i); i++)
			puts(sim_model_name(i));
	else
		return false;
	return true;
}

static bool take_option(struct sim_options *options, int option)
{
	switch (option) {
	case 'm':
		options->model = optarg;
		break;
	case 'f':
		options->firmware = optarg;
		break;
	case 'l':
		options->link = optarg;
		break;
	case 's':
		options->socket = optarg;
		break;
	case 'M':
		options->mountpoint = optarg;
		break;
	case 'o':
		options->mount_options = optarg;
		break;
	case 'a':
		options->action = SIM_ASK;
		options->control = optarg;
		break;
	case 'c':
		options->control = optarg;
		break;
	case 'd':
		buffer_append_line(&options->commands, span_of(optarg));
		break;
	case 'q':
		options->quiet = true;
		break;
	default:
		options->action = SIM_EXIT;
		return print(option);
	}
	return true;
}

int sim_options_parse(struct sim_options *options, int argc, char **argv, struct problem *problem)
{
	int option;

	*options = (struct sim_options){.model = sim_model_name(0), .firmware = ""};
	opterr = 0;

	/* All that follows --ask is the command, even a temperature below zero. */
	while (options->action == SIM_RUN &&
	       (option = getopt_long(argc, argv, "+ho:", long_options, NULL)) != -1)
		if (!take_option(options, option))
			return problem_set(problem, -EINVAL,
					   "'%s' is unknown or lacks its value; try --help",
					   argv[optind - 1]);

	while (options->action == SIM_ASK && optind < argc)
		buffer_printf(&options->commands, "%s ", argv[optind++]);

	if (options->action == SIM_RUN && optind < argc)
		return problem_set(problem, -EINVAL, "'%s' is not an option; try --help",
				   argv[optind]);
	if (options->socket && (options->link || options->mountpoint))
		return problem_set(problem, -EINVAL,
				   "--socket goes with neither --link nor --mount");
	return 0;
}
