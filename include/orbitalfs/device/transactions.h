/* The user's own 1-Wire transactions. Each runs once: it may not be safe to repeat. */
#pragma once

#include "orbitalfs/device/query.h"
#include "orbitalfs/protocol/onewire.h"

enum { TRANSACTION_SLOTS = 16 };

struct transaction {
	uint8_t flags;
	uint8_t bytes[ONEWIRE_TRANSFER_LIMIT]; /* to send, and then as received */
	size_t send_count;
	size_t receive_count;
	int error;
};

struct transactions {
	struct transaction ring[TRANSACTION_SLOTS];
	uint64_t submitted; /* tickets count from 1 */
	uint64_t finished;
};

extern const struct asker transactions_asker;

/* -EBUSY when too many are waiting. */
int transactions_submit(struct device *device, const struct transaction *transaction,
			uint64_t *ticket);

/* -EAGAIN until it has run; -ESTALE once TRANSACTION_SLOTS later ones have been submitted. */
int transactions_result(const struct device *device, uint64_t ticket,
			const struct transaction **transaction);

void transactions_drop(struct transactions *transactions);
