#include "trace.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "orbitalfs/base/buffer.h"
#include "orbitalfs/base/clock.h"
#include "orbitalfs/base/log.h"
#include "orbitalfs/protocol/command_table.h"

/* A full file keeps its start, which has the handshake, and its newest lines. */
enum {
	SIZE_LIMIT = 1024 * 1024,
	KEPT_HEAD = 64 * 1024,
	KEPT_TAIL = 256 * 1024,
	LONGEST_RUN = 1024,
};

static const char TEXT[] = "text";

/* Bytes that go on one line. */
struct run {
	char direction;
	const char *meaning; /* NULL while there is no run */
	struct buffer hex;
	struct buffer text;
};

struct trace {
	int fd;
	const struct profile *profile;
	usec_t start;
	usec_t last_byte_at; /* in either direction, so that the lines are in order of time */
	off_t size;
	off_t head_size; /* of the whole lines within KEPT_HEAD */
	bool secret;
	bool failed;
	struct run sent;
	struct run received;
};

static void append(struct trace *trace, struct span text)
{
	const ssize_t count = pwrite(trace->fd, text.bytes, text.length, trace->size);

	if (count != (ssize_t)text.length && !trace->failed)
		log_warning("the trace lacks some lines: %s", strerror(count < 0 ? errno : ENOSPC));
	if (count != (ssize_t)text.length)
		trace->failed = true;
	else
		trace->size += count;
	if (trace->size <= KEPT_HEAD)
		trace->head_size = trace->size;
}

static void cut_middle(struct trace *trace)
{
	char *bytes = malloc(KEPT_TAIL);
	const ssize_t count =
		bytes ? pread(trace->fd, bytes, KEPT_TAIL, trace->size - KEPT_TAIL) : 0;
	struct span tail = {bytes, (size_t)MAX(count, 0)};
	struct span torn_line;

	span_take_line(&tail, &torn_line);
	trace->size = trace->head_size;
	trace->failed |= ftruncate(trace->fd, trace->size) < 0;
	append(trace, span_of("# lines were left out here, to keep the file small\n"));
	append(trace, tail);
	free(bytes);
}

static void write_line(struct trace *trace, const char *rest)
{
	const usec_t elapsed = trace->last_byte_at - trace->start;
	struct buffer line = {0};

	buffer_printf(&line, "%lld.%06d %s\n", (long long)(elapsed / SECOND),
		      (int)(elapsed % SECOND), rest);
	if (trace->size + (off_t)line.length > SIZE_LIMIT)
		cut_middle(trace);
	append(trace, buffer_span(&line));
	buffer_finish(&line);
}

static void end_run(struct trace *trace, struct run *run)
{
	if (!run->meaning)
		return;

	buffer_printf(&run->hex, " # %s", run->meaning);
	if (run->text.length)
		buffer_printf(&run->hex, " \"%.*s\"", (int)run->text.length, run->text.bytes);
	buffer_append(&run->hex, "", 1);
	if (!run->hex.failed)
		write_line(trace, run->hex.bytes);

	run->meaning = NULL;
	buffer_clear(&run->hex);
	buffer_clear(&run->text);
}

static void add_byte(struct trace *trace, struct run *run, const char *meaning, uint8_t byte,
		     bool hidden)
{
	if (run->meaning != meaning || run->hex.length > 3 * LONGEST_RUN)
		end_run(trace, run);
	if (!run->meaning) {
		run->meaning = meaning;
		buffer_append(&run->hex, &run->direction, 1);
	}

	trace->last_byte_at = clock_now();
	buffer_printf(&run->hex, hidden ? " **" : " %02x", byte);
	if (meaning == TEXT && !hidden)
		buffer_append(&run->text, byte >= ' ' && byte <= '~' ? (const char *)&byte : ".",
			      1);
}

struct trace *trace_create(int fd, const struct profile *profile)
{
	if (!fd)
		return NULL;

	struct trace *trace = CLONE(struct trace, fd, profile, clock_now(), .sent.direction = '>',
				    .received.direction = '<');
	const time_t now = (time_t)clock_calendar();
	char date[32];
	struct tm parts;

	strftime(date, sizeof(date), "%Y-%m-%d %H:%M:%S", gmtime_r(&now, &parts));
	trace_note(trace, "orbitalfs " ORBITALFS_VERSION ", started %s UTC", date);
	return trace;
}

void trace_destroy(struct trace *trace)
{
	if (!trace)
		return;

	trace_flush(trace, false, false);
	buffer_finish(&trace->sent.hex);
	buffer_finish(&trace->sent.text);
	buffer_finish(&trace->received.hex);
	free(trace);
}

void trace_set_secret(struct trace *trace, bool secret)
{
	if (trace)
		trace->secret = secret;
}

void trace_sent(struct trace *trace, const uint8_t *bytes, size_t count)
{
	for (size_t length; trace && count; bytes += length, count -= length) {
		const char *command = command_meaning(trace->profile, bytes, count, &length);

		for (size_t i = 0; i < length; i++)
			add_byte(trace, &trace->sent, command ? command : TEXT, bytes[i],
				 !command && trace->secret);
		if (command)
			end_run(trace, &trace->sent);
	}
}

void trace_sent_data(struct trace *trace, const uint8_t *bytes, size_t count)
{
	for (size_t i = 0; trace && i < count; i++)
		add_byte(trace, &trace->sent, "data", bytes[i], false);
}

void trace_received(struct trace *trace, uint8_t byte, enum traced_input kind, bool may_be_key)
{
	static const char *const meanings[] = {
		[TRACED_HANDSHAKE] = "the type, among whatever else was on its way",
		[TRACED_REPLY] = "reply, which ends with the type",
		[TRACED_KEY] = "key",
		[TRACED_NO_KEY] = "no key",
		[TRACED_OTHER] = "flow control, a late answer or noise",
	};

	if (!trace)
		return;

	add_byte(trace, &trace->received, meanings[kind], byte, may_be_key && trace->secret);
	if (kind == TRACED_KEY)
		end_run(trace, &trace->received);
}

void trace_flush(struct trace *trace, bool more_to_send, bool more_to_receive)
{
	if (trace && !more_to_receive)
		end_run(trace, &trace->received);
	if (trace && !more_to_send)
		end_run(trace, &trace->sent);
}

void trace_note(struct trace *trace, const char *format, ...)
{
	char text[400] = "# ";
	va_list arguments;

	if (!trace)
		return;

	va_start(arguments, format);
	vsnprintf(text + 2, sizeof(text) - 2, format, arguments);
	va_end(arguments);
	trace_flush(trace, false, false);
	trace->last_byte_at = clock_now();
	write_line(trace, text);
}
