/* The user's own 1-Wire transactions, in a ring where a ticket is a place. */
#include <errno.h>

#include "parts.h"

struct transactions {
	const struct context *context;
	struct transaction ring[TRANSACTION_SLOTS];
	uint64_t submitted; /* each of these three is the last such ticket */
	uint64_t finished;
	uint64_t marked;
};

int transactions_submit(struct transactions *transactions, const struct transaction *transaction,
			uint64_t *ticket)
{
	if (transactions->submitted - transactions->finished == TRANSACTION_SLOTS)
		return -EBUSY;

	*ticket = ++transactions->submitted;
	transactions->ring[*ticket % TRANSACTION_SLOTS] = *transaction;
	link_wake(transactions->context->link);
	return 0;
}

int transactions_result(const struct transactions *transactions, uint64_t ticket,
			const struct transaction **transaction)
{
	if (ticket > transactions->finished)
		return -EAGAIN;
	if (transactions->submitted - ticket >= TRANSACTION_SLOTS)
		return -ESTALE;

	*transaction = &transactions->ring[ticket % TRANSACTION_SLOTS];
	return (*transaction)->error;
}

static struct transaction *oldest(struct transactions *transactions)
{
	return &transactions->ring[(transactions->finished + 1) % TRANSACTION_SLOTS];
}

static void finish_oldest(struct transactions *transactions, int error)
{
	oldest(transactions)->error = error;
	transactions->finished++;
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

static void handle_reply(void *self, const struct reply *reply)
{
	struct transactions *transactions = self;

	if (transactions->finished < transactions->submitted)
		finish_oldest(transactions, reply ? take_reply(oldest(transactions), reply) : -EIO);
	context_changed(transactions->context);
}

static usec_t query_due(const void *self)
{
	const struct transactions *transactions = self;

	return transactions->finished < transactions->submitted ? 0 : NEVER;
}

static struct query next_query(void *self)
{
	const struct transaction *transaction = oldest(self);

	return (struct query){
		.command = onewire_transaction(transaction->flags, transaction->bytes,
					       transaction->send_count, transaction->receive_count),
		.reply_length = REPLY_PACKETS,
		.done = handle_reply,
	};
}

static void drop(void *self)
{
	struct transactions *transactions = self;

	while (transactions->finished < transactions->submitted)
		finish_oldest(transactions, -ENODEV);
}

static void mark(void *self)
{
	struct transactions *transactions = self;

	transactions->marked = transactions->submitted;
}

static bool has_marked(const void *self)
{
	const struct transactions *transactions = self;

	return transactions->finished < transactions->marked;
}

static const struct part_ops ops = {
	.drop = drop,
	.query_due = query_due,
	.next_query = next_query,
	.mark = mark,
	.has_marked = has_marked,
};

struct transactions *transactions_create(const struct context *context)
{
	return NEW_PART(&ops, struct transactions, context);
}
