/*
 * The link gets bytes to a module and answers back. It finds the module, identifies it, paces the
 * wire, runs one query at a time and tells keys from replies. It does not know what is being sent:
 * whenever there is room, it asks its listener for the next command or query.
 */
#pragma once

#include "orbitalfs/link/options.h"
#include "orbitalfs/link/wire.h"
#include "orbitalfs/protocol/reply.h"
#include "orbitalfs/store/state.h"

/* A command whose answer, or whose arrival, is waited for. */
struct query {
	struct command command; /* may be empty: the fence alone shows that the module keeps up */
	int reply_length;       /* or REPLY_PACKETS */
	bool may_be_short;
	bool writes_eeprom; /* it is sent slowly, and has the wire to itself */
	bool unfenced;      /* the module may be unable to answer afterwards */
	unsigned moves_to;  /* if not 0, the baud rate or address that it gives the module */

	/* `reply` is NULL if the query failed. */
	void (*done)(void *data, const struct reply *reply);
	void *data;
};

enum link_event {
	LINK_MODEL_FOUND,    /* there is a profile, but the firmware may yet turn out another */
	LINK_MODEL_ASSUMED,  /* the module is absent, and the profile is the user's word */
	LINK_CONNECTED,      /* online, and nothing is known of what the module holds */
	LINK_RESYNCED,       /* back in step after bytes were lost, and online throughout */
	LINK_EEPROM_WRITTEN, /* or tried: it may have set a live value too, or left junk */
	LINK_REFRESH,        /* the module has passed the periodic check */
	LINK_LOST,           /* offline */
};

/* The link calls these from the loop. Any of them may call the link. */
struct link_listener {
	void (*event)(void *data, enum link_event event);
	void (*key)(void *data, uint8_t code);

	/* Puts one command and returns true, if one is wanted. With `urgent_only`, outputs only. */
	bool (*writable)(void *data, struct wire *wire, bool urgent_only);

	/* When the next query is due, or NEVER; and that query, once it is. */
	usec_t (*query_due)(void *data);
	struct query (*next_query)(void *data);
	void *data;
};

/* What the link knows. It lasts as long as the link, which keeps it up to date. */
struct link_status {
	struct profile profile;            /* has no model until one is found or assumed */
	struct identity identity;          /* as the module gave it; the type is 0 until it has */
	uint8_t data[CUSTOMER_DATA_BYTES]; /* its customer data, or its serial number */
	size_t data_length;

	bool online;
	bool mute; /* online, but unable to answer: write-only, old on I2C, or locked */
	int error; /* why it is offline; -EAGAIN while the first attempts last */
	struct problem problem;

	bool has_address;         /* the transport is a bus, so the next is an address */
	unsigned baud_or_address; /* at which the module last answered */
	uint64_t bytes_sent;
	uint64_t reconnects;
	uint64_t resyncs;
	uint64_t stray_bytes; /* that were neither a reply nor a key's code */
};

/* Borrows all but the options and the listener. Returns NULL when out of memory. */
struct link *link_create(const struct link_options *options, struct loop *loop,
			 struct transport *transport, struct state *state,
			 const struct link_listener *listener);
void link_destroy(struct link *link);
const struct link_status *link_status(const struct link *link);

/* Tells the link that the listener may have something to send or ask. The first call connects. */
void link_wake(struct link *link);

/* Takes the user's word for the model of an absent module. */
void link_assume_model(struct link *link);

/* Sets which codes are keys. Any other byte that answers nothing is noise. */
void link_set_key_codes(struct link *link, const bool is_code[KEY_CODE_COUNT]);

/* While this is on, the trace shows neither keys nor text. */
void link_set_secret(struct link *link, bool secret);

/* Says whether a lock that was just sent keeps the module from answering. */
void link_set_mute(struct link *link, bool mute);

/* Brings the module's parser and ours back in step, and identifies the module again. */
void link_resync(struct link *link);

/* Has the next refresh happen now, even if refreshes are off. */
void link_refresh(struct link *link);

/* Refuses a baud rate that the port cannot make, or an address that something else has. */
int link_check_move(struct link *link, unsigned baud_or_address, struct problem *problem);

/* The wire, if the port is open and nothing answers on it; else NULL. */
struct wire *link_silent_wire(struct link *link);

/* When all that has been put on the wire will have reached the module. */
usec_t link_drains_at(const struct link *link);

/* Ends the refreshes. The link is idle when no query is under way and the keypad is free. */
void link_stop(struct link *link);
bool link_is_idle(const struct link *link);
