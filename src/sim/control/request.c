/* Reading a command, word by word. */
#include <errno.h>

#include "orbitalfs/base/parse.h"
#include "verbs.h"

enum { MAX_MILLISECONDS = 3600000 };

bool sim_request_has_more(const struct sim_request *request)
{
	return span_trim(request->rest).length > 0;
}

bool sim_request_is_whole(struct sim_request *request)
{
	const struct span extra = span_trim(request->rest);

	if (extra.length)
		sim_refuse(request, -EINVAL, "'%.*s' is more than this command takes",
			   SPAN_QUOTE(extra));
	return !request->error;
}

struct span sim_take_word(struct sim_request *request)
{
	return span_take_word(&request->rest, " \t\r\n");
}

struct span sim_take_rest(struct sim_request *request)
{
	const struct span rest = span_trim(request->rest);

	request->rest.length = 0;
	return rest;
}

bool sim_take_keyword(struct sim_request *request, const char *keyword)
{
	const struct span before = request->rest;

	if (span_is(sim_take_word(request), keyword))
		return true;

	request->rest = before;
	return false;
}

int sim_take_number(struct sim_request *request, int min, int max)
{
	int value = min;

	if (!request->error)
		request->error =
			parse_number(sim_take_word(request), min, max, &value, request->problem);
	return value;
}

int sim_take_number_or(struct sim_request *request, int min, int max, int otherwise)
{
	return sim_request_has_more(request) ? sim_take_number(request, min, max) : otherwise;
}

int sim_take_choice(struct sim_request *request, const char *const *words)
{
	int index = 0;

	if (!request->error)
		request->error =
			parse_choice(sim_take_word(request), words, &index, request->problem);
	return index;
}

bool sim_take_boolean(struct sim_request *request)
{
	int value = 0;

	if (!request->error)
		request->error = parse_boolean(sim_take_word(request), &value, request->problem);
	return value;
}

usec_t sim_take_milliseconds(struct sim_request *request)
{
	return sim_take_number(request, 0, MAX_MILLISECONDS) * MSEC;
}

size_t sim_take_hex(struct sim_request *request, uint8_t *bytes, size_t min, size_t max)
{
	if (request->error)
		return 0;

	const int count = parse_hex(sim_take_rest(request), bytes, max, request->problem);
	if (count < 0)
		request->error = count;
	else if ((size_t)count < min)
		sim_refuse(request, -EINVAL, "too short; it takes at least %zu bytes", min);
	return MAX(count, 0);
}

void sim_set_boolean(struct sim_request *request, bool *place)
{
	const bool value = sim_take_boolean(request);

	if (sim_request_is_whole(request))
		*place = value;
}

void sim_set_time(struct sim_request *request, usec_t *place, usec_t from)
{
	const usec_t duration = sim_take_milliseconds(request);

	if (sim_request_is_whole(request))
		*place = from + duration;
}

void sim_answer_number(struct sim_request *request, long long number)
{
	if (sim_request_is_whole(request))
		buffer_printf(request->answer, "%lld\n", number);
}

void sim_answer_hex(struct sim_request *request, const uint8_t *bytes, size_t count)
{
	if (!sim_request_is_whole(request))
		return;

	format_hex(request->answer, bytes, count, " ");
	buffer_append(request->answer, "\n", 1);
}

static const struct sim_verb *find_verb(struct span name)
{
	static const struct sim_verb *const tables[] = {sim_glass_verbs, sim_state_verbs,
							sim_input_verbs, sim_module_verbs,
							sim_quirk_verbs};

	for (size_t i = 0; i < ARRAY_LENGTH(tables); i++)
		for (const struct sim_verb *verb = tables[i]; verb->name; verb++)
			if (span_is(name, verb->name))
				return verb;
	return NULL;
}

int sim_control_run(struct sim_control *control, struct span command, usec_t now,
		    struct buffer *answer, struct problem *problem)
{
	struct sim_request request = {control, control->sim, command, answer, problem};
	const struct span name = sim_take_word(&request);
	const struct sim_verb *verb = find_verb(name);

	if (!verb)
		return problem_set(problem, -EINVAL, "'%.*s' is no command; see orbitalfs-sim(1)",
				   SPAN_QUOTE(name));

	sim_advance(control->sim, now);
	verb->run(&request);
	return request.error;
}
