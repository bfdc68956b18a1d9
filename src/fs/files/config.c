/* Settings that can lock a user out. A row's argument is its item. */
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

static enum item item_of(const struct call *call)
{
	return call->node->file->argument;
}

bool has_item(const struct device *device, const struct node *node)
{
	return item_is_in_module(device, node->file->argument);
}

static int write_number(struct call *call, int number)
{
	return node_write_number(call, item_of(call), number);
}

static int write_tuning(struct call *call, int tuning)
{
	struct transport *transport = call->device->transport;
	int error = device_check_online(call->device, &call->problem);

	if (!error && item_is_tuning(call->device, item_of(call)) &&
	    (unsigned)tuning != transport->tuning)
		error = transport->ops->check_tuning(transport, (unsigned)tuning, &call->problem);
	return error ? error : write_number(call, tuning);
}

static int show_baud(struct call *call)
{
	return show_number(call, item_number(call->device, ITEM_BAUD));
}

static int store_baud(struct call *call)
{
	const struct profile *profile = &call->device->profile;
	int baud;
	const int error = parse_number(call->text, MIN_BAUD, MAX_BAUD, &baud, &call->problem);

	if (error)
		return error;
	if (command_store_baud(profile, (unsigned)baud).length)
		return write_tuning(call, baud);
	return problem_set(&call->problem, -ERANGE, "the module cannot make %d baud; it takes %s",
			   baud,
			   profile->firmware == FIRMWARE_OLD ? "1200, 2400, 9600 or 19200"
							     : "rates within 3% of 2000000 / N");
}

static int show_address(struct call *call)
{
	const int address = item_number(call->device, ITEM_I2C_ADDRESS);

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
	return error ? error : write_tuning(call, address);
}

int show_lock(struct call *call)
{
	const int level = item_of(call) == ITEM_LOCK ? call->device->lock.wanted
						     : item_number(call->device, item_of(call));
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
	if (item_of(call) == ITEM_LOCK)
		return lock_set(call->device, level, call->trial, &call->problem);
	return write_number(call, level);
}

static int get_serial_number(const struct call *call)
{
	const int number = item_number(call->device, ITEM_SERIAL_NUMBER);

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
	{"baud", show_baud, store_baud, ITEM(ITEM_BAUD)},
	{"i2c_address", show_address, store_address, ITEM(ITEM_I2C_ADDRESS)},
	{"lock", show_lock, store_lock, ITEM(ITEM_LOCK)},
	{"customer_data", show_customer_data, store_customer_data, ITEM(ITEM_CUSTOMER_DATA)},
	{"key_codes", show_key_codes, store_key_codes, INPUT_DOCUMENT, ITEM(ITEM_KEY_CODES)},
	{"serial_number", show_serial_number, store_serial_number, ITEM(ITEM_SERIAL_NUMBER)},
	{0},
};

const struct file config_files[] = {
	{"config", .children = config_folder},
	{0},
};
