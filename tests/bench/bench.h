/* One measurement: a workload, through a contender, onto a module simulated in this process. */
#pragma once

#include <stdnoreturn.h>
#include <sys/types.h>

#include "orbitalfs/sim/port.h"

enum {
	COLUMNS = 20,
	ROWS = 4,
	CELLS = COLUMNS * ROWS,
};

struct frame {
	char cells[CELLS];
};

/* A way for a program to reach the module. The working directory is a scratch folder. */
struct contender {
	const char *name;
	bool is_floor; /* it is spared floods, so as to show what the wire alone costs */
	void (*start)(const char *name);
	void (*show)(const struct frame *from, const struct frame *to);
	void (*set_output)(bool on);
	void (*listen_for_keys)(void); /* from then on, each press sets `bench.key_at` */
};

struct workload {
	const char *name;
	const char *model;
	const char *mount_options;
	double (*measure)(void);
	bool is_fast; /* the module runs at 115200 baud, not 19200 */
};

/* The lines that begin with `key`, in the files under /proc/PID that match `files`. */
struct statistic {
	const char *files;
	const char *key;
};

struct bench {
	const struct workload *workload;
	const struct contender *contender;
	struct loop loop;
	struct sim_port port;
	struct sim *sim;
	pid_t server;
	struct frame wanted;
	usec_t written_at; /* when the program began to hand `wanted` over */
	usec_t key_at;
	bool (*observe)(void); /* if set, is called after each event during a pause */
};

extern struct bench bench;
extern const struct contender direct, orbitalfs, nothing, lcdd, lcd4linux, orbitalfs_lcdd;

/* main.c */
noreturn void give_up(const char *format, ...) PRINTF_LIKE(1);

/* stage.c. All waiting keeps the module running, and gives up after a long time. */
void wait_until(bool (*is_done)(void), const char *what);
void pause_until(usec_t moment);
void show(const struct frame *frame);
bool is_shown(void);
void watch_input(int fd, void (*handle)(struct span input));
void note_key(struct span input);
void write_file(const char *path, struct span content);
void format_lines(const struct frame *frame, struct buffer *out);
bool row_differs(const struct frame *from, const struct frame *to, int row);

/* process.c. Servers are serve.sh's and loads are load.sh's. A total takes in descendants. */
void start_server(const char *name, const char *argument);
void stop_server(void);
usec_t time_load(const char *load, int count);
double server_total(struct statistic statistic);

/* timing.c */
double median(usec_t (*sample)(void), size_t most); /* in milliseconds */
void attach_sensors(void);
double measure_latency(void), measure_key(void), measure_flood(void), measure_output(void),
	measure_sensors(void), measure_search(void), measure_screen(void),
	measure_key_among_sensors(void);

/* pulse.c */
double measure_pulse(void), measure_pulse_in_flood(void);

/* menu.c */
double measure_menu(void);

/* costs.c */
double measure_bytes(void), measure_idle(void), measure_memory(void), measure_echo(void),
	measure_writers(void), measure_growth(void);
