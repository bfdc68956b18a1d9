#include "process.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define LABEL "\nTgid:"

pid_t process_of_thread(pid_t thread)
{
	char text[256];

	snprintf(text, sizeof(text), "/proc/%d/status", (int)thread);
	const int fd = open(text, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return thread;

	const ssize_t length = read(fd, text, sizeof(text) - 1);
	close(fd);
	text[length < 0 ? 0 : length] = '\0';

	const char *line = strstr(text, LABEL);
	return line ? (pid_t)strtol(line + strlen(LABEL), NULL, 10) : thread;
}
