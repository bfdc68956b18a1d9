/*
 * One module, as the files see it. A caller changes what is wanted. Each part of the device holds
 * what the module is known to have, and sends the difference when the link has room. Every kind of
 * recovery is a way of forgetting what is known.
 *
 * Where a change can be refused, a check comes first and changes nothing; the change cannot fail.
 */
#pragma once

#include "orbitalfs/base/loop.h"
#include "orbitalfs/link/options.h"
#include "orbitalfs/protocol/onewire.h"
#include "orbitalfs/protocol/setting.h"
#include "orbitalfs/screen/screen.h"

struct state;
struct transport;

enum { FAN_EXIT_KEEP = -1 };

/* What a daemon takes over from the last one in this boot. */
enum resume_level {
	RESUME_NONE,
	RESUME_OUTPUTS, /* and the live settings */
	RESUME_ALL,     /* also what is drawn, which the files see to */
};

struct device_options {
	struct link_options link;
	int fan_exit;       /* the duty that written fans are left at */
	usec_t fan_timeout; /* 0: a duty lasts until the next is written */
	bool dark_at_exit;
	bool wear_guard;
	enum resume_level resume;
	int rundir; /* borrowed: the runtime directory's descriptor, or -1 */
};

/* The device calls these from deep inside itself, so they may read it but must not change it. */
struct device_listener {
	/* Some value may be different now, or something that was -EAGAIN may be ready. */
	void (*changed)(void *data);
	void (*key)(void *data, struct span name, bool pressed);
	/* A write that had been accepted has failed. */
	void (*failed)(void *data, const char *text);
	void *data;
};

/* The parts, whose functions follow. They last as long as the device. */
struct device_parts {
	struct display *display;
	struct raw *raw;
	struct settings *settings;
	struct outputs *outputs;
	struct keypad *keypad;
	struct fans *fans;
	struct probes *probes;
	struct transactions *transactions;
	struct fields *fields;
	struct eeprom *eeprom;
	struct data_lock *lock;
	struct goodbye *goodbye;
	struct resume *resume;
	struct sync *sync;
};

struct device_status {
	const char *name; /* the command line's DEVICE */
	bool online;
	struct identity identity;
	uint64_t bytes_sent;
	uint64_t reconnects;
	uint64_t resyncs;
	uint64_t eeprom_writes;
	uint64_t stray_bytes; /* that were neither a reply nor a key's code */
};

/* Borrows the loop, the transport and the state. Returns NULL when out of memory. */
struct device *device_create(const struct device_options *options, struct loop *loop,
			     struct transport *transport, struct state *state);
void device_destroy(struct device *device);

/* Set the listener before starting. */
void device_listen(struct device *device, const struct device_listener *listener);
void device_start(struct device *device);

/* -EAGAIN while the loop has to run on; 0 once the model is known, from the module or the user. */
int device_started(struct device *device, struct problem *problem);

/* Stops polling and sends what is pending, which is done when device_stopped(). */
void device_stop(struct device *device);
bool device_stopped(const struct device *device);

/* While this is on, the trace shows neither keys nor text. A listener may call it. */
void device_set_secret(struct device *device, bool secret);

const struct device_parts *device_parts(const struct device *device);
struct device_status device_status(const struct device *device);

/* What the module can do. Its model is known once the device has started. */
const struct profile *device_profile(const struct device *device);

/* Returns 0 if the module is online; else -ENODEV, with the reason in `problem`. */
int device_check_online(const struct device *device, struct problem *problem);

/* The display keeps the glass equal to the screen, which exists once the device has started. */

struct screen *display_screen(const struct display *display);
const struct geometry *display_geometry(const struct display *display);

/* Call either after changing the screen. The second also takes the glass back from raw commands. */
void display_invalidate(struct display *display);
void display_changed(struct display *display);

/* What is on the glass, or on its way there; NULL if that is unknown. Renders it if it is stale. */
const struct frame *display_frame(struct display *display);
bool display_is_stale(const struct display *display);

/* The cell where the cursor stands while it is visible. Call display_changed() after setting it. */
int display_cursor(const struct display *display);
void display_set_cursor(struct display *display, int cell);

/* Puts the cursor elsewhere while a page shows, or back with UNKNOWN. A listener may call this. */
void display_override_cursor(struct display *display, int cell);

/* Raw commands are the user's own, in order. They hold the glass until the screen next changes. */

/* Queues the whole commands at the front of `bytes`, or none. Returns how many bytes they are. */
int raw_add(struct raw *raw, struct span bytes, struct problem *problem);

/* Whether writers should wait for the wire. */
bool raw_is_full(const struct raw *raw);

/* Settings are the module's live values, such as its outputs and its brightness. */

/* -EPERM under a lock; -EDQUOT if the unit stores this setting and it was changed too often. */
int settings_check(const struct settings *settings, enum setting setting, int value,
		   struct problem *problem);

/* The value last set, else the one stored for power-on, else UNKNOWN. */
int settings_get(const struct settings *settings, enum setting setting);
void settings_set(struct settings *settings, enum setting setting, int value);

/*
 * Sends another value while a page shows, or the set one with UNKNOWN. A listener may call this. It
 * does nothing where the setting wears the EEPROM.
 */
void settings_override(struct settings *settings, enum setting setting, int value);

/* How long after the last sign of life the glass goes dark. 0 is never. */
usec_t settings_sleep_after(const struct settings *settings);
void settings_set_sleep_after(struct settings *settings, usec_t after);

/* A sign of life: lights the glass, and starts the wait for sleep again. */
void settings_wake(struct settings *settings);

/* Outputs count from 0. They read as settings, but are written through these, which replace any
 * deadline. */

void outputs_set(struct outputs *outputs, int output, int value);

/* Sets `value`, and `then` once it has been on the pin for `length`. */
void outputs_set_for(struct outputs *outputs, int output, int value, usec_t length, int then);

/* Sets a fan's duty, for as long as the option fan_timeout allows. */
void outputs_set_duty(struct outputs *outputs, int fan, int duty);

/* The lines that are drawn when the daemon ends. They are kept in the state file. */

struct span goodbye_text(const struct goodbye *goodbye);
void goodbye_set_text(struct goodbye *goodbye, struct span text);

/* The keypad turns codes into presses, named by the key map: lines of CODE NAME. */

enum { KEY_NAME_LIMIT = 32 };

struct span keypad_map(const struct keypad *keypad);

/* Checks a user's text, and appends it to `map` in the form that keypad_set_map() takes. */
int keypad_parse_map(const struct keypad *keypad, struct span text, struct buffer *map,
		     struct problem *problem);
void keypad_set_map(struct keypad *keypad, struct span map);

/* Discards the presses that the module holds. */
void keypad_clear(struct keypad *keypad);

/* Fans count from 0. A reading is -EAGAIN while the first is on its way, -EIO if bad or stale. */

enum { MAX_PULSES = 16 };

/* An absent fan looks like a stopped one, so none is polled until someone cares. */
void fans_start_polling(struct fans *fans);
bool fans_are_polled(const struct fans *fans);
int fans_rpm(const struct fans *fans, int fan, int *rpm);
int fans_pulses(const struct fans *fans, int fan);
void fans_set_pulses(struct fans *fans, int fan, int pulses);

/* Probes are the devices on the 1-Wire bus. Their readings fail as those of fans do. */

enum { MAX_PROBES = 32 };

struct probe {
	char name[ONEWIRE_NAME_SIZE]; /* empty in a free place */
	struct rom_code rom;
	int number; /* a thermometer's, for good and from 1; else 0 */
};

const struct probe *probes_at(const struct probes *probes, size_t place);
const struct probe *probes_find(const struct probes *probes, const struct rom_code *rom);
int probes_temperature(const struct probes *probes, const struct rom_code *rom, int *temperature);
usec_t probes_interval(const struct probes *probes);
void probes_set_interval(struct probes *probes, usec_t interval);
void probes_rescan(struct probes *probes);

/* Whether the module's 1-Wire bridge, an option on some models, has answered. */
bool probes_have_bridge(const struct probes *probes);

/* The user's own 1-Wire transactions. Each runs once, since it may not be safe to repeat. */

enum { TRANSACTION_SLOTS = 16 };

struct transaction {
	uint8_t flags;
	uint8_t bytes[ONEWIRE_TRANSFER_LIMIT]; /* to send, and then as received */
	size_t send_count;
	size_t receive_count;
	int error;
};

/* Gives a ticket, which counts from 1. -EBUSY when too many are waiting. */
int transactions_submit(struct transactions *transactions, const struct transaction *transaction,
			uint64_t *ticket);

/* -EAGAIN until it has run; -ESTALE once TRANSACTION_SLOTS later ones have been submitted. */
int transactions_result(const struct transactions *transactions, uint64_t ticket,
			const struct transaction **transaction);

/* The fields of the module's EEPROM. It cannot report most, so the state file has a copy. */

enum field {
	/* These hold bytes. */
	FIELD_STARTUP,
	FIELD_GLYPH, /* plus GLYPH_SLOTS x bank + slot */
	FIELD_CUSTOMER_DATA = FIELD_GLYPH + GLYPH_BANKS * GLYPH_SLOTS,
	FIELD_KEY_CODES,

	/* These hold numbers. */
	FIELD_DEFAULT, /* plus a setting */
	FIELD_SERIAL_NUMBER = FIELD_DEFAULT + SETTING_COUNT,
	FIELD_BAUD,
	FIELD_I2C_ADDRESS,
	FIELD_DEFAULT_LOCK,
	FIELD_LOCK, /* changed by lock_change(), never by eeprom_write() */
	FIELD_COUNT,
};

/* The last value written. Empty, or UNKNOWN, if there is none. */
struct span field_bytes(const struct fields *fields, enum field field);
int field_number(const struct fields *fields, enum field field);

/* Whether the module has the field. If not, it lives in the state file alone. */
bool field_is_in_module(const struct fields *fields, enum field field);

/* Writes to the fields. A check gives -ENODEV, -EPERM, -EDQUOT, or the port's word on a rate. */

int eeprom_check(const struct eeprom *eeprom, enum field field, struct span value,
		 struct problem *problem);
int eeprom_check_number(const struct eeprom *eeprom, enum field field, int number,
			struct problem *problem);
void eeprom_write(struct eeprom *eeprom, enum field field, struct span value);
void eeprom_write_number(struct eeprom *eeprom, enum field field, int number);

/* Whether the field's last write has failed. Each failure is told once. */
bool eeprom_take_failure(struct eeprom *eeprom, enum field field);

/* The module's data lock. Levels and scopes are of enum lock. */

/* -EPERM if the scope is locked. LOCK_COMMANDS covers every scope, even 0. */
int lock_check(const struct data_lock *lock, int scope, struct problem *problem);
int lock_level(const struct data_lock *lock);

/* -ENODEV, -EDQUOT. */
int lock_check_change(const struct data_lock *lock, int level, struct problem *problem);
void lock_change(struct data_lock *lock, int level);

/* A sync waits until the module has taken all that was written before it. */

/* Returns a ticket, whose result is -EAGAIN until it is over, and then 0 or -ENODEV. */
uint64_t sync_request(struct sync *sync);
int sync_result(const struct sync *sync, uint64_t ticket);
