#include "rig.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "mock.h"

static GMutex lock;
static struct watch waker;

void rig_lock(void)
{
	g_mutex_lock(&lock);
}

void rig_unlock(void)
{
	g_mutex_unlock(&lock);
}

void rig_wake(void)
{
	eventfd_write(waker.fd, 1);
}

void rig_report(const struct module *module, const char *format, ...)
{
	char text[256];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	printf("%d: %s\n", module->number, text);
}

void rig_require(bool condition, const char *what)
{
	if (!condition)
		g_error("the rig failed: %s (%s)", what, strerror(errno));
}

static int handle_plug(void *data, bool plugged)
{
	struct module *module = data;
	const struct link *link = module->rig->link;

	if (plugged != module->plugged)
		(plugged ? link->plug : link->unplug)(module);
	module->plugged = plugged;
	return 0;
}

static void pump_module(struct module *module)
{
	if (module->rig->link->pump)
		module->rig->link->pump(module, clock_now());
}

static void handle_request(void *data, short revents)
{
	struct module *module = data;

	/* What the daemon has written must count before a case asks whether the line is idle. */
	rig_lock();
	pump_module(module);
	sim_control_serve(&module->control, module->requests.fd, clock_now());
	rig_unlock();
}

static void create_module(struct module *module)
{
	struct sim_model model;
	struct problem problem = {0};

	rig_require(!sim_model_find(span_of(module->model), span_of(module->firmware), &model,
				    &problem),
		    problem.text);
	module->sim = sim_create(&model, module->rig->link->face, clock_now());
	rig_require(module->sim, "creating a module");
	module->control = (struct sim_control){module->sim, handle_plug, module};
	handle_plug(module, true);

	for (size_t i = 0; i < module->command_count; i++) {
		struct buffer answer = {0};

		rig_require(!sim_control_run(&module->control, span_of(module->commands[i]),
					     clock_now(), &answer, &problem),
			    problem.text);
		buffer_finish(&answer);
	}
}

static void listen_for_requests(struct module *module)
{
	struct problem problem = {0};
	const int fd = sim_control_listen(module->socket_path, &problem);

	module->requests = (struct watch){fd, POLLIN, handle_request, module};
	rig_require(fd >= 0 && !loop_add_watch(&module->rig->loop, &module->requests),
		    problem.text);
}

static void handle_wake(void *data, short revents)
{
	eventfd_t count;

	eventfd_read(waker.fd, &count);
}

static void handle_alarm(void *data)
{
	rig_wake();
}

static usec_t pump_modules(struct rig *rig)
{
	usec_t due = NEVER;

	for (size_t i = 0; i < rig->module_count; i++) {
		struct module *module = &rig->modules[i];
		const usec_t link_due =
			rig->link->pump ? rig->link->pump(module, clock_now()) : NEVER;

		due = MIN(due, link_due);
	}
	return due;
}

static void start(struct rig *rig)
{
	g_autofree char *link = g_build_filename(g_get_tmp_dir(), "testbed", NULL);

	rig->testbed = umockdev_testbed_new();
	rig->root = umockdev_testbed_get_root_dir(rig->testbed);
	waker = (struct watch){eventfd(0, EFD_NONBLOCK), POLLIN, handle_wake};
	rig_require(waker.fd >= 0 && !loop_add_watch(&rig->loop, &waker), "eventfd");

	for (size_t i = 0; i < rig->module_count; i++) {
		create_module(&rig->modules[i]);
		listen_for_requests(&rig->modules[i]);
	}
	mock_link(rig->root, link);
}

/* Runs until it is killed. $TMPDIR/testbed, made last, leads to the daemon's UMOCKDEV_DIR. */
int main(int argc, char **argv)
{
	static struct rig rig;
	struct timer alarm;

	if (!rig_parse_options(&rig, argc, argv))
		return EXIT_FAILURE;

	signal(SIGPIPE, SIG_IGN);
	setlinebuf(stdout);
	timer_init(&alarm, &rig.loop, handle_alarm, NULL);

	rig_lock();
	start(&rig);
	for (;;) {
		timer_set(&alarm, pump_modules(&rig));
		rig_unlock();
		rig_require(!loop_dispatch(&rig.loop), "waiting");
		rig_lock();
	}
}
