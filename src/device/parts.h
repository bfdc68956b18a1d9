/*
 * What the parts offer to the device and to each other, beyond what device.h declares.
 * A part's create function adds it to the list and borrows its arguments. It returns NULL when out
 * of memory.
 */
#pragma once

#include "part_list.h"

/* fields.c */

struct fields *fields_create(const struct context *context);

/* The field's key in the state file, which keeps each model's values apart. */
struct state_key field_key(const struct fields *fields, enum field field);

/* Whether writing the field moves the module to another baud rate or address on this link. */
bool field_moves_module(const struct fields *fields, enum field field);

/* The command that writes the stored value. Empty if the module cannot take that value. */
struct command field_command(const struct fields *fields, enum field field);

/* wear.c: each key may be written 50 times, and earns a write back each hour, across restarts. */

/* -EDQUOT if the key has no write left. */
int wear_check(const struct context *context, struct state_key key, struct problem *problem);
void wear_count(const struct context *context, struct state_key key);

/* lock.c */

struct data_lock *lock_create(struct context *context, const struct fields *fields);

/* Whether the module would ignore a command of this scope now. */
bool lock_blocks(const struct data_lock *lock, int scope);

/* Whether the lock has yet to be opened for something that was accepted. */
bool lock_must_open(const struct data_lock *lock);

/* Call these around sending the module a level. */
void lock_prepare(struct data_lock *lock);
void lock_sent(struct data_lock *lock, int level);

/* eeprom.c */

struct eeprom *eeprom_create(struct context *context, const struct fields *fields,
			     struct data_lock *lock, struct settings *settings);
bool eeprom_is_pending(const struct eeprom *eeprom, enum field field);

/* settings.c */

struct settings *settings_create(struct context *context, const struct fields *fields,
				 const struct data_lock *lock);
bool settings_is_written(const struct settings *settings, enum setting setting);

/* The value that the module should have now, with sleep and overrides counted. */
int settings_target(const struct settings *settings, enum setting setting);

bool settings_is_unsent(const struct settings *settings, enum setting setting);

/* Puts the command for one setting and returns true, if the module needs it. */
bool settings_send(struct settings *settings, enum setting setting, struct wire *wire);

/* Has the setting sent again, since the module may have another value now. */
void settings_forget(struct settings *settings, enum setting setting);

/* While raw commands have the glass, the modes of text and cursor are theirs too. */
void settings_lend_text_modes(struct settings *settings, bool lent);

/* outputs.c */

struct output_deadline {
	usec_t at; /* on alarm_now()'s clock; NEVER for a plain value */
	int then;
};

struct outputs *outputs_create(const struct context *context, struct settings *settings,
			       const struct data_lock *lock);
struct output_deadline outputs_deadline(const struct outputs *outputs, int output);
void outputs_set_until(struct outputs *outputs, int output, int value,
		       struct output_deadline deadline);

/* keypad.c */

struct keypad *keypad_create(struct context *context, const struct fields *fields,
			     const struct eeprom *eeprom, struct settings *settings,
			     const struct data_lock *lock);

/* Takes the stored key codes to be those that the module sends. */
void keypad_load_codes(struct keypad *keypad);
void keypad_take_key(struct keypad *keypad, uint8_t code);

/* display.c */

struct display *display_create(const struct context *context, struct settings *settings,
			       const struct data_lock *lock);

/* Raw commands are waiting. They may be sent once the frame written before them is drawn. */
void display_lend(struct display *display);
bool display_is_finishing(const struct display *display);

/* A raw command has changed the glass in a way that is not known. */
void display_note_raw(struct display *display, bool more_waiting);

/* raw.c */

struct raw *raw_create(const struct context *context, struct display *display,
		       struct settings *settings, struct outputs *outputs,
		       const struct data_lock *lock);

/* fans.c */

struct fans *fans_create(struct context *context);

/* probes.c */

struct probes *probes_create(const struct context *context);

/* Whether the first search of the bus has yet to end. */
bool probes_are_awaited(const struct probes *probes);

/* transactions.c */

struct transactions *transactions_create(const struct context *context);

/* goodbye.c */

struct goodbye *goodbye_create(struct context *context, struct display *display,
			       struct settings *settings);

/* resume.c */

struct resume *resume_create(struct context *context, const struct device_parts *parts);

/* Makes the last record. Call it before the parts set what they leave behind at exit. */
void resume_stop(struct resume *resume);

/* sync.c */

struct sync *sync_create(const struct context *context);
bool sync_is_pending(const struct sync *sync);
