/* The fields of the module's EEPROM: how each is kept in the state file, and sent to the module. */
#include "parts.h"

struct fields {
	const struct context *context;
};

enum { NEW_WITH_REPLIES = FEATURE_NEW_COMMANDS | FEATURE_REPLIES };

/* Glyphs and defaults are ranges of fields, which work out these facts from their number. */
static const struct {
	const char *key;
	unsigned needs; /* of enum feature */
	int limit;      /* how many bytes it holds, or its largest number */
	uint8_t opcode; /* that its bytes follow */
} rows[FIELD_COUNT] = {
	[FIELD_STARTUP] = {KEY_STARTUP, FEATURE_STARTUP, .opcode = OP_STARTUP},
	[FIELD_CUSTOMER_DATA] = {KEY_CUSTOMER_DATA, NEW_WITH_REPLIES, CUSTOMER_DATA_BYTES,
				 OP_WRITE_DATA},
	[FIELD_KEY_CODES] = {KEY_KEY_CODES, FEATURE_KEY_CODES, KEY_CODE_BYTES, OP_KEY_CODES},
	[FIELD_SERIAL_NUMBER] = {KEY_SERIAL_NUMBER, FEATURE_SERIAL_NUMBER, UINT16_MAX},
	[FIELD_BAUD] = {KEY_BAUD, FEATURE_BAUD, MAX_BAUD},
	[FIELD_I2C_ADDRESS] = {KEY_I2C_ADDRESS, FEATURE_I2C_ADDRESS, UINT8_MAX},
	[FIELD_DEFAULT_LOCK] = {KEY_DEFAULT_LOCK, NEW_WITH_REPLIES, UINT8_MAX},
	[FIELD_LOCK] = {KEY_LOCK, NEW_WITH_REPLIES, UINT8_MAX},
};

struct fields *fields_create(const struct context *context)
{
	static const struct part_ops nothing_to_do;

	return NEW_PART(&nothing_to_do, struct fields, context);
}

static bool is_glyph(enum field field)
{
	return field >= FIELD_GLYPH && field < FIELD_CUSTOMER_DATA;
}

static bool is_default(enum field field)
{
	return field >= FIELD_DEFAULT && field < FIELD_DEFAULT + SETTING_COUNT;
}

struct state_key field_key(const struct fields *fields, enum field field)
{
	const char *model = fields->context->profile->model->name;
	const int glyph = (int)field - FIELD_GLYPH;
	const enum setting setting = field - FIELD_DEFAULT;

	if (is_glyph(field))
		return state_key("%s/" KEY_GLYPH, model, glyph / GLYPH_SLOTS, glyph % GLYPH_SLOTS);
	if (!is_default(field))
		return state_key("%s/%s", model, rows[field].key);
	if (setting_pin(setting))
		return state_key("%s/" KEY_DEFAULT_OUTPUT, model, setting_pin(setting));
	return state_key("%s/" KEY_DEFAULT, model, setting_name(setting));
}

static int limit_of(const struct profile *profile, enum field field)
{
	if (field == FIELD_STARTUP)
		return profile->columns * profile->rows;
	if (is_default(field))
		return setting_max(profile, field - FIELD_DEFAULT);
	return is_glyph(field) ? GLYPH_BYTES : rows[field].limit;
}

/* A stored value may no longer fit, as after a change of size=. */
struct span field_bytes(const struct fields *fields, enum field field)
{
	const struct span value = state_get(fields->context->state, field_key(fields, field).text);

	return (int)value.length == limit_of(fields->context->profile, field) ? value : span_of("");
}

int field_number(const struct fields *fields, enum field field)
{
	const int number = state_get_number(fields->context->state, field_key(fields, field).text);

	return number <= limit_of(fields->context->profile, field) ? number : UNKNOWN;
}

bool field_is_in_module(const struct fields *fields, enum field field)
{
	const struct profile *profile = fields->context->profile;

	if (is_glyph(field))
		return (int)(field - FIELD_GLYPH) / GLYPH_SLOTS < command_glyph_banks(profile);
	if (is_default(field))
		return setting_can_be_saved(profile, field - FIELD_DEFAULT);
	return profile_has(profile, rows[field].needs);
}

bool field_moves_module(const struct fields *fields, enum field field)
{
	return field == (fields->context->status->has_address ? FIELD_I2C_ADDRESS : FIELD_BAUD);
}

static struct command bytes_command(const struct profile *profile, enum field field,
				    struct span value)
{
	const uint8_t *bytes = (const uint8_t *)value.bytes;
	const int glyph = (int)field - FIELD_GLYPH;

	if (!value.length)
		return (struct command){0};
	if (!is_glyph(field))
		return command_with_data(COMMAND(rows[field].opcode), bytes, value.length);
	return command_store_glyph(profile, glyph / GLYPH_SLOTS, glyph % GLYPH_SLOTS, bytes);
}

static struct command number_command(const struct profile *profile, enum field field, int number)
{
	if (number == UNKNOWN)
		return (struct command){0};
	if (field == FIELD_SERIAL_NUMBER)
		return command_store_serial_number((uint16_t)number);
	if (field == FIELD_BAUD)
		return command_store_baud(profile, (unsigned)number);
	if (field == FIELD_I2C_ADDRESS)
		return command_store_i2c_address((uint8_t)number);
	if (field == FIELD_DEFAULT_LOCK)
		return command_lock((uint8_t)number, true);
	return setting_save_command(profile, field - FIELD_DEFAULT, number);
}

struct command field_command(const struct fields *fields, enum field field)
{
	const struct profile *profile = fields->context->profile;

	if (!field_is_in_module(fields, field))
		return (struct command){0};
	if (field < FIELD_DEFAULT)
		return bytes_command(profile, field, field_bytes(fields, field));
	return number_command(profile, field, field_number(fields, field));
}
