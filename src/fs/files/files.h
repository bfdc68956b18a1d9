/* The tables of files, and the functions that several of them share. */
#pragma once

#include "../handle.h"
#include "orbitalfs/base/parse.h"

/* The top folder is all of these together. */
extern const struct file page_files[]; /* in every other page too */
extern const struct file screen_files[];
extern const struct file setting_files[];
extern const struct file output_files[];
extern const struct file goodbye_files[];
extern const struct file glyph_files[];
extern const struct file keypad_files[];
extern const struct file sensor_files[];
extern const struct file bus_files[];
extern const struct file config_files[];
extern const struct file module_files[];

/* These are added to a page's folder, and for a 1-Wire device, when it appears. */
extern const struct file page_key_files[];
extern const struct file thermometer_file;
extern const struct file rom_code_file;
extern const struct file probe_hwmon_files[];

/* What follows `parse` in the row of a setting, and of a field of the EEPROM. */
#define SETTING(setting) check_setting, apply_setting, .argument = (setting), .exists = has_setting
#define FIELD(field)                                                                               \
	check_field, apply_field, .flags = FILE_EEPROM | FILE_OWNER_WRITES, .argument = (field)

#define LONGEST_SECONDS (366 * 86400)

/* common.c. The functions that show return 0, and show_number() shows nothing for UNKNOWN. */
int show_text(struct call *call, struct span text);
#define show_line(call, ...) (buffer_printf((call)->out, __VA_ARGS__), show_blank_line(call))
int show_blank_line(struct call *call);
int show_number(struct call *call, int number);
int show_seconds(struct call *call, usec_t duration);
int show_hidden_link(struct call *call); /* to the unlisted file of the same name after a dot */
int parse_in_range(struct call *call);
int parse_seconds(struct call *call);

/* eeprom.c. A field is written from the value's bytes if it has any, else from its number. */
enum field field_of(const struct node *node);
bool has_field(const struct fs *fs, const struct node *node);
int check_field(struct call *call);
int apply_field(struct call *call);

/* Whether the last write to the EEPROM through this file has failed. Each failure is told once. */
bool take_eeprom_failure(const struct fs *fs, const struct node *node);

/* settings.c. These serve both a live setting and, under defaults/, its value for power-on. */
bool has_setting(const struct fs *fs, const struct node *node);
int may_set(struct call *call); /* -EPERM while the settings are locked */
int check_setting(struct call *call);
int apply_setting(struct call *call);
int show_level(struct call *call);
int show_switch(struct call *call);
int parse_byte(struct call *call);
int parse_brightness(struct call *call);
int parse_pin(struct call *call);
int show_debounce(struct call *call);
int parse_debounce(struct call *call);
int show_repeat(struct call *call);
int parse_repeat(struct call *call);

/* outputs.c */
int parse_duty(struct call *call);
int apply_duty(struct call *call);
int show_pwm_mode(struct call *call);
int parse_pwm_mode(struct call *call);
int check_pwm_mode(struct call *call);
int apply_pwm_mode(struct call *call);

/* cursor.c */
int show_cursor(struct call *call);
int show_default_cursor(struct call *call);
int parse_cursor(struct call *call);
int check_default_cursor(struct call *call);
int apply_cursor(struct call *call);
int show_page_cursor(struct call *call);
int parse_page_cursor(struct call *call);
int apply_page_cursor(struct call *call);
int apply_default_cursor(struct call *call);

/* config.c and blocks.c */
int show_lock(struct call *call);
int parse_lock(struct call *call);
int show_customer_data(struct call *call);
int parse_customer_data(struct call *call);
int show_key_codes(struct call *call);
int parse_key_codes(struct call *call);

/* lease.c */
int open_lease(struct call *call);
void close_lease(struct call *call);
int check_lease(struct call *call);
int apply_lease(struct call *call);

/* page.c. The check for any change to the screen: -EPERM while the display is locked. */
int may_draw(struct call *call);

/* Call after a write that draws, with its error, which is passed on. */
int drawn(struct call *call, int error);

/* Call after a change that draws nothing itself, and so ends no greeting. Returns 0. */
int rearranged(struct call *call);

/* Replaces the digits in what has been shown, if this page is secret. Returns 0. */
int hide_secret(struct call *call, const struct node *page);

/* sensors.c and metrics.c. A temperature is shown in degrees Celsius, without trailing zeros. */
bool has_fan(const struct fs *fs, const struct node *node);
int show_temperature(struct call *call, int temperature);
int show_metrics(struct call *call);
