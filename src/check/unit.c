#include "unit.h"

#include <stdarg.h>

#include "orbitalfs/base/parse.h"

/* How long the line must be quiet before an answer of an unusual length counts as complete. */
#define QUIET_TIME (300 * MSEC)

/* How long a polled module is given to prepare its answer. */
#define PREPARATION_TIME (50 * MSEC)

bool unit_is_polled(const struct unit *unit)
{
	return dialogue_transport(unit->dialogue)->traits->polled;
}

void unit_report(const struct unit *unit, const char *subject, const char *format, ...)
{
	va_list arguments;

	fprintf(unit->out, "%-12s ", subject);
	va_start(arguments, format);
	vfprintf(unit->out, format, arguments);
	va_end(arguments);
	fputc('\n', unit->out);
	fflush(unit->out);
}

void unit_report_answer(const struct unit *unit, const char *subject, struct command question,
			const struct answer *answer)
{
	struct buffer text = {0};

	format_hex(&text, question.bytes, question.length, " ");
	if (question.length)
		buffer_printf(&text, " -> ");

	format_hex(&text, answer->bytes, answer->length, " ");
	if (!answer->length)
		buffer_printf(&text, "nothing");
	else if (question.length && !unit_is_polled(unit))
		buffer_printf(&text, ", after %.1f ms", (double)answer->delay / MSEC);

	unit_report(unit, subject, "%.*s", (int)text.length, buffer_span(&text).bytes);
	buffer_finish(&text);
}

static void append(struct answer *answer, const struct answer *more)
{
	if (!answer->length)
		answer->delay = more->delay;
	for (size_t i = 0; i < more->length && answer->length < sizeof(answer->bytes); i++)
		answer->bytes[answer->length++] = more->bytes[i];
}

/* A request for the type follows the question, and its answer marks the end, even of silence. */
static void listen_until_type(const struct unit *unit, size_t usual_length, struct answer *answer)
{
	struct answer more;
	bool may_be_over = false;

	*answer = (struct answer){0};
	dialogue_send(unit->dialogue, COMMAND(OP_READ_TYPE));
	do {
		const usec_t patience =
			may_be_over ? QUIET_TIME + unit->round_trip : ANSWER_PATIENCE;

		dialogue_listen(unit->dialogue, patience, 0, &more);
		append(answer, &more);
		may_be_over =
			answer->length && answer->bytes[answer->length - 1] == unit->identity.type;
		if (may_be_over && usual_length && answer->length == usual_length + 1)
			break;
	} while (more.length && answer->length < sizeof(answer->bytes));

	answer->length -= may_be_over;
}

void unit_ask(const struct unit *unit, const char *subject, struct command question,
	      size_t usual_length, struct answer *answer)
{
	dialogue_send(unit->dialogue, question);
	if (unit_is_polled(unit)) {
		dialogue_pause(unit->dialogue, PREPARATION_TIME);
		dialogue_fetch(unit->dialogue, usual_length, answer);
	} else {
		listen_until_type(unit, usual_length, answer);
	}
	unit_report_answer(unit, subject, question, answer);
}
