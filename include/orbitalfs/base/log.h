#pragma once

#include <syslog.h>

#include "orbitalfs/base/util.h"

/* Each call is one line, on standard error until log_to_syslog(). */
void log_line(int priority, const char *format, ...) PRINTF_LIKE(2);
#define log_error(...) log_line(LOG_ERR, __VA_ARGS__)
#define log_warning(...) log_line(LOG_WARNING, __VA_ARGS__)
#define log_info(...) log_line(LOG_INFO, __VA_ARGS__)

void log_to_syslog(void);
