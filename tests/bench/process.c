/* The processes under test, and what /proc says of them. */
#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/pidfd.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench.h"

static pid_t spawn(const char *script, const char *first, const char *second)
{
	const pid_t child = fork();

	if (child < 0)
		give_up("cannot start %s", script);
	if (child > 0)
		return child;

	prctl(PR_SET_PDEATHSIG, SIGTERM);
	prctl(PR_SET_TIMERSLACK, 50000);
	dup2(STDERR_FILENO, STDOUT_FILENO);
	execlp(script, script, first, second, NULL);
	perror(script);
	_exit(EXIT_FAILURE);
}

static void note_end(void *data, short revents)
{
	*(bool *)data = true;
}

static int await_status(pid_t child)
{
	bool ended = false;
	struct watch end = {pidfd_open(child, 0), POLLIN, note_end, &ended};
	int status = 0;

	loop_add_watch(&bench.loop, &end);
	while (!ended && end.fd >= 0)
		loop_dispatch(&bench.loop);
	loop_remove_watch(&bench.loop, &end);

	close(end.fd);
	waitpid(child, &status, 0);
	return status;
}

void start_server(const char *name, const char *argument)
{
	bench.server = spawn("serve.sh", name, argument);
}

void stop_server(void)
{
	if (!bench.server)
		return;

	kill(bench.server, SIGTERM);
	await_status(bench.server);
	bench.server = 0;
}

usec_t time_load(const char *load, int count)
{
	const usec_t began = clock_now();
	char number[16];

	snprintf(number, sizeof(number), "%d", count);
	if (await_status(spawn("load.sh", load, number)))
		give_up("the load '%s' failed", load);
	return clock_now() - began;
}

/* Adds up value_of() over the lines or words of every file that matches, for one process. */
static double sum_files(long pid, const char *files, int separator,
			double (*value_of)(const char *text, const struct statistic *statistic),
			const struct statistic *statistic)
{
	char pattern[128];
	glob_t found = {0};
	char *text = NULL;
	size_t size = 0;
	double sum = 0;

	snprintf(pattern, sizeof(pattern), "/proc/%ld/%s", pid, files);
	glob(pattern, 0, NULL, &found);

	for (size_t i = 0; i < found.gl_pathc; i++) {
		FILE *file = fopen(found.gl_pathv[i], "re");

		while (file && getdelim(&text, &size, separator, file) > 0)
			sum += value_of(text, statistic);
		if (file)
			fclose(file);
	}

	free(text);
	globfree(&found);
	return sum;
}

static double line_value(const char *line, const struct statistic *statistic)
{
	const size_t length = strlen(statistic->key);

	return strncmp(line, statistic->key, length) == 0 ? strtod(line + length, NULL) : 0;
}

static double tree_total(const char *process, const struct statistic *statistic)
{
	const long pid = strtol(process, NULL, 10);

	return sum_files(pid, statistic->files, '\n', line_value, statistic) +
	       sum_files(pid, "task/*/children", ' ', tree_total, statistic);
}

double server_total(struct statistic statistic)
{
	char process[16];

	snprintf(process, sizeof(process), "%d", bench.server);
	const double total = tree_total(process, &statistic);
	if (total <= 0)
		give_up("/proc has no %s for the server", statistic.key);
	return total;
}
