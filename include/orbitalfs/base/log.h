#pragma once

#include "orbitalfs/base/util.h"

/* Each call is one line, on standard error until log_to_syslog(). */
void log_error(const char *format, ...) PRINTF_LIKE(1);
void log_warning(const char *format, ...) PRINTF_LIKE(1);
void log_info(const char *format, ...) PRINTF_LIKE(1);

void log_to_syslog(void);
