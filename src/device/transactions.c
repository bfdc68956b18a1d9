#include <errno.h>

#include "orbitalfs/device/device.h"

static struct transaction *oldest(struct transactions *transactions)
{
	return &transactions->ring[(transactions->finished + 1) % TRANSACTION_SLOTS];
}

static void finish_oldest(struct transactions *transactions, int error)
{
	oldest(transactions)->error = error;
	transactions->finished++;
}

static usec_t transactions_due(const struct device *device)
{
	return device->transactions.finished < device->transactions.submitted ? 0 : NEVER;
}

static int take_reply(struct transaction *transaction, const struct reply *reply)
{
	const size_t count = transaction->receive_count;
	const int error = onewire_parse_transaction(reply, transaction->bytes, count);

	/* The bridge has no error code for a CRC that fails. */
	if (!error && transaction->flags & ONEWIRE_CHECK_CRC &&
	    onewire_crc(transaction->bytes, count) != 0)
		return -EIO;
	return error;
}

static void handle_reply(struct device *device, const struct reply *reply)
{
	struct transactions *transactions = &device->transactions;

	if (transactions->finished < transactions->submitted)
		finish_oldest(transactions, reply ? take_reply(oldest(transactions), reply) : -EIO);
	device_changed(device);
}

static struct query ask_transaction(struct device *device)
{
	const struct transaction *transaction = oldest(&device->transactions);

	return (struct query){
		.command = onewire_transaction(transaction->flags, transaction->bytes,
					       transaction->send_count, transaction->receive_count),
		.reply_length = REPLY_PACKETS,
		.done = handle_reply,
	};
}

const struct asker transactions_asker = {transactions_due, ask_transaction};

int transactions_submit(struct device *device, const struct transaction *transaction,
			uint64_t *ticket)
{
	struct transactions *transactions = &device->transactions;

	if (transactions->submitted - transactions->finished == TRANSACTION_SLOTS)
		return -EBUSY;

	*ticket = ++transactions->submitted;
	transactions->ring[*ticket % TRANSACTION_SLOTS] = *transaction;
	scheduler_run(device);
	return 0;
}

int transactions_result(const struct device *device, uint64_t ticket,
			const struct transaction **transaction)
{
	const struct transactions *transactions = &device->transactions;

	if (ticket > transactions->finished)
		return -EAGAIN;
	if (transactions->submitted - ticket >= TRANSACTION_SLOTS)
		return -ESTALE;

	*transaction = &transactions->ring[ticket % TRANSACTION_SLOTS];
	return (*transaction)->error;
}

void transactions_drop(struct transactions *transactions)
{
	while (transactions->finished < transactions->submitted)
		finish_oldest(transactions, -ENODEV);
}
