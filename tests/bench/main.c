/* measure WORKLOAD CONTENDER: prints one number. scripts/bench runs it and explains the numbers. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>

#include "bench.h"

/* The LK204-25 is a module that every contender drives correctly. */
static const struct workload workloads[] = {
	{"latency", "LK204-25", "", measure_latency},
	{"key", "LK204-25", "", measure_key},
	{"bytes", "LK204-25", "refresh=0", measure_bytes},
	{"flood", "LK204-25", "", measure_flood},
	{"gpo", "LK204-25", "", measure_output},
	{"idle", "LK204-25", "", measure_idle},
	{"memory", "LK204-25", "", measure_memory},
	{"echo", "LK204-25", "", measure_echo},
	{"sensors", "VK204-24-USB", "", measure_sensors},
	{"search", "VK204-24-USB", "", measure_search},
	{"held-key", "VK204-24-USB", "", measure_key_among_sensors},
	{"fast", "LK204-25", "baud=115200,pace=wire", measure_screen, true},
	{"pulse", "LK204-25", "", measure_pulse},
	{"pulse-flood", "LK204-25", "", measure_pulse_in_flood},
	{"menu", "LK204-25", "", measure_menu},
	{"writers", "LK204-25", "", measure_writers},
	{"growth", "VK204-24-USB", "", measure_growth},
};

static const struct contender *const contenders[] = {&direct, &orbitalfs, &nothing,
						     &lcdd,   &lcd4linux, &orbitalfs_lcdd};

struct bench bench;

void give_up(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vfprintf(stderr, format, arguments);
	va_end(arguments);
	fputc('\n', stderr);

	stop_server();
	exit(EXIT_FAILURE);
}

/* A contender's name may go on, as in lcdd-tuned: that is for serve.sh. The last match wins. */
static void choose(const char *workload, const char *contender)
{
	for (size_t i = 0; i < ARRAY_LENGTH(workloads); i++)
		if (strcmp(workload, workloads[i].name) == 0)
			bench.workload = &workloads[i];

	for (size_t i = 0; i < ARRAY_LENGTH(contenders); i++)
		if (span_starts_with(span_of(contender), contenders[i]->name))
			bench.contender = contenders[i];

	if (!bench.workload || !bench.contender)
		give_up("there is no workload %s or no contender %s", workload, contender);
}

static void plug_in_module(void)
{
	struct sim_model model;
	struct problem problem;

	if (sim_model_find(span_of(bench.workload->model), span_of(""), &model, &problem))
		give_up("%s", problem.text);

	bench.sim = sim_create(&model, SIM_SERIAL, clock_now());
	if (!bench.sim)
		give_up("out of memory");

	if (bench.workload->is_fast)
		bench.sim->memory.baud = 115200;
	setenv("BAUD", bench.workload->is_fast ? "115200" : "19200", true); /* for serve.sh */

	sim_port_init(&bench.port, bench.sim, &bench.loop, "port", NULL);
	if (sim_port_open(&bench.port, &problem))
		give_up("%s", problem.text);
}

/* Start-up is over once a frame has come through and the line has fallen quiet. */
static void warm_up(void)
{
	struct frame frame;

	memset(bench.wanted.cells, ' ', CELLS);
	memset(frame.cells, '.', CELLS);
	show(&frame);
	wait_until(is_shown, "the first frame");
	pause_until(clock_now() + SECOND / 2);
}

int main(int argc, char **argv)
{
	if (argc != 3)
		give_up("usage: measure WORKLOAD CONTENDER");

	choose(argv[1], argv[2]);
	plug_in_module();
	bench.contender->start(argv[2]);

	/* Only now, or the server would inherit it. */
	prctl(PR_SET_TIMERSLACK, 1);
	if (bench.contender->show)
		warm_up();

	const double result = bench.workload->measure();
	if (bench.contender == &orbitalfs && bench.sim->violations.count)
		give_up("a violation: %s", bench.sim->violations.first[0].problem.text);

	stop_server();
	sim_port_close(&bench.port);
	sim_destroy(bench.sim);
	printf("%f\n", result);
	return EXIT_SUCCESS;
}
