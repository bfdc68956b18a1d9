#include "options.h"

#include <errno.h>
#include <getopt.h>

#include "orbitalfs/base/parse.h"

enum { LONGEST_TIMEOUT = 365 * 24 * 3600 };

static const char *const commands[] = {
	[COMMAND_CHOOSE] = "choose", [COMMAND_CONFIRM] = "confirm",
	[COMMAND_NUMBER] = "number", [COMMAND_TEXT] = "text",
	[COMMAND_IP] = "ip",         [COMMAND_PIN] = "pin",
	[COMMAND_LEARN] = "learn",   NULL,
};

void options_print_help(FILE *out)
{
	fputs("Usage: orbitalfs-ask COMMAND [OPTION]... [ARGUMENT]...\n"
	      "Asks a question on a mounted display, and prints the answer from its keypad.\n"
	      "\n"
	      "  choose [ITEM]...   a list, from the arguments or the lines of standard input\n"
	      "  confirm TEXT       no or yes; the status is the answer\n"
	      "  number             from --min N (0) to --max N (100), by --step N (1)\n"
	      "  text               a character at a time\n"
	      "  ip                 an IP address\n"
	      "  pin                digits, which stay hidden\n"
	      "  learn              name the keys in keypad/map by pressing them\n"
	      "\n"
	      "  --title TEXT       for the top row\n"
	      "  --default VALUE    the answer to start from\n"
	      "  --timeout SECONDS  give up after this long without a key\n"
	      "  --mount DIR        default: $ORBITALFS_MOUNT, else the only mount\n"
	      "  --help, --version\n"
	      "\n"
	      "The status is 0 for an answer, 1 for escape or no, 2 for a wrong command line,\n"
	      "3 for any other failure and 124 for the timeout. See orbitalfs-ask(1).\n",
	      out);
}

static int parse_timeout(const char *text, usec_t *timeout, struct problem *problem)
{
	struct problem cause;
	double seconds;

	if (parse_decimal(span_of(text), 0, LONGEST_TIMEOUT, &seconds, &cause))
		return problem_set(problem, -EINVAL, "--timeout: %s", cause.text);

	*timeout = seconds > 0 ? MAX((usec_t)(seconds * SECOND), 1) : 0;
	return 0;
}

static int parse_flag(struct options *options, int flag, const char *word, struct problem *problem)
{
	switch (flag) {
	case 'M':
		options->mount = optarg;
		return 0;
	case 't':
		options->title = optarg;
		return 0;
	case 'd':
		options->initial = optarg[0] ? optarg : NULL;
		return 0;
	case '<':
		options->min = optarg;
		return 0;
	case '>':
		options->max = optarg;
		return 0;
	case 's':
		options->step = optarg;
		return 0;
	case 'T':
		return parse_timeout(optarg, &options->timeout, problem);
	case ':':
		return problem_set(problem, -EINVAL, "%s needs a value" SEE_HELP, word);
	default:
		if (optopt)
			return problem_set(problem, -EINVAL,
					   "'-%c' is no option; put -- before items that begin "
					   "with a dash",
					   optopt);
		return problem_set(problem, -EINVAL, "'%s' is not understood" SEE_HELP, word);
	}
}

static int check_operands(const struct options *options, struct problem *problem)
{
	const enum command command = options->command;

	if (command != COMMAND_NUMBER && (options->min || options->max || options->step))
		return problem_set(problem, -EINVAL, "only number takes --min, --max and --step");
	if (command == COMMAND_LEARN &&
	    (options->title || options->initial || options->operand_count))
		return problem_set(problem, -EINVAL, "learn takes only --timeout and --mount");
	if (command == COMMAND_CONFIRM && options->operand_count != 1)
		return problem_set(problem, -EINVAL, "confirm takes one TEXT; put it in quotes");
	if (command != COMMAND_CHOOSE && command != COMMAND_CONFIRM && options->operand_count)
		return problem_set(problem, -EINVAL, "%s takes no '%s'; give a prompt with --title",
				   commands[command], options->operands[0]);
	return 0;
}

int options_parse(struct options *options, int count, char **arguments, struct problem *problem)
{
	static const struct option flags[] = {
		{"mount", required_argument, NULL, 'M'},
		{"title", required_argument, NULL, 't'},
		{"default", required_argument, NULL, 'd'},
		{"timeout", required_argument, NULL, 'T'},
		{"min", required_argument, NULL, '<'},
		{"max", required_argument, NULL, '>'},
		{"step", required_argument, NULL, 's'},
		{"help", no_argument, NULL, 'h'},
		{"version", no_argument, NULL, 'V'},
		{0},
	};
	int command;
	int flag;

	*options = (struct options){0};
	while ((flag = getopt_long(count, arguments, ":h", flags, NULL)) != -1) {
		if (flag == 'h' || flag == 'V') {
			options->command = flag == 'h' ? COMMAND_HELP : COMMAND_VERSION;
			return 0;
		}
		if (parse_flag(options, flag, arguments[optind - 1], problem))
			return -EINVAL;
	}

	if (optind == count)
		return problem_set(problem, -EINVAL, "it takes a command, such as choose" SEE_HELP);
	if (parse_choice(span_of(arguments[optind]), commands, &command, problem))
		return -EINVAL;

	options->command = command;
	options->operands = arguments + optind + 1;
	options->operand_count = count - optind - 1;
	return check_operands(options, problem);
}
