/* Settings that can lock a user out. A row's argument is its field. */
#include <errno.h>

#include "orbitalfs/base/parse.h"
#include "orbitalfs/fs/node.h"
#include "orbitalfs/fs/tables.h"

enum {
	FIRST_ADDRESS = 0x08, /* I2C reserves those outside */
	LAST_ADDRESS = 0x77,
	NO_SERIAL_NUMBER = 0xffff,
};

static const char *const lock_names[] = {"none", "comms", "settings", "commands", "display", NULL};
static const int lock_bits[] = {0, LOCK_COMMS, LOCK_SETTINGS, LOCK_COMMANDS, LOCK_DISPLAY};

static enum field field_of(const struct call *call)
{
	return call->node->file->argument;
}

bool has_field(const struct device *device, const struct node *node)
{
	return field_is_in_module(device_parts(device)->fields, node->file->argument);
}

static int write_number(struct call *call, int number)
{
	return node_write_number(call, field_of(call), number);
}

static int show_baud(struct call *call)
{
	return show_number(call, field_number(call->parts->fields, FIELD_BAUD));
}

static int store_baud(struct call *call)
{
	const struct profile *profile = call->profile;
	int baud;
	const int error = parse_number(call->text, MIN_BAUD, MAX_BAUD, &baud, &call->problem);

	if (error)
		return error;
	if (command_store_baud(profile, (unsigned)baud).length)
		return write_number(call, baud);
	return problem_set(&call->problem, -ERANGE, "the module cannot make %d baud; it takes %s",
			   baud,
			   profile->firmware == FIRMWARE_OLD ? "1200, 2400, 9600 or 19200"
							     : "rates within 3% of 2000000 / N");
}

static int show_address(struct call *call)
{
	const int address = field_number(call->parts->fields, FIELD_I2C_ADDRESS);

	if (address != UNKNOWN)
		buffer_printf(call->out, "0x%02x\n", address);
	return 0;
}

static int store_address(struct call *call)
{
	int address;
	const int error =
		parse_number(call->text, FIRST_ADDRESS, LAST_ADDRESS, &address, &call->problem);

	if (error)
		problem_add(&call->problem,
			    " (0x08 to 0x77): 7 bits, so the manuals' 0x50 is 0x28");
	return error ? error : write_number(call, address);
}

int show_lock(struct call *call)
{
	const int level = field_of(call) == FIELD_LOCK
				  ? lock_level(call->parts->lock)
				  : field_number(call->parts->fields, field_of(call));
	const char *separator = "";

	if (level == UNKNOWN)
		return 0;

	for (size_t i = 0; i < ARRAY_LENGTH(lock_bits); i++) {
		if (level & lock_bits[i] || level == lock_bits[i]) {
			buffer_printf(call->out, "%s%s", separator, lock_names[i]);
			separator = " ";
		}
	}
	buffer_append(call->out, "\n", 1);
	return 0;
}

static int parse_lock(struct span text, int *level, struct problem *problem)
{
	bool none = false;
	int index;

	*level = 0;
	do {
		const int error =
			parse_choice(span_take_word(&text, " \t,"), lock_names, &index, problem);

		if (error)
			return error;
		none |= index == 0;
		*level |= lock_bits[index];
	} while (span_trim(text).length);

	return none && *level ? problem_set(problem, -EINVAL, "'none' stands alone") : 0;
}

int store_lock(struct call *call)
{
	int level;
	const int error = parse_lock(call->text, &level, &call->problem);

	if (error)
		return error;
	if (field_of(call) != FIELD_LOCK)
		return write_number(call, level);

	const int refusal = lock_check_change(call->parts->lock, level, &call->problem);
	if (!refusal && !call->trial)
		lock_change(call->parts->lock, level);
	return refusal;
}

static int get_serial_number(const struct call *call)
{
	const int number = field_number(call->parts->fields, FIELD_SERIAL_NUMBER);

	return number == NO_SERIAL_NUMBER ? UNKNOWN : number;
}

static int show_serial_number(struct call *call)
{
	if (get_serial_number(call) != UNKNOWN)
		buffer_printf(call->out, "0x%04x\n", get_serial_number(call));
	return 0;
}

static int store_serial_number(struct call *call)
{
	const int present = get_serial_number(call);
	struct span rest = span_trim(call->text);
	const struct span first = span_take_word(&rest, " \t");
	const bool once = span_is(first, "once");
	int number;
	const int error = parse_number(once ? rest : call->text, 0, NO_SERIAL_NUMBER - 1, &number,
				       &call->problem);

	if (!error && number == present)
		return 0;
	if (!once) {
		problem_describe(
			&call->problem,
			"it can be set once in the module's life, so it takes 'once 0x1234'");
		call->problem.incomplete = !rest.length && span_begins(first, "once");
		return -EINVAL;
	}
	if (!error && present != UNKNOWN)
		return problem_set(&call->problem, -EPERM, "it is 0x%04x for good", present);
	return error ? error : write_number(call, number);
}

static const struct file config_folder[] = {
	{"baud", show_baud, store_baud, FIELD(FIELD_BAUD)},
	{"i2c_address", show_address, store_address, FIELD(FIELD_I2C_ADDRESS)},
	{"lock", show_lock, store_lock, FIELD(FIELD_LOCK)},
	{"customer_data", show_customer_data, store_customer_data, FIELD(FIELD_CUSTOMER_DATA)},
	{"key_codes", show_key_codes, store_key_codes, INPUT_DOCUMENT, FIELD(FIELD_KEY_CODES)},
	{"serial_number", show_serial_number, store_serial_number, FIELD(FIELD_SERIAL_NUMBER)},
	{0},
};

const struct file config_files[] = {
	{"config", .children = config_folder},
	{0},
};
