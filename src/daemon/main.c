#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "orbitalfs/base/log.h"
#include "orbitalfs/check/check.h"
#include "orbitalfs/store/state.h"
#include "orbitalfs/transport/transport.h"
#include "paths.h"
#include "service.h"
#include "supervisor.h"

/* The longest wait at exit: enough to write every glyph bank, and less than systemd allows. */
#define STOP_TIME (30 * SECOND)

enum { EXIT_USAGE = 2 };

struct daemon {
	struct options options;
	struct paths paths;
	struct loop loop;
	struct service service;
	struct state state;
	struct transport *transport;
	struct device *device;
	struct fs *fs;
	struct problem problem;
};

/* Runs the loop until the module has taken everything, time is up, or a second signal comes. */
static void send_what_is_pending(struct daemon *daemon)
{
	const usec_t deadline = clock_now() + STOP_TIME;

	device_stop(daemon->device);
	while (!device_stopped(daemon->device) && clock_now() < deadline &&
	       daemon->service.stop_requests < 2 &&
	       loop_dispatch_until(&daemon->loop, deadline) == 0)
		continue;

	if (!device_stopped(daemon->device))
		log_warning("leaving before the module has taken everything");
}

static int serve(struct daemon *daemon)
{
	int error;

	service_drop_capabilities();
	device_start(daemon->device);
	while ((error = device_started(daemon->device, &daemon->problem)) == -EAGAIN)
		if (loop_dispatch(&daemon->loop) || daemon->service.stop_requests)
			return 0;
	if (error)
		return error;

	error = fs_serve(daemon->fs);
	if (!error && daemon->options.fs.resume != RESUME_NONE)
		supervisor_keep_open(fs_keys_descriptor(daemon->fs));
	if (!error)
		service_ready(&daemon->service);
	while (!error && fs_is_mounted(daemon->fs) && !daemon->service.stop_requests)
		error = loop_dispatch(&daemon->loop);

	fs_unmount(daemon->fs);
	send_what_is_pending(daemon);
	return error ? problem_set(&daemon->problem, error, "%s", strerror(-error)) : 0;
}

/* A disk in trouble must not keep the display dark; a place that others control is refused. */
static int open_directories(struct daemon *daemon)
{
	const int rundir = paths_open_rundir(&daemon->paths, &daemon->problem);

	if (rundir < 0)
		return rundir;
	daemon->options.device.rundir = rundir;

	const int statedir = paths_open_statedir(&daemon->paths, rundir, &daemon->problem);
	if (statedir == -EPERM || statedir == -EBUSY)
		return statedir;

	if (statedir < 0)
		log_warning("nothing will be stored: %s", daemon->problem.text);
	else
		state_load(&daemon->state, statedir);
	return 0;
}

static int create_device(struct daemon *daemon)
{
	struct link_options *link = &daemon->options.device.link;
	const struct model *model = link->overrides.model;
	struct transport *transport;
	const int error = transport_create(&transport, link->name, &daemon->loop, &daemon->problem);

	if (error)
		return error;
	daemon->transport = transport;

	if (model && model->traits & TRAIT_BACKPACK && transport->traits->addressed)
		return problem_set(
			&daemon->problem, -EINVAL,
			"model=adafruit is the USB and serial backpack, which has no I2C");
	if (daemon->options.trace[0])
		link->trace = paths_open_trace(daemon->options.trace, &daemon->problem);
	if (link->trace < 0)
		return link->trace;

	daemon->device =
		device_create(&daemon->options.device, &daemon->loop, transport, &daemon->state);
	return daemon->device ? 0 : problem_set(&daemon->problem, -ENOMEM, "out of memory");
}

/* The mount comes before the port, so that capabilities are gone before libusb starts a thread. */
static int run(struct daemon *daemon)
{
	struct options *options = &daemon->options;
	struct problem *problem = &daemon->problem;
	int error;

	if (!(error = paths_resolve(&daemon->paths, options, problem)) &&
	    !(error = open_directories(daemon)) &&
	    !(error = service_init(&daemon->service, &daemon->loop, problem)) &&
	    !(error = create_device(daemon)) &&
	    !(error = fs_create(&daemon->fs, &options->fs, options->device.rundir, &daemon->loop,
				daemon->device, problem))) {
		error = serve(daemon);
		fs_destroy(daemon->fs);
	}

	if (daemon->device)
		device_destroy(daemon->device);
	if (daemon->transport)
		transport_destroy(daemon->transport);
	state_finish(&daemon->state);
	return error;
}

static int print(enum action action)
{
	int error = 0;

	if (action == ACTION_LIST)
		error = transport_list(stdout);
	else if (action == ACTION_MODELS)
		options_print_models(stdout);
	else if (action == ACTION_HELP)
		options_print_help(stdout);
	else
		puts("orbitalfs " ORBITALFS_VERSION);
	return error || fflush(stdout) ? EXIT_FAILURE : EXIT_SUCCESS;
}

/* Keeps descriptors 0 to 2 taken, or the port could become standard error and get the log. */
static void occupy_standard_descriptors(void)
{
	int fd;

	while ((fd = open("/dev/null", O_RDWR)) >= 0 && fd <= STDERR_FILENO)
		continue;
	if (fd >= 0)
		close(fd);
}

static int check(const struct link_options *link)
{
	const struct check_options options = {link->name, link->overrides,
					      (unsigned)MAX(link->baud, 0)};

	occupy_standard_descriptors();
	return check_run(&options, stdout) ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(int count, char **arguments)
{
	static struct daemon daemon = {.service.starter = -1, .state.directory = -1};

	if (options_parse(&daemon.options, count, arguments, &daemon.problem)) {
		log_error("%s", daemon.problem.text);
		return EXIT_USAGE;
	}
	if (daemon.options.action == ACTION_CHECK)
		return check(&daemon.options.device.link);
	if (daemon.options.action != ACTION_MOUNT)
		return print(daemon.options.action);

	occupy_standard_descriptors();
	umask(022);
	if (!daemon.options.foreground) {
		const int status = service_detach(&daemon.service);

		if (status != SERVICE_IS_DAEMON)
			return status;
	}

	if (run(&daemon) == 0)
		return EXIT_SUCCESS;

	log_error("%s", daemon.problem.text);
	return EXIT_FAILURE;
}
