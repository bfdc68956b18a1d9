/* The 1-Wire bus itself. */
#include <ctype.h>
#include <errno.h>

#include "files.h"

#define SPACES " \t"

static int check_bus(struct call *call)
{
	const int error = device_check_online(call->fs->device, &call->problem);

	return error ? error : lock_check(call->parts->lock, 0, &call->problem);
}

static int apply_rescan(struct call *call)
{
	probes_rescan(call->parts->probes);
	return 0;
}

static int show_interval(struct call *call)
{
	return show_seconds(call, probes_interval(call->parts->probes));
}

static int apply_interval(struct call *call)
{
	probes_set_interval(call->parts->probes, call->value.duration);
	return 0;
}

static int parse_flags(struct span text, uint8_t *flags, struct problem *problem)
{
	static const char *const names[] = {"none", "reset", "check", "crc", NULL};
	static const uint8_t bits[] = {0, ONEWIRE_RESET, ONEWIRE_CHECK_CRC, ONEWIRE_APPEND_CRC};
	const int all = ONEWIRE_RESET | ONEWIRE_CHECK_CRC | ONEWIRE_APPEND_CRC;
	struct span word;
	int value;

	if (parse_number(text, 0, UINT8_MAX, &value, problem) == 0) {
		*flags = (uint8_t)value;
		return value & ~all ? problem_set(problem, -ERANGE, "the flags are 1, 2 and 8") : 0;
	}

	while ((word = span_take_word(&text, ",")).length) {
		const int error = parse_choice(word, names, &value, problem);

		if (error)
			return error;
		*flags |= bits[value];
	}
	return 0;
}

static struct span take_last_word(struct span *text)
{
	const struct span whole = *text;

	while (text->length && !isblank((uint8_t)text->bytes[text->length - 1]))
		text->length--;
	return span_after(whole, text->length);
}

static int parse_request(struct span text, struct transaction *transaction, struct problem *problem)
{
	int count;
	int error = parse_flags(span_take_word(&text, SPACES), &transaction->flags, problem);

	if (error)
		return error;

	error = parse_number(take_last_word(&text), 0, ONEWIRE_TRANSFER_LIMIT, &count, problem);
	if (error) {
		problem->incomplete = true; /* what stands last may be a byte, with more to come */
		return error;
	}

	const int sent = parse_hex(text, transaction->bytes, ONEWIRE_TRANSFER_LIMIT, problem);
	transaction->send_count = (size_t)MAX(sent, 0);
	transaction->receive_count = (size_t)count;
	return MIN(sent, 0);
}

static int parse_transaction(struct call *call)
{
	const int error =
		parse_request(span_trim(call->text), &call->value.transaction, &call->problem);

	if (error)
		problem_add(&call->problem, "; the form is FLAGS BYTES COUNT, as in 'reset 33 8'");
	return error;
}

/* Without the bridge the module would take the bytes for commands of its own. */
static int check_transaction(struct call *call)
{
	const int error = check_bus(call);

	if (error || probes_have_bridge(call->parts->probes))
		return error;
	return problem_set(&call->problem, -ENODEV,
			   "the 1-Wire bridge has not answered; on some models it is an option");
}

static int apply_transaction(struct call *call)
{
	const int error = transactions_submit(call->parts->transactions, &call->value.transaction,
					      &call->handle->position);

	if (error)
		problem_describe(&call->problem, "%d are waiting already; read their replies first",
				 TRANSACTION_SLOTS);
	return error;
}

/* The handle's position is the ticket of its last transaction, until the reply has been read. */
static int show_transaction(struct call *call)
{
	const struct transaction *transaction;

	if (!call->handle->position)
		return 0;

	const int error = transactions_result(call->parts->transactions, call->handle->position,
					      &transaction);
	if (error == -EAGAIN)
		return error;

	call->handle->position = 0;
	if (error)
		return problem_set(&call->problem, error == -ENODEV ? error : -EIO, "%s",
				   error == -ENXIO ? "no device answered; check the wiring"
				   : error == -ESTALE
					   ? "the reply was left too long; read it sooner"
					   : "the reply was lost or damaged; try again");

	format_hex(call->out, transaction->bytes, transaction->receive_count, " ");
	return show_blank_line(call);
}

static const struct file bus_folder[] = {
	{"rescan", NULL, NULL, check_bus, apply_rescan, INPUT_TRIGGER, FILE_CLEARS},
	{"interval", show_interval, parse_seconds, NULL, apply_interval, .min = 1},
	{"transaction", show_transaction, parse_transaction, check_transaction, apply_transaction,
	 .flags = FILE_STREAM},
	{0},
};

const struct file bus_files[] = {
	{"onewire_bus", .children = bus_folder, .needs = FEATURE_ONEWIRE},
	{0},
};
