#include "orbitalfs/base/log.h"

#include <errno.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <syslog.h>

static bool use_syslog;

__attribute__((format(printf, 2, 0))) static void emit(int priority, const char *format,
						       va_list arguments)
{
	char line[512];

	vsnprintf(line, sizeof(line), format, arguments);
	if (use_syslog)
		syslog(priority, "%s", line);
	else
		fprintf(stderr, "%s: %s%s\n", program_invocation_short_name,
			priority == LOG_WARNING ? "warning: " : "", line);
}

void log_error(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	emit(LOG_ERR, format, arguments);
	va_end(arguments);
}

void log_warning(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	emit(LOG_WARNING, format, arguments);
	va_end(arguments);
}

void log_info(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	emit(LOG_INFO, format, arguments);
	va_end(arguments);
}

void log_to_syslog(void)
{
	openlog(program_invocation_short_name, LOG_PID, LOG_DAEMON);
	use_syslog = true;
}
