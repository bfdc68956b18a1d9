/* The unit that is being checked: what each step has learnt of it, for the steps that follow. */
#pragma once

#include "dialogue.h"
#include "orbitalfs/check/check.h"

/* Longer than the slowest answer that the daemon waits for. */
#define ANSWER_PATIENCE (2 * SECOND)

enum voice {
	VOICE_NONE,     /* it did not answer, or was not asked */
	VOICE_NONSENSE, /* its answers for its type differ, or are not one byte */
	VOICE_SOUND,
};

struct unit {
	const struct check_options *options;
	struct dialogue *dialogue;
	FILE *out;

	enum voice voice;
	struct identity identity;
	usec_t round_trip;      /* of a request for the type */
	struct profile profile; /* has a model only if that model's commands are safe to send */
	struct problem refusal; /* why the daemon would refuse its type, if it would */

	/* Options that it has turned out to need. Zero is none. */
	unsigned pace;
	enum brightest brightest;
	int columns;
	int rows;
	bool owner_saw_text;
};

bool unit_is_polled(const struct unit *unit);

/* Prints one line of the report. */
void unit_report(const struct unit *unit, const char *subject, const char *format, ...)
	PRINTF_LIKE(3);

/* Prints the bytes of a question, if there was one, and those of its answer. */
void unit_report_answer(const struct unit *unit, const char *subject, struct command question,
			const struct answer *answer);

/*
 * Asks a unit whose voice is sound, and reports the answer. `usual_length` is a hint, and 0 for an
 * answer in packets: whatever comes is taken.
 */
void unit_ask(const struct unit *unit, const char *subject, struct command question,
	      size_t usual_length, struct answer *answer);
