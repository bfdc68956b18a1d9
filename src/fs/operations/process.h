#pragma once

#include <sys/types.h>

/* The process to which a thread belongs; or the thread's own id, if /proc does not tell. */
pid_t process_of_thread(pid_t thread);
