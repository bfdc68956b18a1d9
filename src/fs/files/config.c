/* Settings that can lock a user out. */
#include <errno.h>

#include "files.h"

enum {
	FIRST_ADDRESS = 0x08, /* I2C reserves those outside */
	LAST_ADDRESS = 0x77,
	NO_SERIAL_NUMBER = 0xffff,
};

static const char *const lock_names[] = {"none", "comms", "settings", "commands", "display", NULL};
static const int lock_bits[] = {0, LOCK_COMMS, LOCK_SETTINGS, LOCK_COMMANDS, LOCK_DISPLAY};

#define CONFIG(field) FIELD(field), .exists = has_field

static int show_baud(struct call *call)
{
	return show_number(call, field_number(call->parts->fields, FIELD_BAUD));
}

static int parse_baud(struct call *call)
{
	int *baud = &call->value.number;
	const int error = parse_number(call->text, MIN_BAUD, MAX_BAUD, baud, &call->problem);

	if (error || command_store_baud(call->profile, (unsigned)*baud).length)
		return error;
	return problem_set(
		&call->problem, -ERANGE, "the module cannot make %d baud; it takes %s", *baud,
		call->profile->firmware == FIRMWARE_OLD ? "1200, 2400, 9600 or 19200"
							: "rates within 3% of 2000000 / N");
}

static int show_address(struct call *call)
{
	const int address = field_number(call->parts->fields, FIELD_I2C_ADDRESS);

	return address == UNKNOWN ? 0 : show_line(call, "0x%02x", address);
}

static int parse_address(struct call *call)
{
	const int error = parse_number(call->text, FIRST_ADDRESS, LAST_ADDRESS, &call->value.number,
				       &call->problem);

	if (error)
		problem_add(&call->problem,
			    " (0x08 to 0x77): 7 bits, so the manuals' 0x50 is 0x28");
	return error;
}

int show_lock(struct call *call)
{
	const int level = field_of(call->node) == FIELD_LOCK
				  ? lock_level(call->parts->lock)
				  : field_number(call->parts->fields, field_of(call->node));
	const char *separator = "";

	if (level == UNKNOWN)
		return 0;

	for (size_t i = 0; i < ARRAY_LENGTH(lock_bits); i++) {
		if (level & lock_bits[i] || level == lock_bits[i]) {
			buffer_printf(call->out, "%s%s", separator, lock_names[i]);
			separator = " ";
		}
	}
	return show_blank_line(call);
}

int parse_lock(struct call *call)
{
	struct span text = call->text;
	int *level = &call->value.number;
	bool none = false;
	int index;

	do {
		const int error = parse_choice(span_take_word(&text, " \t,"), lock_names, &index,
					       &call->problem);

		if (error)
			return error;
		none |= index == 0;
		*level |= lock_bits[index];
	} while (span_trim(text).length);

	return none && *level ? problem_set(&call->problem, -EINVAL, "'none' stands alone") : 0;
}

static int check_lock(struct call *call)
{
	return lock_check_change(call->parts->lock, call->value.number, &call->problem);
}

static int apply_lock(struct call *call)
{
	lock_change(call->parts->lock, call->value.number);
	return 0;
}

static int get_serial_number(const struct call *call)
{
	const int number = field_number(call->parts->fields, FIELD_SERIAL_NUMBER);

	return number == NO_SERIAL_NUMBER ? UNKNOWN : number;
}

static int show_serial_number(struct call *call)
{
	return get_serial_number(call) == UNKNOWN
		       ? 0
		       : show_line(call, "0x%04x", get_serial_number(call));
}

/* The number that the module has may be written back without the word, and changes nothing. */
static int parse_serial_number(struct call *call)
{
	const int present = get_serial_number(call);
	struct span rest = span_trim(call->text);
	const struct span first = span_take_word(&rest, " \t");
	const bool once = span_is(first, "once");
	const int error = parse_number(once ? rest : call->text, 0, NO_SERIAL_NUMBER - 1,
				       &call->value.number, &call->problem);

	if (!error && call->value.number == present)
		return 0;
	if (!once)
		return problem_refuse(
			&call->problem, !rest.length && span_begins(first, "once"),
			"it can be set once in the module's life, so it takes 'once 0x1234'");
	if (!error && present != UNKNOWN)
		return problem_set(&call->problem, -EPERM, "it is 0x%04x for good", present);
	return error;
}

static int check_serial_number(struct call *call)
{
	return get_serial_number(call) == UNKNOWN ? check_field(call) : 0;
}

static int apply_serial_number(struct call *call)
{
	return get_serial_number(call) == UNKNOWN ? apply_field(call) : 0;
}

static bool has_any_file(const struct fs *fs, const struct node *folder)
{
	for (const struct node *node = folder->children; node; node = node->next)
		if (node_exists(fs, node))
			return true;
	return false;
}

static const struct file config_folder[] = {
	{"baud", show_baud, parse_baud, CONFIG(FIELD_BAUD)},
	{"i2c_address", show_address, parse_address, CONFIG(FIELD_I2C_ADDRESS)},
	{"lock", show_lock, parse_lock, check_lock, apply_lock, .flags = FILE_OWNER_WRITES,
	 .argument = FIELD_LOCK, .exists = has_field},
	{"customer_data", show_customer_data, parse_customer_data, CONFIG(FIELD_CUSTOMER_DATA)},
	{"key_codes", show_key_codes, parse_key_codes, CONFIG(FIELD_KEY_CODES),
	 .input = INPUT_DOCUMENT},
	{"serial_number", show_serial_number, parse_serial_number, check_serial_number,
	 apply_serial_number, .flags = FILE_EEPROM | FILE_OWNER_WRITES,
	 .argument = FIELD_SERIAL_NUMBER, .exists = has_field},
	{0},
};

const struct file config_files[] = {
	{"config", .children = config_folder, .exists = has_any_file},
	{0},
};
