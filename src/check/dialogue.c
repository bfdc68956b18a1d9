#include "dialogue.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>

/* For a transport to send what it holds, or to read what was asked for. */
#define TRANSPORT_PATIENCE (10 * SECOND)

/* A signal that comes just before the loop goes to sleep is noticed after this long. */
#define LONGEST_SLEEP (100 * MSEC)

struct dialogue {
	struct loop loop;
	struct transport *transport;
	struct answer heard;
	usec_t asked_at; /* 0 if nothing was sent since the last answer */
	usec_t heard_at;
	usec_t line_free_at;
	unsigned losses;
	int error;
};

static volatile sig_atomic_t interrupted;

static void note_signal(int number)
{
	interrupted = true;
}

static void note_bytes(void *data, const uint8_t *bytes, size_t count)
{
	struct dialogue *dialogue = data;
	struct answer *heard = &dialogue->heard;

	/* A device that never stops talking must not keep the listener waiting for ever. */
	if (heard->length == sizeof(heard->bytes))
		return;

	dialogue->heard_at = clock_now();
	if (!heard->length && dialogue->asked_at)
		heard->delay = dialogue->heard_at - dialogue->asked_at;
	for (size_t i = 0; i < count && heard->length < sizeof(heard->bytes); i++)
		heard->bytes[heard->length++] = bytes[i];
}

static void note_loss(void *data)
{
	struct dialogue *dialogue = data;

	dialogue->losses++;
}

static void note_failure(void *data, int error)
{
	struct dialogue *dialogue = data;

	dialogue->error = error;
	dialogue->transport->ops->close(dialogue->transport);
}

static int open_transport(struct dialogue *dialogue, unsigned baud, struct problem *problem)
{
	struct transport *transport = dialogue->transport;

	transport->listener =
		(struct transport_listener){note_bytes, note_loss, note_failure, dialogue};
	if (baud && !transport->traits->addressed)
		transport->baud_or_address = baud;

	const int error = transport->ops->open(transport, problem);
	if (!error)
		transport_expect_keys(transport); /* or the adapter's delay would hide the unit's */
	return error;
}

int dialogue_open(struct dialogue **opened, const char *device, unsigned baud,
		  struct problem *problem)
{
	/* No SA_RESTART, so that a question to the owner ends too and the port is restored. */
	const struct sigaction action = {.sa_handler = note_signal};
	struct dialogue *dialogue = calloc(1, sizeof(*dialogue));

	if (!dialogue)
		return problem_set(problem, -ENOMEM, "out of memory");

	sigaction(SIGINT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);

	int error = transport_create(&dialogue->transport, device, &dialogue->loop, problem);
	if (!error && (error = open_transport(dialogue, baud, problem)))
		transport_destroy(dialogue->transport);
	if (error)
		free(dialogue);
	else
		*opened = dialogue;
	return error;
}

void dialogue_close(struct dialogue *dialogue)
{
	dialogue_pause(dialogue, 0);
	transport_destroy(dialogue->transport);
	free(dialogue);
}

struct transport *dialogue_transport(const struct dialogue *dialogue)
{
	return dialogue->transport;
}

int dialogue_error(const struct dialogue *dialogue)
{
	return interrupted ? -EINTR : dialogue->error;
}

unsigned dialogue_losses(const struct dialogue *dialogue)
{
	return dialogue->losses;
}

/* Serves the loop once. Returns false when `deadline` has passed, or the dialogue is over. */
static bool wait_until(struct dialogue *dialogue, usec_t deadline)
{
	const usec_t now = clock_now();
	const size_t length = dialogue->heard.length;

	if (dialogue_error(dialogue))
		return false;

	const int error = loop_dispatch_until(&dialogue->loop, MIN(deadline, now + LONGEST_SLEEP));
	if (error)
		dialogue->error = error;
	return now < deadline || dialogue->heard.length != length;
}

void dialogue_send(struct dialogue *dialogue, struct command command)
{
	struct transport *transport = dialogue->transport;
	const usec_t now = clock_now();
	int error = -EAGAIN;

	if (!dialogue->asked_at)
		dialogue->asked_at = now;

	while (!dialogue_error(dialogue) && clock_now() < now + TRANSPORT_PATIENCE &&
	       (error = transport->ops->send(transport, command.bytes, command.length)) == -EAGAIN)
		wait_until(dialogue, clock_now() + MSEC);

	if (error && !dialogue->error)
		dialogue->error = error == -EAGAIN ? -ETIMEDOUT : error;
	dialogue->line_free_at = MAX(dialogue->line_free_at, now) +
				 (usec_t)command.length * transport->ops->byte_time(transport);
}

void dialogue_pause(struct dialogue *dialogue, usec_t time)
{
	const struct transport *transport = dialogue->transport;
	const usec_t deadline = clock_now() + TRANSPORT_PATIENCE;

	while (!dialogue_error(dialogue) && transport->ops->unsent(transport) &&
	       clock_now() < deadline)
		wait_until(dialogue, clock_now() + MSEC);

	const usec_t now = clock_now();
	const usec_t end = MAX(dialogue->line_free_at, now) + time;
	while (wait_until(dialogue, end) && clock_now() < end)
		continue;
}

static void take_answer(struct dialogue *dialogue, struct answer *answer)
{
	*answer = dialogue->heard;
	dialogue->heard = (struct answer){0};
	dialogue->asked_at = 0;
}

void dialogue_listen(struct dialogue *dialogue, usec_t patience, usec_t quiet,
		     struct answer *answer)
{
	const usec_t now = clock_now();
	const usec_t deadline = MAX(dialogue->line_free_at, now) + patience;

	while (wait_until(dialogue, dialogue->heard.length ? dialogue->heard_at + quiet : deadline))
		continue;
	take_answer(dialogue, answer);
}

void dialogue_fetch(struct dialogue *dialogue, size_t count, struct answer *answer)
{
	const usec_t deadline = clock_now() + TRANSPORT_PATIENCE;

	if (!dialogue_error(dialogue))
		dialogue->transport->ops->fetch(dialogue->transport, count);
	while (dialogue->heard.length < count && wait_until(dialogue, deadline))
		continue;
	take_answer(dialogue, answer);
}
