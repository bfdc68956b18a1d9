/* The root is all of these together. */
#pragma once

#include "orbitalfs/fs/file.h"

extern const struct file page_files[]; /* in every page, the root included */
extern const struct file screen_files[];
extern const struct file setting_files[];
extern const struct file glyph_files[];
extern const struct file keypad_files[];
extern const struct file sensor_files[];
extern const struct file bus_files[];
extern const struct file config_files[];
extern const struct file module_files[];

/* Rows and functions that several tables share. */
extern const struct file page_key_files[];
extern const struct file thermometer_file;
extern const struct file rom_code_file;
extern const struct file probe_hwmon_files[];

/* The rest of a row for a setting, and for a field of permanent memory. */
#define SETTING(setting) .argument = (setting), .exists = has_setting
#define FIELD(field) .flags = FILE_OWNER_WRITES, .argument = (field), .exists = has_field

int show_level(struct call *call);
int store_byte(struct call *call);
int show_cursor(struct call *call);
int store_cursor(struct call *call);
int show_debounce(struct call *call);
int store_debounce(struct call *call);
int show_repeat(struct call *call);
int store_repeat(struct call *call);
int show_lock(struct call *call);
int store_lock(struct call *call);
int show_customer_data(struct call *call);
int store_customer_data(struct call *call);
int show_key_codes(struct call *call);
int store_key_codes(struct call *call);
int open_lease(struct call *call, bool writes);
void close_lease(struct call *call);
int store_lease(struct call *call);
int store_new_lease(struct call *call);
int show_metrics(struct call *call);

bool has_fan(const struct device *device, const struct node *node);
bool has_setting(const struct device *device, const struct node *node);
bool has_field(const struct device *device, const struct node *node);

/* The live value, or under defaults/ the one for power-on. */
bool is_default(const struct node *node);
int get_setting(const struct call *call, enum setting setting);
int set_setting(struct call *call, enum setting setting, int value);

/* Whether a handle holds the lease of this page's folder. */
bool is_leased(const struct fs *fs, const struct node *page);

/* Replaces the digits in what `show` has given, if this page is secret. Returns 0. */
int hide_secret(struct call *call, const struct node *page);

/* Before and after a write that draws. drawn() passes `error` on. */
int may_draw(struct call *call);
int drawn(struct call *call, int error);

/* After a change to the screen that draws nothing itself, and so ends no greeting. Returns 0. */
int rearranged(struct call *call);

/* Degrees Celsius, exactly and without trailing zeros. */
void format_temperature(struct buffer *out, int temperature);
