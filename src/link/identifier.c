#include "identifier.h"

#include <errno.h>
#include <string.h>

#include "orbitalfs/base/log.h"
#include "orbitalfs/base/util.h"

enum {
	SILENCES_OF_AN_OLD_UNIT = 2,
	FAILURES_THAT_SKIP = 2,
};

enum question {
	ASK_VERSION,
	ASK_DATA,
	QUESTION_COUNT,
};

struct identifier {
	const struct overrides *overrides;
	const struct transport_traits *traits;
	const struct state *state;
	struct link_status *status;

	struct identity heard;
	struct identity heard_before;
	enum question question;
	enum question skipped; /* or QUESTION_COUNT */
	bool was_answered[QUESTION_COUNT];
	int failures[QUESTION_COUNT];
};

struct identifier *identifier_create(const struct overrides *overrides,
				     const struct transport_traits *traits,
				     const struct state *state, struct link_status *status)
{
	return CLONE(struct identifier, overrides, traits, state, status,
		     .skipped = QUESTION_COUNT);
}

static struct profile profile_of(const struct identifier *identifier,
				 const struct identity *identity)
{
	struct profile profile;

	profile_init(&profile, identity, identifier->overrides, identifier->traits->polled);
	return profile;
}

void identifier_set_profile(struct identifier *identifier)
{
	identifier->status->profile = profile_of(identifier, &identifier->status->identity);
}

static int refuse_type(const struct identifier *identifier, uint8_t type, struct problem *problem)
{
	const uint8_t known = identifier->status->identity.type;

	if (known && type != known)
		return problem_set(problem, -EMEDIUMTYPE,
				   "a %s (type 0x%02x) has taken the place of the %s; "
				   "put that back, or mount again",
				   model_name_of_type(type), type,
				   identifier->status->profile.model->name);
	return profile_check_type(type, identifier->overrides, problem);
}

static enum question first_question(const struct identifier *identifier)
{
	return identifier->skipped == ASK_VERSION ? ASK_DATA : ASK_VERSION;
}

int identifier_begin(struct identifier *identifier, uint8_t type, struct problem *problem)
{
	const int error = refuse_type(identifier, type, problem);

	if (error)
		return error;

	identifier->heard = (struct identity){.type = type};
	identifier->heard_before = (struct identity){0};
	identifier->question = first_question(identifier);
	if (!identifier->status->identity.type)
		identifier->status->profile = profile_of(identifier, &identifier->heard);
	return 0;
}

uint8_t identifier_type(const struct identifier *identifier)
{
	return identifier->heard.type;
}

/* The earliest units answer neither question, so the fence alone is an answer too. */
struct query identifier_query(const struct identifier *identifier)
{
	const bool has_version = identifier->question == ASK_DATA;

	return (struct query){
		.command = COMMAND(has_version ? OP_READ_DATA : OP_READ_VERSION),
		.reply_length = has_version ? CUSTOMER_DATA_BYTES : 1,
		.may_be_short = !identifier->traits->polled,
	};
}

static bool is_same(const struct identity *a, const struct identity *b)
{
	return a->type == b->type && a->version == b->version && a->firmware == b->firmware;
}

/* Late answers to the handshake can pass for these replies, so anything new is asked again. */
static int conclude(struct identifier *identifier)
{
	const struct model *named = identifier->overrides->model;
	const struct identity *heard = &identifier->heard;
	struct identity *known = &identifier->status->identity;

	if (!is_same(heard, known) && !is_same(heard, &identifier->heard_before)) {
		identifier->heard_before = *heard;
		identifier->question = first_question(identifier);
		return -EAGAIN;
	}

	if (named && named->type != heard->type && !known->type)
		log_warning("the module reports type 0x%02x; driving it as a %s all the same",
			    heard->type, named->name);
	*known = *heard;
	identifier_set_profile(identifier);
	return 0;
}

int identifier_take_reply(struct identifier *identifier, const struct reply *reply)
{
	struct identity *heard = &identifier->heard;
	const bool is_version = identifier->question == ASK_VERSION;
	const size_t length = is_version ? 0 : reply->length;

	identifier->was_answered[identifier->question] = true;
	identifier->question = ASK_DATA;
	if (is_version)
		heard->version = reply->length ? reply->bytes[0] : 0;
	if (is_version && identifier->skipped != ASK_DATA)
		return -EAGAIN;

	heard->firmware = profile_judge_firmware(heard->version, length);
	identifier->status->data_length = length;
	memcpy(identifier->status->data, reply->bytes, length);
	return conclude(identifier);
}

void identifier_note_failure(struct identifier *identifier)
{
	const enum question question = identifier->question;

	if (identifier->was_answered[question] || identifier->skipped != QUESTION_COUNT ||
	    ++identifier->failures[question] < FAILURES_THAT_SKIP)
		return;

	identifier->skipped = question;
	log_warning("the module gives no usable %s; if files are missing, try -o firmware=new",
		    question == ASK_VERSION ? "version" : "serial number or customer data");
}

/* Old firmware cannot answer over I2C. So is whatever takes its address there and never does. */
static bool is_old_on_i2c(const struct identifier *identifier, int silences)
{
	const struct overrides *overrides = identifier->overrides;
	const struct identity *known = &identifier->status->identity;

	if (!identifier->traits->polled || !overrides->model || known->type)
		return false;
	if (overrides->firmware)
		return overrides->firmware == FIRMWARE_OLD;
	return known->firmware == FIRMWARE_OLD || silences >= SILENCES_OF_AN_OLD_UNIT;
}

/* Whether the state file says that this module may have been left with its commands locked. */
static bool may_be_locked(const struct identifier *identifier, const struct identity *identity)
{
	if (!identifier->overrides->model && !model_by_type(identity->type))
		return false;

	const struct profile profile = profile_of(identifier, identity);
	const char *name = profile.model->name;
	const int now = state_get_number(identifier->state, state_key("%s/" KEY_LOCK, name).text);
	const int at_power_on =
		state_get_number(identifier->state, state_key("%s/" KEY_DEFAULT_LOCK, name).text);

	return profile_has(&profile, FEATURE_NEW_COMMANDS) &&
	       (MAX(now, 0) | MAX(at_power_on, 0)) & LOCK_COMMANDS;
}

/* A lock is known only from the state file, so the module is asked once in case it has none. */
bool identifier_adopt_mute(struct identifier *identifier, int silences, struct span heard)
{
	struct identity *known = &identifier->status->identity;
	const int stored_type = state_get_number(identifier->state, KEY_TYPE);
	const struct identity stored = {.type = (uint8_t)stored_type, .firmware = FIRMWARE_NEW};
	const struct identity candidate = known->type ? *known : stored;

	if (identifier->overrides->model && !known->type && reply_is_type_zero(heard)) {
		log_warning(
			"the module gives its type as 0x00, so it is driven as with write_only");
		known->damaged = true;
	} else if (silences && stored_type > 0 && may_be_locked(identifier, &candidate)) {
		*known = candidate;
	} else if (is_old_on_i2c(identifier, silences)) {
		known->firmware = FIRMWARE_OLD;
	} else {
		return false;
	}

	identifier_set_profile(identifier);
	return true;
}
