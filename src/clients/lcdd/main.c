/* orbitalfs-lcdd: serves LCDproc's clients, on one page of a mounted display. */
#include <errno.h>
#include <getopt.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>

#include "bridge.h"
#include "listener.h"
#include "network.h"
#include "orbitalfs/base/log.h"
#include "orbitalfs/base/parse.h"

enum { EXIT_USAGE = 2 };

struct program {
	const char *address; /* from --listen, or NULL */
	const char *message; /* for --help or --version */
	struct bridge_options options;
	struct loop loop;
	struct server server;
	struct bridge *bridge;
	struct network *network;
	struct watch signals;
	bool must_stop;
	struct problem problem;
};

static const char help[] =
	"Usage: orbitalfs-lcdd [OPTION]...\n"
	"Serves LCDproc's clients, on a page of a mounted display.\n"
	"\n"
	"  --mount DIR            the display; default: $ORBITALFS_MOUNT, else the only one\n"
	"  --listen ADDRESS:PORT  default: the sockets from systemd, else " DEFAULT_ADDRESS "\n"
	"  --outputs              let clients switch the outputs\n"
	"  --rotate SECONDS       the turn of a screen that sets no duration (5)\n"
	"  --no-heartbeat         never draw the heart in the corner\n"
	"  --help, --version\n"
	"\n"
	"The port has no password. See orbitalfs-lcdd(1).";

static int parse_rotate(struct program *program, const char *text)
{
	double seconds;

	if (parse_decimal(span_of(text), (double)TICK / SECOND, 86400, &seconds, &program->problem))
		return problem_set(&program->problem, -EINVAL,
				   "--rotate takes from 0.125 to 86400 seconds, not '%s'", text);

	program->server.default_duration = (int)(seconds * SECOND / TICK + 0.5);
	return 0;
}

/* `argument` is the word of the command line in which getopt found the flag. */
static int parse_flag(struct program *program, int flag, const char *argument)
{
	switch (flag) {
	case 'm':
		program->options.mount = optarg;
		return 0;
	case 'l':
		program->address = optarg;
		return 0;
	case 'o':
		program->options.allow_outputs = true;
		return 0;
	case 'r':
		return parse_rotate(program, optarg);
	case 'n':
		program->server.allow_heartbeat = false;
		return 0;
	case 'h':
	case 'V':
		program->message = flag == 'h' ? help : "orbitalfs-lcdd " ORBITALFS_VERSION;
		return 0;
	default:
		return problem_set(&program->problem, -EINVAL, "'%s' %s; see orbitalfs-lcdd --help",
				   argument, flag == ':' ? "needs a value" : "is not understood");
	}
}

static int parse_arguments(struct program *program, int count, char **arguments)
{
	static const struct option flags[] = {
		{"mount", required_argument, NULL, 'm'},  {"listen", required_argument, NULL, 'l'},
		{"outputs", no_argument, NULL, 'o'},      {"rotate", required_argument, NULL, 'r'},
		{"no-heartbeat", no_argument, NULL, 'n'}, {"help", no_argument, NULL, 'h'},
		{"version", no_argument, NULL, 'V'},      {0},
	};
	int error = 0;

	while (!error && optind < count) {
		const char *argument = arguments[optind];

		error = parse_flag(program, getopt_long(count, arguments, "+:hV", flags, NULL),
				   argument);
	}
	return error;
}

static void handle_signal(void *data, short revents)
{
	struct program *program = data;

	program->must_stop = true;
}

static int catch_signals(struct program *program)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	signal(SIGPIPE, SIG_IGN);

	program->signals =
		(struct watch){signalfd(-1, &signals, SFD_CLOEXEC), POLLIN, handle_signal, program};
	return program->signals.fd < 0 ? -errno : loop_add_watch(&program->loop, &program->signals);
}

/* The sockets have consecutive descriptors, from `first` on. */
static int serve(struct program *program, int first, int count)
{
	int error = catch_signals(program);

	if (!error)
		error = network_create(&program->loop, &program->server, &program->network);
	for (int socket = first; !error && socket < first + count; socket++) {
		error = network_listen(program->network, socket);
		listener_log(socket);
	}

	/* The page comes before the replies, so what a client sees answered has been drawn. */
	while (!error && !program->must_stop) {
		bridge_update(program->bridge);
		network_send(program->network);
		error = loop_dispatch(&program->loop);
	}

	network_destroy(program->network);
	return error ? problem_set(&program->problem, -EIO, "%s", strerror(-error)) : 0;
}

static int run(struct program *program)
{
	const int inherited = program->address ? 0 : listener_count_inherited();
	const int first =
		inherited ? FIRST_INHERITED_SOCKET
			  : listener_open(program->address ? program->address : DEFAULT_ADDRESS,
					  &program->problem);
	int error;

	if (first < 0)
		return first;

	if (server_init(&program->server))
		error = problem_set(&program->problem, -ENOMEM, "out of memory");
	else
		error = bridge_create(&program->loop, &program->server, &program->options,
				      &program->bridge, &program->problem);
	if (!error)
		error = serve(program, first, MAX(inherited, 1));

	bridge_destroy(program->bridge);
	server_finish(&program->server);
	return error;
}

int main(int count, char **arguments)
{
	static struct program program = {
		.server = {.default_duration = 5 * SECOND / TICK, .allow_heartbeat = true},
	};
	int error = parse_arguments(&program, count, arguments);

	if (!error && program.message)
		return puts(program.message) < 0 || fflush(stdout) ? EXIT_FAILURE : EXIT_SUCCESS;
	if (!error)
		error = run(&program);
	if (!error)
		return EXIT_SUCCESS;

	log_error("%s", program.problem.text);
	return error == -EINVAL ? EXIT_USAGE : EXIT_FAILURE;
}
