#include "options.h"

#include <errno.h>
#include <getopt.h>

#include "orbitalfs/base/parse.h"

#define SEE_HELP "; see orbitalfs-status --help"

void options_print_help(FILE *out)
{
	fputs("Usage: orbitalfs-status [--always | --mode MODE] [--mount DIR]\n"
	      "Shows this machine's name, addresses and figures on a mounted display, below all\n"
	      "other pages. It is a greeting, which ends once anything else is drawn.\n"
	      "\n"
	      "  --always     stay, and show whenever nothing else does\n"
	      "  --mode MODE  greeting, always, or off to end at once\n"
	      "  --mount DIR  default: $ORBITALFS_MOUNT, else the only mount\n"
	      "  --help, --version\n"
	      "\n"
	      "See orbitalfs-status(1).\n",
	      out);
}

/* An empty word changes nothing, since the service passes on a STATUS= that was left empty. */
static int parse_mode(const char *word, enum mode *mode, struct problem *problem)
{
	static const char *const modes[] = {
		[MODE_GREETING] = "greeting", [MODE_ALWAYS] = "always", [MODE_OFF] = "off", NULL};
	struct problem cause;
	int chosen = *mode;

	if (word[0] && parse_choice(span_of(word), modes, &chosen, &cause))
		return problem_set(problem, -EINVAL, "the mode %s", cause.text);

	*mode = chosen;
	return 0;
}

static int refuse_word(const char *word, struct problem *problem)
{
	return problem_set(problem, -EINVAL, "'%s' is not understood" SEE_HELP, word);
}

int options_parse(struct options *options, int count, char **arguments, struct problem *problem)
{
	static const struct option flags[] = {
		{"always", no_argument, NULL, 'a'},      {"mode", required_argument, NULL, 'm'},
		{"mount", required_argument, NULL, 'M'}, {"help", no_argument, NULL, 'h'},
		{"version", no_argument, NULL, 'V'},     {0},
	};

	*options = (struct options){MODE_GREETING};
	for (;;) {
		const char *word = arguments[optind];

		switch (getopt_long(count, arguments, "+:h", flags, NULL)) {
		case -1:
			return optind < count ? refuse_word(arguments[optind], problem) : 0;
		case 'a':
			options->mode = MODE_ALWAYS;
			break;
		case 'm':
			if (parse_mode(optarg, &options->mode, problem))
				return -EINVAL;
			break;
		case 'M':
			options->mount = optarg;
			break;
		case 'h':
			options->mode = MODE_HELP;
			return 0;
		case 'V':
			options->mode = MODE_VERSION;
			return 0;
		case ':':
			return problem_set(problem, -EINVAL, "%s needs a value" SEE_HELP, word);
		default:
			return refuse_word(word, problem);
		}
	}
}
