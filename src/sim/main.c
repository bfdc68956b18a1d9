#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "mount.h"
#include "options.h"
#include "orbitalfs/base/log.h"
#include "orbitalfs/sim/control.h"
#include "terminal.h"

struct simulator {
	const struct sim_options *options;
	struct loop loop;
	struct sim_port port;
	struct sim_control control;
	struct sim_terminal terminal;
	struct sim_mount mount;
	struct watch requests;
	struct watch signals;
	size_t violations_logged;
	bool draws;
	bool done;
};

static int plug(void *data, bool plugged)
{
	struct problem problem;

	if (plugged)
		return sim_port_open(data, &problem);

	sim_port_close(data);
	return 0;
}

static void handle_request(void *data, short revents)
{
	struct simulator *simulator = data;

	sim_port_pump(&simulator->port);
	sim_control_serve(&simulator->control, simulator->requests.fd, clock_now());
	sim_port_pump(&simulator->port);
}

/* The module outlives the daemon, which has last words for it. */
static void handle_signal(void *data, short revents)
{
	struct simulator *simulator = data;
	struct signalfd_siginfo caught;

	if (read(simulator->signals.fd, &caught, sizeof(caught)) < 0)
		return;

	if (caught.ssi_signo == SIGCHLD)
		simulator->done |= sim_mount_reap(&simulator->mount);
	else if (simulator->mount.daemon)
		kill(simulator->mount.daemon, SIGTERM);
	else
		simulator->done = true;
}

static int watch_signals(struct simulator *simulator, struct problem *problem)
{
	static const int wanted[] = {SIGINT, SIGTERM, SIGHUP, SIGCHLD};
	sigset_t set;

	sigemptyset(&set);
	for (size_t i = 0; i < ARRAY_LENGTH(wanted); i++)
		sigaddset(&set, wanted[i]);
	sigprocmask(SIG_BLOCK, &set, NULL);
	signal(SIGPIPE, SIG_IGN);

	simulator->signals.fd = signalfd(-1, &set, SFD_NONBLOCK | SFD_CLOEXEC);
	if (simulator->signals.fd < 0)
		return problem_set(problem, -EMFILE, "cannot watch signals: %s", strerror(errno));
	return loop_add_watch(&simulator->loop, &simulator->signals);
}

static int watch_requests(struct simulator *simulator, struct problem *problem)
{
	const int fd = sim_control_listen(simulator->options->control, problem);

	if (fd < 0)
		return fd;

	simulator->requests.fd = fd;
	return loop_add_watch(&simulator->loop, &simulator->requests);
}

static void print(struct buffer *text)
{
	fwrite(buffer_span(text).bytes, 1, text->length, stdout);
	buffer_finish(text);
}

static int run_first_commands(struct simulator *simulator, struct problem *problem)
{
	struct span rest = buffer_span(&simulator->options->commands);
	struct span line;
	struct buffer answers = {0};
	int error = 0;

	while (!error && span_take_line(&rest, &line))
		error = sim_control_run(&simulator->control, line, clock_now(), &answers, problem);

	print(&answers);
	return error;
}

static int open_port(struct simulator *simulator, struct problem *problem)
{
	const struct sim_options *options = simulator->options;
	const char *link = options->mountpoint ? simulator->mount.link : NULL;

	sim_port_init(&simulator->port, simulator->control.sim, &simulator->loop,
		      options->link ? options->link : link, options->socket);

	/* The first commands may unplug the module, before there is a port to take away. */
	const int error = run_first_commands(simulator, problem);
	if (error || simulator->control.unplugged || simulator->port.open)
		return error;
	return sim_port_open(&simulator->port, problem);
}

static int start(struct simulator *simulator, struct problem *problem)
{
	const struct sim_options *options = simulator->options;
	int error = watch_signals(simulator, problem);

	if (!error && options->mountpoint)
		error = sim_mount_init(&simulator->mount, problem);
	if (!error && options->control)
		error = watch_requests(simulator, problem);
	if (!error)
		error = open_port(simulator, problem);
	if (!error && options->mountpoint)
		error = sim_mount_start(&simulator->mount, sim_port_path(&simulator->port),
					options->mountpoint, options->mount_options,
					simulator->draws, problem);
	return error;
}

static void log_violations(struct simulator *simulator)
{
	const struct sim_violations *violations = &simulator->control.sim->violations;
	const size_t kept = MIN(violations->count, SIM_KEPT_VIOLATIONS);

	for (size_t i = simulator->violations_logged; i < kept; i++)
		log_warning("%s: %s", sim_violation_name(violations->first[i].kind),
			    violations->first[i].problem.text);
	simulator->violations_logged = kept;
}

static int serve(struct simulator *simulator, struct problem *problem)
{
	if (simulator->draws)
		sim_terminal_init(&simulator->terminal, &simulator->port);
	else
		puts(sim_port_path(&simulator->port));
	fflush(stdout);

	while (!simulator->done) {
		const int error = loop_dispatch(&simulator->loop);

		if (error)
			return problem_set(problem, error, "cannot wait: %s", strerror(-error));
		if (!simulator->draws)
			log_violations(simulator);
	}
	return simulator->mount.status;
}

static void finish(struct simulator *simulator)
{
	sim_terminal_finish(&simulator->terminal);
	sim_port_close(&simulator->port);
	sim_mount_finish(&simulator->mount);
	if (simulator->requests.fd >= 0)
		unlink(simulator->options->control);
	sim_destroy(simulator->control.sim);
}

/* Returns an exit status, or a negative errno. */
static int simulate(const struct sim_options *options, struct problem *problem)
{
	struct sim_model model;
	struct simulator simulator = {
		.options = options,
		.control = {.plug = plug, .data = &simulator.port},
		.requests = {-1, POLLIN, handle_request, &simulator},
		.signals = {-1, POLLIN, handle_signal, &simulator},
		.draws = !options->quiet && isatty(STDOUT_FILENO),
	};

	int result = sim_model_find(span_of(options->model), span_of(options->firmware), &model,
				    problem);
	if (result)
		return result;

	simulator.control.sim = sim_create(&model, SIM_SERIAL, clock_now());
	if (!simulator.control.sim)
		return problem_set(problem, -ENOMEM, "out of memory");

	result = start(&simulator, problem);
	if (!result)
		result = serve(&simulator, problem);
	finish(&simulator);
	return result;
}

static int ask(const struct sim_options *options, struct problem *problem)
{
	struct buffer answer = {0};
	const int error = sim_control_ask(options->control, buffer_span(&options->commands),
					  &answer, problem);

	print(&answer);
	return error;
}

int main(int argc, char **argv)
{
	struct sim_options options;
	struct problem problem = {0};
	int result = sim_options_parse(&options, argc, argv, &problem);

	if (!result && options.action == SIM_RUN)
		result = simulate(&options, &problem);
	else if (!result && options.action == SIM_ASK)
		result = ask(&options, &problem);
	buffer_finish(&options.commands);

	if (result < 0)
		log_error("%s", problem.text);
	return result < 0 ? EXIT_FAILURE : result;
}
