/* Commands that make the module one of the awkward units that people own. */
#include "verbs.h"

enum { MAX_CHARACTER_USEC = 100000 };

static void identity(struct sim_request *request)
{
	const int type = sim_take_number(request, 0, UINT8_MAX);

	if (sim_request_is_whole(request))
		request->sim->model.type = type;
}

static void size(struct sim_request *request)
{
	struct sim *sim = request->sim;
	const int columns = sim_take_number(request, 1, SIM_MAX_COLUMNS);
	const int rows = sim_take_number(request, 1, MIN(SIM_MAX_ROWS, SIM_MAX_CELLS / columns));
	struct sim_model model = sim->model;

	model.columns = columns;
	model.rows = rows;
	if (sim_request_is_whole(request))
		sim_replace(sim, &model, sim->now);
}

static void bridge(struct sim_request *request)
{
	static const char *const words[] = {"fitted", "silent", "unknown", NULL};
	const enum sim_bridge choice = sim_take_choice(request, words);

	if (sim_request_is_whole(request))
		request->sim->quirks.bridge = choice;
}

static void quirk(struct sim_request *request)
{
	struct sim_quirks *quirks = &request->sim->quirks;
	const struct {
		const char *name;
		bool *place;
	} switches[] = {
		{"counted", &quirks->counted},
		{"trailed", &quirks->trailed},
		{"reversed", &quirks->reversed},
		{"short-errors", &quirks->short_errors},
		{"keys-first", &quirks->keys_first},
		{"keys-need-holding", &quirks->keys_need_holding},
		{"more-in-bit-0", &quirks->more_in_bit_0},
		{"one-way", &quirks->one_way},
		{"interlaced", &quirks->interlaced},
		{"commands-home", &quirks->commands_home},
		{"cursor-homes", &quirks->cursor_homes},
		{"cursor-clears", &quirks->cursor_clears},
		{"cursor-hangs", &quirks->cursor_hangs},
		{"wakes-dark", &quirks->wakes_dark},
		{"stores-remember", &quirks->stores_remember},
		{"stores-contrast", &quirks->stores_contrast},
		{"remembers-all", &quirks->remembers_all},
	};
	const char *names[ARRAY_LENGTH(switches) + 1] = {0};

	for (size_t i = 0; i < ARRAY_LENGTH(switches); i++)
		names[i] = switches[i].name;
	sim_set_boolean(request, switches[sim_take_choice(request, names)].place);
}

static void pessimistic(struct sim_request *request)
{
	if (sim_request_is_whole(request))
		sim_assume_most_wear(request->sim);
}

static void answer(struct sim_request *request)
{
	const int opcode = sim_take_number(request, 0, UINT8_MAX);
	struct sim_answer given = {.forced = !sim_take_keyword(request, "usual")};

	if (given.forced && !sim_take_keyword(request, "none"))
		given.length = sim_take_hex(request, given.bytes, 1, sizeof(given.bytes));
	if (sim_request_is_whole(request))
		request->sim->quirks.answers[opcode] = given;
}

static void think(struct sim_request *request)
{
	sim_set_time(request, &request->sim->quirks.answer_time, 0);
}

static void deaf(struct sim_request *request)
{
	sim_set_time(request, &request->sim->quirks.deaf_time, 0);
}

static void slow(struct sim_request *request)
{
	const usec_t time = sim_take_number(request, 0, MAX_CHARACTER_USEC);

	if (sim_request_is_whole(request))
		request->sim->quirks.character_time = time;
}

const struct sim_verb sim_quirk_verbs[] = {
	{"identity", identity},
	{"size", size},
	{"bridge", bridge},
	{"quirk", quirk},
	{"pessimistic", pessimistic},
	{"answer", answer},
	{"think", think},
	{"deaf", deaf},
	{"slow", slow},
	{0},
};
