/* The inside of the control language: a table of verbs for each subject. */
#pragma once

#include "orbitalfs/sim/control.h"

/*
 * One command being read. The first failure is kept in `error`, and from then on taking a word
 * gives a harmless value, so a verb takes all its words and checks once, with
 * sim_request_is_whole().
 */
struct sim_request {
	struct sim_control *control;
	struct sim *sim;
	struct span rest;
	struct buffer *answer;
	struct problem *problem;
	int error;
};

struct sim_verb {
	const char *name;
	void (*run)(struct sim_request *request);
};

/* Each ends with an empty row. */
extern const struct sim_verb sim_glass_verbs[], sim_state_verbs[], sim_input_verbs[],
	sim_module_verbs[], sim_quirk_verbs[];

#define sim_refuse(request, code, ...)                                                             \
	((void)((request)->error ||                                                                \
		((request)->error = problem_set((request)->problem, code, __VA_ARGS__))))

bool sim_request_has_more(const struct sim_request *request);

/* True if nothing has failed and nothing is left over. */
bool sim_request_is_whole(struct sim_request *request);

struct span sim_take_word(struct sim_request *request);
struct span sim_take_rest(struct sim_request *request);

/* Takes the next word only if it is this one. */
bool sim_take_keyword(struct sim_request *request, const char *keyword);

int sim_take_number(struct sim_request *request, int min, int max);
int sim_take_number_or(struct sim_request *request, int min, int max, int otherwise);
int sim_take_choice(struct sim_request *request, const char *const *words);
bool sim_take_boolean(struct sim_request *request);
usec_t sim_take_milliseconds(struct sim_request *request);

/* Takes all that is left, which must be from `min` to `max` bytes. Returns how many. */
size_t sim_take_hex(struct sim_request *request, uint8_t *bytes, size_t min, size_t max);

/* Each takes the last word, and sets `place` if the command is whole. */
void sim_set_boolean(struct sim_request *request, bool *place);
void sim_set_time(struct sim_request *request, usec_t *place, usec_t from);

void sim_answer_number(struct sim_request *request, long long number);
void sim_answer_hex(struct sim_request *request, const uint8_t *bytes, size_t count);
