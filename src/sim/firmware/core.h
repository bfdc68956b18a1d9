/* The inside of the firmware. Everything here happens at `sim->now`. */
#pragma once

#include "orbitalfs/sim/sim.h"

enum {
	SIM_PREFIX = 0xfe,
	SIM_FULL_BLOCK = 0xff,
	SIM_QUEUE_SIZE = 4096,
	SIM_KEY_BUFFER = 10,
	SIM_I2C_BUFFER = 16,
};

/* When something happened: no sooner than `earliest`, and no later than `at`. */
struct sim_moment {
	usec_t earliest;
	usec_t at;
};

struct sim_byte {
	struct sim_moment time; /* of its arrival */
	int baud;
	int other_baud; /* it may have been sent at this rate instead */
	uint8_t value;
};

struct sim_queue {
	struct sim_byte bytes[SIM_QUEUE_SIZE];
	size_t head;
	size_t count;
};

/* One direction. Its clocks are in nanoseconds, so that rounding does not add up. */
struct sim_wire {
	struct sim_queue queue;
	int64_t free_at;
	int64_t earliest_free_at;
};

/* Holds events apart. Ready for use when zeroed. */
struct sim_pace {
	usec_t not_before;
};

enum sim_argument_count {
	SIM_SCREENFUL = -1,
	SIM_ONEWIRE_REQUEST = -2,
};

/* What a command is, to the locks and the links. */
enum sim_command_flag {
	SIM_DRAWS = 1 << 0,
	SIM_ADJUSTS = 1 << 1,
	SIM_READDRESSES = 1 << 2,
	SIM_UNLOCKS = 1 << 3,
	SIM_SERIAL_ONLY = 1 << 4,
	SIM_MOVES_CURSOR = 1 << 5,
	SIM_SHAPES_CURSOR = 1 << 6,
};

struct sim_command {
	uint8_t opcode;
	unsigned traits;
	int arguments; /* a count, or enum sim_argument_count */
	unsigned flags;
	void (*run)(struct sim *sim, const uint8_t *arguments);
	enum sim_setting setting; /* these two are for a `run` that serves several commands */
	int value;
};

struct sim_parser {
	size_t length; /* of the command so far, its prefix included */
	uint8_t opcode;
	const struct sim_command *command; /* valid while it runs */
	uint8_t arguments[SIM_MAX_CELLS];
	struct sim_moment first;
	struct sim_moment last;
};

/* In the order of the banks that hold them from the factory. */
enum sim_glyph_set {
	SIM_NO_SET,
	SIM_HORIZONTAL_BARS,
	SIM_VERTICAL_BARS,
	SIM_MEDIUM_NUMBERS,
	SIM_LARGE_NUMBERS,
	SIM_NARROW_BARS,
};

enum sim_bus_phase {
	SIM_BUS_IDLE,
	SIM_BUS_ROM_COMMAND,
	SIM_BUS_MATCH_ROM,
	SIM_BUS_READ_ROM,
	SIM_BUS_FUNCTION,
	SIM_BUS_CONVERT,
	SIM_BUS_READ_SCRATCHPAD,
	SIM_BUS_WRITE_SCRATCHPAD,
};

/* Where a clone's controller puts the next character. */
enum sim_text_target {
	SIM_TO_GLASS,
	SIM_TO_GLYPHS,
	SIM_NOWHERE,
};

/* All that a power cut wipes. */
struct sim_ram {
	struct sim_parser parser;
	enum sim_glyph_set glyph_set;
	usec_t busy_until;
	usec_t deaf_until;
	usec_t display_flips_at;
	bool host_set_remember; /* so it knows that it is storing, and has to keep the pace */

	/* For the clones. */
	bool awake;
	enum sim_text_target text_goes;
	unsigned glyph_address;
	uint8_t last_level;

	struct {
		bool on;
		bool throttled;
		size_t full;
		size_t empty;
	} flow;

	struct {
		uint8_t buffer[SIM_KEY_BUFFER];
		size_t count;
		int held;
		usec_t repeats_at;
	} keypad;

	struct {
		enum sim_bus_phase phase;
		size_t position;
	} bus;

	struct {
		bool owes_nak;
		struct sim_pace messages;
		struct sim_pace reads;
	} i2c;

	struct sim_pace writes;
	struct sim_pace fans[SIM_MAX_FANS];
};

struct sim_typist {
	struct buffer letters;
	uint64_t done;
	uint64_t total;
	usec_t interval;
	usec_t next_at;
};

struct sim_core {
	struct sim_wire in;
	struct sim_wire out;
	size_t landed; /* how many of `out` have reached the host */
	int host_baud;
	struct sim_queue input;
	struct sim_ram ram;
	struct sim_typist typist;
};

/* queue.c. Pushing onto a full queue does nothing. */
void sim_queue_push(struct sim_queue *queue, struct sim_byte byte);
struct sim_byte sim_queue_pop(struct sim_queue *queue);
const struct sim_byte *sim_queue_at(const struct sim_queue *queue, size_t index);

/* violation.c */
void sim_violate(struct sim *sim, enum sim_violation_kind kind, const char *format, ...)
	PRINTF_LIKE(3);
bool sim_in_range(struct sim *sim, const char *what, int value, int min, int max);

/* False if an event that began at `at` was surely too soon. The next must wait for `not_before`. */
bool sim_keeps_pace(const struct sim *sim, struct sim_pace *pace, usec_t at, usec_t not_before);

/* wire.c */
bool sim_rates_agree(int host, int module);
bool sim_fault_strikes(struct sim_fault *fault);
void sim_wire_put(struct sim_wire *wire, struct sim_fault *fault, struct sim_byte byte);
void sim_wire_clear(struct sim *sim);
usec_t sim_arrival_due(const struct sim *sim);
void sim_arrive(struct sim *sim);
void sim_land(struct sim *sim);
void sim_send(struct sim *sim, uint8_t value);
void sim_reply(struct sim *sim, const uint8_t *bytes, size_t count);

/* input.c */
bool sim_input_is_full(const struct sim *sim);
void sim_input_add(struct sim *sim, struct sim_byte byte);
usec_t sim_input_due(const struct sim *sim);
void sim_input_process(struct sim *sim);
void sim_work_on_byte(struct sim *sim, struct sim_byte byte, usec_t duration);
void sim_stay_busy(struct sim *sim, usec_t duration);

/* parser.c and commands.c */
void sim_parse(struct sim *sim, struct sim_byte byte);
const struct sim_command *sim_command_find(const struct sim_model *model, uint8_t opcode);

/* glass.c: the value on the wire that gives full brightness. */
uint8_t sim_brightest(const struct sim_model *model);

/* quirks.c */
void sim_apply_quirks(struct sim *sim, const struct sim_command *command);

/* text.c. Printing obeys control characters, and putting does not. */
void sim_put(struct sim *sim, uint8_t code);
void sim_print(struct sim *sim, uint8_t code);

/* graphics.c */
void sim_fill_glyphs(struct sim_glyph *glyphs, enum sim_glyph_set set);
void sim_take_glyph(struct sim_glyph *glyph, const uint8_t *rows);

/*
 * memory.c. `place` is within `sim->memory`. Saving is a write that the host asked for: it obeys
 * the lock, has its pace judged and takes time. Writing only changes the cells, and counts.
 */
void sim_memory_reset(struct sim *sim);
void sim_save(struct sim *sim, void *place, const void *bytes, size_t count);
void sim_write_memory(struct sim *sim, void *place, const void *bytes, size_t count);

/* Stores what a command has set, if Remember is on. */
void sim_remember(struct sim *sim, void *place, const void *bytes, size_t count);

/* settings.c */
usec_t sim_display_due(const struct sim *sim);
void sim_display_flip(struct sim *sim);

/* keypad.c */
uint8_t sim_keypad_take(struct sim *sim);
usec_t sim_repeat_due(const struct sim *sim);
void sim_repeat(struct sim *sim);
usec_t sim_typist_due(const struct sim *sim);
void sim_typist_press(struct sim *sim);

/* onewire.c: how many arguments there will be, judging by the first `count`. */
size_t sim_onewire_length(const uint8_t *arguments, size_t count);

/* bus.c. Resetting tells whether anything is there. */
bool sim_bus_reset(struct sim *sim);
void sim_bus_write(struct sim *sim, uint8_t byte);
uint8_t sim_bus_read(struct sim *sim);

/* probe.c */
bool sim_probe_is_thermometer(const struct sim_probe *probe);
void sim_probe_convert(struct sim_probe *probe, usec_t now);
void sim_probe_configure(struct sim_probe *probe, size_t position, uint8_t byte);
void sim_probes_settle(struct sim *sim);

/* The commands, each in the file named for its subject. */
typedef void sim_handler(struct sim *sim, const uint8_t *arguments);

sim_handler sim_do_clear, sim_do_home, sim_do_move, sim_do_back, sim_do_forward;
sim_handler sim_do_define_glyph, sim_do_load_set, sim_do_load_bank, sim_do_horizontal_bar,
	sim_do_vertical_bar, sim_do_medium_number, sim_do_large_number;
sim_handler sim_do_switch, sim_do_set, sim_do_save, sim_do_set_and_save, sim_do_remember,
	sim_do_display_on, sim_do_display_off, sim_do_repeat, sim_do_output, sim_do_save_output,
	sim_do_pwm, sim_do_colour, sim_do_lock, sim_do_save_lock;
sim_handler sim_do_save_startup, sim_do_save_glyph, sim_do_save_startup_glyph,
	sim_do_save_key_codes, sim_do_save_customer_data, sim_do_save_serial_number,
	sim_do_save_address, sim_do_save_old_baud, sim_do_save_new_baud, sim_do_save_divisor;
sim_handler sim_do_read_type, sim_do_read_version, sim_do_read_serial_number,
	sim_do_read_customer_data, sim_do_read_fan;
sim_handler sim_do_flow_on, sim_do_flow_off, sim_do_route_replies;
sim_handler sim_do_poll_key, sim_do_clear_keys, sim_do_onewire;
